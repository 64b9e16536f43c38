cimport cython


@cython.final
cdef class Packing:
    cdef const Py_ssize_t[::1] starts, slots, weights
    cdef Py_ssize_t[::1] owners, signs, met
    cdef Py_ssize_t offers
    cdef unsigned long long state

    cdef unsigned int random_bits(self) noexcept nogil
    cdef bint outweighs(
        self, Py_ssize_t line, Py_ssize_t negated, Py_ssize_t slack
    ) noexcept nogil
    cdef void evict(self, Py_ssize_t line) noexcept nogil
    cdef void place(self, Py_ssize_t line, Py_ssize_t negated) noexcept nogil
