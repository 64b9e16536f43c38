"""Turns text into an array of numbers, a block at a time, and remembers their lines."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from graphreal.formats.text.numerals import FAILED_CELL, parse_number
from graphreal.formats.text.source import quoted
from graphreal.formats.text.tokens import Tokens
from graphreal.matrix.errors import FormatError


@dataclass(frozen=True)
class Numbers:
    """Numbers in reading order. The i-th line that has any is `lines[i]` and has `widths[i]`."""

    file: str
    values: Any
    lines: Any
    widths: Any

    @cached_property
    def _line_ends(self) -> Any:
        return self.widths.cumsum()

    def line_of(self, position: int) -> int:
        """The line of `values[position]`, or the last line for a position past the end."""
        index = self._line_ends.searchsorted(position, "right")
        return int(self.lines[min(index, len(self.lines) - 1)])

    def error(self, cause: str, position: int) -> FormatError:
        return FormatError(self.file, cause, self.line_of(position) if len(self.lines) else None)


class Scanner:
    """Collects the numbers of a text. Memory grows with what is read, never with a claim."""

    def __init__(self, file: str, blocks: Iterable[str], first_line: int = 1) -> None:
        self._file, self._blocks, self._line = file, iter(blocks), first_line
        self._parts = [(np.zeros(0, np.int8), np.zeros(0, np.int64), np.zeros(0, np.int32))]
        self._count = 0

    def read(self, at_least: float = math.inf) -> Numbers:
        """All numbers so far, after reading on until there are this many or the text ends."""
        while self._count < at_least and (block := next(self._blocks, None)) is not None:
            self._scan(block)
        values, lines, widths = map(np.concatenate, zip(*self._parts, strict=True))
        self._parts = [(values, lines, widths)]
        return Numbers(self._file, values, lines, widths)

    def _scan(self, block: str) -> None:
        if not block.isascii():
            block = re.sub(r"[^\S\n ]", " ", block.replace("\u2212", "-"))
        if "`" in block:
            block = re.sub("(?m)^```.*", "", block)
        if "#" in block and (failed := re.search(rf"(?m)^[^#%\n]*({FAILED_CELL})", block)):
            line = self._line + block.count("\n", 0, failed.start())
            raise FormatError(self._file, f"{failed[1]!r} is not a finite number", line)
        text = block.encode()
        tokens = Tokens(text)
        lines = np.add(tokens.lines, self._line, dtype=np.int64)
        values = tokens.values.astype(np.float64 if tokens.has_reals else _narrowest(tokens.values))
        if len(tokens.other_spans):
            spellings = [
                text[start:end] for start, end in tokens.other_spans.reshape(-1, 2).tolist()
            ]
            self._parse_others(Numbers(self._file, values, lines, tokens.widths), spellings)
        self._parts.append((values, lines, tokens.widths.copy()))
        self._line += tokens.line_count
        self._count += len(values)

    @staticmethod
    def _parse_others(numbers: Numbers, spellings: list[bytes]) -> None:
        """Fill in the values that are NaN, which have these spellings."""
        positions = np.flatnonzero(np.isnan(numbers.values))
        known = {spelling: parse_number(spelling.decode()) for spelling in set(spellings)}
        values = np.array([known[spelling] for spelling in spellings], np.float64)
        if not (is_finite := np.isfinite(values)).all():
            first = is_finite.argmin()
            token = quoted(spellings[first].decode())
            raise numbers.error(f"{token} is not a finite number", positions[first])
        numbers.values[positions] = values


def _narrowest(integers: Any) -> Any:
    """The type to keep them in, so that a large dense matrix costs a byte an entry."""
    return np.int8 if -128 < integers.min(initial=0) <= integers.max(initial=0) < 128 else np.int32
