cimport cython

from graphreal.core.forest cimport Forest, Held
from graphreal.core.records cimport NONE, PARALLEL, SERIES


@cython.final
cdef class Layout:
    cdef Forest forest
    cdef int vertex_count, number_count
    cdef int[::1] tails, heads, aliases, numbers

    cdef void set_ends(self, int edge) noexcept nogil
    cdef void attach(self, int skeleton) noexcept nogil
    cdef void shorten_aliases(self) noexcept nogil
    cdef int number(self, int vertex) noexcept nogil
    @cython.locals(wanted=int[::1], ends=int[::1])
    cdef object ends(self, Held held, object indices, bint is_row)
