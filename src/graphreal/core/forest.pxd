cimport cython

from graphreal.core.held cimport Held
from graphreal.core.records cimport LAST_EPOCH, NONE, PARALLEL, SERIES, Block, Edge, Skeleton
from graphreal.core.room cimport Room


@cython.final
cdef class Forest:
    cdef readonly bint is_signed
    cdef readonly Held rows, columns
    cdef list rooms
    cdef Edge *edges
    cdef Skeleton *skeletons
    cdef Block *blocks
    cdef int *spare_vertices
    cdef int edge_count, skeleton_count, block_count, vertex_count
    cdef int spare_edge, spare_skeleton, spare_block, spare_vertex_count
    cdef public int epoch

    cdef void take_records(self, Forest source, Room room)
    cdef inline void advance_epoch(self, int step) noexcept nogil
    cdef void erase_notes(self) noexcept nogil
    cdef void clear(self) noexcept nogil
    cdef void forget_records(self) noexcept nogil
    cdef inline int new_edge(self, int tree, int direction) noexcept nogil
    cdef void free_edge(self, int edge) noexcept nogil
    cdef inline void set_partner(self, int edge, int partner) noexcept nogil
    cdef inline void file(self, int tree, int index, int edge) noexcept nogil
    cdef int edge_of(self, int line) noexcept nogil
    cdef inline void hold(self, int edge, int index) noexcept nogil
    cdef void release(self, int edge) noexcept nogil
    cdef inline int new_skeleton(self, int skeleton_type, int block) noexcept nogil
    cdef void free_skeleton(self, int skeleton) noexcept nogil
    cdef int new_vertex(self) noexcept nogil
    cdef void free_vertex(self, int vertex) noexcept nogil
    cdef inline void append(self, int skeleton, int edge) noexcept nogil
    cdef inline void chain(self, int before, int after) noexcept nogil
    cdef void close_ring(self, int last, int edge, int count) noexcept nogil
    cdef inline void remove(self, int edge) noexcept nogil
    cdef void move(self, int edge, int skeleton) noexcept nogil
    cdef void turn(self, int edge, int sign) noexcept nogil
    cdef inline int end_at(self, int edge, int vertex) noexcept nogil
    cdef inline bint share_an_end(self, int edge, int other) noexcept nogil
    cdef int new_block(self) noexcept nogil
    cdef void enlarge_block(self, int leader, int line_count) noexcept nogil
    cdef void unite_blocks(self, int leader, int other) noexcept nogil
    cdef void free_block(self, int leader) noexcept nogil
    cdef inline int block_of(self, int skeleton) noexcept nogil
    cdef void hang(self, int edge) noexcept nogil
