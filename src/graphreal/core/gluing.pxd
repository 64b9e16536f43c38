cimport cython

from graphreal.core.forest cimport Forest
from graphreal.core.held cimport Held
from graphreal.core.records cimport NONE, SERIES, Poles
from graphreal.core.room cimport Room


@cython.final
cdef class Gluing:
    cdef Forest forest
    cdef Room room
    cdef int known_count, number_count
    cdef int *places
    cdef int *numbers
    cdef Poles *poles

    cdef inline int end_of(self, int edge, int at_head) noexcept nogil
    cdef inline int name(self, int place, int vertex) noexcept nogil
    cdef inline int place_of(self, int skeleton) noexcept nogil
    cdef inline bint is_known(self, int skeleton) noexcept nogil
    cdef void find_poles(self, int skeleton) noexcept nogil
    cdef inline int number(self, int vertex) noexcept nogil
    @cython.locals(wanted=int[::1], ends=int[::1])
    cdef void write_ends(self, Held held, memoryview indices, memoryview pairs, bint is_numbered)
    cdef tuple describe(self, int edge)
