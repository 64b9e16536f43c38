"""NumPy's `.npy` and SciPy's `.npz`, read as streams. Nothing is ever unpickled."""

import lzma
import math
import shutil
import tempfile
import tokenize
import zipfile
import zlib
from typing import IO, Literal

import numpy as np
import scipy.sparse as sp
from numpy.lib import format as npy

from graphreal.core.limits import check_size
from graphreal.formats.matrices.entries import from_dense
from graphreal.formats.text.source import Source, quoted
from graphreal.matrix.aliases import Array, Csr, Sparse
from graphreal.matrix.errors import EntryError, FormatError
from graphreal.matrix.validator import as_reals

NPY_MAGIC = b"\x93NUMPY"
NPZ_MAGIC = b"PK\x03\x04"

_Order = Literal["C", "F"]
_Type = np.dtype[np.generic]

_PIECE = 1 << 20
_SPARSE_PARTS = {
    "csr": ("indices", "indptr"),
    "csc": ("indices", "indptr"),
    "bsr": ("indices", "indptr"),
    "coo": ("row", "col"),
    "dia": ("offsets",),
}
_ZIP_FAILURES = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError)


def read_arrays(source: Source, format: str) -> Csr:
    """The matrix in an "npy" or "npz" file."""
    try:
        return _read_dense(source.stream) if format == "npy" else _read_archive(source)
    except EntryError as error:
        place = f"row {error.row + 1}, column {error.column + 1}"
        raise source.error(f"the entry in {place} is {error.value}, not a finite real") from None
    except FormatError:
        raise
    except ValueError as error:
        raise source.error(str(error)) from None


def _read_dense(stream: IO[bytes]) -> Csr:
    shape, order, dtype = _read_header(stream)
    if len(shape) != 2:
        raise ValueError(f"a matrix has two dimensions, but this array has shape {shape}")
    check_size(*shape)
    array = _read_data(stream, shape, order, dtype, "biufc")
    return from_dense(array) if dtype.kind in "biu" else as_reals(array)


def _read_header(stream: IO[bytes]) -> tuple[tuple[int, ...], _Order, _Type]:
    try:
        major, _ = npy.read_magic(stream)
        if major == 1:
            shape, is_fortran, dtype = npy.read_array_header_1_0(stream)
        else:
            shape, is_fortran, dtype = npy.read_array_header_2_0(_Short(stream))
    except FormatError:
        raise
    except (ValueError, TypeError, LookupError, SyntaxError, RecursionError, tokenize.TokenError):
        raise ValueError("this is not a NumPy array, or its header is damaged") from None
    if min(shape, default=0) < 0:
        raise ValueError(f"an array cannot have shape {shape}")
    return tuple(map(int, shape)), "F" if is_fortran else "C", dtype


class _Short:
    """A stream that will not make room for the gigabytes that a header's length may claim."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream

    def read(self, size: int = _PIECE) -> bytes:
        return self._stream.read(size) if size <= _PIECE else b""


def _read_data(
    stream: IO[bytes], shape: tuple[int, ...], order: _Order, dtype: _Type, kinds: str
) -> Array:
    if dtype.hasobject:
        raise ValueError("the array holds pickled objects, which are never loaded")
    if dtype.kind not in kinds or not dtype.itemsize:
        raise ValueError(f"an array has the wrong type of entries, {dtype}")
    size, data = math.prod(shape) * dtype.itemsize, bytearray()
    while len(data) <= size and (piece := stream.read(_PIECE)):
        data += piece
    if len(data) != size:
        found = "the file goes on" if len(data) > size else f"the file ends after {len(data):,}"
        raise ValueError(f"the header promises {size:,} bytes of entries, but {found}")
    array = np.frombuffer(data, dtype).reshape(shape, order=order)
    return array.astype(np.float32 if dtype.char == "e" else dtype.newbyteorder("="), copy=False)


def _read_archive(source: Source) -> Csr:
    # A zip archive is read from its end, which a stream does not allow.
    with tempfile.SpooledTemporaryFile(64 * _PIECE) as copy:
        shutil.copyfileobj(source.stream, copy)
        try:
            with zipfile.ZipFile(copy) as archive:
                return _read_members(archive)
        except _ZIP_FAILURES as error:
            raise ValueError(f"this is not an npz archive, or it is damaged ({error})") from None


def _read_members(archive: zipfile.ZipFile) -> Csr:
    names = archive.namelist()
    if "format.npy" in names:
        matrix: Csr = as_reals(_read_sparse(archive))
        return matrix
    if len(names) == 1 and names[0].endswith(".npy"):
        with archive.open(names[0]) as stream:
            return _read_dense(stream)
    if "[Content_Types].xml" in names or "mimetype" in names:
        raise ValueError("this is a workbook: save it as CSV")
    raise ValueError("this archive is neither from scipy.sparse.save_npz nor a single NumPy array")


def _read_sparse(archive: zipfile.ZipFile) -> Sparse:
    layout = _read_member(archive, "format", "SU").tobytes().decode("latin-1").replace("\0", "")
    if layout not in _SPARSE_PARTS:
        raise ValueError(f"the sparse format {quoted(layout)} is unknown")
    shape = tuple(_read_member(archive, "shape", "iu").ravel().tolist())
    if len(shape) != 2 or min(shape) < 0:
        raise ValueError(f"a matrix cannot have shape {shape}")
    check_size(*shape)
    data = _read_member(archive, "data", "biufc")
    if layout == "coo" and "coords.npy" in archive.namelist():
        parts = list(np.atleast_2d(_read_member(archive, "coords", "iu")))
    else:
        parts = [_read_member(archive, name, "iu") for name in _SPARSE_PARTS[layout]]
    # SciPy would wrap large indices around, and drop the entries beyond the last `indptr`.
    is_sound = all(part.ndim == 1 and np.array_equal(part, part.astype(np.int32)) for part in parts)
    if not is_sound or ("indptr" in _SPARSE_PARTS[layout] and parts[1][-1:] != len(parts[0])):
        raise ValueError("the sparse matrix is malformed: its index arrays are wrong")
    try:
        arguments = (data, tuple(parts)) if layout == "coo" else (data, *parts)
        matrix: Sparse = getattr(sp, f"{layout}_array")(arguments, shape=shape)
        return matrix
    except (ValueError, TypeError, IndexError, ArithmeticError) as error:
        raise ValueError(f"the sparse matrix is malformed: {error}") from None


def _read_member(archive: zipfile.ZipFile, name: str, kinds: str) -> Array:
    if f"{name}.npy" not in archive.namelist():
        raise ValueError(f"the sparse matrix lacks its array {name!r}")
    with archive.open(f"{name}.npy") as stream:
        shape, order, dtype = _read_header(stream)
        if name == "data":
            check_size(0, 0, math.prod(shape))
        return _read_data(stream, shape, order, dtype, kinds)
