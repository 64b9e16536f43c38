"""From a graph to its matrix: the path of each other edge in a spanning forest.

This shares nothing with the SPQR forest, so it also serves as the exact check of a realization.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from graphreal.core.kernel import RootedForest
from graphreal.core.limits import check_size
from graphreal.core.lines import Lines


class TreePaths:
    """`tree` and `others` are (tail, head) pairs of vertices below `vertex_count`."""

    def __init__(
        self, tree: NDArray[np.integer], others: NDArray[np.integer], vertex_count: int
    ) -> None:
        for pairs in (tree, others):
            if pairs.size and not 0 <= pairs.min() <= pairs.max() < vertex_count:
                raise ValueError(f"an edge has an end outside the {vertex_count} vertices")
        self._shape = len(tree), len(others)
        self._forest = RootedForest(_flat_copy(tree), _flat_copy(others), vertex_count)
        if not self._forest.root():
            raise ValueError("the tree edges hold a cycle")
        if (column := self._forest.count_crossings()) >= 0:
            raise ValueError(f"no path of tree edges joins the ends of other edge {column}")

    def matrix(
        self, is_signed: bool
    ) -> tuple[NDArray[np.int8], NDArray[np.intc], NDArray[np.intc]]:
        """The values, indices and starts of the matrix in compressed rows."""
        lengths = np.zeros(self._shape[0] + 1, np.intc)
        self._forest.write_lengths(lengths[1:].data)
        check_size(*self._shape, int(lengths.sum(dtype=np.int64)))
        starts = lengths.cumsum(dtype=np.intc)
        indices, values = np.empty(starts[-1], np.intc), np.empty(starts[-1], np.int8)
        self._forest.write_rows(starts.copy().data, indices.data, values.data, is_signed)
        return values, indices, starts

    def has_rows(
        self,
        lines: Lines,
        rows: ArrayLike,
        columns: ArrayLike,
        is_signed: bool,
        held_only: bool = False,
    ) -> bool:
        """Whether tree edge i has exactly the entries of line `rows[i]`, wherever that is not −1.

        `columns` lists the index that each other edge has in those lines. With `held_only`, their
        entries in any other column are ignored.
        """
        rows, columns = _flat_copy(rows), _flat_copy(columns)
        return self._forest.has_rows(lines, rows, columns, is_signed, held_only)


def _flat_copy(numbers: ArrayLike) -> memoryview:
    return np.array(numbers, np.intc).reshape(-1).data
