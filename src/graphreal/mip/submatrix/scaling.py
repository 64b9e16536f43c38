"""Finds scale factors while a submatrix grows.

A nonzero fixes the ratio between the potentials of its row and its column. So the potentials of
a connected block are fixed up to one common multiple, and a new line can be scaled exactly if,
within each block, all its entries ask the same potential of it. A weighted union-find keeps the
blocks. Negating a line keeps a matrix network, so for the signed kinds only magnitudes matter.
"""

from typing import Any

import numpy as np

from graphreal.mip.submatrix.growth import Grower
from graphreal.mip.submatrix.pattern import Indices, Mask, Pattern, Reals, Selection
from graphreal.recognition.kinds import Kind, is_signed

# Ratios multiply along a path, so a line that needs a potential beyond these is refused.
_SMALLEST, _LARGEST = 1e-100, 1e100


def row_potentials(matrix: Any, kind: Kind) -> Reals:
    """Scale the commonest value of each row to 1, the nearest to 1 among equals. Columns stay."""
    potentials = np.ones(sum(matrix.shape))
    rows = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
    values = abs(matrix.data) if is_signed(kind) else matrix.data
    values = values[np.lexsort((values, rows))]
    firsts = np.flatnonzero((np.diff(rows, prepend=-1) > 0) | (values != np.roll(values, 1)))
    rows, values, counts = rows[firsts], values[firsts], np.diff(firsts, append=matrix.nnz)
    ranking = np.lexsort((values < 0, abs(np.log(abs(values))), -counts, rows))
    best = ranking[np.diff(rows, prepend=-1) > 0]
    with np.errstate(over="ignore"):
        potentials[rows[best]] = 1 / values[best]
    return np.where(np.isfinite(potentials), potentials, 1)


def tidied(pattern: Pattern, selection: Selection) -> Reals:
    """Equivalent potentials under which each block's first column has the factor 1."""
    blocks = pattern.blocks(selection.held)
    divisors = np.ones(pattern.size)
    present, firsts = np.unique(blocks[pattern.row_count :], return_index=True)
    divisors[present] = selection.potentials[pattern.row_count + firsts]
    with np.errstate(all="ignore"):
        return selection.potentials / divisors[blocks]


class _Blocks:
    """A weighted union-find. Lines are its leaves, and further nodes stand for the blocks.

    A line's potential is the product of `ratios` on the way to its root.
    """

    def __init__(self, blocks: Indices, potentials: Reals) -> None:
        self.line_count = count = len(blocks)
        self.parents: list[int] = [*(blocks + count).tolist(), *range(count, 2 * count)]
        self.ratios: list[float] = potentials.tolist() + [1.0] * count
        self.sizes: list[int] = [0] * count + np.bincount(blocks, minlength=count).tolist()

    def find(self, line: int) -> int:
        """Hang a line directly below its root."""
        parents, ratios = self.parents, self.ratios
        root = parents[line]
        while parents[root] != root:
            ratios[line] *= ratios[root]
            parents[line] = root = parents[root]
        return root

    def join(self, line: int, asked: dict[int, float], root: int) -> None:
        """Rescale the blocks until each asks the same potential of the line as `root` does."""
        self.parents[line], self.ratios[line] = root, asked[root]
        self.sizes[root] += 1
        for other, potential in asked.items():
            if other != root:
                self.parents[other], self.ratios[other] = root, asked[root] / potential
                self.sizes[root] += self.sizes[other]

    def potentials(self) -> Reals:
        parents, ratios = np.array(self.parents), np.array(self.ratios)
        with np.errstate(all="ignore"):
            while True:
                ratios *= ratios[parents]
                if np.array_equal(parents[parents], parents):
                    return ratios[: self.line_count]
                parents = parents[parents]


class ScalingGrower(Grower):
    """Accepts a line if any row and column factors make it fit."""

    LINE_WORK, ENTRY_WORK = 20, 3
    SCALES_COLUMNS = True

    def __init__(self, matrix: Any, kind: Kind, potentials: Reals, tolerance: float) -> None:
        super().__init__(matrix, kind, potentials, tolerance)
        pattern = self.pattern
        # What to multiply the crossing line's potential by, to get that of the line itself.
        multipliers = abs(pattern.values) if is_signed(kind) else pattern.values.copy()
        with np.errstate(over="ignore"):
            multipliers[: matrix.nnz] = 1 / multipliers[: matrix.nnz]
        signs = np.where(is_signed(kind) & (pattern.values < 0), -1, 1).astype(np.byte)
        indices = self.indices[pattern.crossing]
        # A loop reads memory views faster than arrays, and they take less room than lists.
        arrays = pattern.starts, pattern.crossing, multipliers, indices, signs
        self.views: list[Any] = [array.data for array in arrays]

    def viable(self, held: Mask) -> Mask:
        return np.ones_like(held)

    def extend(self, start: Selection, order: Indices) -> Selection:
        order = order[~start.held[order]]
        if not len(order):
            return start
        self.rebuild(start.held)
        labels = self.pattern.blocks(start.held)
        is_pinned = ~self.pattern.is_row & (not self.SCALES_COLUMNS)
        # Pinned lines share a block. It outweighs all others, so that it is never rescaled.
        anchor = labels[-1]
        labels[np.isin(labels, labels[is_pinned])] = anchor
        blocks = _Blocks(labels, np.where(start.held, start.potentials, self.potentials))
        ground = int(anchor) + len(labels)
        blocks.sizes[ground] += 2 * len(labels) * bool(is_pinned.any())
        held = start.held.tolist()
        details = (array[order].tolist() for array in (is_pinned, self.is_tree, self.indices))
        for line, pinned, is_tree, index in zip(order.tolist(), *details, strict=True):
            asked = {ground: 1.0} if pinned else {}
            entries = self._scalable_entries(line, held, blocks, asked)
            if entries is not None and self.engine.add_line(is_tree, index, *entries):
                held[line] = True
                if asked:
                    blocks.join(line, asked, max(asked, key=blocks.sizes.__getitem__))
        return self.sound(Selection(np.array(held), blocks.potentials()), start)

    def _scalable_entries(
        self, line: int, held: list[bool], blocks: _Blocks, asked: dict[int, float]
    ) -> tuple[list[int], list[int]] | None:
        """A line's indices and signs in the held lines, or None if no potential suits them all.

        `asked` gets the potential that each block asks of the line.
        """
        starts, crossing, multipliers, all_indices, all_signs = self.views
        parents, ratios, tolerance = blocks.parents, blocks.ratios, self.tolerance / 2
        indices, signs = [], []
        for entry in range(starts[line], starts[line + 1]):
            other = crossing[entry]
            if not held[other]:
                continue
            root = parents[other]
            if parents[root] != root:
                root = blocks.find(other)
            potential = ratios[other] * multipliers[entry]
            if root not in asked:
                if not _SMALLEST < abs(potential) < _LARGEST:
                    return None
                asked[root] = potential
            elif potential != asked[root] and not abs(potential / asked[root] - 1) <= tolerance:
                return None
            indices.append(all_indices[entry])
            signs.append(all_signs[entry])
        return indices, signs


class RowScalingGrower(ScalingGrower):
    """Accepts a line if any row factors make it fit."""

    SCALES_COLUMNS = False
