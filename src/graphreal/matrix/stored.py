"""The entries that a SciPy sparse array stores, read without trusting its structure.

SciPy's compiled conversions crash on a malformed array, so only NumPy touches it here.
"""

from itertools import chain
from typing import Any, NoReturn

import numpy as np

from graphreal.matrix.aliases import Array

Entries = tuple[Array, Array, Array]  # rows, columns and values
Stored = Any  # SciPy's formats have no common interface to their arrays


def stored_entries(array: Stored) -> Entries:
    """All stored entries, in any order, with their zeros and duplicates; or `ValueError`."""
    rows, columns, values = _READERS[array.format](array)
    if values.dtype.kind not in "biufc":
        _refuse(f"its data are of type {values.dtype}, and not numbers")
    if not rows.shape == columns.shape == values.shape:
        _refuse(f"it has {len(rows)} rows and {len(columns)} columns for {values.size} values")
    for noun, indices, size in zip(("row", "column"), (rows, columns), array.shape, strict=True):
        if len(indices) and not 0 <= indices.min() <= indices.max() < size:
            wrong = indices[(indices < 0) | (indices >= size)][0]
            _refuse(f"it has an entry in {noun} {wrong}, but only {size} {noun}s")
    return rows, columns, values


def _refuse(cause: str) -> NoReturn:
    raise ValueError(f"the sparse matrix is malformed: {cause}")


def _integers(items: object, name: str) -> Array:
    try:
        array = np.asarray(items)
    except ValueError:
        _refuse(f"its {name} must be a list of integers")
    if array.ndim != 1 or (array.size and array.dtype.kind not in "iu"):
        _refuse(f"its {name} must be a list of integers")
    return array if array.dtype == np.intc else array.astype(np.int64, copy=False)


def _compressed(array: Stored, count: int, dimensions: int = 1) -> Entries:
    """For each stored item: which of the `count` lines it is in, its index, and itself."""
    starts, indices = _integers(array.indptr, "indptr"), _integers(array.indices, "indices")
    values = np.asarray(array.data)
    if len(starts) != count + 1 or starts[0] != 0:
        _refuse(f"its indptr must have {count + 1} items, of which the first is 0")
    if (starts[1:] < starts[:-1]).any():
        _refuse("its indptr must not decrease")
    if values.ndim != dimensions or len(values) != len(indices) or starts[-1] > len(indices):
        _refuse(
            f"its indptr ends at {starts[-1]}, but it has {len(indices)} indices "
            f"and data of shape {values.shape}"
        )
    filled = np.flatnonzero(starts[1:] != starts[:-1])
    lines = np.repeat(filled.astype(np.intc), starts[filled + 1] - starts[filled])
    return lines, indices[: len(lines)], values[: len(lines)]


def _csr(array: Stored) -> Entries:
    return _compressed(array, array.shape[0])


def _csc(array: Stored) -> Entries:
    columns, rows, values = _compressed(array, array.shape[1])
    return rows, columns, values


def _bsr(array: Stored) -> Entries:
    block = np.shape(array.data)[1:]
    if len(block) != 2 or 0 in block or np.remainder(array.shape, block).any():
        _refuse(f"blocks of shape {block} do not tile it")
    rows, columns, blocks = _compressed(array, array.shape[0] // block[0], dimensions=3)
    if len(columns) and not 0 <= columns.min() <= columns.max() < array.shape[1] // block[1]:
        _refuse("it has a block outside its columns")
    which, down, across = (blocks != 0).nonzero()
    rows, columns = rows[which] * block[0] + down, columns[which] * block[1] + across
    return rows, columns, blocks[which, down, across]


def _coo(array: Stored) -> Entries:
    if len(array.coords) != 2:
        _refuse("its coords must be two lists")
    rows, columns = (_integers(part, "coords") for part in array.coords)
    return rows, columns, np.asarray(array.data)


def _dia(array: Stored) -> Entries:
    offsets, diagonals = _integers(array.offsets, "offsets"), np.asarray(array.data)
    if diagonals.ndim != 2 or len(diagonals) != len(offsets):
        _refuse(f"it has {len(offsets)} offsets, but data of shape {diagonals.shape}")
    which, columns = (diagonals[:, : array.shape[1]] != 0).nonzero()
    rows = columns - offsets[which]
    inside = (rows >= 0) & (rows < array.shape[0])  # the format pads its diagonals
    return rows[inside], columns[inside], diagonals[which, columns][inside]


def _dok(array: Stored) -> Entries:
    if not all(isinstance(key, tuple) and len(key) == 2 for key in array.keys()):  # noqa: SIM118
        _refuse("its keys must be pairs")
    places = _integers(list(chain.from_iterable(array.keys())), "keys")
    return places[::2], places[1::2], _numbers(list(array.values()))


def _lil(array: Stored) -> Entries:
    try:
        lengths = [len(row) for row in array.rows]
        fits = len(lengths) == array.shape[0] and lengths == [len(row) for row in array.data]
    except TypeError:
        fits = False
    if not fits:
        _refuse("its rows and its data must have a list for each row, of equal lengths")
    columns = _integers(list(chain.from_iterable(array.rows)), "rows")
    values = _numbers(list(chain.from_iterable(array.data)))
    return np.repeat(np.arange(len(lengths)), lengths), columns, values


def _numbers(items: list[object]) -> Array:
    try:
        return np.array(items)
    except ValueError:
        _refuse("its data must be numbers")


_READERS = {
    "csr": _csr,
    "csc": _csc,
    "bsr": _bsr,
    "coo": _coo,
    "dia": _dia,
    "dok": _dok,
    "lil": _lil,
}
