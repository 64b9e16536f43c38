"""Tests a hub v that has many branches and two large sides, where a race would take too long.

In a split, an unmarked edge of G − v joins equal colours and a marked edge different ones. One
breadth-first search from all of v's neighbours at once contracts edges, and so ties the neighbours
into groups. As soon as few groups are left, elimination finds their colours.
"""

import cython

if not cython.compiled:
    from graphreal.core.elimination import Elimination
    from graphreal.core.race import Race
    from graphreal.core.records import NO, NONE, UNDECIDED, YES


@cython.final
@cython.cclass
class Contraction:
    """It borrows the race's union-find and queue. The marked edges must be flagged."""

    def __init__(self, race: Race, elimination: Elimination) -> None:
        self.race = race
        self.elimination = elimination
        self.split = race.split
        self.adjacency = race.adjacency

    def run(self, vertex: cython.int, most: cython.int, deadline: cython.longlong) -> cython.int:
        """YES, with the side listed, NO, or UNDECIDED if more than `most` groups remain."""
        self.race.epoch += 1
        self.queue_count = 0
        incidence = self.adjacency.vertices[vertex].first
        while incidence != NONE:
            self.reach(self.adjacency.across(incidence >> 1, vertex))
            incidence = self.adjacency.incidences[incidence].next
        self.split.work += self.queue_count
        outcome = self.contract(vertex, most, deadline)
        if outcome != YES:
            return outcome
        return self.elimination.by_groups(vertex, self.number_groups(vertex))

    def reach(self, vertex: cython.int) -> cython.bint:
        """Queue a vertex if it is new, and say whether it was."""
        if not self.race.visit(vertex):
            return False
        self.race.queue[self.queue_count] = vertex
        self.queue_count += 1
        return True

    def contract(
        self, vertex: cython.int, most: cython.int, deadline: cython.longlong
    ) -> cython.int:
        group_count: cython.int = self.queue_count
        position: cython.int = 0
        while position < self.queue_count:
            near = self.race.queue[position]
            position += 1
            incidence = self.adjacency.vertices[near].first
            while incidence != NONE:
                if group_count <= most:
                    return YES
                self.split.work += 1
                if self.split.work > deadline:
                    return UNDECIDED
                edge = incidence >> 1
                incidence = self.adjacency.incidences[incidence].next
                far = self.adjacency.across(edge, near)
                if far == vertex:
                    continue
                if not self.reach(far):
                    group_count -= self.race.find(near) >> 1 != self.race.find(far) >> 1
                if not self.race.unite(near, far, self.split.forest.edges[edge].marked):
                    return NO
        return UNDECIDED

    def number_groups(self, vertex: cython.int) -> cython.int:
        """Tell the elimination each neighbour's group. The leaders are neighbours themselves."""
        self.elimination.clock += 1
        count: cython.int = 0
        for position in range(self.adjacency.vertices[vertex].degree):
            neighbour = self.race.queue[position]
            if self.race.sites[neighbour].leader == neighbour:
                count += 1
                self.elimination.note(neighbour, count)
        for position in range(self.adjacency.vertices[vertex].degree):
            found = self.race.find(self.race.queue[position])
            group = self.elimination.groups[found >> 1].value
            self.elimination.note(self.race.queue[position], -group if found & 1 else group)
        return count
