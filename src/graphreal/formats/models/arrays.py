"""The arrays of the compiled scanners. Allocating them here keeps the compiled code small."""

from typing import cast

import numpy as np


def zeros(size: int, kind: str) -> list[int]:
    """An array of the C type that `kind` stands for in NumPy. Unwritten pages take no memory."""
    return cast(list[int], np.zeros(size, kind).data)


def grown(old: list[int], size: int) -> list[int]:
    """A longer array of the same type that begins with `old`, and has zeros after it."""
    items = np.asarray(old)
    new = np.zeros(size, items.dtype)
    new[: len(items)] = items
    return cast(list[int], new.data)


def decoded(letters: list[int], start: int, end: int) -> str:
    return str(np.asarray(letters)[start:end].data, "utf-8")
