cimport cython

from graphreal.core.lines cimport Lines

cdef enum:
    WIDTH = 64
    NOT_FOUND = 0, FOUND = 1, GAVE_UP = 2

cdef int count_bits(unsigned long long word) noexcept nogil


@cython.final
cdef class Subdeterminants:
    cdef readonly unsigned long long rows, columns
    cdef long long credit
    cdef unsigned long long[::1] plus, minus, bits

    cpdef object verdict(self, Lines lines, long long credit, bint has_signs)
    cdef void sign(self, int last) noexcept nogil
    cdef int branch(self, int begin, int end) noexcept nogil
    cdef int prune(self, int begin, int end) noexcept nogil
    cdef bint pivot(
        self, int begin, int end, unsigned long long column, unsigned long long kept
    ) noexcept nogil
