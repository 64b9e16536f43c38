"""From a graph to its matrix: the path of each other edge in a spanning forest.

This shares nothing with the SPQR forest, so it also serves as the exact check of a realization.
"""

from typing import Any

import cython
import numpy as np

from graphreal.core import memory
from graphreal.core.limits import check_size
from graphreal.core.pauses import pause

if not cython.compiled:
    from graphreal.core.lines import Lines
    from graphreal.core.records import WORK_BETWEEN_PAUSES


@cython.final
@cython.cclass
class TreePaths:
    """Vertices are renumbered in preorder, so that v's subtree is `range(v, v + sizes[v])`.

    `tree` and `others` are (tail, head) pairs of vertices below `vertex_count`.
    """

    def __init__(self, tree: Any, others: Any, vertex_count: int) -> None:
        for pairs in (tree, others):
            if pairs.size and not 0 <= pairs.min() <= pairs.max() < vertex_count:
                raise ValueError(f"an edge has an end outside the {vertex_count} vertices")
        self.row_count, self.column_count = len(tree), len(others)
        self.vertex_count = vertex_count
        self.tree = np.array(tree, np.intc).reshape(-1).data
        preorder = self.root()
        self.others = preorder.take(others).reshape(-1).data
        self.count_crossings()

    def root(self) -> Any:
        """Peel leaves to find the parents, then number the vertices from the roots down."""
        degrees = memory.integers(self.vertex_count, zeroed=True)
        rows = memory.integers(self.vertex_count, zeroed=True)  # XOR of edges
        sizes = np.ones(self.vertex_count, np.intc).data
        peeled = memory.integers(self.vertex_count)
        preorder = memory.integers(self.vertex_count)
        self.parents = memory.integers(self.vertex_count)
        self.sizes = memory.integers(self.vertex_count)
        self.rows = memory.integers(self.vertex_count)
        count: cython.int = 0
        with cython.nogil:
            for end in range(2 * self.row_count):
                degrees[self.tree[end]] += 1
                rows[self.tree[end]] ^= end >> 1
            for start in range(self.vertex_count):
                leaf = start
                while degrees[leaf] == 1:
                    parent = self.tree[2 * rows[leaf]] ^ self.tree[2 * rows[leaf] + 1] ^ leaf
                    degrees[leaf] = -1
                    degrees[parent] -= 1
                    rows[parent] ^= rows[leaf]
                    sizes[parent] += sizes[leaf]
                    peeled[count] = leaf
                    count += 1
                    leaf = parent
        if count < self.row_count:
            raise ValueError("the tree edges hold a cycle")
        free: cython.int = 0
        with cython.nogil:
            # From here on, `sizes` shrinks as each child takes the end of its parent's range.
            for root in range(self.vertex_count):
                if degrees[root] == 0:
                    preorder[root] = self.parents[free] = free
                    self.sizes[free] = sizes[root]
                    free += sizes[root]
            for position in range(count - 1, -1, -1):
                child = peeled[position]
                parent = self.tree[2 * rows[child]] ^ self.tree[2 * rows[child] + 1] ^ child
                sizes[parent] -= sizes[child]
                number = preorder[child] = preorder[parent] + sizes[parent]
                self.parents[number] = preorder[parent]
                self.sizes[number] = sizes[child]
                self.rows[number] = rows[child]
            for end in range(2 * self.row_count):
                self.tree[end] = preorder[self.tree[end]]
        return np.asarray(preorder)

    def apex(self, column: cython.int) -> cython.int:
        """The top of a column's path, or −1 if its ends lie in different trees."""
        low: cython.int = min(self.others[2 * column], self.others[2 * column + 1])
        high = max(self.others[2 * column], self.others[2 * column + 1])
        while high >= low + self.sizes[low]:
            if self.parents[low] == low:
                return -1
            low = self.parents[low]
            self.work += 1
        return low

    def count_crossings(self) -> None:
        """Set `crossings[v]`: how many paths use the edge from v to its parent."""
        self.crossings = memory.integers(self.vertex_count, zeroed=True)
        column: cython.int = 0
        apex: cython.int = 0
        while column < self.column_count:
            self.work = 0
            with cython.nogil:
                while column < self.column_count and self.work < 20 * WORK_BETWEEN_PAUSES:
                    apex = self.apex(column)
                    if apex < 0:
                        break
                    self.crossings[self.others[2 * column]] += 1
                    self.crossings[self.others[2 * column + 1]] += 1
                    self.crossings[apex] -= 2
                    column += 1
            if apex < 0:
                raise ValueError(f"no path of tree edges joins the ends of other edge {column}")
            pause(None, 0, 0)
        for vertex in range(self.vertex_count - 1, 0, -1):
            if self.parents[vertex] != vertex:
                self.crossings[self.parents[vertex]] += self.crossings[vertex]

    def lower_end(self, row: cython.int) -> cython.int:
        return max(self.tree[2 * row], self.tree[2 * row + 1])

    def matrix(self, is_signed: cython.bint) -> tuple[Any, Any, Any]:
        """The values, indices and starts of the matrix in compressed rows."""
        lengths = np.asarray(self.crossings)[np.asarray(self.tree).reshape(-1, 2).max(axis=1)]
        check_size(self.row_count, self.column_count, int(lengths.sum(dtype=np.int64)))
        starts = np.concatenate([[0], np.cumsum(lengths)]).astype(np.intc)
        self.cursors = starts.copy().data
        self.indices = memory.integers(starts[self.row_count])
        self.values = np.empty(starts[self.row_count], np.byte).data
        column: cython.int = 0
        while column < self.column_count:
            self.work = 0
            with cython.nogil:
                while column < self.column_count and self.work < 2 * WORK_BETWEEN_PAUSES:
                    apex = self.apex(column)
                    self.write_climb(column, self.others[2 * column], apex, 1, is_signed)
                    self.write_climb(column, self.others[2 * column + 1], apex, -1, is_signed)
                    column += 1
            pause(None, 0, 0)
        return np.array(self.values), np.array(self.indices), starts

    def write_climb(
        self,
        column: cython.int,
        vertex: cython.int,
        apex: cython.int,
        upward: cython.int,
        is_signed: cython.bint,
    ) -> None:
        while vertex != apex:
            row = self.rows[vertex]
            sign = upward if self.tree[2 * row] == vertex else -upward
            self.indices[self.cursors[row]] = column
            self.values[self.cursors[row]] = sign if is_signed else 1
            self.cursors[row] += 1
            self.work += 1
            vertex = self.parents[vertex]

    def has_rows(
        self, lines: Lines, rows: Any, columns: Any, is_signed: cython.bint
    ) -> cython.bint:
        """Whether tree edge i has exactly the entries of line `rows[i]`, wherever that is not −1.

        `columns` lists the index that each other edge has in those lines.
        """
        listed = np.array(columns, np.intc).data
        others = memory.integers(2 * lines.width, zeroed=True)  # loops at first
        wanted = np.array(rows, np.intc).data
        flaws: cython.int = 0
        with cython.nogil:
            for column in range(self.column_count):
                if listed[column] < lines.width:
                    others[2 * listed[column]] = self.others[2 * column]
                    others[2 * listed[column] + 1] = self.others[2 * column + 1]
            for row in range(self.row_count):
                line = wanted[row]
                if line < 0:
                    continue
                low = self.lower_end(row)
                high = low + self.sizes[low]
                upward = 1 if self.tree[2 * row] == low else -1
                flaws |= lines.starts[line + 1] - lines.starts[line] != self.crossings[low]
                for position in range(lines.starts[line], lines.starts[line + 1]):
                    tail = others[2 * lines.indices[position]]
                    head = others[2 * lines.indices[position] + 1]
                    leaves: cython.int = (low <= tail) & (tail < high)
                    leaves -= (low <= head) & (head < high)
                    flaws |= lines.values[position] != (
                        leaves * upward if is_signed else abs(leaves)
                    )
        return not flaws
