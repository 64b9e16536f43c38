"""Grows a submatrix greedily while the scale factors stay as they are."""

from typing import Self

import numpy as np
import scipy.sparse as sp

from graphreal.matrix.aliases import Csr, Indices, Mask, Reals
from graphreal.matrix.bipartite import Bipartite
from graphreal.matrix.kinds import Kind, is_signed, is_transposed
from graphreal.recognition.growing import GrowingSubmatrix
from graphreal.submatrix.selection import Selection


class Grower:
    """Offers lines to a submatrix. Scaled entries must be within `tolerance` of the alphabet."""

    # The work of offering a line and of each of its nonzeros, by which a search rations itself.
    LINE_WORK, ENTRY_WORK = 3, 1

    def __init__(self, matrix: Csr, kind: Kind, potentials: Reals, tolerance: float) -> None:
        self.matrix, self.kind = matrix, kind
        self.potentials, self.tolerance = potentials, tolerance
        self.pattern = pattern = Bipartite(matrix)
        self.work = self.LINE_WORK * pattern.size + self.ENTRY_WORK * matrix.nnz
        self.signs = Bipartite(_signs_of(matrix, kind))
        self.growing = GrowingSubmatrix(self.signs, kind)
        self.is_tree = pattern.is_row != is_transposed(kind)
        misfits = matrix.copy()
        misfits.data = ~self.fitting_entries(potentials)
        misfits.eliminate_zeros()
        self.misfits, self.has_misfits = Bipartite(misfits), misfits.nnz > 0

    def restricted(self, lines: Mask) -> Self:
        """The same for the submatrix of these lines."""
        return type(self)(self.submatrix(lines), self.kind, self.potentials[lines], self.tolerance)

    def submatrix(self, lines: Mask) -> Csr:
        rows, columns = np.split(lines, [self.pattern.row_count])
        return self.matrix[np.flatnonzero(rows)][:, np.flatnonzero(columns)]

    def fitting_entries(self, potentials: Reals) -> Mask:
        """Which nonzeros these potentials scale to 1, or for the signed kinds to ±1."""
        with np.errstate(all="ignore"):
            scaled = self.matrix.data * potentials[self.pattern.entry_rows]
            scaled *= 1 / potentials[self.pattern.entry_columns]
        fits: Mask = abs((abs(scaled) if is_signed(self.kind) else scaled) - 1) <= self.tolerance
        return fits

    def sound(self, selection: Selection, fallback: Selection) -> Selection:
        """The selection, but the fallback in each block whose potentials overflowed or drifted."""
        pattern = self.pattern
        misfits = pattern.entries_within(selection.held) & ~self.fitting_entries(
            selection.potentials
        )
        if not misfits.any():
            return selection
        blocks = pattern.blocks(selection.held)
        return fallback.where(np.isin(blocks, blocks[pattern.entry_rows[misfits]]), selection)

    def viable(self, held: Mask) -> Mask:
        """The lines that the held ones do not rule out by an entry's value alone."""
        if not self.has_misfits:
            return np.ones_like(held)
        viable: Mask = self.misfits.neighbour_sums(held) == 0
        return viable

    def extend(self, start: Selection, order: Indices) -> Selection:
        """Offer each line in turn. One that is refused would be refused later as well."""
        held, viable = start.held.copy(), self.viable(start.held)
        order = order[viable[order] & ~held[order]]
        if not len(order):
            return start
        self.rebuild(held)
        # Rows can rule out only columns and vice versa, so a run of one sort is a single call.
        turns = np.flatnonzero(np.diff(self.pattern.is_row[order])) + 1
        for run in np.split(order, turns if self.has_misfits else []):
            offered = run[viable[run]]
            accepted = offered[self.growing.offer(offered)]
            held[accepted] = True
            if self.has_misfits:
                viable[self.misfits.neighbours(accepted)] = False
        return Selection(held, start.potentials)

    def rebuild(self, held: Mask) -> None:
        """Hold exactly these lines. With the tree first, only the engine's faster step has work."""
        self.growing.clear()
        tree, others = np.flatnonzero(held & self.is_tree), np.flatnonzero(held & ~self.is_tree)
        if not self.growing.offer(np.concatenate([tree, others])).all():
            raise RuntimeError("a submatrix failed its exact check: please report the matrix")


def _signs_of(matrix: Csr, kind: Kind) -> Csr:
    """What scaling leaves of a CSR matrix. The signed kinds need only positive factors."""
    signs = np.sign(matrix.data) if is_signed(kind) else np.ones(matrix.nnz)
    return sp.csr_array((signs.astype(np.byte), matrix.indices, matrix.indptr), matrix.shape)
