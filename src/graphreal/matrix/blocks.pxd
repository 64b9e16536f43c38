cimport cython


@cython.locals(
    starts=Py_ssize_t[::1],
    crossing=Py_ssize_t[::1],
    held=cython.uchar[::1],
    firsts=Py_ssize_t[::1],
)
cpdef number_blocks(object row_starts, object row_crossings, object held_lines)
