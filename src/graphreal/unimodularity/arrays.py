"""The arrays of this package's compiled modules, made here as NumPy calls are slow to compile."""

from typing import TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike

from graphreal.matrix.aliases import Array, Ints

Items: TypeAlias = list[int] | Array  # compiled, a typed memoryview: see the `.pxd`


def small_integers(size: int) -> list[int]:
    """Zeroed bytes. Pages that are never written take no memory."""
    return cast(list[int], np.zeros(size, np.byte).data)


def integers(size: int) -> list[int]:
    return cast(list[int], np.zeros(size, np.intc).data)


def long_integers(size: int) -> list[int]:
    return cast(list[int], np.zeros(size, np.longlong).data)


def words(size: int) -> list[int]:
    return cast(list[int], np.zeros(size, np.ulonglong).data)


def longer(items: list[int], size: int) -> list[int]:
    """A copy with room for at least twice as many items, and for `size`."""
    old = np.asarray(items)
    new = np.empty(max(size, 2 * len(old)), old.dtype)
    new[: len(old)] = old
    return cast(list[int], new.data)


def as_ints(lines: ArrayLike) -> Ints:
    """Lines, as the compiled modules take them."""
    return np.ascontiguousarray(lines, np.intc)
