"""Writes a file whole or not at all, and never over an input."""

import bz2
import errno
import gzip
import io
import lzma
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import BinaryIO, TextIO

from graphreal.formats.text.source import PathLike, source_name

_COMPRESSIONS: dict[str, Callable[[BinaryIO], io.BufferedIOBase]] = {
    ".gz": lambda file: gzip.GzipFile("", "wb", 6, file, mtime=0),
    ".bz2": lambda file: bz2.BZ2File(file, "wb"),
    ".xz": lambda file: lzma.LZMAFile(file, "wb"),  # noqa: SIM115
}
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_file(path: PathLike, content: str | bytes | Iterable[str | bytes]) -> None:
    """Write text (as UTF-8), bytes, or pieces of either. "-" is standard output.

    A name that ends in .gz, .bz2 or .xz is compressed. If anything fails, even the making of a
    piece, an earlier file of that name stays as it was.
    """
    compress = _COMPRESSIONS.get(Path(path).suffix.lower(), nullcontext)
    with _opened(path) as file, compress(file) as stream:
        for piece in [content] if isinstance(content, str | bytes) else content:
            data = piece.encode(errors="backslashreplace") if isinstance(piece, str) else piece
            stream.write(data)


def content_suffix(path: PathLike) -> str:
    """The suffix that names the format, in lower case: ".mps" for "a.MPS.gz"."""
    name = Path(os.fsdecode(path).lower())
    return Path(name.stem).suffix if name.suffix in _COMPRESSIONS else name.suffix


def check_outputs(outputs: Iterable[PathLike | None], inputs: Iterable[PathLike]) -> None:
    """Before any work, refuse outputs that are inputs, are given twice or have no folder."""
    read = {_identity(path, sys.stdin): path for path in inputs}
    written = set()
    for path in outputs:
        if path is None:
            continue
        if not os.fspath(path):
            raise ValueError("the name of an output file is empty")
        if path != "-":
            _check_place(path)
            if _is_special(path):
                continue
        identity = _identity(path, sys.stdout)
        if identity in read and identity != "-":
            raise ValueError(f"{path} would overwrite the input, {source_name(read[identity])}")
        if identity in written:
            raise ValueError(f"two outputs would both be written to {path}")
        written.add(identity)


def csv_text(name: str) -> str:
    """A name for a CSV cell, marked with an apostrophe if a spreadsheet would run it."""
    return "'" + name if name.lstrip(" ").startswith(FORMULA_STARTS) else name


def _identity(path: PathLike, standard: TextIO) -> object:
    """Equal for two names of one file, links and redirections included."""
    with suppress(AttributeError, OSError, ValueError):
        status = os.fstat(standard.fileno()) if path == "-" else os.stat(path)
        if stat.S_ISREG(status.st_mode):
            return status.st_dev, status.st_ino
    return "-" if path == "-" else os.path.realpath(path)


def _is_special(path: PathLike) -> bool:
    """Whether this is a device or a pipe, which must be written to and not replaced."""
    is_descriptor = os.path.abspath(path).startswith(("/dev/std", "/dev/fd/"))
    return is_descriptor or (os.path.exists(path) and not os.path.isfile(path))


def _check_place(path: PathLike) -> None:
    if os.path.isdir(path) or os.fspath(path).endswith(os.sep):
        raise IsADirectoryError(errno.EISDIR, "a file is needed, not a folder", os.fspath(path))
    if _is_special(path):
        return
    folder = os.path.dirname(os.path.realpath(path))
    if not os.path.isdir(folder):
        raise FileNotFoundError(errno.ENOENT, "its folder does not exist", os.fspath(path))
    if not all(os.access(place, os.W_OK) for place in (folder, path) if os.path.exists(place)):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), os.fspath(path))


@contextmanager
def _opened(path: PathLike) -> Iterator[BinaryIO]:
    if path == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    _check_place(path)
    try:
        with open(path, "ab") if _is_special(path) else _replacing(path) as file:
            yield file
    except OSError as error:
        error.filename, error.filename2 = os.fspath(path), None  # not the draft's name
        raise


@contextmanager
def _replacing(path: PathLike) -> Iterator[BinaryIO]:
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".graphreal-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            with suppress(OSError):
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
