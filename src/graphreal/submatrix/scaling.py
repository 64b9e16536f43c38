"""Finds scale factors while a submatrix grows.

Negating a line keeps a matrix network, so for the signed kinds only magnitudes matter.
"""

import numpy as np

from graphreal.matrix.aliases import Csr, Indices, Mask, Reals
from graphreal.matrix.bipartite import Bipartite
from graphreal.matrix.kinds import Kind, is_signed
from graphreal.submatrix.growth import Grower
from graphreal.submatrix.kernel import Potentials
from graphreal.submatrix.selection import Selection


def row_potentials(matrix: Csr, kind: Kind) -> Reals:
    """Scale the commonest value of each row to 1, the nearest to 1 among equals. Columns stay."""
    rows = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
    values = abs(matrix.data) if is_signed(kind) else matrix.data
    commonest = np.ones(sum(matrix.shape))
    commonest[rows] = values
    is_mixed = np.zeros(matrix.shape[0], bool)
    is_mixed[rows[values != commonest[rows]]] = True
    rows, values = rows[is_mixed[rows]], values[is_mixed[rows]]
    values = values[np.lexsort((values, rows))]
    firsts = np.flatnonzero((np.diff(rows, prepend=-1) > 0) | (values != np.roll(values, 1)))
    rows, values, counts = rows[firsts], values[firsts], np.diff(firsts, append=len(values))
    ranking = np.lexsort((values < 0, abs(np.log(abs(values))), -counts, rows))
    best = ranking[np.diff(rows, prepend=-1) > 0]
    commonest[rows[best]] = values[best]
    with np.errstate(over="ignore"):
        potentials = 1 / commonest
    return np.where(np.isfinite(potentials), potentials, 1)


def tidied(pattern: Bipartite, selection: Selection) -> Reals:
    """Equivalent potentials under which each block's first column has the factor 1."""
    blocks = pattern.blocks(selection.held)
    divisors = np.ones(pattern.size)
    present, firsts = np.unique(blocks[pattern.row_count :], return_index=True)
    divisors[present] = selection.potentials[pattern.row_count + firsts]
    with np.errstate(all="ignore"):
        return selection.potentials / divisors[blocks]


class ScalingGrower(Grower):
    """Accepts a line if any row and column factors make it fit."""

    LINE_WORK, ENTRY_WORK = 20, 3
    SCALES_COLUMNS = True

    def __init__(self, matrix: Csr, kind: Kind, potentials: Reals, tolerance: float) -> None:
        super().__init__(matrix, kind, potentials, tolerance)
        self.is_pinned = ~self.pattern.is_row & (not self.SCALES_COLUMNS)
        values = self.pattern.values
        self.multipliers: Reals = abs(values) if is_signed(kind) else values.copy()
        with np.errstate(over="ignore"):
            self.multipliers[: matrix.nnz] = 1 / self.multipliers[: matrix.nnz]

    def viable(self, held: Mask) -> Mask:
        return np.ones_like(held)

    def extend(self, start: Selection, order: Indices) -> Selection:
        order = order[~start.held[order]]
        if not len(order):
            return start
        self.rebuild(start.held)
        reset = Selection(start.held, np.where(start.held, start.potentials, self.potentials))
        gate = Potentials(
            self.pattern, self.multipliers, self.is_pinned, reset, order, self.tolerance / 2
        )
        self.growing.offer(order, gate)
        return self.sound(gate.result(), start)


class RowScalingGrower(ScalingGrower):
    """Accepts a line if any row factors make it fit."""

    SCALES_COLUMNS = False
