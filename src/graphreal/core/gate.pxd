cdef class Gate:
    cdef bint admits(self, int position) noexcept nogil
    cdef void take(self, int position) noexcept nogil
