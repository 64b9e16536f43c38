"""Tests a vertex by Gaussian elimination over GF(2) on at most 64 labels."""

import cython

if not cython.compiled:
    from graphreal.core.records import NO, NONE, UNDECIDED, YES, Table
    from graphreal.core.room import Room
    from graphreal.core.split import Split


@cython.final
@cython.cclass
class Elimination:
    """The unknowns are the edges at the vertex or, if they are too many, groups of its neighbours.

    `groups` notes each neighbour's group: from 1, and negated if it has the opposite colour.
    """

    def __init__(self, split: Split) -> None:
        self.split = split
        self.forest = split.forest
        self.adjacency = split.adjacency
        self.labels = split.labels
        self.clock = 0
        if not cython.compiled:
            self.words = Table(int, 65)

    def reserve(self, room: Room) -> None:
        self.equations = room.new_equations(66)  # from 1, with the target last
        self.groups = room.zeroed_notes(room.vertices)

    def set_equation(self, row: cython.int, low: cython.ulonglong, high: cython.ulonglong) -> None:
        self.equations[row].low = low
        self.equations[row].high = high

    def solve(self, count: cython.int) -> cython.bint:
        """Whether the target, equation count + 1, is a sum of others; its `sources` says which."""
        assert count <= 64
        if 16 < count < 60 and not self.may_solve(count):
            return False
        bit: cython.ulonglong = 1
        for row in range(1, count + 1):
            self.equations[row].sources = bit << (row - 1)
        self.equations[count + 1].sources = 0
        for row in range(1, count + 1):
            low, high = self.equations[row].low, self.equations[row].high
            sources = self.equations[row].sources
            low_pivot = low & -low
            high_pivot = high & -high if low == 0 else 0
            for below in range(row + 1, count + 2):
                hit = (
                    self.equations[below].low & low_pivot | self.equations[below].high & high_pivot
                )
                mask: cython.ulonglong = -1 if hit else 0  # a branch here is a coin toss
                self.equations[below].low ^= low & mask
                self.equations[below].high ^= high & mask
                self.equations[below].sources ^= sources & mask
        return self.equations[count + 1].low == 0 and self.equations[count + 1].high == 0

    def may_solve(self, count: cython.int) -> cython.bint:
        """Likewise on 64 bits of each label alone, which is quick, and turns most targets down."""
        words = self.words
        for row in range(count + 1):
            words[row] = self.equations[row + 1].low
        for row in range(count):
            word = words[row]
            pivot = word & -word
            for below in range(row + 1, count + 1):
                misses = ((words[below] & pivot) - 1) >> 63 & 1  # no comparison, so it vectorizes
                words[below] ^= word & (misses - 1)
        return words[count] == 0

    def by_edges(self, vertex: cython.int) -> cython.int:
        """YES, with the side listed, or NO. The degree is at most 64."""
        count: cython.int = 0
        incidence = self.adjacency.vertices[vertex].first
        while incidence != NONE:
            count += 1
            edge = incidence >> 1
            self.set_equation(count, self.labels.values[edge].low, self.labels.values[edge].high)
            incidence = self.adjacency.incidences[incidence].next
        self.set_equation(count + 1, self.split.low, self.split.high)
        self.split.work += count
        if not self.solve(count):
            return NO
        chosen = self.equations[count + 1].sources
        incidence = self.adjacency.vertices[vertex].first
        while chosen:
            if chosen & 1:
                self.split.add_to_side(incidence >> 1)
            chosen >>= 1
            incidence = self.adjacency.incidences[incidence].next
        return YES

    def by_branches(self, vertex: cython.int, most: cython.int) -> cython.int:
        """YES, with the side listed, NO, or UNDECIDED if there are more branches than `most`.

        No tree edge is marked, so a branch of the tree at the vertex lies wholly on one side.
        """
        count = self.number_branches(vertex, most)
        return self.by_groups(vertex, count) if count <= most else UNDECIDED

    def by_groups(self, vertex: cython.int, count: cython.int) -> cython.int:
        """The edges to the neighbours of one colour, with the marked ones toggled, are the side."""
        for row in range(1, count + 1):
            self.set_equation(row, 0, 0)
        self.set_equation(count + 1, self.split.low, self.split.high)
        incidence = self.adjacency.vertices[vertex].first
        while incidence != NONE:
            edge = incidence >> 1
            group = self.group_of(self.adjacency.across(edge, vertex))
            self.add_label(abs(group), edge)
            if self.forest.edges[edge].marked != (group < 0):
                self.add_label(count + 1, edge)
            incidence = self.adjacency.incidences[incidence].next
        if not self.solve(count):
            return NO
        chosen = self.equations[count + 1].sources
        incidence = self.adjacency.vertices[vertex].first
        while incidence != NONE:
            edge = incidence >> 1
            group = self.groups[self.adjacency.across(edge, vertex)].value
            colour: cython.int = (chosen >> (abs(group) - 1) & 1) ^ (group < 0)
            if colour != self.forest.edges[edge].marked:
                self.split.add_to_side(edge)
            incidence = self.adjacency.incidences[incidence].next
        return YES

    def add_label(self, row: cython.int, edge: cython.int) -> None:
        self.equations[row].low ^= self.labels.values[edge].low
        self.equations[row].high ^= self.labels.values[edge].high

    def note(self, vertex: cython.int, group: cython.int) -> None:
        self.groups[vertex].stamp = self.clock
        self.groups[vertex].value = group

    def number_branches(self, vertex: cython.int, most: cython.int) -> cython.int:
        """Number the tree neighbours from 1, giving up beyond `most`."""
        self.clock += 1
        self.ancestor = self.adjacency.above(vertex)
        count: cython.int = 0
        incidence = self.adjacency.vertices[vertex].first
        while incidence != NONE and count <= most:
            if self.forest.edges[incidence >> 1].tree:
                count += 1
                self.note(self.adjacency.across(incidence >> 1, vertex), count)
            incidence = self.adjacency.incidences[incidence].next
            self.split.work += 1
        return count

    def group_of(self, start: cython.int) -> cython.int:
        """Climb to a vertex whose group is known, and note that group along the way.

        The ancestors of the vertex under test are noted at the same pace, so that a climb in the
        upper branch stops near the top of its tree path, and not at the root.
        """
        vertex = start
        while self.groups[vertex].stamp != self.clock:
            if self.adjacency.vertices[vertex].parent != NONE:
                vertex = self.adjacency.above(vertex)
            if self.ancestor != NONE and self.adjacency.vertices[self.ancestor].parent != NONE:
                upper_branch = self.groups[self.ancestor].value
                self.ancestor = self.adjacency.above(self.ancestor)
                self.note(self.ancestor, upper_branch)
            self.split.work += 1
        group = self.groups[vertex].value
        while start != vertex:
            self.note(start, group)
            start = self.adjacency.above(start)
        return group
