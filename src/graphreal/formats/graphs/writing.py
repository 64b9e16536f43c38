"""Writes a graph as CMR's edge list, which counts rows and columns from 1."""

from collections.abc import Iterator

from graphreal.formats.text.output import write_file
from graphreal.formats.text.source import PathLike
from graphreal.recognition.realization import Realization


def write_edge_list(path: PathLike, realization: Realization) -> None:
    """A line for each edge: tail, head, `r3` or `c7`, and `# name` if its line has a name."""
    write_file(path, _edge_lines(realization))


def _edge_lines(graph: Realization) -> Iterator[str]:
    for prefix, indices, edges, labels in (
        ("r", graph.rows, graph.row_edges, graph.row_labels),
        ("c", graph.columns, graph.column_edges, graph.column_labels),
    ):
        lines = []
        for index, (tail, head), label in zip(
            indices.tolist(), edges.tolist(), labels, strict=True
        ):
            mark = f"{prefix}{index + 1}"
            name = "" if label == mark else " # " + " ".join(label.splitlines())
            lines.append(f"{tail} {head} {mark}{name}\n")
        yield "".join(lines)
