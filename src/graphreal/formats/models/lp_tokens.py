"""Splits a file in the LP format of CPLEX into tokens."""

import re
from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

from graphreal.formats.models.draft import SENSES, UNSIGNED_NUMBER

NAME = (
    r"[^\s0-9.,;/+\-*^<>=:\[\]\\]"
    r"(?:[^\s+\-*^<>=:\[\]\\]++|\[[^\s\[\]:\\^*]{0,255}+\])*+"  # Gurobi writes x[1,2]
)
LABEL = r"[^\s+<>=:\\]{1,255}+"
SECTIONS = {
    **SENSES,
    **dict.fromkeys(("subject to", "such that", "st", "s.t.", "st."), "constraints"),
    "lazy constraints": "constraints",
    **dict.fromkeys(("bound", "bounds"), "bounds"),
    **dict.fromkeys(("gen", "general", "generals", "integer", "integers"), "general"),
    **dict.fromkeys(("bin", "binary", "binaries"), "binary"),
    **dict.fromkeys(("semi", "semis", "semi-continuous"), "semi-continuous"),
    "sos": "special ordered sets",
    "user cuts": "user cuts",
    **dict.fromkeys(("general constraints", "gencons"), "general constraints"),
    "pwlobj": "piecewise linear objectives",
    "end": "end",
}

_WORDS = "|".join(map(re.escape, sorted(SECTIONS, key=len, reverse=True))).replace(r"\ ", r"\s+")
HEADER = re.compile(rf"(?ai)\s*+({_WORDS})(?:\s*+:\s*+$|(?!\S)(?!\s*+[:<>=]))")
_TOKEN = re.compile(
    rf"(?P<arrow>->)|(?P<sign>[-+])|(?P<label>{LABEL})\s*+:|(?P<number>{UNSIGNED_NUMBER})(?!\.)"
    rf"|(?P<comparison>[<>]=?|=[<>=]?)|(?P<name>{NAME})|(?P<symbol>\S)"
)
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "≤": "<=", "≥": ">=", "\xa0": " "})


class Token(NamedTuple):
    kind: str  # a group of _TOKEN, "section" or "end of file"
    text: str
    line: int


def split_tokens(lines: Iterable[str], columns: Container[str]) -> Iterator[Token]:
    """A keyword opens a section at the start of a line, unless it is an indented variable."""
    number = 0
    for number, text in enumerate(lines, 1):
        line = text.partition("\\")[0]
        if not line.isascii():
            line = line.translate(_TYPOGRAPHY)
        header = HEADER.match(line)
        if header and not (line[0].isspace() and header[1] in columns):
            yield Token("section", SECTIONS[" ".join(header[1].lower().split())], number)
            line = line[header.end() :]
        for match in _TOKEN.finditer(line.rstrip()):
            kind = str(match.lastgroup)
            yield Token(kind, match[kind], number)
    yield Token("end of file", "", number)
