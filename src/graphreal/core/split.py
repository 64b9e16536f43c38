"""The question that a row puts to one rigid skeleton, and the answer.

The question is the set Y of marked edges. A vertex is splittable exactly when the labels of
some of its edges XOR to those of Y. Those edges are the answer: one *side* of the split.
"""

import cython

if not cython.compiled:
    from graphreal.core.adjacency import Adjacency
    from graphreal.core.forest import Forest
    from graphreal.core.labels import Labels
    from graphreal.core.records import NONE
    from graphreal.core.reduction import ReducedTree
    from graphreal.core.room import Room


@cython.final
@cython.cclass
class Split:
    """`low`, `high` and `flow` are the values that the new tree edge would have.

    `side` collects the answers of all skeletons of a row, one after the other. `work` counts the
    edges and vertices visited in search of the current answer.
    """

    def __init__(self, forest: Forest, adjacency: Adjacency, labels: Labels) -> None:
        self.forest = forest
        self.adjacency = adjacency
        self.labels = labels
        self.side_count = 0
        self.work = 0
        self.was_trusted = False

    def reserve(self, room: Room) -> None:
        self.marked = room.integers(2 * room.lines)
        self.side = room.integers(room.edges)

    def load(self, tree: ReducedTree, node: cython.int) -> None:
        """Take the question from a node's marks."""
        self.size = self.forest.skeletons[tree.nodes[node].skeleton].size
        self.marked_count = tree.nodes[node].mark_count
        low: cython.ulonglong = 0
        high: cython.ulonglong = 0
        flow: cython.ulonglong = 0
        mark = tree.nodes[node].first_mark
        for position in range(self.marked_count):
            edge = self.marked[position] = tree.marks[mark].edge
            low ^= self.labels.values[edge].low
            high ^= self.labels.values[edge].high
            flow -= self.labels.values[edge].flow * tree.marks[mark].sign
            mark = tree.marks[mark].next
        self.low, self.high, self.flow = low, high, flow

    def star_sign(self, tree: ReducedTree, node: cython.int, vertex: cython.int) -> cython.int:
        """±1 if all marks meet the vertex and point the same way there, else 0. This is exact."""
        common: cython.int = 0
        mark = tree.nodes[node].first_mark
        while mark != NONE:
            sign = tree.marks[mark].sign * self.forest.end_at(tree.marks[mark].edge, vertex)
            if sign == 0 or (sign == -common and self.forest.is_signed):
                return 0
            common = sign
            mark = tree.marks[mark].next
        return common

    def is_cut_of(self, edge: cython.int) -> cython.bint:
        """Whether the marks are the columns through this edge."""
        return (
            self.labels.values[edge].low == self.low and self.labels.values[edge].high == self.high
        )

    def flag_marks(self, flag: cython.int) -> None:
        for position in range(self.marked_count):
            self.forest.edges[self.marked[position]].marked = flag

    def add_to_side(self, edge: cython.int) -> None:
        self.side[self.side_count] = edge
        self.side_count += 1

    def flag_side(self, begin: cython.int, end: cython.int, flag: cython.int) -> None:
        for position in range(begin, end):
            self.forest.edges[self.side[position]].moving = flag

    def take_other_side(self, vertex: cython.int, begin: cython.int) -> None:
        """Replace the answer that starts at `begin` by the other edges at its vertex."""
        self.flag_side(begin, self.side_count, 1)
        self.side_count = begin
        incidence = self.adjacency.vertices[vertex].first
        while incidence != NONE:
            if self.forest.edges[incidence >> 1].moving:
                self.forest.edges[incidence >> 1].moving = 0
            else:
                self.add_to_side(incidence >> 1)
            incidence = self.adjacency.incidences[incidence].next

    def outflow(self, vertex: cython.int, begin: cython.int) -> cython.ulonglong:
        """The flow that leaves a vertex through the answer that starts at `begin`."""
        total: cython.ulonglong = 0
        for position in range(begin, self.side_count):
            edge = self.side[position]
            total -= self.labels.values[edge].flow * self.forest.end_at(edge, vertex)
        return total

    def sign_of(self, flow: cython.ulonglong) -> cython.int:
        """±1 if this is ± the flow of the new edge, else 0: then the row's signs do not fit."""
        self.was_trusted = True
        if flow == self.flow or not self.forest.is_signed:
            return 1
        return -1 if flow + self.flow == 0 else 0
