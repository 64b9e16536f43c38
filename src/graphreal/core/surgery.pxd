cimport cython

from graphreal.core.adjacency cimport Adjacency
from graphreal.core.forest cimport Forest
from graphreal.core.labels cimport Labels
from graphreal.core.lookup cimport Lookup
from graphreal.core.records cimport NONE, PARALLEL, RIGID, SERIES


@cython.final
cdef class Surgery:
    cdef Forest forest
    cdef Lookup lookup
    cdef Adjacency adjacency
    cdef Labels labels

    cdef inline int new_edge(self, int skeleton, int tree, int direction) noexcept nogil
    cdef inline int new_twin(self, int edge, int skeleton, int direction) noexcept nogil
    cdef int new_vertex(self) noexcept nogil
    cdef void place(self, int edge, int left, int right) noexcept nogil
    cdef void move_end(self, int edge, int old, int new) noexcept nogil
    cdef void discard(self, int edge) noexcept nogil
    cdef int open_offshoot(self, int source) noexcept nogil
    cdef int close_offshoot(self, int source, int offshoot) noexcept nogil
    cdef int open_host(self, int edge) noexcept nogil
    cdef int pull(self, int edge, int entry, int near) noexcept nogil
    cdef void make_lone(self, int entry) noexcept nogil
    cdef int subdivide(self, int old, int new, int near) noexcept nogil
    cdef void glue(self, int edge, int orientation) noexcept nogil
    cdef void graft(self, int upper, int lower, int orphan) noexcept nogil
    cdef inline int put_beside(self, int edge, int manner, int sign) noexcept nogil
    cdef void reread_pair(self, int edge, int manner) noexcept nogil
    cdef int extract(self, int edge, int skeleton_type) noexcept nogil
