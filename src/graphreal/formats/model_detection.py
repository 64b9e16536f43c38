"""Tells MPS from LP, and both from a matrix file, by content. It loads no NumPy."""

import io
import warnings
from contextlib import suppress

from graphreal.formats.model_draft import SENSES
from graphreal.formats.model_lp_tokens import HEADER
from graphreal.formats.output import content_suffix
from graphreal.formats.source import FormatError, PathLike, Source

MODEL_FORMATS = ("mps", "lp")

_PEEKED_BYTES = 1 << 20
_MPS_STARTS = ("name", "rows", "objsense", "objsens", "objname")


def peek_lines(source: Source) -> tuple[list[str], Source]:
    """The first lines that are not blank, in lower case, and a source that begins anew."""
    start = source.stream.read(_PEEKED_BYTES)
    lines = []
    # Whoever reads the file reports its faults.
    with suppress(FormatError), warnings.catch_warnings(action="ignore"):
        for line in Source(source.name, io.BytesIO(start)).lines():
            if line := line.strip():
                lines.append(line.lower())
    return lines, Source(source.name, _Rejoined(start, source))


def model_format(lines: list[str], may_be_matrix: bool) -> str | None:
    """The format of a file with these first lines. A table too may begin with `name` or `max`."""
    statements = [line for line in lines if not line.startswith(("*", "\\"))] or [""]
    first = statements[0]
    word = first.replace(":", " ").partition("\\")[0].split()[:1]
    starts_as_mps, starts_as_lp = (any(w in words for w in word) for words in (_MPS_STARTS, SENSES))
    if "rows" in statements and not starts_as_lp and (starts_as_mps or "columns" in statements):
        return "mps"
    has_section = any(HEADER.fullmatch(line) for line in statements)
    if starts_as_lp and (has_section or ":" in first or not may_be_matrix):
        return "lp"
    if has_section and ("subject to" in statements or lines[0].startswith("\\")):
        return "lp"
    return "mps" if starts_as_mps and not may_be_matrix else None


def output_format(path: PathLike) -> str:
    """The format that the name of an output asks for. Standard output gets MPS."""
    format = "mps" if path == "-" else content_suffix(path)[1:]
    if format not in MODEL_FORMATS:
        raise ValueError(f"{path}: a model's name must end in .mps or .lp, or .mps.gz and so on")
    return format


class _Rejoined:
    """The bytes that were peeked at, then the rest."""

    def __init__(self, start: bytes, source: Source) -> None:
        self._start, self._rest = io.BytesIO(start), source.stream
        self._has_rest = len(start) == _PEEKED_BYTES

    def read(self, size: int) -> bytes:
        return self._start.read(size) or (self._rest.read(size) if self._has_rest else b"")
