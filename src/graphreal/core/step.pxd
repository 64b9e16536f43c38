from graphreal.core.forest cimport Forest
from graphreal.core.held cimport Held
from graphreal.core.records cimport NONE, PARALLEL, RIGID, SERIES
from graphreal.core.reduction cimport ReducedTree
from graphreal.core.surgery cimport Surgery


cdef class Step:
    cdef Forest forest
    cdef ReducedTree tree
    cdef Surgery surgery
    cdef Held own, crossing
    cdef bint is_row
    cdef int crowded_type, manner, bundle, rest

    cdef int rigid_fold_sign(self, int node, int edge) noexcept nogil
    cdef bint check_rigid(self, int node) noexcept nogil
    cdef bint check_plain(self, int node, int sign) noexcept nogil
    cdef int insert_rigid(self, int group) noexcept nogil
    cdef bint check(self) noexcept nogil
    cdef inline bint check_lone_nodes(self) noexcept nogil
    cdef inline int type_of(self, int node) noexcept nogil
    cdef inline bint fold_leaves(self) noexcept nogil
    cdef inline int fold_sign(self, int leaf, int edge) noexcept nogil
    cdef inline bint is_full(self, int node) noexcept nogil
    cdef inline bint check_node(self, int node) noexcept nogil
    cdef inline void meet(self, int link, int at_right, int side) noexcept nogil
    cdef inline bint orient(self, int group) noexcept nogil
    cdef inline bint is_redundant(self) noexcept nogil
    cdef inline int insert(self, int group) noexcept nogil
    cdef inline int bundle_marks(self, int node) noexcept nogil
    cdef inline void glue_plain(self, int node) noexcept nogil
    cdef inline void glue_rigid(self, int node) noexcept nogil
