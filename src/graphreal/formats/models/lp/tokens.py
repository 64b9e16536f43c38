"""Leads the scanner through the sections of an LP file, and holds the tokens that come of it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from graphreal.formats.models.kernel import LpScanner, Text
from graphreal.formats.models.lp import codes
from graphreal.formats.models.names import keyword_table
from graphreal.formats.models.notes import Notes
from graphreal.formats.models.special_sets import SetCollector
from graphreal.formats.models.syntax import (
    Doubts,
    ModelTextError,
    read_number,
    unsupported,
    with_plain_spaces,
)
from graphreal.formats.text.numerals import spell_number
from graphreal.formats.text.source import quoted

_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "≤": "<=", "≥": ">="})
_HOLDS = {
    "bounds": codes.LIMITS,
    **dict.fromkeys(("general", "binary", "semi-continuous", "semi-integer"), codes.NAMES),
}
# Gurobi and SCIP write any name as it is, with spaces around it. These comments give them away.
_GUROBI, _SCIP = "for model browsing", "scip statistics"
_SET_PART = re.compile(
    r"\s*+(?:(?:(?P<set>[^\s:]*+)\s*+:\s*+)?(?P<type>[Ss]\d)\s*+::"
    r"|(?P<column>[^\s:]++)\s*+:\s*+(?P<weight>[^\s:]++))"
)
_SPELLINGS = {codes.ARROW: "->", codes.FREE: "free", ord("<"): "<=", ord(">"): ">="}
_HINTS = {",": " (write a decimal point, and no commas)", ";": " (as in lp_solve's format)"}


class Section(NamedTuple):
    name: str
    start: int  # its first token; the one before stands for its header
    known_columns: int  # how many have come before it


class Tokens:
    """All tokens of a file, with the arrays that `scanner.py` describes.

    The lines of special ordered sets have a syntax of their own, and go straight to `sets`.
    """

    def __init__(self, blocks: Iterable[str], doubts: Doubts) -> None:
        self._scanner = scanner = LpScanner(keyword_table(codes.KEYWORDS))
        self._doubts = doubts
        self._header_indent = 0
        self._unread_sets = ""
        self.columns, self.words = scanner.columns, scanner.words
        self.sections = [Section("", 1, 0)]  # what stands before the first header
        self.sets = SetCollector(lambda name: self.columns.lookup(name, adds=True))
        self.notes = Notes()
        line = 1
        for block in blocks:
            plain = block if block.isascii() else with_plain_spaces(block).translate(_TYPOGRAPHY)
            self._read(text := Text(plain.encode(), line))
            line = text.line
        scanner.line = line - 1
        scanner.add(codes.END_OF_FILE, 0, 0)
        self.kinds = bytearray(np.asarray(scanner.kinds)[: scanner.count])
        self.lines, self.ids, self.values = (
            np.asarray(part)[: scanner.count]
            for part in (scanner.lines, scanner.ids, scanner.values)
        )
        self.is_spaced: bool = scanner.is_spaced
        if (glued := scanner.glued_token) >= 0:
            name = quoted(self.columns.spelled(self.ids[glued]))
            cause = f"the hyphen after {name} is read as a minus; Gurobi takes it as part of a name"
            doubts.add("hyphen", self.lines[glued], cause)
        del self._scanner

    def unexpected(self, token: int, expected: str) -> ModelTextError:
        """The error for finding this token in place of what was expected."""
        kind, line = self.kinds[token], self.lines[token]
        if kind == codes.END_OF_FILE:
            return ModelTextError("the file ends without End: it may be cut short", line)
        if kind == codes.SECTION:
            found = f"the section {self.sections[self.ids[token]].name}"
        else:
            word = self.spelled(token)
            found = quoted(word) + _HINTS.get(word, "")
            if kind == codes.STRAY and re.fullmatch(r"[\d.]+[eE]-\d+", word):
                found += ", which is too small for a floating-point number"
        return ModelTextError(f"expected {expected}, not {found}", line)

    def spelled(self, token: int) -> str:
        kind, value = self.kinds[token], self.values[token]
        if kind in (codes.LABEL, codes.STRAY):
            return self.words.spelled(self.ids[token])
        if kind in (codes.NUMBER, codes.SIGNED_NUMBER):
            return spell_number(value)
        if kind in (codes.VARIABLE, codes.TERM, codes.SIGNED_TERM):
            name = self.columns.spelled(self.ids[token])
            return name if kind == codes.VARIABLE else f"{spell_number(value)} {name}"
        return "-" if kind == codes.SIGN and value < 0 else _SPELLINGS.get(kind, chr(kind))

    def _read(self, text: Text) -> None:
        while text.position < text.size:
            if self.sections[-1].name not in ("", "sos", "end"):
                self._scanner.scan(text)
            if text.position < text.size:
                line = text.line
                try:
                    self._read_line(text)
                except ModelTextError as error:
                    raise ModelTextError(str(error), line) from None

    def _read_line(self, text: Text) -> None:
        """A line that may be a header, or that stands where the scanner is not let run."""
        end = text.content.index(b"\n", text.position)
        line, _, comment = text.content[text.position : end].decode().partition("\\")
        self.notes.read(comment.strip())
        if not self.sections[-1].name:
            self._read_opening_comment(comment)
        if self.sections[-1].name != "end":
            start = self._read_header(line, text.line)
            text.position += len(line[:start].encode())
            line = line[start:]
        if self.sections[-1].name == "end":
            self._read_after_end(line, text.line)
        elif self.sections[-1].name == "sos":
            self._read_sets(line, text.line)
        else:
            self._scanner.scan_line(text)
            return
        text.position, text.line = end + 1, text.line + 1

    def _read_opening_comment(self, comment: str) -> None:
        words = " ".join(comment.lower().split())
        if _GUROBI in words:
            self.notes.constant = "Constant"
        self._scanner.is_spaced |= _GUROBI in words or words == _SCIP

    def _read_header(self, line: str, number: int) -> int:
        """Begin a section if this line does, and return the length of its header."""
        scanner, indent = self._scanner, len(line) - len(line.lstrip())
        if scanner.is_spaced and line.startswith("Scenario"):
            raise unsupported("scenarios")
        if (header := codes.find_header(line)) is None:
            return 0
        name, written, end = header
        if len(self.sections) == 1:
            self._header_indent = indent
        is_column = self.columns.lookup(written) >= 0
        if (indent and is_column) or (scanner.is_spaced and indent > self._header_indent):
            return 0
        if is_column and name != "end" and scanner.holds != codes.SUMS:
            cause = (
                f"{quoted(written)} is read as a section's header, though a variable is so named"
            )
            self._doubts.add("keyword", number, cause)
        if self._unread_sets:
            raise ModelTextError(f"the set before this ends with {quoted(self._unread_sets)}")
        if name == "end" and line[end:].strip():
            raise ModelTextError(f"expected nothing beside End, not {quoted(line[end:].strip())}")
        scanner.holds, scanner.line = _HOLDS.get(name, codes.SUMS), number
        scanner.add(codes.SECTION, len(self.sections), 0)
        self.sections.append(Section(name, scanner.count, self.columns.count))
        return end

    def _read_after_end(self, line: str, number: int) -> None:
        """Solvers stop at End. But more of a model after it means that End came too early."""
        header = codes.find_header(line)
        if header is not None and not line[header[2] :].strip():
            raise ModelTextError(f"the section {quoted(header[1])} stands after End")
        if re.search("[<>=]", line):
            self._doubts.add("after end", number, "this line stands after End, and is not read")

    def _read_sets(self, line: str, number: int) -> None:
        """Read `name: S1:: x:1 y:2`. A line may end anywhere in it, so its rest is carried over."""
        line, position = f"{self._unread_sets} {line}", 0
        while part := _SET_PART.match(line, position):
            if part["type"]:
                self.sets.begin(part["set"] or "", part["type"], number)
            elif self.sets.is_open:
                self.sets.add(part["column"], read_number(part["weight"]))
            else:
                break
            position = part.end()
        self._unread_sets = line[position:].strip()
        if not re.fullmatch(r"[^\s:]*+\s*+:?", self._unread_sets):
            found = quoted(self._unread_sets)
            raise ModelTextError(f"expected a set such as 's: S1:: x:1 y:2', not {found}")
