"""Splits a block of text into numbers. It is compiled, or reading would be most of a run."""

from collections.abc import Callable, Sequence
from fractions import Fraction

import cython
import numpy as np

from graphreal.matrix.aliases import Ints, Reals

LINE_FEED, SPACE, HASH, PERCENT, SLASH, PLUS, MINUS, POINT, ZERO, LOWER_E = b"\n #%/+-.0e"
MOST_DIGITS = 19  # as many as fit 64 bits
WIDEST_EXPONENT = 80
NOT_PLAIN = float("nan")


def _split_powers() -> tuple[memoryview, memoryview]:
    """Each power of ten as a head of 26 bits, and the tail that is left."""
    powers = [Fraction(10) ** power for power in range(-WIDEST_EXPONENT, WIDEST_EXPONENT + 1)]
    heads = (np.array(powers, np.float64).view(np.int64) >> 27 << 27).view(np.float64)
    tails = [power - Fraction(head) for power, head in zip(powers, heads, strict=True)]
    return heads.data, np.array(tails, np.float64).data


POWER_HEADS, POWER_TAILS = _split_powers()


@cython.final
@cython.cclass
class Tokens:
    """The `values` of a text's tokens, comments aside. Line `lines[i]` has `widths[i]` of them.

    A token that is not a plain decimal number is left to the caller: its value is NaN, and
    `other_spans` holds its start and end. Lines count from 0, and empty ones are not listed.
    """

    def __init__(self, text: bytes) -> None:
        if text and not text.endswith(b"\n"):  # every loop below stops at a line feed
            raise ValueError("the text must end with a line feed")
        self.text = text
        self.position = self.line_count = 0
        self.has_reals = False
        most = len(text) // 2
        self.values, self.other_spans = np.empty(most), np.empty(2 * most, np.intc)
        self.lines, self.widths = np.empty(most, np.intc), np.empty(most, np.intc)
        self.split(self.values, self.lines, self.widths, self.other_spans)

    def split(self, values: Reals, lines: Ints, widths: Ints, spans: Ints) -> None:
        text = self.text
        size: cython.Py_ssize_t = len(text)
        position: cython.Py_ssize_t = 0
        count: cython.int = 0
        counted: cython.int = 0
        filled: cython.int = 0
        others: cython.int = 0
        while position < size:
            # Most tokens are short integers, and take the short way.
            start = position
            is_negative: cython.bint = text[start] == MINUS
            position += is_negative
            whole: cython.int = 0
            while ZERO <= text[position] <= ZERO + 9 and position < start + 9:
                whole = 10 * whole + (text[position] - ZERO)
                position += 1
            if text[position] <= SPACE and position > start + is_negative:
                values[count] = whole * (1 - 2 * is_negative)
                count += 1
            elif self.is_comment(start):
                while text[position] != LINE_FEED:
                    position += 1
            elif text[start] > SPACE:
                values[count] = self.read_token(start)
                position = self.position
                if values[count] != values[count]:
                    spans[others], spans[others + 1] = start, position
                    others += 2
                count += 1
            if text[position] == LINE_FEED:
                if count > counted:
                    lines[filled], widths[filled] = self.line_count, count - counted
                    filled, counted = filled + 1, count
                self.line_count += 1
            position += 1
        self.values, self.other_spans = self.values[:count], self.other_spans[:others]
        self.lines, self.widths = self.lines[:filled], self.widths[:filled]

    def is_comment(self, start: cython.Py_ssize_t) -> cython.bint:
        first = self.text[start]
        return first in (HASH, PERCENT) or first == SLASH == self.text[start + 1]

    def read_token(self, start: cython.Py_ssize_t) -> cython.double:
        """The token's value or NaN. `position` moves to its end."""
        self.has_reals = True
        is_negative: cython.bint = self.text[start] == MINUS
        self.position = start + (is_negative | (self.text[start] == PLUS))
        value = self.read_magnitude() * (1 - 2 * is_negative)
        while self.text[self.position] > SPACE:
            self.position += 1
            value = NOT_PLAIN
        return value

    def read_magnitude(self) -> cython.double:
        digits: cython.ulonglong = 0
        length: cython.int = 0
        exponent: cython.int = 0
        has_point: cython.bint = False
        start = self.position
        end: cython.Py_ssize_t = start
        while True:
            digit: cython.int = self.text[end] - ZERO
            if 0 <= digit <= 9 and length < MOST_DIGITS:
                digits = 10 * digits + digit
                length += digits != 0
                exponent -= has_point
            elif self.text[end] == POINT and not has_point:
                has_point = True
            else:
                break
            end += 1
        self.position = end
        if end - start == has_point:
            return NOT_PLAIN
        if self.text[end] | SPACE == LOWER_E:
            exponent += self.read_exponent()
        if digits == 0:
            return 0.0
        for _ in range(length, MOST_DIGITS):
            digits *= 10
        return scaled(digits, exponent + length - MOST_DIGITS)

    def read_exponent(self) -> cython.int:
        """Read an `e`, a sign and up to three digits; without a digit, read nothing."""
        end: cython.Py_ssize_t = self.position + 1
        is_negative: cython.bint = self.text[end] == MINUS
        end += is_negative | (self.text[end] == PLUS)
        exponent: cython.int = 0
        while ZERO <= self.text[end] <= ZERO + 9 and exponent < 100:
            exponent = 10 * exponent + (self.text[end] - ZERO)
            end += 1
            self.position = end
        return -exponent if is_negative else exponent


def scaled(digits: cython.ulonglong, exponent: cython.int) -> cython.double:
    """The double nearest to `digits * 10**exponent`, for 19 digits; NaN where that is in doubt.

    The heads of the two factors have 26 bits at most, so their product is exact. The rest is below
    2⁻²¹ of it, so its rounding errors stay below 2⁻⁷⁰ of it. If an error of that size either way
    gives the same sum, the sum is rounded correctly.
    """
    if not -WIDEST_EXPONENT <= exponent <= WIDEST_EXPONENT:
        return NOT_PLAIN
    power: cython.int = exponent + WIDEST_EXPONENT
    head: cython.double = digits >> 38 << 38
    tail: cython.double = digits - (digits >> 38 << 38)
    product: cython.double = head * POWER_HEADS[power]
    rest: cython.double = tail * POWER_HEADS[power] + (head + tail) * POWER_TAILS[power]
    doubt = product * 2.0**-70
    nearest = product + (rest + doubt)
    return nearest if nearest == product + (rest - doubt) else NOT_PLAIN


def cell_values(cells: Sequence[str], value_of: Callable[[str], float]) -> Reals:
    """The values of a table's cells. `value_of` is asked once for each spelling."""
    array = np.empty(len(cells))
    values = array
    known: dict[str, float] = {}
    previous = None
    value: cython.double = 0
    for position, cell in enumerate(cells):
        if cell is not previous:
            if (found := known.get(cell)) is None:
                found = known[cell] = value_of(cell)
            previous, value = cell, found
        values[position] = value
    return array
