"""The views and the file formats of pictures, kept apart so that `--help` need not load NumPy."""

import os
from collections.abc import Iterable
from typing import Literal, Protocol, SupportsIndex, get_args

View = Literal["graph", "spqr", "matrix", "seymour"]

VIEWS: tuple[View, ...] = get_args(View)
_FORMATS = ("svg", "png", "pdf")


class HasLines(Protocol):
    """A submatrix, by the indices of its rows and columns."""

    @property
    def rows(self) -> Iterable[SupportsIndex]: ...
    @property
    def columns(self) -> Iterable[SupportsIndex]: ...


def picture_format(path: str | os.PathLike[str]) -> str:
    """The format that a file's name asks for. Standard output, "-", gets SVG."""
    name = os.fsdecode(path)
    suffix = "svg" if name == "-" else os.path.splitext(name)[1][1:].lower()
    if suffix not in _FORMATS:
        raise ValueError(f"the name of a picture must end in .svg, .png or .pdf, unlike {name!r}")
    return suffix
