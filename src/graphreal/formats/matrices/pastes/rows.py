"""What the readers of pastes share: how an entry is spelled, and rows that become a matrix."""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from graphreal.formats.text.cells import Row
from graphreal.formats.text.nonzeros import Nonzeros
from graphreal.formats.text.numerals import parse_number
from graphreal.formats.text.source import quoted
from graphreal.formats.text.tokens import cell_values
from graphreal.matrix.aliases import Csr
from graphreal.matrix.errors import FormatError

DOTS = ".⋅·"  # zeros, to R, GAP and Julia
NUMBER = r"(?:[-+]?+(?:\d++(?:\.\d*+)?+|\.\d++)(?:[eEdD][-+]?\d++)?+|(?i:true|false))"
CUT_SHORT = (
    "this output was cut short, and {} hides entries: print the whole matrix, or save it as CSV"
)
SECOND_MATRIX = "a second matrix or list begins here: keep only one"
NOT_EVALUATED = "{} is not evaluated: paste the matrix that results"

_BATCH = 1 << 16  # cells
_BLOCK = 1 << 18  # characters


def entry_value(cell: str) -> float:
    """The value of a number, a dot, `1L`, `1.0f`, `1/2` or `1//2`; NaN for anything else."""
    if cell in ("", *DOTS):
        return 0.0
    if fraction := re.fullmatch(r"([-+]?\d{1,15})//?([1-9]\d{0,14})", cell):
        return int(fraction[1]) / int(fraction[2])
    value = parse_number(re.sub(r"(?<=[\d.])[LlFf]$", "", cell))
    return np.nan if value is None or "," in cell else value


def matrix_of_rows(file: str, rows: Iterable[Row]) -> Csr:
    """The matrix of rows that must be equally long and hold nothing but entries."""
    nonzeros, height, first = Nonzeros(), 0, None
    cells: list[str] = []
    lines: list[int] = []

    def convert(width: int) -> None:
        values = cell_values(cells, entry_value)
        for position in np.flatnonzero(~np.isfinite(values))[:1]:
            cause = f"{quoted(cells[position])} is not a finite number"
            raise FormatError(file, cause, lines[position // width])
        nonzeros.extend(values)
        del cells[:], lines[:]

    for row in rows:
        first, height = first or row, height + 1
        if len(row.cells) != len(first.cells):
            cause = f"row {height} has length {len(row.cells)}, but row 1 has {len(first.cells)}"
            raise FormatError(file, cause, row.line)
        cells += row.cells
        lines.append(row.line)
        if len(cells) >= _BATCH:
            convert(len(first.cells))
    if first is None or not first.cells:
        raise FormatError(file, "the matrix has no entries")
    convert(len(first.cells))
    return nonzeros.matrix(height, len(first.cells))


def rows_above(text: str, line: int) -> list[Row]:
    """The lines above this one but for comments, each as one cell."""
    lines = enumerate(text.split("\n", line - 1)[:-1], 1)
    return [Row(at, [words], False) for at, words in lines if re.match(r"\s*+[^#%/]", words)]


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def blank(match: re.Match[str]) -> str:
    """What takes the place of text that is taken out, so that the lines keep their numbers."""
    return " " + "\n" * match[0].count("\n")


def blocks_of(text: str) -> Iterator[str]:
    """The text, which ends in a line feed, in blocks of whole lines."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK) + 1 or len(text)
        yield text[start:end]
        start = end
