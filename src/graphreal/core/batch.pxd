cimport cython

from graphreal.core.builder cimport Builder
from graphreal.core.column_step cimport ColumnStep
from graphreal.core.forest cimport Forest
from graphreal.core.gate cimport Gate
from graphreal.core.joining cimport add_checked_line, add_unit_line
from graphreal.core.lines cimport Lines
from graphreal.core.records cimport NONE, WORK_BETWEEN_PAUSES
from graphreal.core.row_step cimport RowStep
from graphreal.core.step cimport Step

cdef int most_new(Lines lines, Lines crossing) noexcept


@cython.final
cdef class Batch:
    cdef Builder builder
    cdef Forest forest
    cdef RowStep row_step
    cdef ColumnStep column_step
    cdef Lines rows, columns
    cdef Gate gate
    cdef const int[::1] order, indices
    cdef unsigned char[::1] accepted
    cdef bint has_order, has_indices, held_only, stop_at_refusal, verdict_only, defers_units, passes
    cdef int position, settled, total, bound
    cdef long long work

    cdef void offer_some(self) noexcept nogil
    cdef inline bint offer(self, Step step, Lines lines, int line) noexcept nogil
    cdef inline void add_units(self, Step step, Lines lines) noexcept nogil
    cdef inline int line_at(self, int position) noexcept nogil
    cdef inline int index_at(self, int position, int line) noexcept nogil
