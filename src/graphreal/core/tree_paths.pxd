cimport cython

from graphreal.core.lines cimport Lines
from graphreal.core.records cimport WORK_BETWEEN_PAUSES


@cython.final
cdef class TreePaths:
    cdef int row_count, column_count, vertex_count
    cdef long long work
    cdef int[::1] tree, others, parents, sizes, rows, crossings, cursors, indices
    cdef signed char[::1] values

    @cython.locals(
        degrees=int[::1], rows=int[::1], sizes=int[::1], peeled=int[::1], preorder=int[::1]
    )
    cdef object root(self)
    cdef int apex(self, int column) noexcept nogil
    cdef int lower_end(self, int row) noexcept nogil
    cdef void write_climb(
        self, int column, int vertex, int apex, int upward, bint is_signed
    ) noexcept nogil
    @cython.locals(listed=int[::1], others=int[::1], wanted=int[::1])
    cpdef bint has_rows(self, Lines lines, object rows, object columns, bint is_signed)
