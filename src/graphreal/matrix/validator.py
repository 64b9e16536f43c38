"""Takes any matrix that a user may pass, checks it, and hands it on. It is never changed."""

from typing import Any

import numpy as np
import scipy.sparse as sp

from graphreal.core.limits import check_size
from graphreal.core.lines import LineBuffer, Lines
from graphreal.matrix.errors import EntryError
from graphreal.matrix.names import is_frame, names_of


def as_lines(matrix: Any, signed: bool, by_rows: bool, buffer: LineBuffer | None = None) -> Lines:
    """The rows or the columns of a matrix of 0 and 1, or if `signed` also of −1.

    A `buffer` spares a tiny dense matrix the allocations; the result lasts until its next use.
    """
    array = _as_array(matrix)
    lines = None
    if isinstance(array, np.ndarray):
        lines, has_rows = _dense_lines(array if by_rows else array.T, buffer), by_rows
    elif array.format in ("csr", "csc"):
        lines, has_rows = _stored_lines(array), array.format == "csr"
    if lines is None or not lines.is_clean(signed):
        rows, columns, values = _entries(array)
        is_wrong = (values != 1) & (values != -1) if signed else values != 1
        _refuse_first(matrix, rows, columns, values, is_wrong, "0, 1 or -1" if signed else "0 or 1")
        lines, has_rows = _sorted_lines(rows, columns, values, array.shape), True
    return lines if has_rows == by_rows else transposed(lines)


def as_signs(matrix: Any, signed: bool) -> Any:
    """Likewise, as a new SciPy CSR array of bytes with sorted indices and no stored zeros."""
    return as_sparse(as_lines(matrix, signed, by_rows=True)).copy()


def as_reals(matrix: Any) -> Any:
    """Any finite real matrix, as a new CSR array of floats, sorted and with no stored zeros."""
    array = _as_array(matrix)
    rows, columns, values = _entries(array)
    if values.dtype.kind in "biuf":
        with np.errstate(over="ignore"):
            reals = values.astype(np.float64)
    else:
        reals = np.array([_as_real(value) for value in values], np.float64)
    _refuse_first(matrix, rows, columns, values, ~np.isfinite(reals), "a finite real number")
    return sp.csr_array((reals, (rows, columns)), shape=array.shape)


def as_sparse(lines: Lines) -> Any:
    """A CSR array whose rows are these lines. It shares their arrays."""
    return sp.csr_array(lines.arrays[::-1], shape=(lines.count, lines.width))


def transposed(lines: Lines) -> Lines:
    other = as_sparse(lines).tocsc()
    starts, indices = (np.asarray(part, np.intc) for part in (other.indptr, other.indices))
    return Lines(starts, indices, other.data, lines.count)


def _as_array(matrix: Any) -> Any:
    """A two-dimensional NumPy or SciPy array within the limits."""
    array: Any
    if type(matrix) is np.ndarray or sp.issparse(matrix):
        array = matrix
    elif is_frame(matrix):
        array = matrix.to_numpy()
        if array.dtype == object:
            array = matrix.to_numpy(dtype=object, na_value=np.nan)
    elif sp.issparse(getattr(matrix, "matrix", None)):  # a model
        array = matrix.matrix
    elif isinstance(matrix, np.ma.MaskedArray):
        array = np.where(np.ma.getmaskarray(matrix), np.nan, matrix.data)
    else:
        array = _from_nested(matrix)
    if array.ndim != 2:
        raise ValueError(f"a matrix has two dimensions, but this has shape {array.shape}")
    check_size(*array.shape)
    return array.astype(object) if array.dtype.kind not in "biufcO" else array


def _from_nested(matrix: Any) -> Any:
    try:
        array = np.asarray(matrix)
    except ValueError:
        lengths = [len(row) if hasattr(row, "__len__") else 1 for row in matrix]
        for row, length in enumerate(lengths):
            if length != lengths[0]:
                message = f"row {row} has length {length}, but row 0 has length {lengths[0]}"
                raise ValueError(message) from None
        raise ValueError("the entries of a matrix must be numbers, not sequences") from None
    if array.ndim == 0:
        raise TypeError(
            f"a matrix must be a SciPy or NumPy array, a pandas frame or a nested list, "
            f"not {type(matrix).__name__}"
        )
    if array.dtype.kind in "SU":  # NumPy has turned the numbers beside a string into text
        return np.asarray(matrix, dtype=object)
    return array.reshape(0, 0) if array.shape == (0,) else array


