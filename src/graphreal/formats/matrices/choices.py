"""What a user may say of a matrix file, kept apart so that `--help` need not load NumPy."""

from typing import NamedTuple

from graphreal.matrix.errors import FormatError

MATRIX_FORMATS = ("mtx", "dense", "sparse", "table", "npy", "npz")


class Naming(NamedTuple):
    """Whether a table's first column names its rows, and its first row its columns.

    None leaves it to the content.
    """

    rows: bool | None = None
    columns: bool | None = None

    def refuse(self, file: str) -> None:
        """Refuse names in a file that is no table."""
        if any(self):
            option = "--row-names" if self.rows else "--column-names"
            raise FormatError(file, f"this is not a table, so {option} does not apply")


UNSAID = Naming()
