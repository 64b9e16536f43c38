"""`graphreal check`: whether a matrix is realizable, and by which graph."""

import argparse
from typing import TYPE_CHECKING, Any

from graphreal.cli.inputs import add_input, matrix_of, read_input
from graphreal.cli.options import (
    add_json,
    add_kind,
    default_kind,
    print_json,
    report_stream,
)
from graphreal.cli.progress import progress_bar
from graphreal.cli.wording import counted, entries_explained, kind_phrase
from graphreal.matrix.kinds import METHODS, Kind

if TYPE_CHECKING:
    from graphreal.recognition.realization import Realization


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Exit status: 0 for yes, 1 for no, 2 for an error."
    add_input(parser)
    add_kind(parser)
    parser.add_argument(
        "--method",
        choices=METHODS,
        type=str.lower,
        default="auto",
        metavar="M",
        help="add the rows or the columns one by one (default: auto, the faster way)",
    )
    add_json(parser)
    parser.add_argument("--graph", metavar="OUT", help="write the graph as a CMR edge list")
    parser.add_argument("--dot", metavar="OUT", help="write the graph for Graphviz")
    parser.add_argument(
        "--explain",
        action="store_true",
        help="prove a no: show a minimal violating submatrix and an excluded minor",
    )
    parser.add_argument(
        "--violator", metavar="OUT", help="after a no, write that submatrix in CMR's format"
    )


def run(arguments: argparse.Namespace) -> int:
    from graphreal.formats.text.output import check_outputs

    outputs = [arguments.graph, arguments.dot, arguments.violator]
    check_outputs(outputs, [arguments.file])
    matrix = matrix_of(read_input(arguments))
    kind = arguments.kind or default_kind(matrix)
    graph = _realize(matrix, kind, arguments)
    if graph is not None:
        _write_graph(graph, arguments)

    result = {
        "kind": kind,
        "realizable": graph is not None,
        "rows": matrix.shape[0],
        "columns": matrix.shape[1],
        "nonzeros": matrix.nnz,
        "vertices": None if graph is None else graph.num_vertices,
    }
    if arguments.explain or arguments.violator:
        result["violator"] = None
    if arguments.explain:
        result["excluded_minor"] = None
    proof = _prove(matrix, result, arguments) if graph is None and "violator" in result else []
    if arguments.json:
        print_json(result, report_stream(*outputs))
    else:
        print(*_summary(result, arguments), *proof, sep="\n", file=report_stream(*outputs))
    return 1 if graph is None else 0


def _realize(matrix: Any, kind: Kind, arguments: argparse.Namespace) -> "Realization | None":
    from graphreal.matrix.errors import NotRealizableError
    from graphreal.recognition.recognize import realize

    with entries_explained(arguments.file, matrix, kind), progress_bar("checking") as progress:
        try:
            return realize(matrix, kind, arguments.method, progress=progress)
        except NotRealizableError:
            return None


def _write_graph(graph: "Realization", arguments: argparse.Namespace) -> None:
    from graphreal.formats.graphs.writing import write_edge_list
    from graphreal.formats.text.output import write_file

    if arguments.graph:
        write_edge_list(arguments.graph, graph)
    if arguments.dot:
        write_file(arguments.dot, graph.to_dot())


def _prove(matrix: Any, result: dict[str, Any], arguments: argparse.Namespace) -> list[str]:
    """Find the proofs of a no that were asked for, enter them in the result, and word them."""
    from graphreal.cli.explain import explanation, minor_behind, minor_json, violator_json
    from graphreal.formats.matrices.submatrix import write_submatrix
    from graphreal.violator import find_violator

    violator = find_violator(matrix, result["kind"])
    assert violator is not None
    result["violator"] = violator_json(matrix, violator)
    if arguments.violator:
        write_submatrix(arguments.violator, matrix.shape, violator.rows, violator.columns)
    if not arguments.explain:
        return []
    minor = minor_behind(matrix, violator)
    result["excluded_minor"] = minor and minor_json(matrix, minor)
    return explanation(matrix, violator, minor)


def _summary(result: dict[str, Any], arguments: argparse.Namespace) -> list[str]:
    phrase = kind_phrase(result["kind"])
    sizes = ", ".join(counted(result[f"{noun}s"], noun) for noun in ("row", "column", "nonzero"))
    lines = [f"yes: {phrase} ({sizes})" if result["realizable"] else f"no: not {phrase} ({sizes})"]
    if arguments.kind is None:
        reason = "an entry is -1" if result["kind"] == "network" else "all entries are 0 or 1"
        lines.append(f"Tested as {result['kind']} because {reason}; --kind chooses another test.")
    if not result["realizable"] and (arguments.graph or arguments.dot):
        lines.append("There is no graph to write.")
    if result["realizable"] and arguments.violator:
        lines.append("There is no violator to write.")
    return lines
