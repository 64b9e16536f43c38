cimport cython

from graphreal.core.lines cimport Lines
from graphreal.core.records cimport WORK_BETWEEN_PAUSES
from graphreal.core.room cimport Room


@cython.final
cdef class RootedForest:
    cdef Room room
    cdef int row_count, column_count, vertex_count
    cdef long long work
    cdef int[::1] tree, others, cursors, indices
    cdef signed char[::1] values
    cdef int *parents
    cdef int *sizes
    cdef int *rows
    cdef int *crossings

    @cython.locals(
        degrees=cython.p_int,
        rows=cython.p_int,
        sizes=cython.p_int,
        peeled=cython.p_int,
        preorder=cython.p_int,
    )
    cpdef bint root(self) except -1
    cdef int apex(self, int column) noexcept nogil
    cpdef int count_crossings(self) except -2
    cdef int lower_end(self, int row) noexcept nogil
    @cython.locals(lengths=int[::1])
    cpdef void write_lengths(self, memoryview array)
    cpdef void write_rows(self, memoryview cursors, memoryview indices, memoryview values, bint is_signed)
    cdef void write_climb(
        self, int column, int vertex, int apex, int upward, bint is_signed
    ) noexcept nogil
    @cython.locals(listed=int[::1], others=cython.p_int, wanted=int[::1])
    cpdef bint has_rows(
        self, Lines lines, memoryview rows, memoryview columns, bint is_signed, bint held_only
    ) except -1
