cimport cython

from graphreal.core.forest cimport Forest
from graphreal.core.held cimport Held
from graphreal.core.lines cimport Lines
from graphreal.core.records cimport NONE, RIGID, Group, Link, Mark, Node, prefetch
from graphreal.core.room cimport Room


@cython.final
cdef class ReducedTree:
    cdef Forest forest
    cdef int mark_count, node_count, group_count, loose_count
    cdef Mark *marks
    cdef Node *nodes
    cdef Link *links
    cdef Group *groups
    cdef int *walk
    cdef int *loose

    cdef void reserve(self, Room room)
    cdef void clear(self) noexcept nogil
    cdef void mark_line(self, Lines lines, int line, Held crossing, bint held_only) noexcept nogil
    cdef inline void look_ahead(self, Lines lines, int position, Held crossing) noexcept nogil
    cdef int mark(self, int edge, int sign) noexcept nogil
    cdef inline int node_of(self, int skeleton) noexcept nogil
    cdef inline int group_of(self, int block) noexcept nogil
    cdef bint connect(self) noexcept nogil
    cdef inline bint climb(self, int node) noexcept nogil
    cdef inline bint is_bend(self, int node, int upward) noexcept nogil
    cdef int peel(self, int leaf) noexcept nogil
    cdef int fold(self, int leaf, int sign) noexcept nogil
    cdef void plan_walks(self) noexcept nogil
    cdef int weight(self, int node) noexcept nogil
    cdef void add_link(self, int link, int node, int edge) noexcept nogil
    cdef int list_walk(self, int anchor, int position) noexcept nogil
