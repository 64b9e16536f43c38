"""Phrases and messages that the commands share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from graphreal.matrix.kinds import Kind, is_signed, is_transposed

if TYPE_CHECKING:
    from graphreal.matrix.aliases import MatrixLike

_MOST_NAMES = 10


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def printable(name: str) -> str:
    """The name, or its escaped form if it would disturb a terminal."""
    return name if name.isprintable() else repr(name)


def listed(names: Sequence[str]) -> str:
    """The first few names, on one line."""
    shown = ", ".join(map(printable, names[:_MOST_NAMES]))
    more = len(names) - _MOST_NAMES
    return f"{shown} and {more:,} more (--json lists all)" if more > 0 else shown


def sizes(shape: tuple[int, ...], nonzeros: int) -> str:
    """As in "3 rows, 4 columns, 9 nonzeros"."""
    return ", ".join(map(counted, (*shape, nonzeros), ("row", "column", "nonzero")))


def grid(cells: Sequence[Sequence[object]], rows: list[str], columns: list[str]) -> list[str]:
    """The lines of an indented table with these labels."""
    texts = [columns, *([str(cell) for cell in row] for row in cells)]
    margin = max(map(len, rows), default=0)
    widths = [max(2, *map(len, column)) for column in zip(*texts, strict=True)]
    return [
        "  ".join(["", label.ljust(margin), *map(str.rjust, row, widths)])
        for label, row in zip(["", *rows], texts, strict=True)
    ]


def kind_phrase(kind: Kind) -> str:
    """What follows "the matrix is"."""
    return f"a {kind} matrix" if is_signed(kind) else kind


@contextmanager
def entries_explained(path: str, matrix: "MatrixLike", kind: Kind) -> Iterator[None]:
    """Restates an entry outside the kind's alphabet in the file's terms: from 1, or by name."""
    from graphreal.formats.text.numerals import spell_number
    from graphreal.formats.text.source import quoted, source_name
    from graphreal.matrix.errors import EntryError, FormatError
    from graphreal.matrix.names import names_of

    try:
        yield
    except EntryError as error:
        row, column = (
            f"{index + 1} ({quoted(names[index])})" if names else f"{index + 1}"
            for index, names in zip((error.row, error.column), names_of(matrix), strict=True)
        )
        cause = (
            f"the entry in row {row}, column {column} is {spell_number(error.value)}, "
            f"but must be {'0, 1 or -1' if is_signed(kind) else '0 or 1'} in a {kind} matrix"
        )
        if error.value == -1:
            cause += f"; --kind {'conetwork' if is_transposed(kind) else 'network'} allows -1"
        raise FormatError(source_name(path), cause) from None
