"""Edges in brackets, as Python, NumPy, JSON, Sage and Mathematica print them. Nothing is evaluated.

    (1, 2)              edges = [("a", "b"),            [[1 2]          (0, 0) (0, 1)
    (2, 3)                       ("b", "c", {...})]      [2 3]]         (0, 1) (1, 1)

In the last of these, each line is an edge whose vertices are tuples.
"""

import json
import re
from contextlib import suppress
from itertools import groupby
from typing import NamedTuple

from graphreal.formats.graphs.tokens import Tokens
from graphreal.formats.text.cells import Row
from graphreal.formats.text.source import quoted
from graphreal.matrix.errors import FormatError

_PREAMBLE = r"(?:\s++|(?:\#|%|//).*+|[\w ]++:[ \t]*+(?=\n))"  # comments, or a title like `Edges:`
_OPENING = re.compile(
    rf"({_PREAMBLE}*+)((?:\w++\s*+:?=\s*+)?(?:[A-Za-z][\w.]*+(?=\(\s*+[\[{{]|\[\{{))?)[(\[{{]"
)
_TOKEN = re.compile(
    r"""(?P<space>\s++|(?:\#|%|//)(?=\s|[^\W\d]).*+)
    |(?P<string>"(?:[^"\\\n]++|\\.)*+"|'(?:[^'\\\n]++|\\.)*+')
    |(?P<open>[(\[{])
    |(?P<close>[)\]}])
    |(?P<comma>[,;])
    |(?P<scalar>np\.\w++\([^()\n]*+\))
    |(?P<word>[^\s,;()\[\]{}]++)""",
    re.VERBOSE,
)
# A name in brackets and then more on its line, as in `[x] y` or `(0,0) (0,1) r1`, is a plain row.
_TABLE_ROW = re.compile(
    r"[(\[{][^\s()\[\]{},]*+[)\]}]."
    r"|[(\[{][^\s()\[\]{}]*+[)\]}][ \t;|]++[^\s#%/,;][^\s;|]*+(?![ \t;|]++[(\[])"
)
_RUNS_ON = re.compile(r"(?m)[)\]}],[ \t]*+$")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


class _Item(NamedTuple):
    line: int
    text: str  # of a word or a string; for a group, its opening bracket
    items: "list[_Item] | None" = None  # of a group

    def spelled(self) -> str:
        if self.items is None:
            return self.text
        return self.text + ",".join(item.spelled() for item in self.items) + _CLOSERS[self.text]

    def is_attributes(self) -> bool:
        """Whether this is a dictionary, as NetworkX puts after an edge."""
        items = self.items
        return items is not None and self.text == "{" and (not items or ":" in self.spelled())


def bracket_rows(file: str, text: str) -> list[Row] | None:
    """A row for each edge, or None if the text is not of this kind."""
    opening = _OPENING.match(text)
    if opening is None:
        return None
    if not opening[2] and _TABLE_ROW.match(text, opening.end(1)):
        return None
    text = "\n" * opening[1].count("\n") + text[opening.end(2) :]
    items = _read_items(Tokens(file, text, _TOKEN), "", 0)
    lines = [list(line) for _, line in groupby(items, key=lambda item: item.line)]
    if len(lines) > 1 and all(map(_joins_two_tuples, lines)) and not _RUNS_ON.search(text):
        return [_row(line) for line in lines]
    for _ in range(1 + opening[2][-1:].isalnum()):  # the list, and perhaps a call around it
        if len(items) == 1 and (inner := items[0].items) and inner[0].items is not None:
            items = [item for item in inner if not item.text.startswith("dtype=")]
    rows = []
    for item in items:
        if item.items is None:
            cut_short = ": the list was cut short when it was printed" * (item.text == "...")
            raise FormatError(file, f"{quoted(item.text)} is not an edge{cut_short}", item.line)
        if item.items:
            rows.append(_row(item.items))
    return rows


def _read_items(tokens: Tokens, closer: str, depth: int) -> list[_Item]:
    tokens.check_depth(depth)
    items = []
    while tokens.kind not in ("close", "end"):
        kind, line, text = tokens.kind, tokens.line, tokens.take()
        if kind == "open":
            items.append(_Item(line, text, _read_items(tokens, _CLOSERS[text], depth + 1)))
        elif kind == "string":
            items.append(_Item(line, _unquoted(text)))
        elif kind == "scalar":
            items.append(_Item(line, text[text.index("(") + 1 : -1].strip("'")))
        elif kind == "word":
            items.append(_Item(line, text))
    if tokens.text != closer:
        raise tokens.unexpected(closer or "an edge")
    tokens.take()
    return items


def _unquoted(string: str) -> str:
    with suppress(ValueError):
        return str(json.loads(string))
    return re.sub(r"""\\([\\'"])""", r"\1", string[1:-1])


def _joins_two_tuples(line: list[_Item]) -> bool:
    are_tuples = [item.items is not None and not item.is_attributes() for item in line]
    return are_tuples[:2] == [True, True] and not any(are_tuples[2:])


def _row(items: list[_Item]) -> Row:
    """Sage gives an edge without a label the label None."""
    rest = [item for item in items[2:] if item.text != "None" and not item.is_attributes()]
    return Row(items[0].line, [item.spelled() for item in items[:2] + rest], False)
