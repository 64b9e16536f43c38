"""Tells MPS from LP, and both from a matrix file, by content. It loads no NumPy."""

import io
import warnings
from contextlib import suppress

from graphreal.formats.models.draft import SENSES
from graphreal.formats.models.lp_tokens import HEADER
from graphreal.formats.text.output import content_suffix
from graphreal.formats.text.source import PathLike, Source
from graphreal.matrix.errors import FormatError

MODEL_FORMATS = ("mps", "lp")

_PEEKED_BYTES = (1 << 14, 1 << 18, 1 << 22)  # more only where a file begins with long comments
_ENOUGH_LINES = 20
_MPS_STARTS = ("name", "rows", "objsense", "objsens", "objname")


def detect_format(source: Source, may_be_matrix: bool) -> tuple[str | None, Source]:
    """The format, if this is a model, and a source that begins anew."""
    start = b""
    for size in _PEEKED_BYTES:
        start += source.stream.read(size - len(start))
        statements = _statements(start)
        if len(start) < size or len(statements) >= _ENOUGH_LINES:
            break
    rest = source.stream if len(start) == size else io.BytesIO()  # a terminal ends only once
    return _format(statements or [""], may_be_matrix), Source(source.name, _Rejoined(start, rest))


def _statements(start: bytes) -> list[str]:
    """The lines that are more than a comment, in lower case."""
    lines = []
    # Whoever reads the file reports its faults.
    with suppress(FormatError), warnings.catch_warnings(action="ignore"):
        for line in Source("", io.BytesIO(start)).lines():
            lines.append(" ".join(line.partition("\\")[0].lower().split()))
    return [line for line in lines if line and line[0] != "*"]


def _format(statements: list[str], may_be_matrix: bool) -> str | None:
    """A table too may begin with `name` or `max`, so one word alone does not decide for a model."""
    word = statements[0].partition(" ")[0]
    if word.removesuffix(":") in SENSES:
        has_section = any(HEADER.fullmatch(line) for line in statements)
        is_table = not has_section and not any(mark in statements[0] for mark in ":+")
        return None if may_be_matrix and is_table else "lp"
    if word in _MPS_STARTS and ("rows" in statements or not may_be_matrix):
        return "mps"
    # Something stands above the model, and its reader will say so.
    if "rows" in statements and "columns" in statements:
        return "mps"
    return "lp" if "subject to" in statements else None


def output_format(path: PathLike) -> str:
    """The format that the name of an output asks for. Standard output gets MPS."""
    format = "mps" if path == "-" else content_suffix(path)[1:]
    if format not in MODEL_FORMATS:
        raise ValueError(f"{path}: a model's name must end in .mps or .lp, or .mps.gz and so on")
    return format


class _Rejoined:
    """The bytes that were peeked at, then the rest."""

    def __init__(self, start: bytes, rest: io.BufferedIOBase) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def read(self, size: int) -> bytes:
        return self._start.read(size) or self._rest.read(size)
