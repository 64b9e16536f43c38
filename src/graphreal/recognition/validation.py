"""The definition of a minimal SPQR forest, checked on the skeletons alone."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from graphreal.core.kernel import PalmTree, Triconnected
from graphreal.core.records import RIGID
from graphreal.recognition.skeletons import Skeleton


def validate_skeletons(skeletons: list[Skeleton], rows: list[int], columns: list[int]) -> None:
    """Raise `AssertionError` unless these are a minimal SPQR forest on these rows and columns."""
    for number, skeleton in enumerate(skeletons):
        flaw = _flaw_in_shape(skeleton) or _flaw_in_twins(skeletons, number)
        if flaw:
            raise AssertionError(f"skeleton {number} of type {skeleton.type} {flaw}")
    edges = [(number, edge) for number, skeleton in enumerate(skeletons) for edge in skeleton.edges]
    for kind, held in (("row", rows), ("column", columns)):
        if sorted(edge.index for _, edge in edges if edge.kind == kind) != held:
            raise AssertionError(f"not every {kind} is exactly one edge")
    links = [(number, edge.twin[0]) for number, edge in edges if edge.twin and edge.tree]
    if _count_joins(len(skeletons), links) != len(links):
        raise AssertionError("the pairs of twins close a cycle of skeletons")


def is_three_connected(size: int, edges: list[tuple[int, int]]) -> bool:
    """Of a simple graph on `range(size)`. This search shares nothing with the engine."""
    ends = np.array(edges, np.intc).ravel()
    if not np.array_equal(np.unique(ends), np.arange(size)):
        return False
    pieces = Triconnected(PalmTree(ends.data, size))
    return bool(pieces.piece_count == 1 and pieces.types[0] == RIGID)


def _flaw_in_shape(skeleton: Skeleton) -> str | None:
    size = skeleton.num_vertices
    pairs = [(edge.tail, edge.head) for edge in skeleton.edges]
    tree = [(edge.tail, edge.head) for edge in skeleton.edges if edge.tree]
    if not _count_joins(size, tree) == len(tree) == size - 1:
        return "has tree edges that are not a spanning tree"
    if any(edge.kind != "virtual" and edge.tree != (edge.kind == "row") for edge in skeleton.edges):
        return "has a row outside its tree or a column inside"
    if len(pairs) > 1 and any(tail == head for tail, head in pairs):
        return "has a loop"
    if skeleton.type == "Q":
        is_alone = all(edge.kind != "virtual" for edge in skeleton.edges)
        fits = is_alone and (len(pairs) == 1 or len(pairs) == size == 2)
        return None if fits else "is not a whole block of one or two edges"
    if len(pairs) < 3:
        return "has fewer than three edges"
    if skeleton.type == "P":
        return None if size == 2 else "has more than two vertices"
    if skeleton.type == "S":
        degrees = Counter(vertex for pair in pairs for vertex in pair)
        return None if set(degrees.values()) == {2} else "is not a cycle"
    if len(set(map(frozenset, pairs))) < len(pairs):
        return "has parallel edges"
    return None if is_three_connected(size, pairs) else "is not 3-connected"


def _flaw_in_twins(skeletons: list[Skeleton], number: int) -> str | None:
    skeleton = skeletons[number]
    for position, edge in enumerate(skeleton.edges):
        if (edge.twin is None) == (edge.kind == "virtual"):
            return "has a virtual edge without a twin, or a real edge with one"
        if edge.twin is None:
            continue
        neighbour = skeletons[edge.twin[0]]
        twin = neighbour.edges[edge.twin[1]]
        if twin.twin != (number, position):
            return "has a virtual edge that is not the twin of its twin"
        if twin.tree == edge.tree:
            return "has a pair of twins without exactly one tree edge"
        if neighbour.type == skeleton.type != "R":
            return "has a neighbour of its own type, so the forest is not minimal"
    return None


def _count_joins(size: int, pairs: Iterable[tuple[int, int]]) -> int:
    """How many of these edges join two components: the rank of the graph."""
    leaders = list(range(size))

    def find(vertex: int) -> int:
        while leaders[vertex] != vertex:
            leaders[vertex] = leaders[leaders[vertex]]
            vertex = leaders[vertex]
        return vertex

    joins = 0
    for tail, head in pairs:
        one, other = find(tail), find(head)
        leaders[one] = other
        joins += one != other
    return joins
