cimport cython

from graphreal.core.column_step cimport ColumnStep
from graphreal.core.forest cimport Forest, Held
from graphreal.core.gate cimport Gate
from graphreal.core.joining cimport add_checked_line
from graphreal.core.lines cimport LineBuffer, Lines, as_list, checked_index
from graphreal.core.records cimport NONE, WORK_BETWEEN_PAUSES
from graphreal.core.reduction cimport ReducedTree
from graphreal.core.row_step cimport RowStep
from graphreal.core.splittable cimport Routes
from graphreal.core.step cimport Step
from graphreal.core.surgery cimport Surgery


@cython.final
cdef class Engine:
    cdef readonly Forest forest
    cdef readonly Routes routes
    cdef ReducedTree tree
    cdef Surgery surgery
    cdef RowStep row_step
    cdef ColumnStep column_step
    cdef readonly LineBuffer buffer
    cdef int most_rows, most_columns
    cdef bint is_busy, held_only, stop_at_refusal
    cdef const Py_ssize_t[::1] order
    cdef unsigned char[::1] accepted

    cdef void enter(self)
    cdef void reserve(self, int rows, int columns)
    cdef void prepare(self, bint is_row, Lines lines, int bound)
    cdef Held held(self, bint is_row)
    cpdef offer(self, bint is_row, int index, object indices, object values)
    cdef bint try_line(
        self, Step step, Lines lines, int line, int index, Held crossing
    ) noexcept nogil
    cdef int add_some(
        self, Lines rows, Lines columns, Gate gate, int position, int total
    ) noexcept nogil
