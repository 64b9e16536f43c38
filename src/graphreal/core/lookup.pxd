cimport cython

from graphreal.core.forest cimport Forest
from graphreal.core.records cimport NONE, WAITING
from graphreal.core.room cimport Room, power_of_two


@cython.final
cdef class Lookup:
    cdef Forest forest
    cdef bint active
    cdef int mask, waiting_count
    cdef int *buckets
    cdef int *waiting

    cdef void reserve(self, Room room)
    cdef void build(self) noexcept nogil
    cdef int bucket(self, int one, int other) noexcept nogil
    cdef void insert(self, int edge) noexcept nogil
    cdef void remove(self, int edge) noexcept nogil
    cdef void admit_waiting(self) noexcept nogil
    cdef int find(self, int one, int other) noexcept nogil
