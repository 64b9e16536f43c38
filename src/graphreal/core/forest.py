"""The SPQR forest as stored: edges in skeletons, skeletons in rooted trees, one tree a block."""

from __future__ import annotations

import cython

from graphreal.core import records

if not cython.compiled:
    from graphreal.core.held import Held
    from graphreal.core.records import LAST_EPOCH, NONE, PARALLEL, SERIES, Table
    from graphreal.core.room import Room


@cython.final
@cython.cclass
class Forest:
    """Records and their bookkeeping. A `…_count` is one more than the highest index used.

    `rooms` own all arrays, those of the objects that work on the forest included.
    """

    def __init__(self, signed: cython.bint) -> None:
        self.is_signed = signed
        self.rows = Held()
        self.columns = Held()
        self.rooms: list[Room] = []
        if not cython.compiled:
            self.edges, self.skeletons = Table(records.Edge, 0), Table(records.Skeleton, 0)
            self.blocks, self.spare_vertices = Table(records.Block, 0), Table(int, 0)
        self.forget_records()

    def forget_records(self) -> None:
        self.edge_count = self.skeleton_count = self.block_count = self.vertex_count = 1
        self.spare_edge = self.spare_skeleton = self.spare_block = NONE
        self.spare_vertex_count = self.epoch = 0

    def take_records(self, source: Forest, room: Room) -> None:
        """Copy `source`, which may be this forest, into arrays from this room."""
        has_arrays: cython.int = source.rows.bound > 0
        self.edges = room.extended_edges(room.edges, source.edges, has_arrays * source.edge_count)
        self.skeletons = room.extended_skeletons(
            room.lines, source.skeletons, has_arrays * source.skeleton_count
        )
        self.blocks = room.extended_blocks(
            room.lines, source.blocks, has_arrays * source.block_count
        )
        self.spare_vertices = room.extended_integers(
            room.vertices, source.spare_vertices, source.spare_vertex_count
        )
        self.edges[NONE].skeleton = self.edges[NONE].partner = NONE
        self.rows.take_from(source.rows, room, room.rows)
        self.columns.take_from(source.columns, room, room.columns)
        self.edge_count, self.spare_edge = source.edge_count, source.spare_edge
        self.skeleton_count, self.spare_skeleton = source.skeleton_count, source.spare_skeleton
        self.block_count, self.spare_block = source.block_count, source.spare_block
        self.vertex_count, self.spare_vertex_count = source.vertex_count, source.spare_vertex_count
        self.erase_notes()

    def advance_epoch(self, step: cython.int) -> None:
        """Outdate the reduced tree's notes on skeletons and blocks, which lie within this step."""
        self.epoch += step
        if self.epoch > LAST_EPOCH:
            self.erase_notes()

    def erase_notes(self) -> None:
        self.epoch = 0
        for skeleton in range(1, self.skeleton_count):
            self.skeletons[skeleton].node = NONE
        for block in range(1, self.block_count):
            self.blocks[block].group = NONE

    def clear(self) -> None:
        for edge in range(1, self.edge_count):
            if self.edges[edge].partner < 0:
                self.release(edge)
        self.forget_records()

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
        assert edge != NONE
        self.edges[edge].partner = self.edges[edge].left = self.edges[edge].skeleton = NONE
        self.edges[edge].moving = 0
        self.edges[edge].next = self.spare_edge
        self.spare_edge = edge

    def set_partner(self, edge: cython.int, partner: cython.int) -> None:
        """Make `edge` the twin of another edge, or the row or column ~partner."""
        self.edges[edge].partner = partner
        if partner > 0:
            assert self.edges[edge].tree != self.edges[partner].tree
            self.edges[partner].partner = edge
        else:
            self.file(self.edges[edge].tree, ~partner, edge)

    def file(self, tree: cython.int, index: cython.int, edge: cython.int) -> None:
        if tree:
            self.rows.file(index, edge)
        else:
            self.columns.file(index, edge)

    def edge_of(self, line: cython.int) -> cython.int:
        """The edge of row `line`, or of column ~line, or NONE."""
        return self.rows.edge(line) if line >= 0 else self.columns.edge(~line)

    def hold(self, edge: cython.int, index: cython.int) -> None:
        """Make a new edge a row (if it is a tree edge) or a column."""
        assert self.edge_of(index if self.edges[edge].tree else ~index) == NONE
        self.set_partner(edge, ~index)
        if self.edges[edge].tree:
            self.rows.count += 1
        else:
            self.columns.count += 1

    def release(self, edge: cython.int) -> None:
        """Stop holding the row or column of an edge that is about to go."""
        assert self.edges[edge].partner < 0
        self.file(self.edges[edge].tree, ~self.edges[edge].partner, NONE)
        if self.edges[edge].tree:
            self.rows.count -= 1
        else:
            self.columns.count -= 1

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
        self.skeletons[skeleton].hint = NONE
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
        assert NONE < vertex < self.vertex_count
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
            self.chain(self.edges[first].previous, edge)
            self.chain(edge, first)
        self.skeletons[skeleton].size += 1
        if self.skeletons[skeleton].type == (PARALLEL if self.edges[edge].tree else SERIES):
            assert self.skeletons[skeleton].lone == NONE
            self.skeletons[skeleton].lone = edge

    def chain(self, before: cython.int, after: cython.int) -> None:
        self.edges[before].next = after
        self.edges[after].previous = before

    def close_ring(self, last: cython.int, edge: cython.int, count: cython.int) -> None:
        """Finish putting so many edges, chained up to `last`, before the last edge of a ring."""
        skeleton = self.edges[edge].skeleton
        self.chain(last, edge)
        self.skeletons[skeleton].first = self.edges[edge].next
        self.skeletons[skeleton].size += count

    def remove(self, edge: cython.int) -> None:
        """Take an edge out of its skeleton's ring."""
        skeleton = self.edges[edge].skeleton
        before, after = self.edges[edge].previous, self.edges[edge].next
        assert self.edges[before].next == edge
        assert self.edges[after].previous == edge
        self.chain(before, after)
        self.skeletons[skeleton].size -= 1
        if self.skeletons[skeleton].first == edge:
            self.skeletons[skeleton].first = after
        if self.skeletons[skeleton].lone == edge:
            self.skeletons[skeleton].lone = NONE

    def move(self, edge: cython.int, skeleton: cython.int) -> None:
        self.remove(edge)
        self.append(skeleton, edge)

    def turn(self, edge: cython.int, sign: cython.int) -> None:
        """Reverse an edge if the sign is −1."""
        self.edges[edge].direction *= sign

    def end_at(self, edge: cython.int, vertex: cython.int) -> cython.int:
        """+1 if the vertex is the edge's head, −1 if it is its tail, else 0."""
        if vertex == self.edges[edge].right:
            return self.edges[edge].direction
        return -self.edges[edge].direction if vertex == self.edges[edge].left else 0

    def share_an_end(self, edge: cython.int, other: cython.int) -> cython.bint:
        left, right = self.edges[other].left, self.edges[other].right
        return self.end_at(edge, left) != 0 or self.end_at(edge, right) != 0

    def new_block(self) -> cython.int:
        block = self.spare_block
        if block != NONE:
            self.spare_block = self.blocks[block].next
        else:
            block = self.block_count
            self.block_count += 1
        self.blocks[block].leader = self.blocks[block].next = block
        self.blocks[block].size = 0
        self.blocks[block].group = NONE
        return block

    def enlarge_block(self, leader: cython.int, line_count: cython.int) -> None:
        assert self.blocks[leader].leader == leader
        self.blocks[leader].size += line_count

    def unite_blocks(self, leader: cython.int, other: cython.int) -> None:
        assert leader != other
        assert self.blocks[other].leader == other
        self.blocks[other].leader = leader
        self.blocks[leader].size += self.blocks[other].size
        following = self.blocks[leader].next
        self.blocks[leader].next = self.blocks[other].next
        self.blocks[other].next = following

    def free_block(self, leader: cython.int) -> None:
        """Its ring, cut open, goes in front of the spare records."""
        following = self.blocks[leader].next
        self.blocks[leader].next = self.spare_block
        self.spare_block = following

    def block_of(self, skeleton: cython.int) -> cython.int:
        block = self.skeletons[skeleton].block
        while self.blocks[block].leader != block:
            self.blocks[block].leader = self.blocks[self.blocks[block].leader].leader
            block = self.blocks[block].leader
        self.skeletons[skeleton].block = block
        return block

    def hang(self, edge: cython.int) -> None:
        """Re-root the SPQR tree that holds this virtual edge, so that the edge leads upward."""
        assert self.edges[edge].partner > 0
        while True:
            skeleton = self.edges[edge].skeleton
            upward = self.skeletons[skeleton].parent
            self.skeletons[skeleton].parent = edge
            if upward == NONE:
                return
            edge = self.edges[upward].partner
