cimport cython

from graphreal.core.records cimport NONE, PARALLEL, SERIES, Block, Edge, Skeleton


@cython.final
cdef class Held:
    cdef int[::1] edges
    cdef readonly int bound, count

    cdef void reserve(self, int bound)
    cdef int edge(self, int index) noexcept nogil


@cython.final
cdef class Forest:
    cdef readonly bint is_signed
    cdef readonly Held rows, columns
    cdef Edge[::1] edges
    cdef Skeleton[::1] skeletons
    cdef Block[::1] blocks
    cdef int[::1] spare_vertices
    cdef int edge_count, skeleton_count, block_count, vertex_count
    cdef int spare_edge, spare_skeleton, spare_vertex_count

    cdef void clear(self) noexcept nogil
    cdef int new_edge(self, int tree, int direction) noexcept nogil
    cdef void free_edge(self, int edge) noexcept nogil
    cdef void set_partner(self, int edge, int partner) noexcept nogil
    cdef void file(self, int tree, int index, int edge) noexcept nogil
    cdef void hold(self, int edge, int index) noexcept nogil
    cdef int new_skeleton(self, int skeleton_type, int block) noexcept nogil
    cdef void free_skeleton(self, int skeleton) noexcept nogil
    cdef int new_vertex(self) noexcept nogil
    cdef void free_vertex(self, int vertex) noexcept nogil
    cdef void append(self, int skeleton, int edge) noexcept nogil
    cdef void remove(self, int edge) noexcept nogil
    cdef void move(self, int edge, int skeleton) noexcept nogil
    cdef int end_at(self, int edge, int vertex) noexcept nogil
    cdef int new_block(self) noexcept nogil
    cdef int block_of(self, int skeleton) noexcept nogil
    cdef void hang(self, int edge) noexcept nogil
