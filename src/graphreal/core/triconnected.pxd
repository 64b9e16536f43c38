cimport cython

from graphreal.core.palm_tree cimport PalmTree
from graphreal.core.records cimport PARALLEL, RIGID, SERIES


@cython.final
cdef class Triconnected:
    cdef PalmTree palm
    cdef int edge_count, size, stacked, top, arc_count
    cdef int[::1] tails, heads, labels, degrees, first_in, next_in, stack
    cdef int[::1] uppers, lowers, highests, marks
    cdef readonly int piece_count
    cdef readonly int[::1] holders, types, poles, leaders, roots

    cdef void load_arcs(self) noexcept nogil
    cdef int split_block(self, int first) noexcept nogil
    cdef void start_path(self, int arc) noexcept nogil
    cdef void leave(self, int child, bint has_more) noexcept nogil
    cdef int highest_frond(self, int vertex) noexcept nogil
    cdef int split_paths(self, int vertex, int child) noexcept nogil
    cdef int cut_path(self, int upper, int lower, int highest) noexcept nogil
    cdef void split_subtree(self, int vertex, int child) noexcept nogil
    cdef bint is_on_top(self, int tail, int head) noexcept nogil
    cdef void push(self, int arc) noexcept nogil
    cdef int pop(self) noexcept nogil
    cdef void take(self, int label) noexcept nogil
    cdef int close(self, int kind, int tail, int head) noexcept nogil
    cdef void replace(self, int arc, int tail) noexcept nogil
    cdef void bundle(self, int arc, int label) noexcept nogil
    cdef void merge(self) noexcept nogil
