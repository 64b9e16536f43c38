"""The arrays of the compiled scanners. Allocating them here keeps the compiled code small."""

from typing import TypeVar, cast

import numpy as np

from graphreal.matrix.aliases import Reals

Item = TypeVar("Item")


def zeros(size: int, kind: str) -> list[int]:
    """An array of the C type that `kind` stands for in NumPy. Unwritten pages take no memory."""
    return cast(list[int], np.zeros(size, kind).data)


def reals(size: int) -> list[float]:
    return cast(list[float], np.zeros(size).data)


def grown(old: list[Item], size: int) -> list[Item]:
    """A longer array of the same type that begins with `old`, and has zeros after it."""
    kept = np.asarray(old)
    new = np.zeros(size, kept.dtype)
    new[: len(kept)] = kept
    return cast(list[Item], new.data)


def decoded(letters: list[int], start: int, end: int) -> str:
    return str(np.asarray(letters)[start:end].data, "utf-8")


def items(array: Reals) -> list[float]:
    """A view that reads and writes single items as fast as a list does."""
    return cast(list[float], array.data)
