cimport cython
from libc.string cimport memmove, memset

from graphreal.core.records cimport CHECKED, Block, Edge, Equation, Group, Incidence, Label, Link
from graphreal.core.records cimport Mark, Node, Note, Poles, Search, Site, Skeleton, Slot, Vertex


@cython.final
cdef class Room:
    cdef int rows, columns, lines, edges, vertices
    cdef list chunks
    cdef unsigned char *pool
    cdef Py_ssize_t pool_size, pool_used

    cdef void open_pool(self, Py_ssize_t line_bytes, Py_ssize_t vertex_bytes)
    cdef int *integers(self, int size) except NULL
    cdef int *zeros(self, int size) except NULL
    cdef Equation *new_equations(self, int size) except NULL
    cdef Group *new_groups(self, int size) except NULL
    cdef Link *new_links(self, int size) except NULL
    cdef Mark *new_marks(self, int size) except NULL
    cdef Node *new_nodes(self, int size) except NULL
    cdef Poles *new_poles(self, int size) except NULL
    cdef Search *new_searches(self, int size) except NULL
    cdef Label *zeroed_labels(self, int size) except NULL
    cdef Note *zeroed_notes(self, int size) except NULL
    cdef Site *zeroed_sites(self, int size) except NULL
    cdef Slot *zeroed_slots(self, int size) except NULL
    cdef Block *extended_blocks(self, int size, Block *old, int used) except NULL
    cdef Edge *extended_edges(self, int size, Edge *old, int used) except NULL
    cdef Incidence *extended_incidences(self, int size, Incidence *old, int used) except NULL
    cdef Label *extended_labels(self, int size, Label *old, int used) except NULL
    cdef Skeleton *extended_skeletons(self, int size, Skeleton *old, int used) except NULL
    cdef Vertex *extended_vertices(self, int size, Vertex *old, int used) except NULL
    cdef int *extended_integers(self, int size, int *old, int used) except NULL
    cdef void *cut(self, object record, Py_ssize_t width, int size, bint zeroed) except NULL
    cdef void *extend(
        self, object record, Py_ssize_t width, int size, void *old, int used
    ) except NULL
    @cython.locals(chunk=cython.uchar[::1])
    cdef unsigned char *new_chunk(self, Py_ssize_t length, bint zeroed) except NULL

cdef int power_of_two(int least) noexcept nogil
