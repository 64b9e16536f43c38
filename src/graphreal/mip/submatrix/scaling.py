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
# Lines are sieved in batches, each against all that is held by then.
_BATCH, _MOST_BATCHES = 400, 8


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

    A line's potential is the product of `ratios` on the way to its root. The loops use memory
    views, which are faster than arrays, and unlike lists need no copying.
    """

    def __init__(self, blocks: Indices, potentials: Reals) -> None:
        self.line_count = count = len(blocks)
        self._parents = np.concatenate([blocks + count, np.arange(count, 2 * count)])
        self._ratios = np.concatenate([potentials, np.ones(count)])
        self.parents: Any = self._parents.data
        self.ratios: Any = self._ratios.data
        self.sizes: Any = np.bincount(blocks + count, minlength=2 * count).data

    def find(self, line: int) -> int:
        """Hang a line directly below its root."""
        parents, ratios = self.parents, self.ratios
        root: int = parents[line]
        while parents[root] != root:
            ratios[line] *= ratios[root]
            parents[line] = root = parents[root]
        return root

    def join(self, line: int, asked: dict[int, float]) -> None:
        """Rescale the blocks until each asks the same potential of the line as the largest."""
        parents, ratios, sizes = self.parents, self.ratios, self.sizes
        root = max(asked, key=sizes.__getitem__)
        parents[line], ratios[line] = root, asked[root]
        sizes[root] += 1
        for other, potential in asked.items():
            if other != root:
                parents[other], ratios[other] = root, asked[root] / potential
                sizes[root] += sizes[other]

    def flattened(self) -> tuple[Indices, Reals]:
        """Each line's root and potential."""
        parents, ratios = self._parents, self._ratios
        with np.errstate(all="ignore"):
            while not np.array_equal(grandparents := parents[parents], parents):
                ratios *= ratios[parents]
                parents[:] = grandparents
        return parents[: self.line_count], ratios[: self.line_count]


class ScalingGrower(Grower):
    """Accepts a line if any row and column factors make it fit."""

    LINE_WORK, ENTRY_WORK = 20, 3
    SCALES_COLUMNS = True

    def __init__(self, matrix: Any, kind: Kind, potentials: Reals, tolerance: float) -> None:
        super().__init__(matrix, kind, potentials, tolerance)
        pattern = self.pattern
        self.is_pinned = ~pattern.is_row & (not self.SCALES_COLUMNS)
        # What to multiply the crossing line's potential by, to get that of the line itself.
        self.multipliers = abs(pattern.values) if is_signed(kind) else pattern.values.copy()
        with np.errstate(over="ignore"):
            self.multipliers[: matrix.nnz] = 1 / self.multipliers[: matrix.nnz]
        signs = np.where(is_signed(kind) & (pattern.values < 0), -1, 1).astype(np.byte)
        indices = self.indices[pattern.crossing]
        arrays = pattern.starts, pattern.crossing, self.multipliers, indices, signs
        self.views: list[Any] = [array.data for array in arrays]

    def viable(self, held: Mask) -> Mask:
        return np.ones_like(held)

    def extend(self, start: Selection, order: Indices) -> Selection:
        order = order[~start.held[order]]
        if not len(order):
            return start
        self.rebuild(start.held)
        held, (blocks, ground) = start.held.copy(), self._blocks_of(start)
        is_held: Any = held.data
        for batch in np.array_split(order, min(1 + len(order) // _BATCH, _MOST_BATCHES)):
            lines = batch[~self._are_hopeless(batch, held, blocks, ground)]
            details = (
                each[lines].tolist() for each in (self.is_pinned, self.is_tree, self.indices)
            )
            for line, is_pinned, is_tree, index in zip(lines.tolist(), *details, strict=True):
                asked = {ground: 1.0} if is_pinned else {}
                entries = self._scalable_entries(line, is_held, blocks, asked)
                if entries is not None and self.engine.add_line(is_tree, index, *entries):
                    is_held[line] = True
                    if asked:
                        blocks.join(line, asked)
        return self.sound(Selection(held, blocks.flattened()[1]), start)

    def _blocks_of(self, start: Selection) -> tuple[_Blocks, int]:
        """The blocks, and the root of the *ground*: one block for all lines that are pinned."""
        labels = self.pattern.blocks(start.held)
        is_grounded = np.bincount(labels, self.is_pinned) > 0
        labels[is_grounded[labels]] = labels[-1]
        blocks = _Blocks(labels, np.where(start.held, start.potentials, self.potentials))
        ground = int(labels[-1]) + len(labels)
        if is_grounded.any():  # it outweighs all others, so that it is never rescaled
            blocks.sizes[ground] += 2 * len(labels)
        return blocks, ground

    def _are_hopeless(self, lines: Indices, held: Mask, blocks: _Blocks, ground: int) -> Mask:
        """A quick sieve, which finds most of the lines that `_scalable_entries` would refuse."""
        owners, entries = self.pattern.entries_of(lines)
        is_met = held[self.pattern.crossing[entries]]
        owners, entries = owners[is_met], entries[is_met]
        roots, potentials = (each[self.pattern.crossing[entries]] for each in blocks.flattened())
        with np.errstate(all="ignore"):
            asked = potentials * self.multipliers[entries]
            differs = abs(asked[1:] / asked[:-1] - 1) > self.tolerance
            is_moved = abs(asked - 1) > self.tolerance
        hopeless = np.zeros(len(lines), bool)
        hopeless[owners[is_moved & (roots == ground)]] = True
        hopeless &= self.is_pinned[lines]
        hopeless[owners[1:][differs & (np.diff(owners) == 0) & (np.diff(roots) == 0)]] = True
        return hopeless

    def _scalable_entries(
        self, line: int, held: Any, blocks: _Blocks, asked: dict[int, float]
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
