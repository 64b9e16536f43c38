"""From an expression in brackets to its matrix: lists of rows, and the calls that wrap them."""

import re
from collections.abc import Iterator

from graphreal.formats.matrices.doubts import note
from graphreal.formats.matrices.pastes.brackets import Item, split
from graphreal.formats.matrices.pastes.lists import Line, Value, flat_value, not_evaluated, spelling
from graphreal.formats.matrices.pastes.rows import (
    NOT_EVALUATED,
    SECOND_MATRIX,
    matrix_of_rows,
)
from graphreal.formats.text.cells import Row
from graphreal.formats.text.source import quoted
from graphreal.matrix.errors import FormatError
from graphreal.matrix.names import NamedMatrix, with_names

# The calls and types that leave a matrix as it is written. Any other is refused.
_WRAPPER = re.compile(
    r"(?i)(?:[\w.]*[.:])?(?:(?:as|nd)?array|(?:as|bit|s|m|(?:im)?mutable\w*|sparse|binary|regular)?matrix"
    r"|mat|tensor|constant|dataframe|(?:csr|csc|coo|lil|dok)_(?:array|matrix)|sparse(?:array)?|full"
    r"|(?:matrix|table)form|c|rbind|vcat|vstack|list|vector|structure|vec!|new|s?a|any|bool|logical"
    r"|double|single|(?:u?int|float)\d*|print|disp|return)"
)
_STACKS = ("rbind", "vcat")  # these take each row as an argument, and so may Maxima's `matrix`
_TYPE = re.compile(
    r"ZZ|QQ|RR|RDF|[FKR]|(?:GF|Zmod|FiniteField|Integers|Rationals|IntegerRing|RationalField)"
    r"\(\d*\)|(?:np\.|numpy\.)?(?:u?int|float|bool)\d*"
)
_IDLE_KEYWORD = re.compile("dtype|datatype|storage|order|sparse|immutable|device|copy|name")


