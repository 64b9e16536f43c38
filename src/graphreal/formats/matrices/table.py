"""Tables as spreadsheets, pandas, R and people write them.

    A title, perhaps of several lines
             flow   slack     <- column names; the cell in the corner may be missing
    supply      1       0
    demand     -1       1     <- row names, then entries; an empty cell is a zero

Only the cells above and beside the entries may be text, and a doubt ends in an error.
"""

import re
import warnings
from collections import Counter
from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np

from graphreal.formats.matrices.cmr import refuse_if_cmr
from graphreal.formats.matrices.entries import from_dense
from graphreal.formats.matrices.margins import without_margins
from graphreal.formats.text.cells import (
    SPACES,
    Row,
    best_delimiter,
    has_entries,
    is_number,
    is_text,
    split_rows,
    title_length,
)
from graphreal.formats.text.numerals import parse_number
from graphreal.formats.text.output import FORMULA_STARTS
from graphreal.formats.text.scanner import Numbers
from graphreal.formats.text.source import quoted
from graphreal.formats.text.tokens import cell_values
from graphreal.matrix.errors import FormatError
from graphreal.matrix.names import NamedMatrix, with_names

_CORNERS = {"", "id", "index", "label", "name", "names", "row", "rows", "unnamed: 0"}
_THOUSANDS = re.compile(r"[+-]?(?!1,000$)[1-9]\d{0,2},\d{3}")


def table_delimiter(sample: list[str]) -> str:
    return best_delimiter(sample, _is_sound)


def read_table(
    file: str, lines: Iterable[str], delimiter: str, first_line: int, may_be_cmr: bool
) -> NamedMatrix:
    comments: list[Row] = []

    def keep_if_row(number: int, line: str) -> None:
        if len(comments) < 100 and re.match(r"\s*(#|%|//)\w", line):
            row = next(split_rows(file, ["_" + line.replace('"', "").lstrip()], delimiter, number))
            comments.extend([row] if _is_sound(row.cells) else [])

    rows = without_margins(list(split_rows(file, lines, delimiter, first_line, keep_if_row)))
    table = _Table(file, rows, delimiter)
    for comment in comments:
        if table.has_row_names and len(comment.cells) == table.width:
            cause = "this is a comment or a row: put a space after the mark, or quote the name"
            raise FormatError(file, cause, comment.line)
    values = table.values()
    matrix = from_dense(values)
    if may_be_cmr and not table.has_row_names and values.size:
        numbers = np.array([row.line for row in table.body]), np.full(len(values), table.width)
        refuse_if_cmr(Numbers(file, values.ravel(), *numbers), matrix)
    names = table.row_names()
    if (
        names
        and names[-1].lower() in ("sum", "total")
        and np.allclose(values[:-1].sum(0), values[-1])
    ):
        warnings.warn(f"{file} ends in a row of totals, which is read as a row", stacklevel=2)
    return with_names(matrix, names, table.column_names())


