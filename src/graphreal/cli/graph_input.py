"""The GRAPH of a command: the options that say how to read it, and the one way to read it."""

import argparse
from typing import TYPE_CHECKING

from graphreal.cli.progress import progress_bar
from graphreal.formats.graphs.choices import GRAPH_FORMATS

if TYPE_CHECKING:
    from graphreal.formats.graphs.graph_file import GraphFile


def add_graph_input(parser: argparse.ArgumentParser) -> None:
    """Add GRAPH, and the options that `read_graph_input` looks at."""
    parser.add_argument(
        "graph",
        metavar="GRAPH",
        help="an edge list, a DIMACS, DOT, GraphML or GML file, or - for standard input",
    )
    group = parser.add_argument_group("reading GRAPH")
    group.add_argument(
        "--graph-format",
        choices=GRAPH_FORMATS,
        type=str.lower,
        metavar="F",
        help=f"{', '.join(GRAPH_FORMATS)} (default: told from its content)",
    )
    add_header(group)


def add_header(parser: "argparse._ActionsContainer") -> None:
    parser.add_argument(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether an edge list's first line holds headings or counts (default: told from it)",
    )


def read_graph_input(arguments: argparse.Namespace) -> "GraphFile":
    from graphreal.formats.graphs.reading import read_graph
    from graphreal.formats.text.source import open_source

    with (
        progress_bar("reading", "bytes") as progress,
        open_source(arguments.graph, progress) as source,
    ):
        return read_graph(source, arguments.graph_format, arguments.header)
