cimport cython

from graphreal.core.adjacency cimport Adjacency
from graphreal.core.forest cimport Forest
from graphreal.core.records cimport NO, NONE, UNDECIDED, YES, prefetch, Search, Site
from graphreal.core.room cimport Room
from graphreal.core.split cimport Split


@cython.final
cdef class Race:
    cdef Split split
    cdef Forest forest
    cdef Adjacency adjacency
    cdef long long epoch, clock
    cdef int vertex, end_count, closed_count
    cdef Search *searches
    cdef Site *sites
    cdef int *ends
    cdef int *closed
    cdef int *queue

    cdef void reserve(self, Room room)
    cdef bint begin(self, int vertex) noexcept nogil
    cdef void add_end(self, int vertex) noexcept nogil
    cdef inline bint visit(self, int vertex) noexcept nogil
    cdef inline int find(self, int vertex) noexcept nogil
    cdef bint unite(self, int one, int other, int differ) noexcept nogil
    cdef int run(self, long long deadline) noexcept nogil
    cdef int run_exhaustively(self) noexcept nogil
    cdef int settle(self, int vertex, long long deadline) noexcept nogil
    cdef void launch(self, int search, int vertex) noexcept nogil
    cdef inline int advance(self, int search, long long rival) noexcept nogil
    cdef bint close(self, int search) noexcept nogil
    cdef bint is_coloured(self, int vertex) noexcept nogil
    cdef void list_side(self) noexcept nogil
