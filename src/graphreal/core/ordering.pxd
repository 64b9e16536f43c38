cimport cython

from graphreal.core.lines cimport Lines
from graphreal.core.records cimport prefetch
from graphreal.core.room cimport Room


@cython.final
cdef class Ordering:
    cdef Lines columns
    cdef Room room
    cdef int *row_starts
    cdef int *neighbours
    cdef int *is_queued
    cdef int *queue
    cdef int queue_count

    @cython.locals(new_starts=int[::1], new_indices=int[::1], new_values=cython.schar[::1])
    cpdef void write(self, memoryview starts, memoryview indices, memoryview values)
    cdef inline int sample_end(self, int column) noexcept nogil
    cdef void list_neighbours(self) noexcept nogil
    cdef void search(self) noexcept nogil
    cdef inline void enqueue(self, int column) noexcept nogil
