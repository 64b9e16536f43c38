cimport cython

from graphreal.core.adjacency cimport Adjacency
from graphreal.core.forest cimport Forest
from graphreal.core.labels cimport Labels
from graphreal.core.records cimport NO, NONE, UNDECIDED, YES, Equation, Note
from graphreal.core.room cimport Room
from graphreal.core.split cimport Split


@cython.final
cdef class Elimination:
    cdef Split split
    cdef Forest forest
    cdef Adjacency adjacency
    cdef Labels labels
    cdef long long clock
    cdef int ancestor
    cdef Equation *equations
    cdef unsigned long long words[65]
    cdef Note *groups

    cdef void reserve(self, Room room)
    cdef void set_equation(
        self, int row, unsigned long long low, unsigned long long high
    ) noexcept nogil
    cdef bint solve(self, int count) noexcept nogil
    @cython.locals(words=cython.p_ulonglong)
    cdef bint may_solve(self, int count) noexcept nogil
    cdef int by_edges(self, int vertex) noexcept nogil
    cdef int by_branches(self, int vertex, int most) noexcept nogil
    cdef int by_groups(self, int vertex, int count) noexcept nogil
    cdef void add_label(self, int row, int edge) noexcept nogil
    cdef void note(self, int vertex, int group) noexcept nogil
    cdef int number_branches(self, int vertex, int most) noexcept nogil
    cdef int group_of(self, int start) noexcept nogil
