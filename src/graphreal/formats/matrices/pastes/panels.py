"""Puts together a matrix that was too wide for the screen, and was printed in panels.

MATLAB and Octave head each panel with "Columns 9 through 16". R and pandas repeat the row names.
"""

import re

from graphreal.formats.matrices.pastes.rows import line_at
from graphreal.formats.text.cells import is_number, is_text
from graphreal.matrix.errors import FormatError

_HEADING = re.compile(
    r"(?m)^[ \t]*+Columns? (\d{1,9})(?: (?:through|thru|to|and) (\d{1,9}))?:?[ \t]*$"
)
_FACTOR = re.compile(r"(?m)^[ \t]*+(?:1\.0+e[-+]\d+ \*|Common scale factor is \S+)[ \t]*$")
_GOES_ON = re.compile(r"(?m) (?:\\|↪)[ \t]*$")

Line = tuple[int, list[str]]  # its number and its words


def has_panels(text: str) -> bool:
    if _HEADING.search(text) or _FACTOR.search(text):
        return True
    if _GOES_ON.search(text) and not re.search(r"[&\[,]", text):
        return True
    lines = _lines(text)
    return _panel_height(lines[:-1]) is not None or _panel_height(lines) is not None


def join_panels(file: str, text: str) -> str:
    """The text with all of each row on the line where that row begins."""
    if factor := _FACTOR.search(text):
        cause = "the entries are printed with a common factor, and rounded: print them by mat2str"
        raise FormatError(file, cause, line_at(text, factor.start()))
    if _HEADING.search(text):
        return _text(file, _numbered_panels(file, text))
    lines = _lines(_GOES_ON.sub("", text))
    height = _panel_height(lines)
    last_mark = max((mark.start() for mark in _GOES_ON.finditer(text)), default=None)
    if last_mark is not None and (not height or line_at(text, last_mark) >= lines[-height][0]):
        cause = "the matrix is wrapped here, and the rest is missing or cannot be joined to it"
        raise FormatError(file, cause, line_at(text, last_mark))
    if not height:
        return text
    panels = [lines[start : start + height] for start in range(0, len(lines), height)]
    has_header = len(lines[0][1]) < len(lines[height - 1][1])
    for panel in panels:
        _check_widths(file, panel[has_header:], len(panel[0][1]) + has_header)
        for (_, first), (line, words) in list(zip(panels[0], panel, strict=False))[has_header:]:
            if words[0] != first[0]:
                raise FormatError(file, "this row is named otherwise in the first panel", line)
    for panel in panels[1:]:
        panel[has_header:] = [(line, words[1:]) for line, words in panel[has_header:]]
    if has_header:  # its indent marks it as a header
        panels[0][0][1].insert(0, " " * max(len(words[0]) for _, words in panels[0]))
    return _text(file, panels)


def _numbered_panels(file: str, text: str) -> list[list[Line]]:
    panels: list[list[Line]] = []
    widths: list[int] = []
    columns = 0
    for line, words in _lines(text):
        if heading := _HEADING.match(" ".join(words)):
            if int(heading[1]) != columns + 1:
                cause = f"column {columns + 1} should come next, but this is column {heading[1]}"
                raise FormatError(file, cause, line)
            widths.append(int(heading[2] or heading[1]) - columns)
            columns += widths[-1]
            panels.append([])
        elif panels:
            panels[-1].append((line, words))
        elif any(map(is_number, words)):
            raise FormatError(file, "these numbers stand above the first columns", line)
    for panel, width in zip(panels, widths, strict=True):
        _check_widths(file, panel, width)
    return panels


def _panel_height(lines: list[Line]) -> int | None:
    """The lines in a panel, if the first row's name comes again below a header or as `[1,]`."""
    if len(lines) < 2:
        return None
    if lines[0][1][0] == "[1,]":
        return next((at for at, (_, words) in enumerate(lines) if at and words[0] == "[1,]"), None)
    header, first = lines[0][1], lines[1][1]
    if len(header) + 1 != len(first) or any(word[-1] in ",;|" for word in first):
        return None
    for at in range(2, len(lines) - 1):
        (line, again), (_, row) = lines[at : at + 2]
        is_apart = line > lines[at - 1][0] + 1 or all(map(is_text, again))
        if row[0] == first[0] and len(again) + 1 == len(row) and is_apart and again != header:
            return at if len({words[0] for _, words in lines[1:at]}) == at - 1 else None
    return None


def _check_widths(file: str, panel: list[Line], width: int) -> None:
    for line, words in panel:
        if len(words) != width:
            cause = f"the rows of this panel have {width} cells, but this has {len(words)}"
            raise FormatError(file, cause, line)


def _lines(text: str) -> list[Line]:
    lines = enumerate(map(str.split, text.split("\n")), 1)
    return [(line, words) for line, words in lines if words and words[0] not in ("#", "%")]


def _text(file: str, panels: list[list[Line]]) -> str:
    for panel in panels:
        if len(panel) != len(panels[0]):
            cause = f"the first panel has {len(panels[0])} lines, but a later one has {len(panel)}"
            raise FormatError(file, cause, panel[-1][0] if panel else None)
    pieces, previous = [], 1
    for parts in zip(*panels, strict=True):
        line = parts[0][0]
        pieces.append("\n" * (line - previous) + " ".join(" ".join(words) for _, words in parts))
        previous = line
    return "".join(pieces) + "\n"
