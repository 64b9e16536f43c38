"""Writes a graph as CMR's edge list, which counts rows and columns from 1."""

from collections.abc import Iterable, Iterator

from graphreal.formats.text.output import write_file
from graphreal.formats.text.source import PathLike
from graphreal.graphs.matroid import MatroidGraph
from graphreal.matrix.aliases import Indices
from graphreal.recognition.realization import Realization


def write_edge_list(path: PathLike, graph: Realization | MatroidGraph) -> None:
    """A line for each edge: tail, head, `r3` or `c7`, and `# name` if its line has a name.

    A comment records any kind but the default, graphic. It is one word and comes last, because
    CMR knows no comments, but stops reading at a line of one word.
    """
    write_file(path, _pieces(graph))


def _pieces(graph: Realization | MatroidGraph) -> Iterator[str]:
    if isinstance(graph, MatroidGraph):
        yield _edge_lines("c", range(len(graph.edges)), graph.edges, graph.labels)
        yield f"#kind={graph.kind},matroid\n"
    else:
        yield _edge_lines("r", graph.rows.tolist(), graph.row_edges, graph.row_labels)
        yield _edge_lines("c", graph.columns.tolist(), graph.column_edges, graph.column_labels)
        if graph.kind != "graphic":
            yield f"#kind={graph.kind}\n"


def _edge_lines(prefix: str, indices: Iterable[int], edges: Indices, labels: list[str]) -> str:
    lines = []
    for index, (tail, head), label in zip(indices, edges.tolist(), labels, strict=True):
        mark = f"{prefix}{index + 1}"
        name = "" if label == mark else " # " + " ".join(label.splitlines())
        lines.append(f"{tail} {head} {mark}{name}\n")
    return "".join(lines)
