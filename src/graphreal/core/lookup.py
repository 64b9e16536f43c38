"""Finds the non-tree edge between two vertices in constant time, however high their degrees."""

import cython

if not cython.compiled:
    from graphreal.core.forest import Forest
    from graphreal.core.records import NONE, WAITING
    from graphreal.core.room import Room, power_of_two


@cython.final
@cython.cclass
class Lookup:
    """A chained hash table of the non-tree edges that have ends. Only columns need it.

    It is built for the first search. From then on, edges wait outside until the next search, as
    surgery moves or deletes most of them before.
    """

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        self.active = False

    def reserve(self, room: Room) -> None:
        self.active = False
        self.buckets = room.integers(power_of_two(room.lines))
        self.mask = power_of_two(room.lines) - 1
        self.waiting = room.integers(room.edges)

    def build(self) -> None:
        self.active = True
        self.waiting_count = 0
        for bucket in range(self.mask + 1):
            self.buckets[bucket] = NONE
        for edge in range(1, self.forest.edge_count):
            self.forest.edges[edge].collision = NONE
            if self.forest.edges[edge].left != NONE:
                self.insert(edge)

    def bucket(self, one: cython.int, other: cython.int) -> cython.int:
        key: cython.ulonglong = min(one, other)
        multiplier: cython.ulonglong = 0x9E3779B97F4A7C15
        key = (key * 0x2545F491 + max(one, other)) * multiplier
        return (key >> 32) & self.mask

    def insert(self, edge: cython.int) -> None:
        if not self.forest.edges[edge].tree and self.forest.edges[edge].collision != WAITING:
            self.forest.edges[edge].collision = WAITING
            self.waiting[self.waiting_count] = edge
            self.waiting_count += 1

    def remove(self, edge: cython.int) -> None:
        if self.forest.edges[edge].tree or self.forest.edges[edge].collision == WAITING:
            return
        bucket = self.bucket(self.forest.edges[edge].left, self.forest.edges[edge].right)
        before = self.buckets[bucket]
        if before == edge:
            self.buckets[bucket] = self.forest.edges[edge].collision
            return
        while self.forest.edges[before].collision != edge:
            assert before != NONE
            before = self.forest.edges[before].collision
        self.forest.edges[before].collision = self.forest.edges[edge].collision

    def admit_waiting(self) -> None:
        """A record may have been freed, or have become another edge, while it waited."""
        for position in range(self.waiting_count):
            edge = self.waiting[position]
            self.forest.edges[edge].collision = NONE
            if self.forest.edges[edge].left != NONE and not self.forest.edges[edge].tree:
                bucket = self.bucket(self.forest.edges[edge].left, self.forest.edges[edge].right)
                self.forest.edges[edge].collision = self.buckets[bucket]
                self.buckets[bucket] = edge
        self.waiting_count = 0

    def find(self, one: cython.int, other: cython.int) -> cython.int:
        if not self.active:
            self.build()
        self.admit_waiting()
        edge = self.buckets[self.bucket(one, other)]
        while edge != NONE:
            left, right = self.forest.edges[edge].left, self.forest.edges[edge].right
            if left ^ right == one ^ other and (left == one or left == other):
                break
            edge = self.forest.edges[edge].collision
        return edge
