"""The SPQR forest as stored: edges in skeletons, skeletons in rooted trees, one tree a block."""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

from graphreal.core import memory, records
from graphreal.core.memory import SLACK, Room

if not cython.compiled:
    from graphreal.core.records import NONE, PARALLEL, SERIES


@cython.final
@cython.cclass
class Held:
    """The rows, or the columns, that the forest holds: `edges[index]` is an edge or NONE."""

    def __init__(self) -> None:
        self.edges = memory.integers(SLACK, zeroed=True)
        self.bound = SLACK
        self.count = 0

    def reserve(self, bound: cython.int) -> None:
        """Make room for indices below `bound`."""
        if bound > self.bound:
            bound = max(bound, self.bound + self.bound // 2)
            larger = memory.integers(bound, zeroed=True)
            self.edges = memory.extended(self.edges, self.bound, larger)
            self.bound = bound

    def edge(self, index: cython.int) -> cython.int:
        return self.edges[index] if index < self.bound else NONE

    def indices(self) -> NDArray[np.intp]:
        return np.flatnonzero(np.asarray(self.edges))


@cython.final
@cython.cclass
class Forest:
    """Records and their bookkeeping. A `…_count` is one more than the highest index used."""

    def __init__(self, signed: bool) -> None:
        self.is_signed = signed
        self.rows = Held()
        self.columns = Held()
        self.edges = memory.table(records.Edge, 1, zeroed=True)
        self.skeletons = memory.table(records.Skeleton, 1)
        self.blocks = memory.table(records.Block, 1)
        self.spare_vertices = memory.integers(1)
        self.edge_count = self.skeleton_count = self.block_count = self.vertex_count = 1
        self.spare_edge = self.spare_skeleton = NONE
        self.spare_vertex_count = 0

    def reserve(self, room: Room) -> None:
        self.take_records(self, room)

    def take_records(self, source: Forest, room: Room) -> None:
        """Copy the records of `source`, which may be this forest, into arrays with this room."""
        self.edges = memory.extended(
            source.edges, source.edge_count, room.busy_table(records.Edge, room.edges)
        )
        self.skeletons = memory.extended(
            source.skeletons, source.skeleton_count, room.busy_table(records.Skeleton, room.lines)
        )
        self.blocks = memory.extended(
            source.blocks, source.block_count, room.busy_table(records.Block, room.lines)
        )
        self.spare_vertices = memory.extended(
            source.spare_vertices, source.spare_vertex_count, memory.integers(room.vertices)
        )

    def become(self, source: Forest, room: Room) -> None:
        """Turn an empty forest into a copy of `source`."""
        self.take_records(source, room)
        self.edge_count, self.spare_edge = source.edge_count, source.spare_edge
        self.skeleton_count, self.spare_skeleton = source.skeleton_count, source.spare_skeleton
        self.vertex_count, self.spare_vertex_count = source.vertex_count, source.spare_vertex_count
        self.block_count = source.block_count
        self.rows.reserve(source.rows.bound)
        self.columns.reserve(source.columns.bound)
        self.rows.count, self.columns.count = source.rows.count, source.columns.count
        for edge in range(1, self.edge_count):
            if self.edges[edge].partner < 0:
                self.set_partner(edge, self.edges[edge].partner)

    def clear(self) -> None:
        for edge in range(1, self.edge_count):
            if self.edges[edge].partner < 0:
                self.file(self.edges[edge].tree, ~self.edges[edge].partner, NONE)
        self.rows.count = self.columns.count = 0
        self.edge_count = self.skeleton_count = self.block_count = self.vertex_count = 1
        self.spare_edge = self.spare_skeleton = NONE
        self.spare_vertex_count = 0

    def new_edge(self, tree: cython.int, direction: cython.int) -> cython.int:
        edge = self.spare_edge
        if edge != NONE:
            self.spare_edge = self.edges[edge].next
        else:
            edge = self.edge_count
            self.edge_count += 1
            self.edges[edge].collision = NONE
        self.edges[edge].left = self.edges[edge].right = NONE
        self.edges[edge].skeleton = self.edges[edge].partner = NONE
        self.edges[edge].direction = direction
        self.edges[edge].tree = tree
        self.edges[edge].marked = self.edges[edge].moving = 0
        return edge

    def free_edge(self, edge: cython.int) -> None:
        self.edges[edge].partner = self.edges[edge].left = self.edges[edge].skeleton = NONE
        self.edges[edge].moving = 0
        self.edges[edge].next = self.spare_edge
        self.spare_edge = edge

    def set_partner(self, edge: cython.int, partner: cython.int) -> None:
        """Make `edge` the twin of another edge, or the row or column ~partner."""
        self.edges[edge].partner = partner
        if partner > 0:
            self.edges[partner].partner = edge
        else:
            self.file(self.edges[edge].tree, ~partner, edge)

    def file(self, tree: cython.int, index: cython.int, edge: cython.int) -> None:
        if tree:
            self.rows.edges[index] = edge
        else:
            self.columns.edges[index] = edge

    def hold(self, edge: cython.int, index: cython.int) -> None:
        """Make a new edge a row (if it is a tree edge) or a column."""
        self.set_partner(edge, ~index)
        if self.edges[edge].tree:
            self.rows.count += 1
        else:
            self.columns.count += 1

    def new_skeleton(self, skeleton_type: cython.int, block: cython.int) -> cython.int:
        skeleton = self.spare_skeleton
        if skeleton != NONE:
            self.spare_skeleton = self.skeletons[skeleton].first
        else:
            skeleton = self.skeleton_count
            self.skeleton_count += 1
        self.skeletons[skeleton].type = skeleton_type
        self.skeletons[skeleton].size = 0
        self.skeletons[skeleton].first = self.skeletons[skeleton].lone = NONE
        self.skeletons[skeleton].parent = self.skeletons[skeleton].node = NONE
        self.skeletons[skeleton].block = block
        return skeleton

    def free_skeleton(self, skeleton: cython.int) -> None:
        self.skeletons[skeleton].size = 0
        self.skeletons[skeleton].first = self.spare_skeleton
        self.spare_skeleton = skeleton

    def new_vertex(self) -> cython.int:
        if self.spare_vertex_count > 0:
            self.spare_vertex_count -= 1
            return self.spare_vertices[self.spare_vertex_count]
        self.vertex_count += 1
        return self.vertex_count - 1

    def free_vertex(self, vertex: cython.int) -> None:
        self.spare_vertices[self.spare_vertex_count] = vertex
        self.spare_vertex_count += 1

    def append(self, skeleton: cython.int, edge: cython.int) -> None:
        """Put an edge last in a skeleton's ring."""
        self.edges[edge].skeleton = skeleton
        if self.skeletons[skeleton].size == 0:
            self.skeletons[skeleton].first = edge
            self.edges[edge].next = self.edges[edge].previous = edge
        else:
            first = self.skeletons[skeleton].first
            last = self.edges[first].previous
            self.edges[edge].previous = last
            self.edges[edge].next = first
            self.edges[last].next = self.edges[first].previous = edge
        self.skeletons[skeleton].size += 1
        if self.skeletons[skeleton].type == (PARALLEL if self.edges[edge].tree else SERIES):
            self.skeletons[skeleton].lone = edge

    def remove(self, edge: cython.int) -> None:
        """Take an edge out of its skeleton's ring."""
        skeleton = self.edges[edge].skeleton
        before, after = self.edges[edge].previous, self.edges[edge].next
        self.edges[before].next = after
        self.edges[after].previous = before
        self.skeletons[skeleton].size -= 1
        if self.skeletons[skeleton].first == edge:
            self.skeletons[skeleton].first = after
        if self.skeletons[skeleton].lone == edge:
            self.skeletons[skeleton].lone = NONE

    def move(self, edge: cython.int, skeleton: cython.int) -> None:
        self.remove(edge)
        self.append(skeleton, edge)

    def end_at(self, edge: cython.int, vertex: cython.int) -> cython.int:
        """+1 if the vertex is the edge's head, −1 if it is its tail, else 0."""
        if vertex == self.edges[edge].right:
            return self.edges[edge].direction
        return -self.edges[edge].direction if vertex == self.edges[edge].left else 0

    def new_block(self) -> cython.int:
        block = self.block_count
        self.block_count += 1
        self.blocks[block].leader = block
        self.blocks[block].size = 0
        self.blocks[block].group = NONE
        return block

    def block_of(self, skeleton: cython.int) -> cython.int:
        block = self.skeletons[skeleton].block
        while self.blocks[block].leader != block:
            self.blocks[block].leader = self.blocks[self.blocks[block].leader].leader
            block = self.blocks[block].leader
        self.skeletons[skeleton].block = block
        return block

    def hang(self, edge: cython.int) -> None:
        """Re-root the SPQR tree that holds this virtual edge, so that the edge leads upward."""
        while True:
            skeleton = self.edges[edge].skeleton
            upward = self.skeletons[skeleton].parent
            self.skeletons[skeleton].parent = edge
            if upward == NONE:
                return
            edge = self.edges[upward].partner
