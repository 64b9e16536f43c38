"""`graphreal draw`: a picture of a matrix's graph, its SPQR tree or its nonzeros."""

import argparse
from typing import Any

from graphreal.cli.options import add_format, add_kind, default_kind, report_stream
from graphreal.cli.progress import progress_bar
from graphreal.cli.wording import counted, entries_explained, kind_phrase
from graphreal.drawing.choices import VIEWS, View, picture_format
from graphreal.formats.matrices.choices import MATRIX_FORMATS
from graphreal.formats.models.detection import MODEL_FORMATS
from graphreal.matrix.errors import TooLargeError
from graphreal.matrix.kinds import Kind

_NOUNS = {"graph": "the graph", "spqr": "the SPQR forest", "matrix": "the nonzeros"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Exit status: 0 for a picture, 1 if the view needs a graph and there is none, "
        "2 for an error."
    )
    parser.add_argument("file", metavar="FILE", help="a matrix or a model, or - for standard input")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        required=True,
        help="the picture: a .svg, .png or .pdf file, or - for SVG on standard output",
    )
    parser.add_argument(
        "--view",
        choices=VIEWS,
        type=str.lower,
        metavar="V",
        help="graph, spqr, or matrix: the nonzeros, with a violator or the submatrix highlighted "
        "(default: the graph if the whole matrix has one that can be read, else the matrix)",
    )
    parser.add_argument(
        "--submatrix",
        action="store_true",
        help="draw a maximal submatrix, by default a network one; always so for a model, "
        "and for a matrix with other entries than 0, 1 and -1",
    )
    add_kind(parser)
    parser.add_argument(
        "--labels",
        action=argparse.BooleanOptionalAction,
        help="name the rows and columns (default: unless there are too many)",
    )
    add_format(parser, (*MATRIX_FORMATS, *MODEL_FORMATS))


def run(arguments: argparse.Namespace) -> int:
    from graphreal.drawing.draw import require_libraries
    from graphreal.formats.models.reading import read_model_or_matrix
    from graphreal.formats.text.output import check_outputs
    from graphreal.mip.model import Model

    check_outputs([arguments.output], [arguments.file])
    picture_format(arguments.output)
    require_libraries()
    subject = read_model_or_matrix(arguments.file, arguments.format)
    if arguments.submatrix or isinstance(subject, Model) or (abs(subject.data) != 1).any():
        return _draw_submatrix(subject, arguments)
    return _draw_whole(subject, arguments)


def _draw_whole(matrix: Any, arguments: argparse.Namespace) -> int:
    from graphreal.matrix.errors import NotRealizableError
    from graphreal.recognition.recognize import realize
    from graphreal.violator import find_violator

    kind = arguments.kind or default_kind(matrix)
    try:
        with entries_explained(arguments.file, matrix, kind), progress_bar("checking") as progress:
            graph = realize(matrix, kind, progress=progress)
    except NotRealizableError:
        verdict = f"The matrix is not {kind_phrase(kind)}"
        if arguments.view not in (None, "matrix"):
            _tell(f"{verdict}, so it has no graph: try --view matrix or --submatrix.", arguments)
            return 1
        violator = find_violator(matrix, kind)
        finding = f"{verdict}: a violator has {_size(violator)}."
        return _save(matrix, "matrix", finding, arguments, violator)
    finding = f"The matrix is {kind_phrase(kind)}."
    if arguments.view != "matrix":
        try:
            return _save(graph, arguments.view or "graph", finding, arguments)
        except TooLargeError:
            if arguments.view:
                raise
            finding += f" Its graph, of {sum(matrix.shape):,} edges, is too large to read."
    return _save(matrix, "matrix", finding, arguments)


def _draw_submatrix(subject: Any, arguments: argparse.Namespace) -> int:
    from graphreal.submatrix.maximal import maximal_submatrix

    kind: Kind = arguments.kind or "network"
    found = maximal_submatrix(subject, kind)
    finding = f"A maximal {kind} submatrix has {_size(found)}."
    if arguments.view in (None, "matrix"):
        return _save(subject, "matrix", finding, arguments, found)
    return _save(found.realization, arguments.view, finding, arguments)


def _save(
    subject: Any, view: View, finding: str, arguments: argparse.Namespace, highlight: Any = None
) -> int:
    from graphreal.drawing.draw import draw

    draw(subject, arguments.output, view=view, highlight=highlight, labels=arguments.labels)
    place = "standard output" if arguments.output == "-" else arguments.output
    _tell(f"{finding}\nDrew {_NOUNS[view]} to {place}.", arguments)
    return 0


def _size(submatrix: Any) -> str:
    return f"{counted(len(submatrix.rows), 'row')} and {counted(len(submatrix.columns), 'column')}"


def _tell(message: str, arguments: argparse.Namespace) -> None:
    print(message, file=report_stream(arguments.output))