class _Table:
    """The parts of a table. `header` and each row of `body` have `width` cells."""

    def __init__(self, file: str, rows: list[Row], delimiter: str) -> None:
        self._file, self._delimiter = file, delimiter
        if not rows:
            raise FormatError(file, "there is no matrix in it")
        self.width = Counter(len(row.cells) for row in rows[::-1]).most_common(1)[0][0]
        start = self._find_body(rows)
        self.body = rows[start:]
        self.has_row_names = all(is_text(row.cells[0]) for row in self.body) and self.width > 1
        self.header = self._find_header(rows[:start])
        if self.header is not None:
            self.has_row_names |= self._has_corner(self.header)
        elif self._has_numbers_as_names():
            self.header = ["", *self.body[0].cells][-self.width :]
            self.body, self.has_row_names = self.body[1:], True
        for row in self.body:
            if len(row.cells) != self.width:
                cause = f"the other rows have {self.width} cells, but this has {len(row.cells)}"
                raise FormatError(file, cause, row.line)

    def row_names(self) -> list[str] | None:
        if not self.has_row_names:
            return None
        names = [_name(row.cells[0]) for row in self.body]
        if self._delimiter == SPACES and len(names) > 1 and len(set(names)) == 1:
            cause = f"all rows are named {quoted(names[0])}: quote names that have spaces"
            raise FormatError(self._file, cause, self.body[1].line)
        return names

    def column_names(self) -> list[str] | None:
        return None if self.header is None else list(map(_name, self.header[self.has_row_names :]))

    def values(self) -> Any:
        skip = int(self.has_row_names)
        cells = list(chain.from_iterable(row.cells[skip:] for row in self.body))
        values = cell_values(cells, self._value)
        if not (is_finite := np.isfinite(values)).all():
            position = int(is_finite.argmin())
            row, column = divmod(position, self.width - skip)
            cell = cells[position]
            fault = "may have a decimal comma or a thousands separator"
            fault = fault if _THOUSANDS.fullmatch(cell) else "is not a finite number"
            cause = f"{quoted(cell)} in cell {column + skip + 1} {fault}"
            if column + skip and all(is_text(row.cells[column + skip]) for row in self.body):
                cause += ": only the first column may hold text, as the names of the rows"
            raise FormatError(self._file, cause, self.body[row].line)
        return values.reshape(len(self.body), self.width - skip)

    def _value(self, cell: str) -> float:
        if self._delimiter != ";" and _THOUSANDS.fullmatch(cell):
            return np.nan
        value = parse_number(cell) if cell else 0.0
        return np.nan if value is None else value

    def _find_body(self, rows: list[Row]) -> int:
        """The index of the first row of entries."""
        start = title_length(rows)
        while start + 1 < len(rows) and self._is_numbered_title(rows[start], rows[start + 1]):
            start += 1 + title_length(rows[start + 1 :])
        first = rows[start] if start < len(rows) else None
        while start and self._is_zero_row(rows[start - 1], first):
            start -= 1
            first = rows[start]
        if first is None:
            last = quoted(" ".join(rows[-1].cells).strip())
            cause = f"this is not a matrix: there is no row of numbers, up to the last line, {last}"
            raise FormatError(self._file, cause, rows[-1].line)
        return start

    def _is_numbered_title(self, row: Row, below: Row) -> bool:
        """Whether this is like "Matrix 3", and cannot be a named row with entries missing."""
        if not is_text(row.cells[0]):
            return False
        if len(row.cells) == self.width:  # column names that are numbers, or else a row
            return False
        is_below_named = has_entries(below.cells) and is_text(below.cells[0])
        return below.follows_gap or not is_below_named

    def _is_zero_row(self, row: Row, below: Row | None) -> bool:
        """Whether this row above the first number is of empty entries, and not a padded title."""
        if len(row.cells) != self.width or self.width < 2 or any(row.cells[1:]):
            return False
        if below is None:
            return True
        name, next_name = row.cells[0], below.cells[0]
        if not name:
            return not is_text(next_name)
        is_prose = " " in name and " " not in next_name
        return is_text(next_name) and not below.follows_gap and not is_prose

    def _find_header(self, above: list[Row]) -> list[str] | None:
        filled = [row for row in above if any(row.cells)]
        if not filled:
            return None
        row = filled[-1]
        cells, words = row.cells, [cell for cell in row.cells if cell]
        if len(cells) == self.width:
            is_padded_title = self.width > 1 + self.has_row_names and not any(cells[1:])
            if is_padded_title:
                return None
            if self._delimiter != SPACES and len(filled) > 1 and self._is_header(filled[-2], row):
                cause = f"line {filled[-2].line} names the columns, but this has no numbers"
                raise FormatError(self._file, cause, row.line)
            return cells
        is_indexed = self.has_row_names or self._is_counted([r.cells[0] for r in self.body])
        if len(cells) == self.width - 1 and is_indexed:
            return ["", *cells]
        is_prose = len(words) == 1 or any(" " in word for word in words)
        if is_prose or self._delimiter == SPACES or self.body[0].follows_gap:
            return None
        cause = f"the rows have {self.width} cells, but this line of names has {len(cells)}"
        raise FormatError(self._file, cause, row.line)

    def _is_header(self, row: Row, below: Row) -> bool:
        is_full = len(row.cells) == self.width > 1 and all(row.cells[1:])
        return is_full and not below.follows_gap

    def _has_corner(self, header: list[str]) -> bool:
        """Whether the first column holds names, although some of them are numbers."""
        firsts = [row.cells[0] for row in self.body]
        if self.width < 2 or not all(firsts):
            return False
        is_mostly_text = 2 * sum(map(is_text, firsts)) > len(firsts)
        return not header[0] or is_mostly_text or (header[0].lower() in _CORNERS)

    def _has_numbers_as_names(self) -> bool:
        """Whether the first row, which has numbers, is the column names: `,0,1,2` from pandas."""
        (corner, *tops), lefts = self.body[0].cells, [row.cells[0] for row in self.body[1:]]
        if len(tops) == self.width - 2 and all(map(is_text, lefts)) and not is_text(corner):
            corner, tops = "", [corner, *tops]
        if corner.lower() not in _CORNERS or len(tops) != self.width - 1:
            return False
        if not all(labels and all(labels) and _are_distinct(labels) for labels in (tops, lefts)):
            return False
        if not corner and all(map(is_text, lefts)):
            return True
        if not corner and tops[0] == lefts[0] == "0":  # a zero that is written is not an entry
            return self._is_counted(tops, 1) and self._is_counted(lefts, 1)
        entries = set(chain.from_iterable(row.cells[1:] for row in self.body[1:]))
        return _are_signs(entries) and not _are_signs(tops)

    @staticmethod
    def _is_counted(labels: list[str], shortest: int = 3) -> bool:
        """Whether these are 0, 1, 2, … or 1, 2, 3, …"""
        first = 0 if labels[0] == "0" else 1
        counted = map(str, range(first, first + len(labels)))
        return len(labels) >= shortest and labels == list(counted)


def _is_sound(cells: list[str]) -> bool:
    """Whether these are entries, perhaps after a name."""
    if not cells or any(map(is_text, set(cells[1:]))):
        return False
    if not is_text(cells[0]):
        return True
    return len(cells) > 1 and not all(map(is_number, re.findall(r"[^\s;,]+", cells[0])))


def _are_signs(cells: Iterable[str]) -> bool:
    return all(not cell or parse_number(cell) in (0, 1, -1) for cell in cells)


def _are_distinct(labels: list[str]) -> bool:
    return len(set(labels)) == len(labels)


def _name(cell: str) -> str:
    """The name without the apostrophe that keeps it text in a spreadsheet."""
    is_marked = cell.startswith("'") and (cell.startswith(FORMULA_STARTS, 1) or is_number(cell[1:]))
    return cell[1:] if is_marked else cell
