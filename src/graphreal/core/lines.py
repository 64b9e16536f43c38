"""Rows or columns in compressed form, as the engine reads them."""

from itertools import pairwise
from operator import index as as_index
from typing import Any

import cython
import numpy as np

from graphreal.core.limits import MAX_LINES


@cython.final
@cython.cclass
class Lines:
    """Line i has `indices[k]` and `values[k]` for `starts[i] <= k < starts[i + 1]`.

    The arrays are contiguous, of C ints and bytes. The engine trusts that indices lie in
    `range(width)`, that none repeats within a line, and that values are ±1: see `is_clean`.
    """

    def __init__(self, starts: Any, indices: Any, values: Any, width: int) -> None:
        self.arrays = starts, indices, values
        self.starts, self.indices, self.values = starts.data, indices.data, values.data
        self.count = len(starts) - 1
        self.nonzeros = len(indices)
        self.width = width

    def is_clean(self, allow_negative: cython.bint) -> bool:
        """Whether each line's indices ascend within range, and each value is 1 or an allowed −1."""
        flaws: cython.int = self.starts[0] != 0 or self.starts[self.count] != self.nonzeros
        other: cython.schar = -1 if allow_negative else 1
        with cython.nogil:
            for line in range(self.count):
                flaws |= self.starts[line] > self.starts[line + 1]
            if not flaws:
                for position in range(self.nonzeros):
                    flaws |= (self.values[position] != 1) & (self.values[position] != other)
                flaws |= not self.ascends()
        return not flaws

    def ascends(self) -> cython.bint:
        """Count all descents in one tight loop; each must be where a line starts."""
        descents: cython.int = 0
        for position in range(1, self.nonzeros):
            descents += self.indices[position] <= self.indices[position - 1]
        for line in range(self.count):
            begin, end = self.starts[line], self.starts[line + 1]
            if begin < end:
                if self.indices[begin] < 0 or self.indices[end - 1] >= self.width:
                    return False
                descents -= begin > 0 and self.indices[begin] <= self.indices[begin - 1]
        return descents == 0


def checked_index(value: Any, noun: str) -> int:
    if type(value) is not int:
        if isinstance(value, (bool, np.bool_)) or not hasattr(value, "__index__"):
            raise TypeError(f"a {noun} index must be an integer, not {value!r}")
        value = as_index(value)
    if not 0 <= value < MAX_LINES:
        raise ValueError(f"{noun} index {value} is not between 0 and {MAX_LINES - 1:,}")
    index: int = value
    return index


def _plain_int(item: Any, least: cython.int, most: cython.int) -> cython.int:
    """The item if it is an `int` in this range, else −2. None of the caller's own code runs."""
    if type(item) is not int or not -2 < item < 1_000_000_000:
        return -2
    number: cython.int = item
    return number if least <= number <= most else -2


def as_list(items: Any, what: str) -> list[Any]:
    if type(items) is list:
        return items
    if isinstance(items, np.ndarray) and items.ndim == 1:
        listed: list[Any] = items.tolist()
        return listed
    if isinstance(items, (str, bytes, dict)) or not hasattr(items, "__iter__"):
        raise TypeError(f"{what} must be a sequence of numbers, not {type(items).__name__}")
    return list(items)


@cython.final
@cython.cclass
class LineBuffer:
    """Holds a line from Python, or a tiny dense matrix. Its arrays serve again and again."""

    def __init__(self, allow_negative: bool) -> None:
        self.allow_negative = allow_negative
        self.capacity = -1
        self.limit = MAX_LINES

    def reserve(self, size: cython.int) -> None:
        if size > self.capacity:
            size += 64
            arrays = np.zeros(size + 1, np.intc), np.empty(size, np.intc), np.empty(size, np.byte)
            self.lines = Lines(*arrays, 0)
            self.starts, self.indices, self.values = arrays[0].data, arrays[1].data, arrays[2].data
            self.capacity = size

    def load(self, indices: Any, values: Any, noun: str) -> None:
        """Check a line, given as lists, and store it."""
        if not self.fill(indices, values, False):
            indices, values = self.parse(indices, values, noun)
            self.fill(indices, values, True)

    def parse(self, indices: Any, values: Any, noun: str) -> tuple[list[int], list[int] | None]:
        """A line as lists of plain ints, or the error that says what is wrong with it."""
        checked = [checked_index(index, noun) for index in indices[:]]
        if len(set(checked)) < len(checked):
            twice = next(a for a, b in pairwise(sorted(checked)) if a == b)
            raise ValueError(f"{noun} {twice} is named twice")
        if values is None:
            return checked, None
        signs = values[:]
        if len(signs) != len(checked):
            raise ValueError(f"there are {len(checked)} {noun}s but {len(signs)} values")
        for position in range(len(signs)):
            signs[position] = self.checked_value(signs[position], noun, checked[position])
        return checked, signs

    def checked_value(self, value: object, noun: str, index: object) -> cython.int:
        if value == 1:
            return 1
        if value == -1 and self.allow_negative:
            return -1
        if value == 0:
            return 0
        alphabet = "0, 1 or -1" if self.allow_negative else "0 or 1"
        raise ValueError(f"the entry in {noun} {index} is {value!r}, but must be {alphabet}")

    def fill_dense(self, floats: Any) -> Lines:
        """Hold the rows of an array of floats. An entry other than 0 and ±1 makes them unclean."""
        entries = floats.data
        height: cython.int = floats.shape[0]
        width: cython.int = floats.shape[1]
        self.reserve(max(height, height * width))
        count: cython.int = 0
        for line in range(height):
            for index in range(width):
                entry = entries[line, index]
                if entry != 0:
                    self.indices[count] = index
                    self.values[count] = 1 if entry == 1 else -1 if entry == -1 else 0
                    count += 1
            self.starts[line + 1] = count
        self.lines.count, self.lines.nonzeros, self.lines.width = height, count, width
        return self.lines

    def fill(self, indices: list[Any], values: list[Any] | None, may_descend: bool) -> bool:
        """Store a line without its zeros, if it is plain: valid ints, with the indices ascending.

        Most lines are. The others need `parse` first, after which their indices may descend.
        """
        length: cython.int = min(len(indices), self.limit)
        self.reserve(length)
        if len(indices) != length or (values is not None and len(values) != length):
            return False
        count: cython.int = 0
        previous: cython.int = -1
        width: cython.int = 0
        for position in range(length):
            index = _plain_int(indices[position], 0, self.limit - 1)
            value = 1 if values is None else _plain_int(values[position], -self.allow_negative, 1)
            if index < 0 or value < -1 or (index <= previous and not may_descend):
                return False
            previous = index
            if value != 0:
                self.indices[count], self.values[count] = index, value
                width = max(width, index + 1)
                count += 1
        self.starts[1] = self.lines.nonzeros = count
        self.lines.count, self.lines.width = 1, width
        return True
