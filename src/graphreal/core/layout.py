"""Reads graphs out of the forest: each skeleton by itself, or all of them glued into one."""

from typing import Any

import cython
import numpy as np

from graphreal.core import records

if not cython.compiled:
    from graphreal.core.forest import Forest, Held
    from graphreal.core.records import NONE, PARALLEL, SERIES


@cython.final
@cython.cclass
class Layout:
    """Gives each edge a tail and a head. Cycles and bundles get vertices of their own for this."""

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        self.tails = records.integers(forest.edge_count)
        self.heads = records.integers(forest.edge_count)
        self.vertex_count = forest.vertex_count
        with cython.nogil:
            for edge in range(1, forest.edge_count):
                self.set_ends(edge, forest.edges[edge].left, forest.edges[edge].right)
            for skeleton in range(1, forest.skeleton_count):
                skeleton_type = forest.skeletons[skeleton].type
                if skeleton_type == SERIES or skeleton_type == PARALLEL:
                    self.lay_out(skeleton)

    def set_ends(self, edge: cython.int, left: cython.int, right: cython.int) -> None:
        is_forward: cython.bint = self.forest.edges[edge].direction > 0
        self.tails[edge] = left if is_forward else right
        self.heads[edge] = right if is_forward else left

    def lay_out(self, skeleton: cython.int) -> None:
        size = self.forest.skeletons[skeleton].size
        is_series: cython.bint = self.forest.skeletons[skeleton].type == SERIES
        edge = self.forest.skeletons[skeleton].first
        for position in range(size):
            left = position if is_series else 0
            right = left + 1 if left + 1 < size else 0
            self.set_ends(edge, self.vertex_count + left, self.vertex_count + right)
            edge = self.forest.edges[edge].next
        self.vertex_count += size if is_series else 2

    def list_skeletons(self) -> list[tuple[int, list[tuple[int, int, bool, int, int]]]]:
        """Each skeleton's type, and its edges as (edge, partner, is a tree edge, tail, head)."""
        skeletons = []
        for skeleton in range(1, self.forest.skeleton_count):
            edge = self.forest.skeletons[skeleton].first
            edges = []
            for _ in range(self.forest.skeletons[skeleton].size):
                edges.append(self.describe(edge))
                edge = self.forest.edges[edge].next
            if edges:
                skeletons.append((self.forest.skeletons[skeleton].type, edges))
        for edge in range(1, self.forest.edge_count):
            if self.forest.edges[edge].partner < 0 and self.forest.edges[edge].skeleton == NONE:
                self.tails[edge], self.heads[edge] = 0, self.forest.edges[edge].tree
                skeletons.append((PARALLEL, [self.describe(edge)]))
        return skeletons

    def describe(self, edge: cython.int) -> tuple[int, int, bool, int, int]:
        partner, tree = self.forest.edges[edge].partner, self.forest.edges[edge].tree
        return edge, partner, tree != 0, self.tails[edge], self.heads[edge]

    def realize(self, rows: Any, columns: Any) -> tuple[Any, Any]:
        """The (tail, head) pairs of these rows and columns; the rows must include all held.

        Twins are identified, and the blocks all meet in vertex 0. A line that is empty or not held
        becomes a bridge or a loop there. The vertices are numbered in the order of the rows.
        """
        self.aliases = np.arange(self.vertex_count, dtype=np.intc).data
        self.numbers = records.integers(self.vertex_count, zeroed=True)
        self.number_count = 0
        with cython.nogil:
            for skeleton in range(1, self.forest.skeleton_count):
                if self.forest.skeletons[skeleton].size > 0:
                    self.attach(skeleton)
        return self.ends(self.forest.rows, rows, True), self.ends(
            self.forest.columns, columns, False
        )

    def attach(self, skeleton: cython.int) -> None:
        upward = self.forest.skeletons[skeleton].parent
        if upward == NONE:
            self.aliases[self.tails[self.forest.skeletons[skeleton].first]] = 0
        else:
            twin = self.forest.edges[upward].partner
            self.aliases[self.tails[upward]] = self.tails[twin]
            self.aliases[self.heads[upward]] = self.heads[twin]

    def number(self, vertex: cython.int) -> cython.int:
        while self.aliases[vertex] != vertex:
            self.aliases[vertex] = self.aliases[self.aliases[vertex]]
            vertex = self.aliases[vertex]
        if self.numbers[vertex] == 0 and vertex != 0:
            self.number_count += 1
            self.numbers[vertex] = self.number_count
        return self.numbers[vertex]

    def ends(self, held: Held, indices: Any, is_row: cython.bint) -> Any:
        pairs = np.zeros((len(indices), 2), np.intc)
        wanted: cython.int[::1] = np.array(indices, np.intc).data
        ends: cython.int[::1] = pairs.reshape(-1).data
        with cython.nogil:
            for position in range(len(wanted)):
                edge = held.edge(wanted[position])
                if edge != NONE and self.forest.edges[edge].skeleton != NONE:
                    ends[2 * position] = self.number(self.tails[edge])
                    ends[2 * position + 1] = self.number(self.heads[edge])
                elif is_row:
                    self.number_count += 1
                    ends[2 * position + 1] = self.number_count
        return pairs
