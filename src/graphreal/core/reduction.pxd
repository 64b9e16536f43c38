cimport cython

from graphreal.core.forest cimport Forest, Held
from graphreal.core.lines cimport Lines
from graphreal.core.records cimport NONE, RIGID, Group, Link, Mark, Node, prefetch


@cython.final
cdef class ReducedTree:
    cdef Forest forest
    cdef int mark_count, node_count, group_count, loose_count
    cdef Mark[::1] marks
    cdef Node[::1] nodes
    cdef Link[::1] links
    cdef Group[::1] groups
    cdef int[::1] walk, loose

    cdef void mark_line(self, Lines lines, int line, Held crossing, bint held_only) noexcept nogil
    cdef inline void look_ahead(self, Lines lines, int position, Held crossing) noexcept nogil
    cdef int mark(self, int edge, int sign) noexcept nogil
    cdef inline int node_of(self, int skeleton) noexcept nogil
    cdef inline int group_of(self, int block) noexcept nogil
    cdef void connect(self) noexcept nogil
    cdef inline void climb(self, int node) noexcept nogil
    cdef int peel(self, int leaf) noexcept nogil
    cdef int fold(self, int leaf, int sign) noexcept nogil
    cdef void plan_walks(self) noexcept nogil
    cdef int weight(self, int node) noexcept nogil
    cdef void add_link(self, int link, int node, int edge) noexcept nogil
    cdef int list_walk(self, int anchor, int position) noexcept nogil
