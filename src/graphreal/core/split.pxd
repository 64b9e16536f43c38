cimport cython

from graphreal.core.adjacency cimport Adjacency
from graphreal.core.forest cimport Forest
from graphreal.core.labels cimport Labels
from graphreal.core.records cimport NONE
from graphreal.core.reduction cimport ReducedTree
from graphreal.core.room cimport Room


@cython.final
cdef class Split:
    cdef Forest forest
    cdef Adjacency adjacency
    cdef Labels labels
    cdef int size, marked_count, side_count
    cdef long long work
    cdef bint was_trusted
    cdef unsigned long long low, high, flow
    cdef int *marked
    cdef int *side

    cdef void reserve(self, Room room)
    cdef void load(self, ReducedTree tree, int node) noexcept nogil
    cdef int star_sign(self, ReducedTree tree, int node, int vertex) noexcept nogil
    cdef bint is_cut_of(self, int edge) noexcept nogil
    cdef void flag_marks(self, int flag) noexcept nogil
    cdef void add_to_side(self, int edge) noexcept nogil
    cdef void flag_side(self, int begin, int end, int flag) noexcept nogil
    cdef void take_other_side(self, int vertex, int begin) noexcept nogil
    cdef unsigned long long outflow(self, int vertex, int begin) noexcept nogil
    cdef int sign_of(self, unsigned long long flow) noexcept nogil
