"""From the index of a row or column to its edge, in memory that follows the lines held."""

from __future__ import annotations

import cython

from graphreal.core import arguments, records

if not cython.compiled:
    from graphreal.core.records import NONE, Table
    from graphreal.core.room import Room, power_of_two


@cython.final
@cython.cclass
class Held:
    """The rows, or the columns, that a forest holds.

    An index below `bound`, which is twice the room for such lines, is looked up directly in
    `edges`. Larger ones *spill* into a hash table with linear probing, made when one is first met.
    """

    def __init__(self) -> None:
        self.bound = self.spill_size = self.count = 0
        if not cython.compiled:
            self.edges, self.spill = Table(int, 0), Table(records.Slot, 0)

    def take_from(self, source: Held, room: Room, most: cython.int) -> None:
        """Hold what `source`, which may be this object, holds, with room for `most` lines."""
        old_edges, old_bound = source.edges, source.bound
        old_spill, old_size = source.spill, source.spill_size
        bound = max(2 * most + 16, old_bound)
        size = power_of_two(bound) if old_size else 0
        spill = room.zeroed_slots(size)
        self.edges = room.zeros(bound)
        self.spill, self.spill_size, self.bound, self.count = spill, size, bound, source.count
        for index in range(old_bound):
            if old_edges[index] != NONE:  # so that empty pages stay untouched
                self.edges[index] = old_edges[index]
        for slot in range(old_size):
            if old_spill[slot].edge != NONE:
                self.file(old_spill[slot].index, old_spill[slot].edge)

    def expect(self, bound: cython.int, room: Room) -> None:
        """Get ready to file indices below this bound."""
        if bound > self.bound and self.spill_size == 0:
            self.spill = room.zeroed_slots(power_of_two(self.bound))
            self.spill_size = power_of_two(self.bound)

    def edge(self, index: cython.int) -> cython.int:
        """The edge of this line, or NONE."""
        if index < self.bound:
            return self.edges[index]
        return self.spill[self.slot_of(index)].edge if self.spill_size else NONE

    def file(self, index: cython.int, edge: cython.int) -> None:
        """Note a line's edge, or NONE if it is no longer held."""
        if index < self.bound:
            self.edges[index] = edge
        else:
            self.file_in_spill(index, edge)

    def slot_of(self, index: cython.int) -> cython.int:
        """The slot that has this index, or else the empty one in which it belongs."""
        assert index >= self.bound
        multiplier: cython.ulonglong = 0x9E3779B97F4A7C15
        slot: cython.int = (index * multiplier >> 32) & (self.spill_size - 1)
        while self.spill[slot].edge != NONE and self.spill[slot].index != index:
            slot = (slot + 1) & (self.spill_size - 1)
        return slot

    def file_in_spill(self, index: cython.int, edge: cython.int) -> None:
        slot = self.slot_of(index)
        self.spill[slot].index, self.spill[slot].edge = index, edge
        if edge != NONE:
            return
        # A search would now stop at the emptied slot, so the lines behind it are filed anew.
        slot = (slot + 1) & (self.spill_size - 1)
        while self.spill[slot].edge != NONE:
            index, edge = self.spill[slot].index, self.spill[slot].edge
            self.spill[slot].edge = NONE
            self.file_in_spill(index, edge)
            slot = (slot + 1) & (self.spill_size - 1)

    def list_into(self, array: memoryview) -> cython.bint:
        """Write the `count` indices held, and say whether they surely ascend."""
        indices = array
        if len(indices) != self.count:  # a signal handler has added lines meanwhile
            arguments.refuse_second_caller()
        count: cython.int = 0
        for index in range(self.bound):
            if self.edges[index] != NONE:
                indices[count] = index
                count += 1
        for slot in range(self.spill_size):
            if self.spill[slot].edge != NONE:
                indices[count] = self.spill[slot].index
                count += 1
        assert count == self.count
        return self.spill_size == 0
