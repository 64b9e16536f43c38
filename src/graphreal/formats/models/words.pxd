cimport cython

from graphreal.formats.text.tokens cimport scaled

cdef unsigned char TAB, LINE_FEED, RETURN, SPACE, TIMES, PLUS, MINUS, POINT, ZERO, LOWER_E
cdef int FULL_LENGTH
cdef double NOT_A_NUMBER
cdef double[23] POWERS_OF_TEN


@cython.final
cdef class Text:
    cdef readonly bytes content
    cdef const unsigned char[::1] letters
    cdef readonly Py_ssize_t size
    cdef public Py_ssize_t position
    cdef public int line
    cdef bint has_spaced_names
    cdef Py_ssize_t number_end

    cdef double number(self, Py_ssize_t start) except? -1
    cdef int exponent(self) noexcept


@cython.final
cdef class Words:
    cdef readonly int count
    cdef unsigned char case_bit
    cdef unsigned char[::1] letters
    cdef long long[::1] starts
    cdef unsigned long long[::1] slots
    cdef int[::1] marks
    cdef Py_ssize_t free_slot
    cdef unsigned long long last_hash

    cdef bint matches(self, int word, Text text, Py_ssize_t start, Py_ssize_t end) noexcept
    cdef int find(self, Text text, Py_ssize_t start, Py_ssize_t end) noexcept
    cdef int intern(self, Text text, Py_ssize_t start, Py_ssize_t end) except -1
    @cython.locals(old=cython.ulonglong[::1])
    cdef int double_room(self) except -1


cdef bint is_blank(unsigned char letter) noexcept
