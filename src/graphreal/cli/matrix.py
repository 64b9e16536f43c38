"""`graphreal matrix`: from a graph to its matrix."""

import argparse

from graphreal.cli.options import add_kind
from graphreal.formats.matrices.choices import MATRIX_FORMATS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "graph",
        metavar="GRAPH",
        help="an edge list, or - for standard input: a line holds a tail, a head, and r3 or c7 "
        "for row 3 or column 7; where no edge is so marked, a spanning forest is chosen",
    )
    add_kind(parser, default="graphic")
    parser.add_argument(
        "-o", "--output", metavar="OUT", default="-", help="write here, not to standard output"
    )
    parser.add_argument(
        "--format",
        choices=MATRIX_FORMATS,
        type=str.lower,
        metavar="F",
        help=f"the output's format: {', '.join(MATRIX_FORMATS)} "
        "(default: by the suffix of OUT, else mtx); only a table keeps names",
    )


def run(arguments: argparse.Namespace) -> int:
    from graphreal.formats.graphs.edge_list import read_graph_matrix
    from graphreal.formats.matrices.writing import write_matrix
    from graphreal.formats.text.output import check_outputs

    check_outputs([arguments.output], [arguments.graph])
    matrix = read_graph_matrix(arguments.graph, arguments.kind)
    write_matrix(arguments.output, matrix, arguments.format)
    return 0
