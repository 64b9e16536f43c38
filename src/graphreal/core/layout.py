"""Reads graphs out of the forest: each skeleton by itself, or all of them glued into one."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from graphreal.core.kernel import Forest, Gluing

Pairs = NDArray[np.intc]
ListedEdge = tuple[int, int, bool, int, int]


class Layout:
    """Gives each edge a tail and a head."""

    def __init__(self, forest: Forest) -> None:
        self._forest = forest

    def list_skeletons(self) -> list[tuple[int, list[ListedEdge]]]:
        """Each skeleton's type, and its edges as (edge, partner, is a tree edge, tail, head)."""
        return Gluing(self._forest).list_skeletons()

    def realize(self, rows: ArrayLike, columns: ArrayLike) -> tuple[Pairs, Pairs]:
        """The (tail, head) pairs of these rows and columns; the rows must include all held.

        Twins are identified, and the blocks all meet in vertex 0. A line that is empty or not held
        becomes a bridge or a loop there. The vertices are numbered in the order of the rows.
        """
        return self._glue(rows, columns, is_numbered=True)

    def realize_blocks(self, rows: ArrayLike, columns: ArrayLike) -> tuple[Pairs, Pairs]:
        """Likewise for the lines of some blocks, none of them empty, at the cost of these alone."""
        tree, others = self._glue(rows, columns, is_numbered=False)
        names, numbers = np.unique(tree.ravel(), return_inverse=True)
        return numbers.reshape(-1, 2).astype(np.intc), names.searchsorted(others).astype(np.intc)

    def _glue(self, rows: ArrayLike, columns: ArrayLike, is_numbered: bool) -> tuple[Pairs, Pairs]:
        rows, columns = np.array(rows, np.intc), np.array(columns, np.intc)
        tree, others = np.zeros(2 * len(rows), np.intc), np.zeros(2 * len(columns), np.intc)
        Gluing(self._forest).glue(rows.data, columns.data, tree.data, others.data, is_numbered)
        return tree.reshape(-1, 2), others.reshape(-1, 2)
