"""The innermost brackets of a paste: one list of entries, or MATLAB's rows."""

import re
from typing import NamedTuple

from graphreal.formats.matrices.pastes.brackets import Item
from graphreal.formats.matrices.pastes.rows import NOT_EVALUATED, NUMBER
from graphreal.formats.text.source import quoted
from graphreal.matrix.errors import FormatError


class Line(NamedTuple):
    """Entries between commas or spaces."""

    number: int
    text: str

    def cells(self) -> list[str]:
        return self.text.replace(",", " ").split()


class Value(NamedTuple):
    lines: list[Line]
    is_list: bool  # one list, which may run over several lines; otherwise each line is a row

    def joined(self) -> Line:
        return Line(self.lines[0].number, " ".join(line.text for line in self.lines))


def flat_value(file: str, group: Item) -> Value:
    """The entries of a group that has no other in it."""
    items = list(map(_unquoted, group.items))
    for item in items:
        if item.kind != "entries" and not item.is_mark(",", ";", "|", "\n"):
            if item.kind == "mark":
                raise not_evaluated(file, [item])
            raise FormatError(file, f"{quoted(item.text)} is not a finite number", item.line)
    text = " ".join(item.text for item in items)
    if text.lstrip().startswith("|"):  # MiniZinc's [| 1, 0 | 0, 1 |]
        text = text.replace("|", ";")
    if hole := re.search(r"[,;](?:\s*+,|(?<=;) ;)", f",{text}"):
        line = group.line + hole.string.count("\n", 0, hole.end())
        raise FormatError(file, "an entry is missing between two separators", line)
    lines = _lines(text, group.line, "[^;\n]+")
    if not lines:
        raise FormatError(file, "these brackets hold no entries", group.line)
    if ";" in text and len({len(line.cells()) for line in lines}) > 1:
        rows = _lines(text, group.line, "[^;]+")  # the rows may be wrapped
        lines = rows if len({len(row.cells()) for row in rows}) == 1 < len(rows) else lines
    return Value(lines, is_list=";" not in text)


def not_evaluated(file: str, items: list[Item]) -> FormatError:
    return FormatError(file, NOT_EVALUATED.format(quoted(spelling(items))), items[0].line)


def spelling(items: list[Item]) -> str:
    return "".join(item.spelling() for item in items)


def _unquoted(item: Item) -> Item:
    """A string that holds a number is that number."""
    is_entry = item.kind == "string" and re.fullmatch(NUMBER, item.text[1:-1])
    return item._replace(kind="entries", text=item.text[1:-1]) if is_entry else item


def _lines(text: str, line: int, pattern: str) -> list[Line]:
    """The stretches of a text that match and hold an entry. It begins on this line."""
    lines, position = [], 0
    for match in re.finditer(pattern, text):
        line, position = line + text.count("\n", position, match.start()), match.start()
        if match[0].strip(" ,\n"):
            lines.append(Line(line, match[0]))
    return lines
