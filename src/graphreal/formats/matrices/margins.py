"""Tells the empty rows and columns that a spreadsheet leaves around a table from rows of zeros."""

from collections.abc import Iterator
from itertools import chain, dropwhile

from graphreal.formats.text.cells import Row, is_text, title_length, without_padding
from graphreal.formats.text.numerals import parse_number
from graphreal.matrix.errors import FormatError


def without_frame(rows: list[Row], rest: Iterator[Row]) -> tuple[list[Row], Iterator[Row]]:
    """The first `rows` and the `rest`, without the bars that open and close each in Markdown."""

    def is_framed(row: Row) -> bool:
        return len(row.cells) > 2 and not row.cells[0] and not row.cells[-1]

    def inner(row: Row) -> Row:
        return row._replace(cells=row.cells[1:-1]) if is_framed(row) else row

    if not all(is_framed(row) for row in rows if len(row.cells) > 1):
        return rows, rest
    return list(map(inner, rows)), map(inner, rest)


def without_margins(
    file: str, rows: list[Row], rest: Iterator[Row]
) -> tuple[list[Row], Iterator[Row]]:
    """The first `rows` of a table and the `rest`, without the margins that the first rows show.

    An empty row or outer column is a margin if the table writes its zeros, or names the others.
    """
    is_full = all(all(row.cells) for row in rows)
    filled = _without_empty_rows(rows)
    start = title_length(filled)
    body = [row.cells for row in filled[start:]]
    if not body:
        return rows, rest
    above = filled[start - 1].cells if start else []
    header = above if sum(map(bool, above)) > 1 else []
    left = min(_indent(cells) for cells in [header, *body] if cells)
    right = max(len(without_padding(cells)) for cells in [header, *body])

    has_zeros = any(parse_number(cell) == 0 for cell in set().union(*body))
    writes_zeros = has_zeros and all(all(cells[left + 1 : right]) for cells in body)
    has_row_names = is_text("".join(body[-1][left : left + 1])) or header[left : left + 1] == [""]
    if writes_zeros or has_row_names:
        rows, rest = filled, (row for row in rest if any(row.cells))
    elif above and not header:
        rows = _without_gap_after(rows, filled[start - 1].line)
    if is_full or not (writes_zeros or header):
        return rows, rest
    trimmed = [row._replace(cells=row.cells[left:right] or [""]) for row in rows]
    return trimmed, _within(file, rest, left, right)


def _within(file: str, rows: Iterator[Row], left: int, right: int) -> Iterator[Row]:
    for row in rows:
        if left or len(row.cells) > right:
            if any(row.cells[:left]) or any(row.cells[right:]):
                cause = "this row has a cell in a column that the rows above leave empty"
                raise FormatError(file, cause, row.line)
            row = row._replace(cells=row.cells[left:right] or [""])
        yield row


def _indent(cells: list[str]) -> int:
    return len(cells) - len(list(dropwhile(lambda cell: not cell, cells)))


def _without_empty_rows(rows: list[Row]) -> list[Row]:
    follows_empty = chain([False], (not any(row.cells) for row in rows))
    return [
        row._replace(follows_gap=True) if is_apart else row
        for row, is_apart in zip(rows, follows_empty, strict=False)
        if any(row.cells)
    ]


def _without_gap_after(rows: list[Row], title_line: int) -> list[Row]:
    return [row for row in rows if row.line != title_line + 1 or any(row.cells)]
