"""The records of the core.

This module is never compiled. Compiled modules see the structs of `records.pxd` instead, and
Cython checks that each array of records has that layout.
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

NONE = 0
WAITING = -1
SERIES, PARALLEL, RIGID = 1, 2, 3
NO, YES, UNDECIDED = 0, 1, 2
WORK_BETWEEN_PAUSES = 500_000  # entries, edges and skeletons visited: a tenth of a second at most

Int = Annotated[int, np.intc]
Small = Annotated[int, np.byte]
Stamp = Annotated[int, np.longlong]
Word = Annotated[int, np.ulonglong]


@dataclass(slots=True)
class Edge:
    left: Int = NONE  # ends; only edges of rigid skeletons have them
    right: Int = NONE
    skeleton: Int = NONE  # NONE for an empty row or column
    next: Int = NONE  # the ring of the skeleton's edges
    previous: Int = NONE
    partner: Int = NONE  # a virtual edge's twin; ~index for a row or column; NONE if free
    collision: Int = NONE  # the next edge in its bucket of the lookup, or WAITING
    direction: Small = 0  # +1: left to right (R), along the cycle (S), with the bundle (P)
    tree: Small = 0
    marked: Small = 0  # scratch of the row step, zero between steps
    moving: Small = 0  # likewise


@dataclass(slots=True)
class Skeleton:
    type: Int = 0
    size: Int = 0  # edges; 0 if free
    first: Int = NONE
    lone: Int = NONE  # the only non-tree edge (S) or the only tree edge (P)
    parent: Int = NONE  # the virtual edge that leads toward the root
    block: Int = NONE
    node: Int = NONE  # its node in the reduced tree, if that node points back


@dataclass(slots=True)
class Block:
    leader: Int = NONE  # union-find
    size: Int = 0  # rows plus columns
    group: Int = NONE  # its group in the reduced tree, if that group points back


@dataclass(slots=True)
class Vertex:
    first: Int = NONE  # incidence
    degree: Int = 0
    parent: Int = NONE  # the tree edge toward its skeleton's root vertex
    place: Int = 0  # in the climbs of a trace, while the stamp is current
    stamp: Stamp = 0


@dataclass(slots=True)
class Incidence:
    """Edge e has incidence 2e at its left end and 2e + 1 at its right end."""

    next: Int = NONE
    previous: Int = NONE


@dataclass(slots=True)
class Label:
    low: Word = 0
    high: Word = 0
    flow: Word = 0


@dataclass(slots=True)
class Mark:
    edge: Int = NONE
    sign: Int = 0
    next: Int = NONE


@dataclass(slots=True)
class Node:
    """A skeleton in the reduced tree."""

    skeleton: Int = NONE
    group: Int = NONE
    first_mark: Int = NONE
    mark_count: Int = 0
    parent: Int = NONE  # node
    degree: Int = 0  # −1 once it has been peeled or folded away
    exits: Int = NONE  # XOR of the virtual edges to its neighbours: a leaf's is that edge
    first_link: Int = NONE
    entry: Int = NONE  # the link toward the anchor
    vertex: Int = NONE  # row: the vertex to split; column: the free end of a leaf's path
    begin: Int = 0  # row: its slice of the edges that move in the split
    end: Int = 0
    sense: Small = 0  # the direction that its own signs give the new edge; 0 without marks
    heading: Small = 0  # −1 if its sides swap (row) or its path is walked backward (column)
    orientation: Small = 0  # −1 if its arcs flip when it is glued


@dataclass(slots=True)
class Link:
    """A virtual edge within the reduced tree. Links i and i ^ 1 are twins."""

    edge: Int = NONE
    node: Int = NONE
    next: Int = NONE
    end: Small = 0  # the split vertex or the path meets the edge at its head (+1) or tail (−1)
    side: Small = 0  # row: the edge stays (+1) or moves; column: the path starts (+1) or ends here


@dataclass(slots=True)
class Group:
    """The nodes of the reduced tree that lie in one block."""

    block: Int = NONE
    climbers: Int = 0
    top: Int = NONE
    anchor: Int = NONE  # the node that the others are glued into
    begin: Int = 0  # its slice of the walk, which starts at the anchor
    end: Int = 0
    sense: Int = 0  # the direction of the new edge, on which all nodes agree


@dataclass(slots=True)
class Site:
    """What a race knows about a vertex."""

    epoch: Stamp = 0  # the fields from `leader` on hold in this epoch only
    seen: Stamp = 0
    leader: Int = NONE  # union-find with parities
    witness: Int = NONE  # for a leader: an open vertex of its class
    spoke: Int = NONE  # its unmarked edge to the vertex under test
    parity: Small = 0
    closed: Small = 0


@dataclass(slots=True)
class Search:
    """A breadth-first search that advances one edge at a time."""

    stamp: Stamp = 0
    origin: Int = 0  # its queue starts here and grows by `stride`
    stride: Int = 0
    current: Int = 0
    last: Int = 0
    incidence: Int = NONE


@dataclass(slots=True)
class Note:
    """A number attached to a vertex, valid while the stamp is current."""

    stamp: Stamp = 0
    value: Int = 0


@dataclass(slots=True)
class Equation:
    low: Word = 0
    high: Word = 0
    sources: Word = 0  # bit i: input i is part of this sum


def prefetch(address: object) -> None:
    """Compiled, this asks the processor to start loading a record."""
