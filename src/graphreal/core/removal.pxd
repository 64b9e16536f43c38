cimport cython

from graphreal.core.builder cimport Builder
from graphreal.core.forest cimport Forest
from graphreal.core.joining cimport add_checked_line
from graphreal.core.lines cimport Lines
from graphreal.core.records cimport NONE
from graphreal.core.reduction cimport ReducedTree


@cython.final
cdef class Removal:
    cdef Builder builder
    cdef Forest forest
    cdef ReducedTree tree
    cdef int[::1] doomed

    cpdef int count_lines(self)
    @cython.locals(lines=int[::1])
    cpdef void list_lines(self, memoryview array)
    @cython.locals(kept_rows=int[::1], kept_columns=int[::1])
    cpdef void replace(self, memoryview rows, memoryview columns, Lines entries)
    cdef void erase(self) noexcept nogil
    cdef void erase_edge(self, int edge) noexcept nogil
    cdef void free_once(self, int vertex) noexcept nogil
