"""What a user may say of a matrix file, kept apart so that `--help` need not load NumPy."""

from typing import NamedTuple

MATRIX_FORMATS = ("mtx", "dense", "sparse", "table", "npy", "npz")


class Naming(NamedTuple):
    """Whether a table's first column names its rows, and its first row its columns.

    None leaves it to the content.
    """

    rows: bool | None = None
    columns: bool | None = None


UNSAID = Naming()
