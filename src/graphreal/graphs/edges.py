"""Takes any graph that a user may pass, and numbers its vertices."""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np
import scipy.sparse as sp

from graphreal.core.limits import MAX_LINES
from graphreal.matrix.aliases import Array, Ints

if TYPE_CHECKING:
    from networkx import Graph

# A NetworkX graph (which iterates over its vertices), a list of edges, or an array of pairs.
GraphLike: TypeAlias = Iterable[Hashable] | Iterable[Sequence[object]] | Array


class NumberedGraph(NamedTuple):
    """Edge e joins `vertices[ends[e, 0]]` and `vertices[ends[e, 1]]`, and has the key `keys[e]`."""

    vertices: list[Hashable]
    ends: Ints
    keys: list[object] | None


def number_graph(graph: GraphLike) -> NumberedGraph:
    networkx = sys.modules.get("networkx")
    if networkx is not None and isinstance(graph, networkx.Graph):
        numbered = _from_networkx(graph)
    elif isinstance(graph, np.ndarray):
        numbered = _from_array(graph)
    elif (
        isinstance(graph, Iterable)
        and not isinstance(graph, str | bytes | dict)
        and not (sp.issparse(graph) or hasattr(graph, "columns"))
    ):
        numbered = number_edges(graph)
    else:
        raise TypeError(
            f"a graph must be a NetworkX graph or a list of edges, not {type(graph).__name__}"
        )
    if len(numbered.ends) > MAX_LINES or len(numbered.vertices) > 2 * MAX_LINES:
        raise ValueError(f"the graph is beyond the limit of {MAX_LINES:,} edges")
    return numbered


def number_edges(edges: Iterable[object], vertices: Iterable[Hashable] = ()) -> NumberedGraph:
    """These vertices come first, and the others as the edges meet them."""
    numbers = {vertex: number for number, vertex in enumerate(dict.fromkeys(vertices))}
    ends, keys = [], {}
    for position, edge in enumerate(edges):
        try:
            if type(edge) is tuple and len(edge) == 2:
                tail, head = edge
            else:
                tail, head, keys[position] = _with_key(edge)
            ends.append(numbers.setdefault(tail, len(numbers)))
            ends.append(numbers.setdefault(head, len(numbers)))
        except (TypeError, ValueError):
            raise ValueError(
                f"edge {position} is {edge!r}, but must be (tail, head) or (tail, head, key), "
                f"with hashable vertices"
            ) from None
    pairs = np.array(ends, np.intc).reshape(-1, 2)
    return NumberedGraph(
        list(numbers), pairs, [*map(keys.get, range(len(pairs)))] if keys else None
    )


def _with_key(edge: object) -> tuple[Hashable, Hashable, object]:
    """A dictionary at the end holds attributes, as in NetworkX, and is no key."""
    if not isinstance(edge, Iterable) or isinstance(edge, str | bytes | Mapping):
        raise TypeError
    tail, head, *rest = edge
    if rest and isinstance(rest[-1], Mapping):
        rest.pop()
    (key,) = rest or [None]
    return tail, head, key


def _from_networkx(graph: "Graph[Hashable]") -> NumberedGraph:
    if graph.is_multigraph():
        return number_edges(iter(graph.edges), graph)
    numbers = {vertex: number for number, vertex in enumerate(graph)}
    ends = np.fromiter(map(numbers.__getitem__, chain.from_iterable(graph.edges)), np.intc)
    return NumberedGraph(list(numbers), ends.reshape(-1, 2), None)


def _from_array(array: Array) -> NumberedGraph:
    if array.size and array.shape[1:] != (2,):
        raise ValueError(f"an array of edges has two columns, but this has shape {array.shape}")
    if array.dtype.kind not in "iu":
        return number_edges(array.tolist())
    vertices, ends = np.unique(np.asarray(array).ravel(), return_inverse=True)
    return NumberedGraph(vertices.tolist(), ends.astype(np.intc).reshape(-1, 2), None)
