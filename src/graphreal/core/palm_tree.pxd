cimport cython


@cython.final
cdef class PalmTree:
    cdef int vertex_count, edge_count, arc_count, number_count
    cdef int[::1] ends, first_out, next_out, sources, ranks, ranked, entries, ups
    cdef int[::1] reaches, second_reaches, counts, numbers, buckets
    cdef int[::1] tails, heads, arcs_of_edges, tree_arcs, lows, second_lows, sizes, vertices

    cdef int target(self, int edge) noexcept nogil
    cdef bint is_tree_edge(self, int edge) noexcept nogil
    cdef bint starts_block(self, int vertex) noexcept nogil
    cdef void link_ends(self) noexcept nogil
    cdef int search(self, int root, int rank) noexcept nogil
    cdef void note_reach(self, int vertex, int rank) noexcept nogil
    cdef void sort_edges(self) noexcept nogil
    cdef void walk_block(self, int top) noexcept nogil
    cdef void add_frond(self, int edge, int tail, int head) noexcept nogil
    cdef void add_tree_arc(self, int vertex, int tail, int head) noexcept nogil
    cdef void add_arc(self, int edge, int tail, int head) noexcept nogil