class Literal:
    """Reads one matrix. The arguments of its calls may give its `height`, `width` and names."""

    def __init__(self, file: str) -> None:
        self._file = file
        self.height: int | None = None
        self.width: int | None = None
        self._side: int | None = None  # one of the two: Sage and Magma differ on which
        self._by_columns = False
        self._names: list[list[str] | None] = [None, None]

    def read(self, expressions: list[list[Item]]) -> NamedMatrix:
        """The matrix of one expression, or of several that are a row each."""
        values = list(map(self._value, expressions))
        # A row that is wrapped ends in a shorter line, and a matrix does not.
        for value in values[1:]:
            if len(value.lines) > 1 == len({len(line.cells()) for line in value.lines}):
                raise FormatError(self._file, SECOND_MATRIX, value.lines[0].number)
        value = values[0] if len(values) == 1 else self._stacked(values)
        line = value.lines[0].number
        if value.is_list and (self.height, self.width, self._side) != (None, None, None):
            rows = self._reshaped(value.joined())
        else:
            rows = (Row(line.number, line.cells(), False) for line in value.lines)
            if value.is_list and len(value.lines) == 1 and "," in value.lines[0].text:
                note(self._file, "this is a single list, which is read as one row")
        matrix = matrix_of_rows(self._file, rows)
        height, width = matrix.shape
        if self.height not in (None, height) or self.width not in (None, width):
            cause = f"the entries make a matrix of {height} x {width}, but another size is stated"
            raise FormatError(self._file, cause, line)
        for names, size, noun in zip(self._names, matrix.shape, ("row", "column"), strict=True):
            if names is not None and len(names) != size:
                cause = f"there are {len(names)} {noun} names for {size} {noun}s"
                raise FormatError(self._file, cause, line)
        return with_names(matrix, *self._names)

    def _value(self, items: list[Item]) -> Value:
        """The value of some wrappers' names and a group. Java's `int[][]` is such a name."""
        position = next((at for at, item in enumerate(items) if _is_filled(item)), len(items) - 1)
        *heads, group = items[: position + 1]
        for item in heads:
            if item.kind != "group" and not (item.kind == "word" and _WRAPPER.fullmatch(item.text)):
                raise not_evaluated(self._file, [item])
        if items[position + 1 :] or group.kind != "group":
            raise not_evaluated(self._file, items[position + 1 :] or [group])
        name = re.split("[.:]", heads[-1].text)[-1] if heads else ""
        if group.text == "(" and name not in ("", "c"):
            return self._call(name, group)
        if group.text == "{" and (members := split(group.items, ",")) and _is_member(members[0]):
            return self._object(members, group.line)
        if any(item.kind == "group" for item in group.items):
            if name == "c":
                raise not_evaluated(self._file, items)
            return self._nested(group)
        return flat_value(self._file, group)

    def _nested(self, group: Item) -> Value:
        values, start = [], 0
        items = [item for item in group.items if not item.is_mark(",", ";", "\n")]
        for end, item in enumerate(items, 1):
            if item.kind == "group" or end == len(items):
                if stray := next((i for i in items[start:end] if i.kind == "entries"), None):
                    raise not_evaluated(self._file, items[start : items.index(stray, start) + 1])
                values.append(self._value(items[start:end]))
                start = end
        if len(values) == 1 and (group.text == "(" or not values[0].is_list):
            return values[0]
        is_spaced = len(items) == len(group.items) > 1
        if is_spaced and "," in values[0].lines[0].text:
            cause = "lists side by side may be rows or columns: put commas between rows"
            raise FormatError(self._file, cause, group.line)
        marks = {item.text for item in group.items if item.kind == "mark"}
        if ";" in marks and any(
            sum(i.kind == "group" for i in part) > 1 for part in split(group.items, ";", "\n")
        ):
            raise FormatError(self._file, NOT_EVALUATED.format("a matrix of blocks"), group.line)
        return self._stacked(values)

    def _stacked(self, values: list[Value]) -> Value:
        for value in values:
            if not value.is_list:
                cause = "a matrix has two dimensions, but this is a list of matrices or blocks"
                raise FormatError(self._file, cause, value.lines[0].number)
        # Sage draws bars between the blocks of a matrix.
        rows = [value.joined() for value in values]
        return Value([row._replace(text=row.text.replace("|", " ")) for row in rows], False)

    def _call(self, name: str, group: Item) -> Value:
        lists: list[list[Item]] = []
        counts: list[str] = []
        keywords = []
        for argument in split(group.items, ","):
            if len(argument) > 2 and argument[1].is_mark("="):
                if argument[0].text == "data":
                    lists.append(argument[2:])
                else:
                    keywords.append((argument[0], argument[2:]))
            elif len(argument) == 1 and argument[0].kind == "entries":
                counts += Line(0, argument[0].text).cells()
            elif name in _STACKS or not _TYPE.fullmatch(spelling(argument[:2])):
                lists.append(argument)
            elif argument[2:]:
                raise not_evaluated(self._file, argument)
        is_sparse_form = "_" in name and lists and lists[0][0].text == "("  # (data, (i, j))
        if not lists or (len(lists) > 1 and name not in (*_STACKS, "matrix")) or is_sparse_form:
            raise FormatError(self._file, NOT_EVALUATED.format(f"this call of {name}"), group.line)
        values = list(map(self._value, lists))
        if len(values) > 1 or name in _STACKS:
            values = [self._stacked(values)]
        is_r = lists[0][0].text == "c"  # R fills a matrix by columns, and all others by rows
        self._by_columns |= is_r and values[0].is_list
        if is_r and len(counts) == 3 and counts[2] in ("TRUE", "FALSE"):
            self._by_columns = counts.pop() == "FALSE"
        self._take_sizes(name, counts, is_r, group.line)
        for key, value in keywords:
            self._keyword(key, value)
        return values[0]

    def _take_sizes(self, name: str, counts: list[str], is_r: bool, line: int) -> None:
        sizes = [self._size(count, line) for count in counts]
        if len(sizes) > 2 or (sizes and name.lower() != "matrix"):
            raise FormatError(self._file, NOT_EVALUATED.format(f"this call of {name}"), line)
        if len(sizes) == 2:
            self.height, self.width = sizes
        elif sizes and (is_r or name == "matrix"):
            self.height = sizes[0]
        elif sizes:
            self._side = sizes[0]

    def _object(self, members: list[list[Item]], line: int) -> Value:
        """JSON with one matrix in it, and perhaps its names as pandas writes them."""
        lists = []
        for member in members:
            if not _is_member(member):
                raise not_evaluated(self._file, member)
            key, _, *value = member
            if key.text[1:-1] in ("index", "columns", "shape") and value[0].kind == "group":
                self._keyword(key, value)
            elif value[0].kind != "string":
                lists.append(value)
        if len(lists) != 1:
            cause = "an object must have one member with numbers, which is the list of the rows"
            raise FormatError(self._file, cause, line)
        return self._value(lists[0])

    def _keyword(self, key: Item, value: list[Item]) -> None:
        name, text = key.text.strip("\"'.").lower(), spelling(value)
        if name in ("nrow", "nrows"):
            self.height = self._size(text, key.line)
        elif name in ("ncol", "ncols"):
            self.width = self._size(text, key.line)
        elif name in ("dim", "shape") and (
            sides := re.fullmatch(r"c?[(\[]?\s*(\d+)L?[,:]\s*(\d+)L?\s*[)\]]?", text)
        ):
            self.height, self.width = (self._size(side, key.line) for side in sides.groups())
        elif name == "byrow" and text in ("TRUE", "T", "FALSE", "F"):
            self._by_columns = text.startswith("F")
        elif name in ("index", "columns"):
            self._names[name == "columns"] = _names(value)
        elif name == "dimnames" and len(both := split(value[-1].items, ",")) == 2:
            self._names = list(map(_names, both))
        elif not _IDLE_KEYWORD.fullmatch(name) and text != "[]":
            raise not_evaluated(self._file, [key, key._replace(text="="), *value])

    def _size(self, text: str, line: int) -> int:
        if not re.fullmatch(r"[1-9]\d{0,8}L?", text):
            raise FormatError(self._file, f"{quoted(text)} is no number of rows or columns", line)
        return int(text.removesuffix("L"))

    def _reshaped(self, entries: Line) -> Iterator[Row]:
        cells = entries.cells()
        if self._side is not None and self._side**2 != len(cells):
            cause = "one size may count the rows or the columns: give both"
            raise FormatError(self._file, cause, entries.number)
        height = self.height or self._side or len(cells) // (self.width or 1)
        width = self.width or len(cells) // height
        if height * width != len(cells):
            cause = f"{len(cells):,} entries do not fill a matrix of the size that is stated"
            raise FormatError(self._file, cause, entries.number)
        for row in range(height):
            part = (
                cells[row::height] if self._by_columns else cells[row * width : (row + 1) * width]
            )
            yield Row(entries.number, part, False)


def _is_filled(item: Item) -> bool:
    return item.kind == "group" and not all(inner.is_mark(",") for inner in item.items)


def _is_member(items: list[Item]) -> bool:
    return len(items) > 2 and items[0].kind == "string" and items[1].is_mark(":")


def _names(value: list[Item]) -> list[str] | None:
    """The names in a list that spells them out. Names that a call would make are left out."""
    *heads, group = value
    items = [item for item in group.items if not item.is_mark(",", "\n")]
    if group.kind != "group" or spelling(heads[-1:]) not in ("", "c"):
        return None
    if all(item.kind == "string" for item in items):
        return [item.text[1:-1] for item in items]
    if all(item.kind == "entries" for item in items):
        return [cell for item in items for cell in Line(0, item.text).cells()]
    return None
