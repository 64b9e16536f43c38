"""The choices of `maximal_submatrix`, kept apart so that `--help` need not load NumPy."""

from typing import Literal, get_args

By = Literal["rows", "columns", "both"]
Scaling = Literal["none", "rows", "both"]

BYS: tuple[By, ...] = get_args(By)
SCALINGS: tuple[Scaling, ...] = get_args(Scaling)
