cimport cython

cdef int LINE_FEED, SPACE, HASH, PERCENT, SLASH, PLUS, MINUS, POINT, ZERO, LOWER_E
cdef int MOST_DIGITS, WIDEST_EXPONENT
cdef double NOT_PLAIN
cdef const double[::1] POWER_HEADS, POWER_TAILS


@cython.final
cdef class Tokens:
    cdef readonly object values, lines, widths, other_spans
    cdef readonly int line_count
    cdef readonly bint has_reals
    cdef const unsigned char[::1] text
    cdef Py_ssize_t position

    cdef void split(self, double[::1] values, int[::1] lines, int[::1] widths, int[::1] spans)
    cdef bint is_comment(self, Py_ssize_t start) noexcept
    cdef double read_token(self, Py_ssize_t start) noexcept
    cdef double read_magnitude(self) noexcept
    cdef int read_exponent(self) noexcept

cdef double scaled(unsigned long long digits, int exponent) noexcept

@cython.locals(values=double[::1], position=Py_ssize_t, found=object)
cpdef cell_values(object cells, object value_of)
