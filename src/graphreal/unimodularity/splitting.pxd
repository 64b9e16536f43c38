cimport cython

from graphreal.unimodularity.linked cimport LinkedMatrix


@cython.final
cdef class Splitter:
    cdef LinkedMatrix matrix
    cdef readonly int[::1] pieces, sizes, sums, origins
    cdef readonly int piece_count, sum_count
    cdef readonly long long detours
    cdef int side_count, border_count, inner_count
    cdef int[::1] side, border, queue, heads, tails, places, class_sizes
    cdef signed char[::1] inside, classes, colours

    cpdef void begin(self, const int[::1] blocks) noexcept
    cpdef bint split(self, const int[::1] lines, int count, int least)
    cpdef void isolate(self, int line)
    cdef void take(self, int line) noexcept
    cdef void forget_side(self) noexcept
    cdef int classify(self) noexcept
    cdef int class_of(self, int line, int rank) noexcept
    cdef void mark_outside(self, int line, int bit) noexcept
    cdef void forget_classes(self) noexcept
    cdef int loose_part(self, int begin, int end) noexcept
    cdef bint is_all_or_nothing(self, int begin, int end, int one) noexcept
    cdef void reach(self, int line, int search) noexcept
    cdef int race(self, int inside) noexcept
    cdef void take_detour(self, int count) noexcept
    cdef void cut_off(self, int rank)
    cdef int model_of(self, int begin, int end, int wanted) noexcept
    cdef void add_markers(self, int begin, int end, int rank, int piece, int record)
