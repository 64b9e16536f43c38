from graphreal.core.adjacency cimport Adjacency
from graphreal.core.forest cimport Forest
from graphreal.core.labels cimport Labels
from graphreal.core.records cimport NONE, RIGID, SERIES
from graphreal.core.reduction cimport ReducedTree
from graphreal.core.room cimport Room
from graphreal.core.split cimport Split
from graphreal.core.splittable cimport Splittable
from graphreal.core.step cimport Step
from graphreal.core.surgery cimport Surgery


cdef class RowStep(Step):
    cdef Adjacency adjacency
    cdef Labels labels
    cdef Split split
    cdef Splittable splittable
    cdef bint lacks_labels
    cdef int mover_count
    cdef int *movers

    cdef void reserve(self, Room room)
    cdef bint check(self) noexcept nogil
    cdef inline bint has_labels(self) noexcept nogil
    cdef int rigid_fold_sign(self, int node, int edge) noexcept nogil
    cdef bint check_rigid(self, int node) noexcept nogil
    cdef int find_vertex(self, int node) noexcept nogil
    cdef void place_links(self, int node) noexcept nogil
    cdef bint check_plain(self, int node, int sign) noexcept nogil
    cdef int insert_rigid(self, int group) noexcept nogil
    cdef void enlist(self, int edge) noexcept nogil
    cdef void merge(self, int node) noexcept nogil
    cdef void enlist_side(self, int node) noexcept nogil
    cdef int split_vertex(self, int skeleton, int anchor, int sense) noexcept nogil
    cdef void follow_move(self, int edge, int added, int vertex, int new_vertex) noexcept nogil
