cimport cython

from graphreal.core.forest cimport Forest
from graphreal.core.held cimport Held
from graphreal.core.lines cimport Lines
from graphreal.core.records cimport NONE, RIGID, SERIES, Group, Link, Mark, Node, prefetch
from graphreal.core.room cimport Room


@cython.final
cdef class ReducedTree:
    cdef Forest forest
    cdef int mark_count, node_count, group_count, loose_count
    cdef bint signs_clash
    cdef Mark *marks
    cdef Node *nodes
    cdef Link *links
    cdef Group *groups
    cdef int *walk
    cdef int *loose

    cdef void reserve(self, Room room)
    cdef inline void clear(self) noexcept nogil
    cdef void mark_line(self, Lines lines, int line, Held crossing, bint held_only) noexcept nogil
    cdef inline void look_ahead(self, Lines lines, int position, Held crossing) noexcept nogil
    cdef inline void mark(self, int edge, int sign) noexcept nogil
    cdef inline int node_of(self, int skeleton) noexcept nogil
    cdef inline int group_of(self, int block) noexcept nogil
    cdef bint connect(self, bint is_row) noexcept nogil
    cdef inline bint is_scattered(self) noexcept nogil
    cdef inline bint climb(self, int node, bint is_row) noexcept nogil
    cdef inline bint forks_thrice(self, int node, int edge, bint is_row) noexcept nogil
    cdef inline bint is_bend(self, int node, int upward) noexcept nogil
    cdef inline int peel(self, int leaf) noexcept nogil
    cdef inline int fold(self, int leaf, int sign) noexcept nogil
    cdef inline void link_nodes(self) noexcept nogil
    cdef inline void add_link(self, int link, int node, int edge) noexcept nogil
    cdef inline void list_walk(self, int group) noexcept nogil
