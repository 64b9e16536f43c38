"""A mixed-integer optimization model."""

from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

from graphreal.core.limits import check_size
from graphreal.matrix.exports import exported
from graphreal.matrix.kinds import check_choice
from graphreal.matrix.names import NamedMatrix, line_labels, names_of, with_names

Sense = Literal["minimize", "maximize"]
Vector = NDArray[np.float64]

# The codes of `scipy.optimize.milp` and of HiGHS.
CONTINUOUS, INTEGER, SEMI_CONTINUOUS, SEMI_INTEGER = range(4)


@exported
@dataclass(frozen=True, eq=False, repr=False)
class Model:
    """Optimize `offset + objective·x + ½ x·hessian·x` subject to

        row_lower <= matrix·x <= row_upper,    column_lower <= x <= column_upper.

    `integrality` holds a code for each column: 0 continuous, 1 integer, 2 semi-continuous and
    3 semi-integer. A missing side or bound is infinite, and a linear objective has no `hessian`.

    The constructor copies and checks its arguments. It takes any matrix that SciPy does, and one
    number in place of a vector. Rows and columns without names become `r1`, `c1` and so on.
    """

    matrix: NamedMatrix
    row_lower: Vector
    row_upper: Vector
    column_lower: Vector
    column_upper: Vector
    integrality: NDArray[np.int8]
    objective: Vector
    sense: Sense = "minimize"
    offset: float = 0.0
    hessian: "sp.csr_array[np.float64, tuple[int, int]] | None" = None
    name: str = ""
    objective_name: str = ""

    def __post_init__(self) -> None:
        check_choice("sense", self.sense, get_args(Sense))
        matrix = _named_copy(self.matrix)
        rows, columns = matrix.shape
        codes = _vector("integrality", self.integrality, columns)
        if not np.isin(codes, (CONTINUOUS, INTEGER, SEMI_CONTINUOUS, SEMI_INTEGER)).all():
            raise ValueError("integrality must hold only 0, 1, 2 and 3")
        checked = {
            "matrix": matrix,
            "row_lower": _vector("row_lower", self.row_lower, rows, -np.inf),
            "row_upper": _vector("row_upper", self.row_upper, rows, np.inf),
            "column_lower": _vector("column_lower", self.column_lower, columns, -np.inf),
            "column_upper": _vector("column_upper", self.column_upper, columns, np.inf),
            "integrality": codes.astype(np.int8),
            "objective": _vector("objective", self.objective, columns),
            "offset": float(_vector("offset", self.offset, 1)[0]),
            "hessian": _symmetric_copy(self.hessian, columns),
        }
        for field, value in checked.items():
            object.__setattr__(self, field, value)

    @property
    def row_names(self) -> tuple[str, ...]:
        return self.matrix.row_names or ()

    @property
    def column_names(self) -> tuple[str, ...]:
        return self.matrix.column_names or ()

    @property
    def is_integer(self) -> NDArray[np.bool_]:
        """Which columns the model forces to be integers: the integer and semi-integer ones."""
        return np.isin(self.integrality, (INTEGER, SEMI_INTEGER))

    def __repr__(self) -> str:
        rows, columns = self.matrix.shape
        title = f"Model {self.name!r}" if self.name else "Model"
        return (
            f"<{title}: {rows:,} rows, {columns:,} columns ({self.is_integer.sum():,} integer), "
            f"{self.matrix.nnz:,} nonzeros>"
        )


def _canonical_copy(field: str, source: Any) -> Any:
    """A CSR array of finite floats, sorted, with neither duplicates nor stored zeros."""
    matrix: Any = source if sp.issparse(source) else np.asarray(source)
    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
        raise ValueError(f"{field} must be a two-dimensional array of real numbers")
    check_size(*matrix.shape)
    copy = sp.csr_array(matrix.astype(np.float64))
    copy.sum_duplicates()
    copy.eliminate_zeros()
    for entry in np.flatnonzero(~np.isfinite(copy.data))[:1]:
        row = np.searchsorted(copy.indptr, entry, side="right") - 1
        raise ValueError(f"{field}[{row}, {copy.indices[entry]}] must not be {copy.data[entry]}")
    return copy


def _named_copy(source: Any) -> NamedMatrix:
    matrix = _canonical_copy("matrix", source)
    labels = []
    for line, size, names in zip(("row", "column"), matrix.shape, names_of(source), strict=True):
        if names is not None and len(names) != size:
            raise ValueError(f"the matrix has {size} {line}s but {len(names)} {line} names")
        labels.append(names or line_labels(line[0], range(size), None))
    return with_names(matrix, *labels)


def _symmetric_copy(source: Any, size: int) -> Any:
    if source is None:
        return None
    hessian = _canonical_copy("hessian", source)
    if hessian.shape != (size, size) or (hessian != hessian.T).nnz:
        raise ValueError(f"hessian must be a symmetric {size}×{size} matrix")
    return hessian if hessian.nnz else None


def _vector(field: str, source: Any, size: int, infinity: float = np.nan) -> Vector:
    """A copy of `size` floats, each finite or equal to `infinity`."""
    values = np.asarray(source, dtype=np.float64)
    if values.shape not in ((), (size,)):
        raise ValueError(f"{field} must have {size} entries, not the shape {values.shape}")
    vector = np.full(size, values)
    for index in np.flatnonzero(~np.isfinite(vector) & (vector != infinity))[:1]:
        raise ValueError(f"{field}[{index}] must not be {vector[index]}")
    return vector
