"""The readers' arrays. Allocating those of the scanners here keeps the compiled code small."""

from array import array
from typing import TypeVar, cast

import numpy as np
import scipy.sparse as sp
from numpy.typing import ArrayLike

from graphreal.matrix.aliases import Array, Reals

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


def extend(store: "array[int] | array[float]", more: Array) -> None:
    """Python's own arrays grow in place, where NumPy's would be held twice for a moment."""
    store.frombytes(np.asarray(more, store.typecode).tobytes())


def padded(store: "array[int] | array[float]", size: int, default: float = 0) -> Array:
    """A view of the store, grown to this size. It cannot grow again while the view is alive."""
    if len(store) < size:
        extend(store, np.full(size - len(store), default, store.typecode))
    return np.asarray(store)


def line_starts(lengths: ArrayLike) -> Array:
    """The `indptr` of a sparse array, in the type that SciPy need not convert."""
    starts = np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])
    return starts.astype(sp.get_index_dtype(maxval=starts[-1]))
