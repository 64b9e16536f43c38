cimport cython

from graphreal.core.adjacency cimport Adjacency
from graphreal.core.elimination cimport Elimination
from graphreal.core.race cimport Race
from graphreal.core.records cimport NO, NONE, UNDECIDED, YES
from graphreal.core.split cimport Split


@cython.final
cdef class Contraction:
    cdef Race race
    cdef Elimination elimination
    cdef Split split
    cdef Adjacency adjacency
    cdef int queue_count

    cdef int run(self, int vertex, int most, long long deadline) noexcept nogil
    cdef bint reach(self, int vertex) noexcept nogil
    cdef int contract(self, int vertex, int most, long long deadline) noexcept nogil
    cdef int number_groups(self, int vertex) noexcept nogil
