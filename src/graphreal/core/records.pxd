# The C side of records.py, which says what each field means.

cdef enum:
    NONE = 0
    WAITING = -1
    SERIES = 1, PARALLEL = 2, RIGID = 3
    NO = 0, YES = 1, UNDECIDED = 2
    WORK_BETWEEN_PAUSES = 500000
    LAST_EPOCH = 1000000000

cdef struct Edge:
    int left, right, skeleton, next, previous, partner, collision
    signed char direction, tree, marked, moving

cdef struct Skeleton:
    int type, size, first, lone, parent, block, node, hint

cdef struct Block:
    int leader, next, size, group

cdef struct Slot:
    int index, edge

cdef struct Vertex:
    int first, degree, parent, place
    long long stamp

cdef struct Incidence:
    int next, previous

cdef struct Label:
    unsigned long long low, high, flow

cdef struct Mark:
    int edge, sign, next

cdef struct Node:
    int skeleton, group, first_mark, mark_count, parent, degree, exits, bends, first_link
    int entry, vertex, begin, end, firm_links
    signed char type, sign, sense, heading, orientation

cdef struct Link:
    int edge, node, next
    signed char end, side

cdef struct Group:
    int block, most_bends, climbers, leaves, top, anchor, weight, begin, end, sense

cdef struct Poles:
    int skeleton, tail, head, glued_tail, glued_head

cdef struct Site:
    long long epoch, seen
    int leader, witness, spoke
    signed char parity, closed

cdef struct Search:
    long long stamp
    int origin, stride, current, last, incidence

cdef struct Note:
    long long stamp
    int value

cdef struct Equation:
    unsigned long long low, high, sources

cdef extern from *:
    """
    #ifndef __GNUC__
    #define __builtin_prefetch(address) ((void) 0)
    #endif
    #ifdef CYTHON_WITHOUT_ASSERTIONS
    #define GRAPHREAL_CHECKED 0
    #else
    #define GRAPHREAL_CHECKED 1
    #endif
    """
    const bint CHECKED "GRAPHREAL_CHECKED"
    void prefetch "__builtin_prefetch" (const void *address) noexcept nogil
