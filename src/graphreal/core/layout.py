"""Reads graphs out of the forest: each skeleton by itself, or all of them glued into one."""

from typing import Any

import cython
import numpy as np

from graphreal.core import memory

if not cython.compiled:
    from graphreal.core.forest import Forest, Held
    from graphreal.core.records import NONE, PARALLEL, SERIES


@cython.final
@cython.cclass
class Layout:
    """Gives each edge a tail and a head. Cycles and bundles get vertices of their own for this."""

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        self.tails = memory.integers(forest.edge_count)
        self.heads = memory.integers(forest.edge_count)
        self.vertex_count = forest.vertex_count + forest.edge_count
        with cython.nogil:
            for edge in range(1, forest.edge_count):
                self.set_ends(edge)

    def set_ends(self, edge: cython.int) -> None:
        """The vertices of a cycle are named after its edges; a bundle's, after its first two."""
        left, right = self.forest.edges[edge].left, self.forest.edges[edge].right
        skeleton = self.forest.edges[edge].skeleton
        if left == NONE and skeleton != NONE:
            first = self.forest.skeletons[skeleton].first
            namesake = edge if self.forest.skeletons[skeleton].type == SERIES else first
            left = self.forest.vertex_count + namesake
            right = self.forest.vertex_count + self.forest.edges[namesake].next
        self.tails[edge] = left if self.forest.edges[edge].direction > 0 else right
        self.heads[edge] = left ^ right ^ self.tails[edge]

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
        self.numbers = memory.integers(self.vertex_count, zeroed=True)
        self.number_count = 0
        with cython.nogil:
            for skeleton in range(1, self.forest.skeleton_count):
                if self.forest.skeletons[skeleton].size > 0:
                    self.attach(skeleton)
            self.shorten_aliases()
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

    def shorten_aliases(self) -> None:
        """Double the hops until each alias is final. Whole passes beat walks, which mispredict."""
        changes: cython.int = 1
        while changes:
            changes = 0
            for vertex in range(self.vertex_count):
                alias = self.aliases[vertex]
                self.aliases[vertex] = self.aliases[alias]
                changes |= alias ^ self.aliases[alias]

    def number(self, vertex: cython.int) -> cython.int:
        vertex = self.aliases[vertex]
        is_new: cython.int = (self.numbers[vertex] == 0) & (vertex != 0)
        self.number_count += is_new
        self.numbers[vertex] += is_new * self.number_count
        return self.numbers[vertex]

    def ends(self, held: Held, indices: Any, is_row: cython.bint) -> Any:
        pairs = np.zeros((len(indices), 2), np.intc)
        wanted = np.array(indices, np.intc).data
        ends = pairs.reshape(-1).data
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
