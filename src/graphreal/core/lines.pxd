cimport cython


@cython.final
cdef class Lines:
    cdef readonly tuple arrays
    cdef readonly int count, nonzeros, width
    cdef const int[::1] starts, indices
    cdef const signed char[::1] values

    cdef bint ascends(self) noexcept nogil
