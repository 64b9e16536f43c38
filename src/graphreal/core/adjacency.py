"""The edges at each vertex of a rigid skeleton, and its spanning tree as parent edges."""

import cython

from graphreal.core import records
from graphreal.core.forest import Room

if not cython.compiled:
    from graphreal.core.forest import Forest
    from graphreal.core.records import NONE, RIGID


@cython.final
@cython.cclass
class Adjacency:
    """Only rows need it: it is built for the first row, and kept from then on."""

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        self.active = False
        self.clock = 0

    def reserve(self, room: Room) -> None:
        """Make room, keeping the contents while it is active."""
        vertices = records.table(records.Vertex, room.vertices, zeroed=True)
        incidences = records.table(records.Incidence, 2 * room.edges)
        if self.active:
            records.extended(self.vertices, self.forest.vertex_count, vertices)
            records.extended(self.incidences, 2 * self.forest.edge_count, incidences)
        self.vertices = vertices
        self.incidences = incidences
        self.path = records.integers(room.vertices)
        self.path_edges = records.integers(room.vertices)

    def build(self) -> None:
        """Fill freshly reserved arrays from the forest."""
        for edge in range(1, self.forest.edge_count):
            if self.forest.edges[edge].left != NONE:
                self.insert(edge)
        for skeleton in range(1, self.forest.skeleton_count):
            is_used: cython.bint = self.forest.skeletons[skeleton].size > 0
            if is_used and self.forest.skeletons[skeleton].type == RIGID:
                self.grow_tree(self.forest.edges[self.forest.skeletons[skeleton].first].left)

    def insert(self, edge: cython.int) -> None:
        self.attach(2 * edge, self.forest.edges[edge].left)
        self.attach(2 * edge + 1, self.forest.edges[edge].right)

    def remove(self, edge: cython.int) -> None:
        self.detach(2 * edge, self.forest.edges[edge].left)
        self.detach(2 * edge + 1, self.forest.edges[edge].right)

    def attach(self, incidence: cython.int, vertex: cython.int) -> None:
        first = self.vertices[vertex].first
        self.incidences[incidence].next = first
        self.incidences[incidence].previous = NONE
        if first != NONE:
            self.incidences[first].previous = incidence
        self.vertices[vertex].first = incidence
        self.vertices[vertex].degree += 1

    def detach(self, incidence: cython.int, vertex: cython.int) -> None:
        before, after = self.incidences[incidence].previous, self.incidences[incidence].next
        if before != NONE:
            self.incidences[before].next = after
        else:
            self.vertices[vertex].first = after
        if after != NONE:
            self.incidences[after].previous = before
        self.vertices[vertex].degree -= 1

    def across(self, edge: cython.int, vertex: cython.int) -> cython.int:
        return self.forest.edges[edge].left ^ self.forest.edges[edge].right ^ vertex

    def above(self, vertex: cython.int) -> cython.int:
        """The parent of a vertex in its skeleton's spanning tree, or NONE for the root."""
        edge = self.vertices[vertex].parent
        return NONE if edge == NONE else self.across(edge, vertex)

    def grow_tree(self, root: cython.int) -> None:
        """Set the parent edges throughout the skeleton that holds `root`."""
        self.vertices[root].parent = NONE
        self.path[0] = root
        pending = 1
        while pending > 0:
            pending -= 1
            vertex = self.path[pending]
            incidence = self.vertices[vertex].first
            while incidence != NONE:
                edge = incidence >> 1
                if self.forest.edges[edge].tree and edge != self.vertices[vertex].parent:
                    child = self.across(edge, vertex)
                    self.vertices[child].parent = edge
                    self.path[pending] = child
                    pending += 1
                incidence = self.incidences[incidence].next

    def make_root(self, vertex: cython.int) -> None:
        downward: cython.int = NONE
        while True:
            upward = self.vertices[vertex].parent
            self.vertices[vertex].parent = downward
            if upward == NONE:
                return
            vertex = self.across(upward, vertex)
            downward = upward

    def find_apex(self, edge: cython.int, limit: cython.int) -> cython.int:
        """The top of an edge's tree path, or NONE if it takes more than `limit` steps to find.

        Both ends climb in turn, so no depths are needed.
        """
        self.clock += 1
        climber, waiter = self.forest.edges[edge].left, self.forest.edges[edge].right
        self.vertices[climber].stamp = self.vertices[waiter].stamp = self.clock
        for _ in range(limit):
            parent = self.above(climber)
            if parent != NONE:
                if self.vertices[parent].stamp == self.clock:
                    return parent
                self.vertices[parent].stamp = self.clock
                climber = parent
            climber, waiter = waiter, climber
        return NONE

    def trace(self, edge: cython.int, limit: cython.int) -> cython.int:
        """List the tree path from an edge's left end to its right end, and count its vertices.

        `path_edges[i]` joins `path[i]` to `path[i + 1]`. The count is 0 if `limit` is too low.
        """
        apex = self.find_apex(edge, limit)
        if apex == NONE:
            return 0
        rise = self.list_climb(self.forest.edges[edge].left, apex, 0)
        last = self.list_climb(self.forest.edges[edge].right, apex, rise)
        self.path[last] = apex
        for step in range((last - rise + 1) // 2):
            low, high = rise + step, last - step
            self.path[low], self.path[high] = self.path[high], self.path[low]
            high -= 1
            self.path_edges[low], self.path_edges[high] = (
                self.path_edges[high],
                self.path_edges[low],
            )
        return last + 1

    def list_climb(self, vertex: cython.int, apex: cython.int, position: cython.int) -> cython.int:
        while vertex != apex:
            self.path[position] = vertex
            self.path_edges[position] = self.vertices[vertex].parent
            vertex = self.across(self.path_edges[position], vertex)
            position += 1
        return position
