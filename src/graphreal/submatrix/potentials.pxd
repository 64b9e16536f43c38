cimport cython

from graphreal.core.gate cimport Gate


@cython.final
cdef class Potentials(Gate):
    cdef int line_count, ground, asked_count
    cdef double tolerance
    cdef const Py_ssize_t[::1] order, starts, crossing
    cdef const double[::1] multipliers
    cdef const unsigned char[::1] is_pinned
    cdef unsigned char[::1] held
    cdef int[::1] parents, sizes, asking
    cdef double[::1] ratios, asked

    cdef int find(self, int line) noexcept nogil
    cdef bint ask(self, int root, double potential) noexcept nogil
