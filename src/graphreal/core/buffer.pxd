cimport cython

from graphreal.core.lines cimport Lines

cdef int index_of(object item, bint is_row) except -1
cdef list as_list(object items, str what)

@cython.locals(order=int[::1])
cpdef void read_order(tuple steps, memoryview array)


@cython.final
cdef class LineBuffer:
    cdef bint allow_negative
    cdef Py_ssize_t capacity
    cdef Lines lines
    cdef int[::1] starts, indices
    cdef signed char[::1] values

    cdef void reserve(self, Py_ssize_t size)
    cdef void load(self, list indices, list values, bint are_rows)
    cdef int sign_of(self, object value, int index, bint is_row) except -2
    @cython.locals(entries=double[:, :])
    cpdef Lines fill_dense(self, object floats)
