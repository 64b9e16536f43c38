from graphreal.core.lines cimport Lines
from graphreal.core.records cimport NONE
from graphreal.core.step cimport Step

cdef void add_checked_line(Step step, Lines lines, int index) noexcept nogil

cdef void add_unit_line(Step step, Lines lines, int line, int index) noexcept nogil

cdef void hold_new_line(Step step, int edge, int index) noexcept nogil

cdef int join_blocks(Step step) noexcept nogil

cdef void add_loose_lines(Step step, int own, Lines lines) noexcept nogil
