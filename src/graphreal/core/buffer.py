"""Turns Python's objects into arrays. The unusual ones, and all errors, are left to `arguments`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

from graphreal.core import arguments
from graphreal.core.limits import MAX_LINES

if not cython.compiled:
    from graphreal.core.lines import Lines

if TYPE_CHECKING:
    from collections.abc import Sequence

    from numpy.typing import NDArray

_NO_STEP = None, None
_most_lines = cython.declare(cython.int, MAX_LINES)


def index_of(item: object, is_row: cython.bint) -> cython.int:
    if type(item) is int and -1 < item < 1_000_000_000:  # literals, which are compared in C
        index: cython.int = item
        if index < _most_lines:
            return index
    return arguments.checked_index(item, is_row)


def as_list(items: object, what: str) -> list[object]:
    if type(items) is np.ndarray and items.ndim == 1:
        items = items.tolist()
    return items if type(items) is list else arguments.as_list(items, what)


def read_order(steps: Sequence[object], array: memoryview) -> None:
    """Write ("row", i) as i and ("column", j) as ~j."""
    order = array
    is_row: cython.bint
    for position in range(len(steps)):
        step = steps[position]
        noun, item = step if type(step) is tuple and len(step) == 2 else _NO_STEP
        is_row = type(noun) is str and noun == "row"
        if not is_row and not (type(noun) is str and noun == "column"):
            is_row, item = arguments.checked_step(step)
        index = index_of(item, is_row)
        order[position] = index if is_row else ~index


@cython.final
@cython.cclass
class LineBuffer:
    """Holds a line from Python, or a tiny dense matrix. Its arrays serve again and again."""

    def __init__(self, allow_negative: cython.bint) -> None:
        self.allow_negative = allow_negative
        self.capacity = -1

    def reserve(self, size: cython.Py_ssize_t) -> None:
        if size > self.capacity:
            size += 64
            arrays = np.zeros(size + 1, np.intc), np.empty(size, np.intc), np.empty(size, np.byte)
            self.lines = Lines(*arrays, 0)
            self.starts, self.indices, self.values = arrays[0].data, arrays[1].data, arrays[2].data
            self.capacity = size

    # An item's own code may shorten its list.
    @cython.boundscheck(True)  # type: ignore[no-untyped-call, untyped-decorator, unused-ignore]
    def load(
        self, indices: Sequence[object], values: Sequence[object] | None, are_rows: cython.bint
    ) -> None:
        """Check a line, and store it without its zeros. `are_rows` says what its indices are."""
        length = len(indices)
        self.reserve(length)
        ascends: cython.bint = True
        for position in range(length):
            self.indices[position] = index_of(indices[position], are_rows)
            ascends &= position == 0 or self.indices[position - 1] < self.indices[position]
        if not ascends:
            arguments.check_distinct(self.lines.arrays[1][:length].tolist(), are_rows)
        if values is not None and len(values) != length:
            arguments.refuse_lengths(length, len(values), are_rows)
        count: cython.int = 0
        width: cython.int = 0
        for position in range(length):
            index = self.indices[position]
            sign = 1 if values is None else self.sign_of(values[position], index, are_rows)
            if sign != 0:
                self.indices[count], self.values[count] = index, sign
                width = max(width, index + 1)
                count += 1
        self.starts[1] = self.lines.nonzeros = count
        self.lines.count, self.lines.width = 1, width

    def sign_of(self, value: object, index: cython.int, is_row: cython.bint) -> cython.int:
        if value == 1:
            return 1
        if value == -1 and self.allow_negative:
            return -1
        if not value == 0:  # noqa: SIM201 (an object may be neither equal nor unequal)
            arguments.refuse_value(value, index, is_row, self.allow_negative)
        return 0

    def fill_dense(self, floats: NDArray[np.float64]) -> Lines:
        """Hold the rows of an array. An entry other than 0 and ±1 makes them unclean."""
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
