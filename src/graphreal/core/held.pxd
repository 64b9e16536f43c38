cimport cython

from graphreal.core.records cimport NONE, Slot
from graphreal.core.room cimport Room, power_of_two


@cython.final
cdef class Held:
    cdef int *edges
    cdef Slot *spill
    cdef int bound, spill_size
    cdef readonly int count

    @cython.locals(bound=int, size=int)
    cdef void take_from(self, Held source, Room room, int most)
    cdef void expect(self, int bound, Room room)
    cdef inline int edge(self, int index) noexcept nogil
    cdef inline void file(self, int index, int edge) noexcept nogil
    cdef int slot_of(self, int index) noexcept nogil
    cdef void file_in_spill(self, int index, int edge) noexcept nogil
    @cython.locals(indices=int[::1])
    cpdef bint list_into(self, memoryview array) except -1
