"""Finds the non-tree edge between two vertices in constant time, however high their degrees."""

import cython

from graphreal.core import memory
from graphreal.core.memory import Room

if not cython.compiled:
    from graphreal.core.forest import Forest
    from graphreal.core.records import NONE, WAITING


@cython.final
@cython.cclass
class Lookup:
    """A chained hash table of the non-tree edges that have ends. Only columns need it.

    Edges wait outside until the next search, as surgery moves or deletes most of them before.
    """

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        self.active = False
        self.mask = -1

    def build(self, room: Room) -> None:
        size = 1 << (room.lines - 1).bit_length()
        buckets, waiting = memory.integers(size, zeroed=True), memory.integers(room.edges)
        self.buckets, self.waiting = buckets, waiting
        self.mask = size - 1
        self.waiting_count = 0
        with cython.nogil:
            for edge in range(1, self.forest.edge_count):
                self.forest.edges[edge].collision = NONE
                if self.forest.edges[edge].left != NONE:
                    self.insert(edge)
        self.active = True

    def clear(self) -> None:
        self.waiting_count = 0
        for bucket in range(self.mask + 1):
            self.buckets[bucket] = NONE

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
        self.admit_waiting()
        edge = self.buckets[self.bucket(one, other)]
        while edge != NONE:
            left, right = self.forest.edges[edge].left, self.forest.edges[edge].right
            if left ^ right == one ^ other and (left == one or left == other):
                break
            edge = self.forest.edges[edge].collision
        return edge
