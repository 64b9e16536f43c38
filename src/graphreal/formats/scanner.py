"""Turns text into an array of numbers, a block at a time, and remembers their lines.

Reading is mostly indices and ±1, so short integers are parsed in bulk, as 64-bit words.
"""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from graphreal.formats.numerals import TRAILING_COMMENT, parse_number
from graphreal.formats.source import FormatError, quoted

_WORD = 8
_WIDEST_IN_BULK = 32
_EACH_BYTE = 0x0101010101010101
# The last 0 to 8 characters of a word. A longer token maps to 0, and so is not plain.
_TAILS = np.array([2**64 - 2 ** (64 - 8 * size) for size in range(_WORD + 1)] + [0], np.uint64)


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
        if "#" in block or "%" in block or "/" in block:
            block = TRAILING_COMMENT.sub("", block)
        if not block.isascii():
            block = re.sub(r"[^\S\n ]", " ", block.replace("\u2212", "-"))
        text = b" " * _WORD + block.encode() + b" " * _WIDEST_IN_BULK
        characters = np.frombuffer(text, np.uint8)
        is_inside = characters > ord(" ")
        borders = np.flatnonzero(is_inside[1:] != is_inside[:-1]) + 1
        starts, ends = borders[::2].copy(), borders[1::2].copy()
        line_ends = _tokens_before_line_ends(characters, ends)

        values, is_plain = _short_integers(text, starts, ends)
        if not is_plain.all():
            others = np.flatnonzero(~is_plain)
            values = values.astype(np.float64)
            values[others] = _other_numbers(text, starts[others], ends[others])
            if not (is_finite := np.isfinite(values)).all():
                first = is_finite.argmin()
                line = self._line + int(line_ends.searchsorted(first, "right"))
                token = text[starts[first] : ends[first]].decode()
                raise FormatError(self._file, f"{quoted(token)} is not a finite number", line)
        elif np.abs(values).max(initial=0) <= np.iinfo(np.int8).max:
            values = values.astype(np.int8)  # a large dense matrix costs a byte an entry

        widths = np.diff(line_ends, prepend=0).astype(np.int32)
        filled = np.flatnonzero(widths)
        self._parts.append((values, filled + self._line, widths[filled]))
        self._line += len(line_ends)
        self._count += len(values)


def _tokens_before_line_ends(characters: Any, ends: Any) -> Any:
    is_line_end = characters == ord("\n")
    last_tokens = np.flatnonzero(is_line_end.take(ends))
    if len(last_tokens) == np.count_nonzero(is_line_end):  # no blank line, no trailing space
        return last_tokens + 1
    return ends.searchsorted(np.flatnonzero(is_line_end), "right")


def _short_integers(text: bytes, starts: Any, ends: Any) -> tuple[Any, Any]:
    """The value of each token that is up to eight digits, signed or not, and which ones are."""
    is_negative = np.frombuffer(text, np.uint8).take(starts) == ord("-")
    tails = _TAILS.take(ends - starts - is_negative, mode="clip")
    words = np.ndarray(len(text) - _WORD, "<u8", text, strides=(1,))[ends - _WORD]
    digits = (words ^ ord("0") * _EACH_BYTE) & tails
    above_nine = ((digits + (0x80 - 10) * _EACH_BYTE) | digits) & 0x80 * _EACH_BYTE
    # Join neighbouring digits into pairs, pairs into fours and fours into the number
    # (D. Lemire, "Number parsing at a gigabyte per second", 2021).
    digits = (digits * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FF
    digits = (digits * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFF
    values = (digits * (1 + (10_000 << 32)) >> 32).astype(np.int32)
    values *= 1 - 2 * is_negative.view(np.int8)
    return values, (above_nine == 0) & (tails != 0)


def _other_numbers(text: bytes, starts: Any, ends: Any) -> Any:
    """The value of each token, or NaN."""
    lengths = ends - starts
    width = int(lengths.max())
    if width <= _WIDEST_IN_BULK and b"_" not in text:  # NumPy would read 1_0 as 10
        tokens = np.ndarray(len(text) - width, f"S{width}", text, strides=(1,))[starts]
        cells = tokens.view(np.uint8).reshape(-1, width)
        cells *= np.tri(width + 1, width, -1, np.uint8).take(lengths, axis=0)
        try:
            with np.errstate(over="ignore"):
                return tokens.astype(np.float64)
        except ValueError:
            pass
    spellings = [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
    known = {spelling: parse_number(spelling.decode()) for spelling in set(spellings)}
    return np.array([known[spelling] for spelling in spellings], np.float64)
