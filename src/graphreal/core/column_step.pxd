from graphreal.core.forest cimport Forest
from graphreal.core.records cimport NONE, PARALLEL, RIGID, SERIES
from graphreal.core.reduction cimport ReducedTree
from graphreal.core.room cimport Room
from graphreal.core.step cimport Step
from graphreal.core.surgery cimport Surgery


cdef class ColumnStep(Step):
    cdef int start, finish
    cdef int *surplus

    cdef void reserve(self, Room room)
    cdef bint find_path(self, int node) noexcept nogil
    cdef int rigid_fold_sign(self, int node, int edge) noexcept nogil
    cdef bint check_rigid(self, int node) noexcept nogil
    cdef bint route(self, int node, int near, int far, int sense) noexcept nogil
    cdef bint touch(self, int link, int vertex, int side) noexcept nogil
    cdef bint check_plain(self, int node, int sign) noexcept nogil
    cdef int insert_rigid(self, int group) noexcept nogil
    cdef void glue_path(self, int group) noexcept nogil
