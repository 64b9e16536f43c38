cimport cython

from graphreal.core.buffer cimport LineBuffer, index_of, as_list
from graphreal.core.column_step cimport ColumnStep
from graphreal.core.forest cimport Forest
from graphreal.core.joining cimport add_checked_line
from graphreal.core.lines cimport Lines
from graphreal.core.records cimport NONE
from graphreal.core.reduction cimport ReducedTree
from graphreal.core.room cimport Room
from graphreal.core.row_step cimport RowStep
from graphreal.core.splittable cimport Routes
from graphreal.core.step cimport Step
from graphreal.core.surgery cimport Surgery

cdef int grown(int count) noexcept


@cython.final
cdef class Builder:
    cdef readonly Forest forest
    cdef readonly Routes routes
    cdef readonly LineBuffer buffer
    cdef public bint is_busy
    cdef ReducedTree tree
    cdef Surgery surgery
    cdef RowStep row_step
    cdef ColumnStep column_step
    cdef Room room
    cdef bint has_label_arrays

    cdef void reserve(self, int rows, int columns, Forest source)
    cdef void reserve_labels(self, Room room)
    cdef void build_labels(self)
    cdef void expect(self, Step step, int bound, int crossing_bound)
    @cython.locals(lines=int[::1], is_held=cython.uchar[::1])
    cpdef void write_held(self, memoryview array, memoryview mask)
    cdef bint offer(self, bint is_row, int index, object indices, object values) except -1
