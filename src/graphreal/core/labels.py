"""Random labels that tell, from a sum alone, whether a set of edges is a cut.

Each column draws a 128-bit *cut label* and a 64-bit *flow*, and sends both around its
fundamental cycle: labels add by XOR, flows with the arcs' signs, modulo 2⁶⁴. So within a
skeleton the labels of a cut XOR to zero and flow is conserved; any other set passes for a cut
only by chance. Twins have equal labels and opposite flows. A row changes no existing value.
"""

import os

import cython

from graphreal.core import records

if not cython.compiled:
    from graphreal.core.adjacency import Adjacency
    from graphreal.core.forest import Forest
    from graphreal.core.records import NONE, PARALLEL, SERIES, Table
    from graphreal.core.room import Room


@cython.final
@cython.cclass
class Labels:
    """Only rows need them: they are active together with the adjacency."""

    def __init__(self, forest: Forest, adjacency: Adjacency) -> None:
        self.forest = forest
        self.adjacency = adjacency
        if not cython.compiled:
            self.values = Table(records.Label, 0)
        # A fresh seed, so that no fixed input can be unlucky every time.
        self.state = int.from_bytes(os.urandom(8))

    def reserve(self, room: Room) -> None:
        """Make room, keeping the contents while they are active."""
        kept = self.forest.edge_count if self.adjacency.active else 0
        self.values = room.extended_labels(room.edges, self.values, kept)
        self.pending = room.integers(room.lines)

    def random_word(self, count: cython.ulonglong) -> cython.ulonglong:
        """Steele, Lea and Flood's SplitMix64. The masks matter only uncompiled."""
        mask: cython.ulonglong = 0xFFFFFFFFFFFFFFFF
        gamma: cython.ulonglong = 0x9E3779B97F4A7C15
        first: cython.ulonglong = 0xBF58476D1CE4E5B9
        second: cython.ulonglong = 0x94D049BB133111EB
        word = (count * gamma) & mask
        word = ((word ^ (word >> 30)) * first) & mask
        word = ((word ^ (word >> 27)) * second) & mask
        return word ^ (word >> 31)

    def draw(self, edge: cython.int) -> None:
        count = self.state = self.state + 3
        self.values[edge].low = self.random_word(count)
        self.values[edge].high = self.random_word(count + 1)
        self.values[edge].flow = self.random_word(count + 2)

    def erase(self, edge: cython.int) -> None:
        self.values[edge].low = self.values[edge].high = self.values[edge].flow = 0

    def add(self, edge: cython.int, source: cython.int, sign: cython.int) -> None:
        self.values[edge].low ^= self.values[source].low
        self.values[edge].high ^= self.values[source].high
        self.values[edge].flow += self.values[source].flow * sign

    def copy(self, edge: cython.int, source: cython.int, sign: cython.int) -> None:
        self.values[edge].low = self.values[source].low
        self.values[edge].high = self.values[source].high
        self.values[edge].flow = self.values[source].flow * sign

    def balance(self, edge: cython.int) -> None:
        """Give a new edge of an S or P skeleton the values that the other edges imply."""
        direction = self.forest.edges[edge].direction
        other = self.forest.edges[edge].next
        if self.forest.skeletons[self.forest.edges[edge].skeleton].type == SERIES:
            self.copy(edge, other, direction * self.forest.edges[other].direction)
            return
        low: cython.ulonglong = 0
        high: cython.ulonglong = 0
        flow: cython.ulonglong = 0
        while other != edge:
            low ^= self.values[other].low
            high ^= self.values[other].high
            flow -= self.values[other].flow * (direction * self.forest.edges[other].direction)
            other = self.forest.edges[other].next
        self.values[edge].low, self.values[edge].high, self.values[edge].flow = low, high, flow

    def circulate(self, column: cython.int) -> cython.int:
        """Draw a column's values and add them along its tree path; return the edges passed.

        `pending` holds the non-tree edges whose cycles are yet to be closed, each signed by the
        way the column's flow runs through it.
        """
        self.draw(column)
        self.pending[0] = column
        self.pending_count = 1
        passed: cython.int = 0
        while self.pending_count > 0:
            self.pending_count -= 1
            edge = abs(self.pending[self.pending_count])
            sign = 1 if self.pending[self.pending_count] > 0 else -1
            passed += self.close_cycle(edge, column, sign * self.forest.edges[edge].direction)
        return passed

    def circulate_from(self, edge: cython.int, allowance: cython.int) -> cython.int:
        """Circulate the columns from this edge on, for a while; return where to go on."""
        while edge < self.forest.edge_count and allowance > 0:
            is_column: cython.bint = (
                self.forest.edges[edge].partner < 0 and not self.forest.edges[edge].tree
            )
            if is_column and self.forest.edges[edge].skeleton != NONE:
                allowance -= self.circulate(edge)
            edge += 1
        return edge

    def close_cycle(self, edge: cython.int, column: cython.int, sign: cython.int) -> cython.int:
        """Send back through the tree what runs through `edge`, from left to right if sign > 0."""
        skeleton = self.forest.edges[edge].skeleton
        if self.forest.skeletons[skeleton].type == PARALLEL:
            self.send(self.forest.skeletons[skeleton].lone, column, -sign)
            return 1
        if self.forest.skeletons[skeleton].type == SERIES:
            other = self.forest.edges[edge].next
            while other != edge:
                self.send(other, column, sign)
                other = self.forest.edges[other].next
            return self.forest.skeletons[skeleton].size
        length = self.adjacency.trace(edge, 2 * self.forest.vertex_count)
        for step in range(length - 1):
            other = self.adjacency.path_edges[step]
            is_forward: cython.bint = self.forest.edges[other].left == self.adjacency.path[step]
            self.send(other, column, -sign if is_forward else sign)
        return length

    def send(self, edge: cython.int, column: cython.int, sign: cython.int) -> None:
        sign *= self.forest.edges[edge].direction
        self.add(edge, column, sign)
        twin = self.forest.edges[edge].partner
        if twin > NONE:
            self.add(twin, column, -sign)
            self.pending[self.pending_count] = -sign * twin
            self.pending_count += 1
