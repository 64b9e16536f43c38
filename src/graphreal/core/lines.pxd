cimport cython


@cython.final
cdef class Lines:
    cdef readonly tuple arrays
    cdef readonly int count, nonzeros, width
    cdef const int[::1] starts, indices
    cdef const signed char[::1] values

    cdef bint ascends(self) noexcept nogil

cpdef checked_index(object value, str noun)
cdef int _plain_int(object item, int least, int most) except -3
cdef list as_list(object items, str what)


@cython.final
cdef class LineBuffer:
    cdef bint allow_negative
    cdef Py_ssize_t capacity
    cdef int limit
    cdef Lines lines
    cdef int[::1] starts, indices
    cdef signed char[::1] values

    cdef void reserve(self, int size)
    cdef void load(self, object indices, object values, str noun)
    cdef tuple parse(self, object indices, object values, str noun)
    cdef int checked_value(self, object value, str noun, object index) except -2
    cdef bint fill(self, list indices, list values, bint may_descend) except -1
    @cython.locals(entries=double[:, :])
    cpdef Lines fill_dense(self, object floats)