def _signs(values: Any) -> Any:
    """Bytes that are ±1 exactly where the values are."""
    if values.dtype == np.byte:
        return np.ascontiguousarray(values)
    return (values == 1).view(np.byte) - (values == -1).view(np.byte)


def _nonzero(array: Any) -> Any:
    return (array != 0).nonzero()  # `array.nonzero()` would pass over None


def _dense_lines(array: Any, buffer: LineBuffer | None) -> Lines:
    if buffer and 0 < array.size <= 4096 and array.dtype.char in "?bBhHiIlLqQefd":
        return buffer.fill_dense(array.astype(np.float64))
    rows, columns = _nonzero(array)
    return _sorted_lines(rows, columns, array[rows, columns], array.shape)


def _sorted_lines(rows: Any, columns: Any, values: Any, shape: tuple[int, int]) -> Lines:
    check_size(*shape, len(rows))
    starts = rows.searchsorted(np.arange(shape[0] + 1, dtype=rows.dtype)).astype(np.intc)
    return Lines(starts, columns.astype(np.intc), _signs(values), shape[1])


def _stored_lines(array: Any) -> Lines | None:
    """The arrays of a CSR or CSC matrix as they are, if they have the right form to be checked."""
    count, width = array.shape if array.format == "csr" else array.shape[::-1]
    check_size(count, width, array.indices.size)
    parts = []
    for stored, size in ((array.indptr, count + 1), (array.indices, array.data.size)):
        if stored.shape != (size,) or array.data.ndim != 1:
            return None
        if stored.dtype != np.intc and np.bitwise_or.reduce(stored) >> 31:
            return None
        parts.append(np.require(stored, np.intc, ("C", "A")))
    return Lines(parts[0], parts[1], _signs(array.data), width)


def _entries(array: Any) -> tuple[Any, Any, Any]:
    """The rows, columns and values of the nonzeros, in reading order. Duplicates are summed."""
    if isinstance(array, np.ndarray):
        rows, columns = _nonzero(array)
        return rows, columns, array[rows, columns]
    try:
        entries = _checked_coordinates(array)
    except ValueError as error:
        raise ValueError(f"the sparse matrix is malformed: {error}") from None
    if entries.dtype.kind in "iu" and entries.dtype.itemsize < 8:
        entries.data = entries.data.astype(np.int64)  # so that no sum wraps around
    summed = entries.tocsr()
    summed.sum_duplicates()
    summed.eliminate_zeros()
    entries = summed.tocoo()
    return entries.row, entries.col, entries.data


def _checked_coordinates(array: Any) -> Any:
    """SciPy's compiled conversions trust their input, so its structure is checked first."""
    if array.format in ("csr", "csc", "bsr"):
        array = type(array)((array.data, array.indices, array.indptr), array.shape, copy=True)
        array.check_format(full_check=True)
        if (np.diff(array.indptr) < 0).any():
            raise ValueError("indptr must not decrease")
    entries = array.tocoo()
    return sp.coo_array((entries.data, (entries.row, entries.col)), entries.shape, copy=True)


def _as_real(value: Any) -> float:
    try:
        return float(value.real) if value.imag == 0 else np.nan
    except (AttributeError, OverflowError, TypeError):
        return np.nan


def _refuse_first(
    matrix: Any, rows: Any, columns: Any, values: Any, is_wrong: Any, expected: str
) -> None:
    if not is_wrong.any():
        return
    first = is_wrong.argmax()
    row, column, value = int(rows[first]), int(columns[first]), values[first]
    value = value.item() if isinstance(value, np.generic) else value
    row_names, column_names = names_of(matrix)
    named = f" ({row_names[row]!r}, {column_names[column]!r})" if row_names and column_names else ""
    error = EntryError(
        f"the entry in row {row}, column {column}{named} is {value!r}, but must be {expected}"
    )
    error.row, error.column, error.value = row, column, value
    raise error
