"""The views and the file formats of pictures, kept apart so that `--help` need not load NumPy."""

import os
from typing import Literal, get_args

View = Literal["graph", "spqr", "matrix"]

VIEWS: tuple[View, ...] = get_args(View)
_FORMATS = ("svg", "png", "pdf")


def picture_format(path: str | os.PathLike[str]) -> str:
    """The format that a file's name asks for. Standard output, "-", gets SVG."""
    name = os.fsdecode(path)
    suffix = "svg" if name == "-" else os.path.splitext(name)[1][1:].lower()
    if suffix not in _FORMATS:
        raise ValueError(f"the name of a picture must end in .svg, .png or .pdf, unlike {name!r}")
    return suffix
