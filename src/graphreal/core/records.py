"""The records of the core.

This module is never compiled. Compiled modules see the structs of `records.pxd` instead.
"""

from copy import copy
from dataclasses import dataclass
from typing import Generic, TypeVar

NONE = 0
WAITING = -1
SERIES, PARALLEL, RIGID = 1, 2, 3
NO, YES, UNDECIDED = 0, 1, 2
WORK_BETWEEN_PAUSES = 500_000  # entries, edges and skeletons visited: a tenth of a second at most

LAST_EPOCH = 1_000_000_000  # so that the notes of a reduced tree fit 32 bits
CHECKED = True  # compiled: whether assertions are on

Record = TypeVar("Record")


class Table(Generic[Record]):
    """What a C array is uncompiled. An index outside it is an error, and so is a negative one."""

    def __init__(self, record: type[Record], size: int) -> None:
        self.items = {index: record() for index in range(size)}

    def __getitem__(self, index: int) -> Record:
        return self.items[index]

    def __setitem__(self, index: int, item: Record) -> None:
        assert index in self.items
        self.items[index] = item

    def copy_from(self, source: "Table[Record]", count: int) -> None:
        for index in range(count):
            self[index] = copy(source[index])


@dataclass(slots=True)
class Edge:
    left: int = NONE  # ends; only edges of rigid skeletons have them
    right: int = NONE
    skeleton: int = NONE  # NONE for an empty row or column
    next: int = NONE  # the ring of the skeleton's edges
    previous: int = NONE
    partner: int = NONE  # a virtual edge's twin; ~index for a row or column; NONE if free
    collision: int = NONE  # the next edge in its bucket of the lookup, or WAITING
    direction: int = 0  # +1: left to right (R), along the cycle (S), with the bundle (P)
    tree: int = 0
    marked: int = 0  # scratch of the row step, zero between steps
    moving: int = 0  # likewise


@dataclass(slots=True)
class Skeleton:
    type: int = 0
    size: int = 0  # edges; 0 if free
    first: int = NONE
    lone: int = NONE  # the only non-tree edge (S) or the only tree edge (P)
    parent: int = NONE  # the virtual edge that leads toward the root
    block: int = NONE
    node: int = NONE  # a note of its node in the reduced tree
    hint: int = NONE  # the skeleton above it when last climbed from: only ever prefetched


@dataclass(slots=True)
class Block:
    leader: int = NONE  # union-find
    next: int = NONE  # the ring of the records that have one leader
    size: int = 0  # rows plus columns
    group: int = NONE  # a note of its group in the reduced tree


@dataclass(slots=True)
class Slot:
    """A place in a hash table of lines."""

    index: int = 0
    edge: int = NONE


@dataclass(slots=True)
class Vertex:
    first: int = NONE  # incidence
    degree: int = 0
    parent: int = NONE  # the tree edge toward its skeleton's root vertex
    place: int = 0  # in the climbs of a trace, while the stamp is current
    stamp: int = 0


@dataclass(slots=True)
class Incidence:
    """Edge e has incidence 2e at its left end and 2e + 1 at its right end."""

    next: int = NONE
    previous: int = NONE


@dataclass(slots=True)
class Label:
    low: int = 0
    high: int = 0
    flow: int = 0


@dataclass(slots=True)
class Mark:
    edge: int = NONE
    sign: int = 0
    next: int = NONE


@dataclass(slots=True)
class Node:
    """A skeleton in the reduced tree."""

    skeleton: int = NONE
    group: int = NONE
    first_mark: int = NONE
    mark_count: int = 0
    parent: int = NONE  # node
    degree: int = 0  # −1 once it has been peeled or folded away
    exits: int = NONE  # XOR of the virtual edges to its neighbours: a leaf's is that edge
    bends: int = 0  # on the trail of the climber that has made this node
    first_link: int = NONE
    entry: int = NONE  # the link toward the anchor
    vertex: int = NONE  # row: the vertex to split; column: the free end of a leaf's path
    begin: int = 0  # row: its slice of the edges that move in the split
    end: int = 0
    type: int = 0  # of its skeleton
    sign: int = 0  # S or P: sign times direction, on which all its marks agree; 0 without marks
    firm_links: int = 0  # to children that cannot fold; counted only where three are too many
    sense: int = 0  # the direction that its own signs give the new edge; 0 without marks
    heading: int = 0  # −1 if its sides swap (row) or its path is walked backward (column)
    orientation: int = 0  # −1 if its arcs flip when it is glued


@dataclass(slots=True)
class Link:
    """A virtual edge within the reduced tree. Links i and i ^ 1 are twins."""

    edge: int = NONE
    node: int = NONE
    next: int = NONE
    end: int = 0  # the split vertex or the path meets the edge at its head (+1) or tail (−1)
    side: int = 0  # row: the edge stays (+1) or moves; column: the path starts (+1) or ends here


@dataclass(slots=True)
class Group:
    """The nodes of the reduced tree that lie in one block."""

    block: int = NONE
    most_bends: int = 0  # that a trail between its marks can have in an accepted line
    climbers: int = 0  # one from each marked skeleton, until it meets another's trail
    leaves: int = 0  # that do not fold
    top: int = NONE
    anchor: int = NONE  # the node that the others are glued into
    weight: int = 0  # the anchor's size if it is rigid, else 0
    begin: int = 0  # its slice of the walk, which starts at the anchor
    end: int = 0
    sense: int = 0  # the direction of the new edge, on which all nodes agree


@dataclass(slots=True)
class Poles:
    """The two vertices by which a skeleton hangs, as named in it and in the glued graph."""

    skeleton: int = NONE
    tail: int = NONE
    head: int = NONE
    glued_tail: int = NONE
    glued_head: int = NONE


@dataclass(slots=True)
class Site:
    """What a race knows about a vertex."""

    epoch: int = 0  # the fields from `leader` on hold in this epoch only
    seen: int = 0
    leader: int = NONE  # union-find with parities
    witness: int = NONE  # for a leader: an open vertex of its class
    spoke: int = NONE  # its unmarked edge to the vertex under test
    parity: int = 0
    closed: int = 0


@dataclass(slots=True)
class Search:
    """A breadth-first search that advances one edge at a time."""

    stamp: int = 0
    origin: int = 0  # its queue starts here and grows by `stride`
    stride: int = 0
    current: int = 0
    last: int = 0
    incidence: int = NONE


@dataclass(slots=True)
class Note:
    """A number attached to a vertex, valid while the stamp is current."""

    stamp: int = 0
    value: int = 0


@dataclass(slots=True)
class Equation:
    low: int = 0
    high: int = 0
    sources: int = 0  # bit i: input i is part of this sum


def prefetch(address: object) -> None:
    """Compiled, this asks the processor to start loading a record."""
