"""Checks the lists by which a caller names lines. Each result names row i as i, column j as ~j."""

from collections.abc import Iterable

import numpy as np

from graphreal.core import arguments
from graphreal.core.engine import Engine
from graphreal.core.kernel import read_order
from graphreal.core.limits import MAX_LINES
from graphreal.matrix.aliases import Ints, Mask


def lines_of(indices: Iterable[int], are_rows: bool, what: str) -> Ints:
    """Distinct rows, or distinct columns; `what` is the argument's name."""
    if isinstance(indices, range):
        ends = (arguments.checked_index(end, are_rows) for end in (*indices[:1], *indices[-1:]))
        array = np.arange(indices.start, indices.stop, indices.step) if list(ends) else np.arange(0)
    elif type(indices) is np.ndarray and indices.ndim == 1 and indices.dtype.kind in "iu":
        array = indices
        for wrong in array[(array < 0) | (array >= MAX_LINES)][:1]:
            arguments.checked_index(wrong, are_rows)
    else:
        items = arguments.as_list(indices, what)
        array = np.array([arguments.checked_index(item, are_rows) for item in items])
    lines = array.astype(np.intc)
    return _distinct(lines if are_rows else ~lines)


def lines_in_order(order: Iterable[tuple[str, int]], shape: tuple[int, int]) -> Ints:
    """Distinct lines of a matrix of this shape, each given as ("row", i) or ("column", j)."""
    if isinstance(order, (str, bytes)) or not isinstance(order, Iterable):
        raise TypeError(f"the order must be a sequence of lines, not {type(order).__name__}")
    steps = tuple(order)
    lines = np.empty(len(steps), np.intc)
    read_order(steps, lines.data)
    outside = (lines >= shape[0]) | (lines < -shape[1])
    _refuse_first(lines, outside, f"is outside the {shape[0]}×{shape[1]} matrix")
    return _distinct(lines)


def check_new(engine: Engine, lines: Ints) -> None:
    if engine.forest.rows.count or engine.forest.columns.count:
        _refuse_first(lines, engine.holds(lines), "is already held")


def check_held(engine: Engine, lines: Ints) -> None:
    _refuse_first(lines, ~engine.holds(lines), "is not held")


def _distinct(lines: Ints) -> Ints:
    ascending = np.sort(lines)
    _refuse_first(ascending, ascending[1:] == ascending[:-1], "is named twice")
    return lines


def _refuse_first(lines: Ints, is_wrong: Mask, fault: str) -> None:
    if is_wrong.any():
        line = int(lines[is_wrong.argmax()])
        raise ValueError(f"row {line} {fault}" if line >= 0 else f"column {~line} {fault}")
