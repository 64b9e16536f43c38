"""Reads a matrix from a file in any of the formats, which it tells from the content."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from graphreal.formats.matrices.aligned import with_tabs_if_aligned
from graphreal.formats.matrices.arrays import NPY_MAGIC, NPZ_MAGIC, read_arrays
from graphreal.formats.matrices.choices import MATRIX_FORMATS, UNSAID, Naming
from graphreal.formats.matrices.cmr import read_numbers
from graphreal.formats.matrices.market import has_banner, read_market
from graphreal.formats.matrices.table import read_table, table_delimiter
from graphreal.formats.text.cells import (
    SPACES,
    is_text,
    sample_lines,
    split_rows,
    title_length,
    without_padding,
)
from graphreal.formats.text.scanner import Scanner
from graphreal.formats.text.source import PathLike, Source, open_source
from graphreal.matrix.errors import FormatError
from graphreal.matrix.exports import exported
from graphreal.matrix.kinds import check_choice
from graphreal.matrix.names import NamedMatrix

_MODEL = re.compile(
    r"(?im)^ROWS[ \t]*\n[ \t]+[NLGE][ \t]+[^\d\s+-]|^[ \t]*(m(in|ax)imi[sz]e|subject to)[ \t]*$"
)
_ROW_OF_TABS = re.compile(r"\n *+\t[\t ]*+\n")  # blank to a sample, but perhaps a row of zeros


@exported
def read_matrix(path: PathLike, format: str | None = None) -> NamedMatrix:
    """The matrix in a file, as a SciPy CSR array of floats with `row_names` and `column_names`.

    The file may be compressed, and "-" is standard input. `format` is "mtx" (Matrix Market),
    "dense" or "sparse" (CMR), "table", "npy" or "npz"; it is needed only where the content fits
    two of them. A bad file raises `ValueError`, with the line and the cause.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "flows.csv")
    ...     _ = path.write_text(",x,y\\nsupply,1,\\ndemand,-1,1\\n")
    ...     matrix = read_matrix(path)
    >>> matrix.toarray().tolist(), matrix.row_names
    ([[1.0, 0.0], [-1.0, 1.0]], ('supply', 'demand'))
    """
    if format is not None:
        check_choice("format", format, MATRIX_FORMATS)
    with open_source(path) as source:
        return read_source(source, format)


def read_source(source: Source, format: str | None = None, naming: Naming = UNSAID) -> NamedMatrix:
    """Likewise, from an input that is already open."""
    if format is None and source.head.startswith((NPY_MAGIC, NPZ_MAGIC)):
        format = "npy" if source.head.startswith(NPY_MAGIC) else "npz"
    matrix = read_arrays(source, format) if format in ("npy", "npz") else _read_text(source, format)
    return matrix if isinstance(matrix, NamedMatrix) else NamedMatrix(matrix)


def _read_text(source: Source, format: str | None) -> Any:
    file, blocks = source.name, source.blocks()
    opening, line = _opening(source, blocks)
    if has_banner(opening) and format not in (None, "mtx"):
        raise source.error(f"its banner says that this is Matrix Market, not {format}")
    if format == "mtx" or has_banner(opening):
        return read_market(file, opening, blocks, line)
    sample = sample_lines(opening)
    if format is None and _MODEL.search("\n".join(line[:200] for line in sample)):
        raise source.error("this is an optimization model, not a matrix")
    delimiter = table_delimiter(sample)
    may_be_aligned = delimiter == SPACES and format in (None, "table")
    if may_be_aligned and (aligned := with_tabs_if_aligned(file, opening, sample)):
        opening, delimiter, sample = aligned, "\t", sample_lines(aligned)
    has_empty_row = delimiter == "\t" and _ROW_OF_TABS.search(opening) is not None
    if (first := _first_bare_line(sample, delimiter, format, has_empty_row)) is not None:
        start = f"\n{opening}".find(f"\n{first}\n") if first else 0
        text = (block.replace(delimiter, " ") for block in chain([opening[start:]], blocks))
        return read_numbers(Scanner(file, text, line + opening.count("\n", 0, start)), format)
    lines = chain.from_iterable(block[:-1].split("\n") for block in chain([opening], blocks))
    return read_table(file, lines, delimiter, line, may_be_cmr=format is None)


def _opening(source: Source, blocks: Iterator[str]) -> tuple[str, int]:
    """The first block that has more than comments, with the next, and the number of its line."""
    line = 1
    for block in blocks:
        if has_banner(block) or sample_lines(block, 1):
            return block + next(blocks, ""), line
        line += block.count("\n")
    raise FormatError(source.name, "it is empty: there is no matrix in it")


def _first_bare_line(
    sample: list[str], delimiter: str, format: str | None, has_empty_row: bool
) -> str | None:
    """The line below the title, if from there on the text has no names and no empty cells."""
    try:
        rows = list(split_rows("", sample, delimiter, first_line=0))
    except FormatError:  # the sample ends within a quote
        return None
    if format in ("dense", "sparse"):
        return sample[rows[min(title_length(rows), len(rows) - 1)].line] if rows else ""
    start = next((at for at, row in enumerate(rows) if _is_numbers(row.cells)), None)
    if start is None or is_text(rows[-1].cells[0]) or '"' in "".join(sample[rows[start].line :]):
        return None
    body = [without_padding(row.cells) for row in rows[start:]]
    is_spaced = delimiter in (SPACES, "\t")
    if format is None and all(map(all, body)) and _is_cmr_header(body[0]):
        has_column_names = start > 0 and len(rows[start - 1].cells) == len(rows[start].cells)
        is_dense = len(body[0]) == 2 and len(body) > 1 and body[0][1] == str(len(body[1])) != "2"
        if is_dense or (is_spaced and not has_column_names):
            return sample[rows[start].line]
    is_full = not has_empty_row and all(all(row.cells) for row in rows)
    return sample[0] if is_spaced and not start and is_full else None


def _is_cmr_header(cells: list[str]) -> bool:
    return len(cells) in (2, 3) and all(map(str.isdecimal, cells)) and not set(cells) <= {"0", "1"}


def _is_numbers(cells: list[str]) -> bool:
    return any(cells) and not any(map(is_text, set(cells)))
