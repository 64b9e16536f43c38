cimport cython

from graphreal.core.adjacency cimport Adjacency
from graphreal.core.forest cimport Forest
from graphreal.core.records cimport NONE, PARALLEL, SERIES, Label
from graphreal.core.room cimport Room


@cython.final
cdef class Labels:
    cdef Forest forest
    cdef Adjacency adjacency
    cdef unsigned long long state
    cdef Label *values
    cdef int *pending
    cdef int *unknowns
    cdef int pending_count

    cdef void reserve(self, Room room)
    cdef inline unsigned long long random_word(self, unsigned long long count) noexcept nogil
    cdef inline void draw(self, int edge) noexcept nogil
    cdef inline void erase(self, int edge) noexcept nogil
    cdef inline void add(self, int edge, int source, int sign) noexcept nogil
    cdef inline void copy(self, int edge, int source, int sign) noexcept nogil
    cdef void balance(self, int edge) noexcept nogil
    cdef void build(self) noexcept nogil
    cdef void label_tree(self, int skeleton) noexcept nogil
    cdef int balance_at(self, int vertex) noexcept nogil
    cdef void pass_on(self, int edge) noexcept nogil
    cdef inline void push(self, int item) noexcept nogil
    cdef void circulate(self, int column) noexcept nogil
    cdef void close_cycle(self, int edge, int column, int sign) noexcept nogil
    cdef void send(self, int edge, int column, int sign) noexcept nogil
