"""Tests a vertex v of high degree by exploring only the small components of G − Y − v.

v is splittable when those components can be 2-coloured so that each marked edge joins both
colours: the paper's auxiliary graph is bipartite. Marked edges force their ends apart, which a
union-find with parities records. Two vertices that are forced apart *race*: a search from each,
one edge at a time in turn. If the searches meet, v fails. If one ends, its component is
*closed*. When no two open vertices are forced apart, all that is open takes one colour.
"""

import cython

if not cython.compiled:
    from graphreal.core.records import NO, NONE, UNDECIDED, YES, prefetch
    from graphreal.core.room import Room
    from graphreal.core.split import Split


@cython.final
@cython.cclass
class Race:
    """The marked edges must be flagged. Searches 1 and 2 fill `queue` from its two ends."""

    def __init__(self, split: Split) -> None:
        self.split = split
        self.forest = split.forest
        self.adjacency = split.adjacency
        self.epoch = 0
        self.clock = 0

    def reserve(self, room: Room) -> None:
        self.searches = room.new_searches(3)
        self.sites = room.zeroed_sites(room.vertices)
        self.ends = room.integers(room.vertices)
        self.closed = room.integers(room.vertices)
        self.queue = room.integers(room.vertices)

    def begin(self, vertex: cython.int) -> cython.bint:
        """Force apart the ends of each marked edge that avoids the vertex, if that can be done."""
        self.vertex = vertex
        self.epoch += 1
        self.end_count = self.closed_count = 0
        self.split.work += self.split.marked_count
        for position in range(self.split.marked_count):
            edge = self.split.marked[position]
            left, right = self.forest.edges[edge].left, self.forest.edges[edge].right
            if left != vertex and right != vertex:
                self.add_end(left)
                self.add_end(right)
                if not self.unite(left, right, 1):
                    return False
        return True

    def add_end(self, vertex: cython.int) -> None:
        if self.visit(vertex):
            self.ends[self.end_count] = vertex
            self.end_count += 1

    def visit(self, vertex: cython.int) -> cython.bint:
        """Give a vertex its own class if it is new in this epoch, and say whether it was."""
        if self.sites[vertex].epoch == self.epoch:
            return False
        self.sites[vertex].epoch = self.epoch
        self.sites[vertex].leader = self.sites[vertex].witness = vertex
        self.sites[vertex].parity = self.sites[vertex].closed = 0
        return True

    def find(self, vertex: cython.int) -> cython.int:
        """Twice the leader of a vertex's class, plus 1 if their colours differ."""
        parity: cython.int = 0
        while self.sites[vertex].leader != vertex:
            leader = self.sites[vertex].leader
            self.sites[vertex].parity ^= self.sites[leader].parity
            self.sites[vertex].leader = self.sites[leader].leader
            parity ^= self.sites[vertex].parity
            vertex = self.sites[vertex].leader
        return 2 * vertex + parity

    def unite(self, one: cython.int, other: cython.int, differ: cython.int) -> cython.bint:
        """Record that two colours differ, or agree; False if that contradicts what is known."""
        one, other = self.find(one), self.find(other)
        if one >> 1 == other >> 1:
            return one ^ other == differ
        self.sites[other >> 1].leader = one >> 1
        self.sites[other >> 1].parity = (one ^ other ^ differ) & 1
        return True

    def run(self, deadline: cython.longlong) -> cython.int:
        """YES, with the side listed, NO, or UNDECIDED once the work passes the deadline."""
        while True:
            closed_before = self.closed_count
            for position in range(self.end_count):
                outcome = self.settle(self.ends[position], deadline)
                if outcome != YES:
                    return outcome
            self.split.work += self.end_count
            if self.closed_count == closed_before:
                self.list_side()
                return YES

    def run_exhaustively(self) -> cython.int:
        """YES or NO in time linear in the skeleton, by closing the component of every end."""
        for position in range(self.end_count):
            if not self.sites[self.ends[position]].closed:
                self.launch(1, self.ends[position])
                while self.advance(1, -1) == UNDECIDED:
                    self.split.work += 1
                if not self.close(1):
                    return NO
        self.list_side()
        return YES

    def settle(self, vertex: cython.int, deadline: cython.longlong) -> cython.int:
        """Race an open vertex against the witness of its class, if they are forced apart."""
        if self.sites[vertex].closed:
            return YES
        found = self.find(vertex)
        witness = self.sites[found >> 1].witness
        if self.sites[witness].closed:
            self.sites[found >> 1].witness = vertex
            return YES
        if self.find(witness) == found:
            return YES
        self.launch(1, vertex)
        self.launch(2, witness)
        search: cython.int = 1
        while self.split.work <= deadline:
            self.split.work += 1
            outcome = self.advance(search, self.searches[3 - search].stamp)
            if outcome != UNDECIDED:
                return YES if outcome == YES and self.close(search) else NO
            search = 3 - search
        return UNDECIDED

    def launch(self, search: cython.int, vertex: cython.int) -> None:
        origin = 0 if search == 1 else self.forest.vertex_count
        self.clock += 1
        self.searches[search].stamp = self.sites[vertex].seen = self.clock
        self.searches[search].origin = self.searches[search].current = origin
        self.searches[search].last = origin
        self.searches[search].stride = 1 if search == 1 else -1
        self.searches[search].incidence = self.adjacency.vertices[vertex].first
        self.sites[vertex].spoke = NONE
        self.queue[origin] = vertex

    def advance(self, search: cython.int, rival: cython.longlong) -> cython.int:
        """Follow one edge: YES if the search has ended, NO if it met its rival, or UNDECIDED."""
        incidence = self.searches[search].incidence
        if incidence == NONE:
            if self.searches[search].current == self.searches[search].last:
                return YES
            self.searches[search].current += self.searches[search].stride
            incidence = self.adjacency.vertices[self.queue[self.searches[search].current]].first
        following = self.searches[search].incidence = self.adjacency.incidences[incidence].next
        prefetch(cython.address(self.adjacency.incidences[following]))
        prefetch(cython.address(self.forest.edges[following >> 1]))
        edge = incidence >> 1
        if self.forest.edges[edge].marked:
            return UNDECIDED
        near = self.queue[self.searches[search].current]
        far = self.forest.edges[edge].left ^ self.forest.edges[edge].right ^ near
        if far == self.vertex:
            self.sites[near].spoke = edge
        elif self.sites[far].seen == rival:
            return NO
        elif self.sites[far].seen != self.searches[search].stamp:
            self.sites[far].seen = self.searches[search].stamp
            self.sites[far].spoke = NONE
            self.searches[search].last += self.searches[search].stride
            self.queue[self.searches[search].last] = far
            prefetch(cython.address(self.adjacency.vertices[far]))
        return UNDECIDED

    def close(self, search: cython.int) -> cython.bint:
        """Give the component that a search has found one colour, if that can be done."""
        origin, stride = self.searches[search].origin, self.searches[search].stride
        for step in range(abs(self.searches[search].last - origin) + 1):
            vertex = self.queue[origin + step * stride]
            self.visit(vertex)
            if not self.unite(self.queue[origin], vertex, 0):
                return False
            self.sites[vertex].closed = 1
            self.closed[self.closed_count] = vertex
            self.closed_count += 1
        return True

    def is_coloured(self, vertex: cython.int) -> cython.bint:
        """Whether a vertex has the colour that the open vertices do not have."""
        if self.sites[vertex].epoch != self.epoch or not self.sites[vertex].closed:
            return False
        found = self.find(vertex)
        return found != self.find(self.sites[found >> 1].witness)

    def list_side(self) -> None:
        """The unmarked edges to coloured vertices, and the marked edges to the others."""
        for position in range(self.closed_count):
            vertex = self.closed[position]
            if self.sites[vertex].spoke != NONE and self.is_coloured(vertex):
                self.split.add_to_side(self.sites[vertex].spoke)
        for position in range(self.split.marked_count):
            edge = self.split.marked[position]
            is_spoke: cython.bint = self.forest.end_at(edge, self.vertex) != 0
            if is_spoke and not self.is_coloured(self.adjacency.across(edge, self.vertex)):
                self.split.add_to_side(edge)
