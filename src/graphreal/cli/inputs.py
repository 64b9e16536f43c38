"""The FILE of a command: the options that say how to read it, and the one way to read it."""

import argparse
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from graphreal.cli.options import add_format
from graphreal.cli.progress import progress_bar
from graphreal.cli.wording import grid, printable, sizes
from graphreal.formats.matrices.choices import MATRIX_FORMATS, Naming
from graphreal.formats.models.detection import MODEL_FORMATS, detect_format

if TYPE_CHECKING:
    from graphreal.formats.text.source import Source
    from graphreal.matrix.names import NamedMatrix
    from graphreal.mip.model import Model

_MOST_ROWS_SHOWN, _MOST_COLUMNS_SHOWN = 40, 30


def add_input(
    parser: argparse.ArgumentParser,
    what: str = "a matrix or a model",
    formats: Sequence[str] = (*MATRIX_FORMATS, *MODEL_FORMATS),
) -> None:
    """Add FILE, and the options that `read_input` looks at."""
    parser.add_argument("file", metavar="FILE", help=f"{what}, or - for standard input")
    group = parser.add_argument_group("reading FILE")
    add_format(group, formats)
    for noun, place in ("row", "column"), ("column", "row"):
        group.add_argument(
            f"--{noun}-names",
            action=argparse.BooleanOptionalAction,
            help=f"whether a table's first {place} names the {noun}s (default: told from it)",
        )
    group.add_argument(
        "--show",
        action="store_true",
        help="first print the matrix as it was read, on standard error",
    )


def read_input(arguments: argparse.Namespace) -> "Model | NamedMatrix":
    """The model or the matrix in FILE, whichever it holds."""
    from graphreal.formats.text.source import open_source

    with (
        progress_bar("reading", "bytes") as progress,
        open_source(arguments.file, progress) as source,
    ):
        return read_opened(source, arguments)


def read_opened(source: "Source", arguments: argparse.Namespace) -> "Model | NamedMatrix":
    """Likewise, where FILE is open already."""
    from graphreal.formats.matrices.reading import read_source
    from graphreal.formats.models.reading import parse_model

    format, naming = arguments.format, Naming(arguments.row_names, arguments.column_names)
    if format is None:
        format = detect_format(source, may_be_matrix=True)
    subject: Model | NamedMatrix
    if format in MODEL_FORMATS:
        naming.refuse(source.name)
        subject = parse_model(source, format)
    else:
        subject = read_source(source, format, naming)
    if arguments.show:
        print(*_shown(matrix_of(subject)), "", sep="\n", file=sys.stderr)
    return subject


def matrix_of(subject: "Model | NamedMatrix") -> "NamedMatrix":
    """A model's matrix, or the matrix itself."""
    from graphreal.matrix.names import NamedMatrix

    return subject if isinstance(subject, NamedMatrix) else subject.matrix


def _shown(matrix: "NamedMatrix") -> list[str]:
    """The matrix under its names, or the top left corner of a large one."""
    from graphreal.formats.text.numerals import spell_number
    from graphreal.matrix.names import line_labels

    height = min(matrix.shape[0], _MOST_ROWS_SHOWN)
    width = min(matrix.shape[1], _MOST_COLUMNS_SHOWN)
    heading = f"Read {sizes(matrix.shape, matrix.nnz)}"
    if (height, width) != matrix.shape:
        heading += f". Its top left corner of {height} by {width}"
    cells = [list(map(spell_number, row)) for row in matrix[:height, :width].toarray()]
    rows = line_labels("r", range(height), matrix.row_names)
    columns = line_labels("c", range(width), matrix.column_names)
    return [f"{heading}:", *grid(cells, list(map(printable, rows)), list(map(printable, columns)))]
