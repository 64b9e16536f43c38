"""What is wrong with a line that comes from Python, in words. This module is never compiled."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import index as as_index
from typing import NoReturn, SupportsIndex

import numpy as np

from graphreal.core.limits import MAX_LINES

NOUNS = ("column", "row")  # by whether the line is a row


def checked_index(value: object, is_row: bool) -> int:
    if isinstance(value, (bool, np.bool_)) or not isinstance(value, SupportsIndex):
        raise TypeError(f"a {NOUNS[is_row]} index must be an integer, not {value!r}")
    index = as_index(value)
    if not 0 <= index < MAX_LINES:
        raise ValueError(f"{NOUNS[is_row]} index {index} is not between 0 and {MAX_LINES - 1:,}")
    return index


def as_list(items: object, what: str) -> list[object]:
    if isinstance(items, np.ndarray) and items.ndim == 1:
        return list(items.tolist())
    if isinstance(items, (str, bytes, dict)) or not isinstance(items, Iterable):
        raise TypeError(f"the {what} must be a sequence of numbers, not {type(items).__name__}")
    return list(items)


def check_distinct(indices: Sequence[int], is_row: bool) -> None:
    if len(set(indices)) < len(indices):
        twice = next(one for one, other in pairwise(sorted(indices)) if one == other)
        raise ValueError(f"{NOUNS[is_row]} {twice} is named twice")


def checked_step(step: object) -> tuple[bool, int]:
    """Whether an item of an order names a row, and its index."""
    match step.tolist() if isinstance(step, np.ndarray) else step:
        case [str("row" | "column" as noun), index]:
            return noun == "row", checked_index(index, noun == "row")
    raise ValueError(f"a line of an order is ('row', i) or ('column', j), not {step!r}")


def refuse_lengths(index_count: int, value_count: int, is_row: bool) -> NoReturn:
    raise ValueError(f"there are {index_count} {NOUNS[is_row]}s but {value_count} values")


def refuse_value(value: object, index: int, is_row: bool, signed: bool) -> NoReturn:
    alphabet = "0, 1 or -1" if signed else "0 or 1"
    raise ValueError(f"the entry in {NOUNS[is_row]} {index} is {value!r}, but must be {alphabet}")


def refuse_held(index: int, is_row: bool) -> NoReturn:
    raise ValueError(f"{NOUNS[is_row]} {index} is already held")


def refuse_second_caller() -> NoReturn:
    raise RuntimeError("the decomposition is in the middle of another call")
