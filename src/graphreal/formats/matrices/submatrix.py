"""Writes a submatrix in CMR's format, which counts rows and columns from 1."""

from collections.abc import Iterable

from graphreal.formats.text.output import write_file
from graphreal.formats.text.source import PathLike


def write_submatrix(
    path: PathLike, shape: tuple[int, int], rows: Iterable[int], columns: Iterable[int]
) -> None:
    """The rows and columns, counted from 0, that are chosen from a matrix of this shape."""
    chosen = [[int(index) + 1 for index in indices] for indices in (rows, columns)]
    lines = [[*shape, *map(len, chosen)], *chosen]
    write_file(path, [" ".join(map(str, line)) + "\n" for line in lines])
