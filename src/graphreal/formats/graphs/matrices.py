"""From the graph in a file to its matrix."""

import warnings
from itertools import compress

from graphreal.formats.graphs.graph_file import Edge, GraphFile
from graphreal.formats.text.source import quoted
from graphreal.graphs.edges import number_edges
from graphreal.graphs.matroid import MatroidGraph
from graphreal.matrix.errors import FormatError
from graphreal.matrix.kinds import Kind, is_transposed
from graphreal.matrix.names import NamedMatrix, with_names
from graphreal.recognition.representation import representation_matrix, spanning_forest

_NOUNS = {"r": "row", "c": "column"}


def graph_matrix(graph: GraphFile, kind: Kind | None = None) -> NamedMatrix:
    """Of the kind that the file records, unless one is given, and otherwise graphic.

    Unmarked edges are split into rows and columns by a spanning forest.
    """
    kind, edges = kind or graph.kind or "graphic", graph.edges
    if graph.is_matroid:
        return _matroid_matrix(graph, kind)
    if any(edge.axis for edge in edges):
        rows, columns = (_marked(graph.name, edges, axis) for axis in "rc")
        tree, others = (columns, rows) if is_transposed(kind) else (rows, columns)
    else:
        in_tree = spanning_forest([edge.ends for edge in edges])
        tree, others = list(compress(edges, in_tree)), list(compress(edges, ~in_tree))
        rows, columns = (others, tree) if is_transposed(kind) else (tree, others)
    try:
        matrix = representation_matrix([e.ends for e in tree], [e.ends for e in others], kind)
    except ValueError as error:
        raise _tree_error(graph.name, tree, others, kind) or error from None
    return with_names(matrix, map(_label, rows), map(_label, columns))


def _matroid_matrix(graph: GraphFile, kind: Kind) -> NamedMatrix:
    """Every edge is a column, and the rows are the vertices in the order of their numbers."""
    columns = _marked(graph.name, graph.edges, "c")
    if row := next((edge for edge in graph.edges if edge.axis == "r"), None):
        raise FormatError(graph.name, "the graph of a matroid has only column edges", row.line)
    vertices = sorted({end for edge in columns for end in edge.ends}, key=lambda v: (len(v), v))
    ends = number_edges((edge.ends for edge in columns), vertices).ends.astype(int)
    matrix = MatroidGraph(kind, len(vertices), ends).matrix()
    return with_names(matrix, None, map(_label, columns))


def _marked(file: str, edges: list[Edge], axis: str) -> list[Edge]:
    """The edges of the rows or of the columns, in the order of their numbers."""
    chosen: dict[int, Edge] = {}
    for edge in edges:
        if not edge.axis:
            found = quoted(edge.name) if edge.name else "nothing"
            cause = f"other edges are marked as in r3 or c7, but this has {found}"
            raise FormatError(file, cause, edge.line)
        if edge.axis == axis and (first := chosen.setdefault(edge.number, edge)) is not edge:
            cause = f"{axis}{edge.number} is repeated: line {first.line} gives it too"
            raise FormatError(file, cause, edge.line)
    if len(chosen) < max(chosen, default=0):
        missing = next(number for number in range(1, len(chosen) + 1) if number not in chosen)
        message = f"{file} has no {axis}{missing}: only the {_NOUNS[axis]}s that it has are written"
        warnings.warn(message, stacklevel=2)
    return [chosen[number] for number in sorted(chosen)]


def _label(edge: Edge) -> str:
    return edge.label or "-".join(edge.ends)


def _tree_error(file: str, tree: list[Edge], others: list[Edge], kind: Kind) -> FormatError | None:
    """Names the first edge that keeps `tree` from being a spanning forest."""
    noun = "column" if is_transposed(kind) else "row"
    wrong = _first_misfit(tree, others)
    if wrong is None:
        return None
    if wrong.axis == noun[0]:
        cause = f"{wrong.axis}{wrong.number} closes a cycle of {noun} edges, which must be a forest"
    else:
        cause = f"no path of {noun} edges joins the ends of {wrong.axis}{wrong.number}"
    if _first_misfit(others, tree) is None:
        other = "graphic or network" if is_transposed(kind) else "cographic or conetwork"
        cause += f"; the other edges are a spanning forest, which suits --kind {other}"
    return FormatError(file, cause, wrong.line)


def _first_misfit(tree: list[Edge], others: list[Edge]) -> Edge | None:
    edges = [*tree, *others]
    in_forest = spanning_forest([edge.ends for edge in edges])
    in_forest[: len(tree)] ^= True
    return edges[in_forest.argmax()] if in_forest.any() else None
