"""Tells the empty rows and columns that a spreadsheet leaves around a table from rows of zeros."""

from itertools import chain, dropwhile

from graphreal.formats.text.cells import Row, is_text, title_length, without_padding
from graphreal.formats.text.numerals import parse_number


def without_margins(rows: list[Row]) -> list[Row]:
    """An empty row or outer column is a margin if the table writes its zeros, or names the rest."""
    if all(all(row.cells) for row in rows):
        return rows
    filled = _without_empty_rows(rows)
    start = title_length(filled)
    body = [row.cells for row in filled[start:]]
    if not body:
        return rows
    above = filled[start - 1].cells if start else []
    header = above if sum(map(bool, above)) > 1 else []
    left = min(_indent(cells) for cells in [header, *body] if cells)
    right = max(len(without_padding(cells)) for cells in [header, *body])

    has_zeros = any(parse_number(cell) == 0 for cell in set(chain.from_iterable(body)))
    writes_zeros = has_zeros and all(all(cells[left + 1 : right]) for cells in body)
    has_row_names = is_text("".join(body[-1][left : left + 1])) or header[left : left + 1] == [""]
    if writes_zeros or has_row_names:
        rows = filled
    elif above and not header:
        rows = _without_gap_after(rows, filled[start - 1].line)
    if writes_zeros or header:
        rows = [row._replace(cells=row.cells[left:right] or [""]) for row in rows]
    return rows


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
