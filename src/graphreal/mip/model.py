"""A mixed-integer optimization model."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self, TypeVar, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from graphreal.matrix.aliases import Csr, Mask, MatrixLike, Reals
from graphreal.matrix.exports import exported
from graphreal.matrix.foreign import library_of
from graphreal.matrix.kinds import check_choice
from graphreal.matrix.names import NamedMatrix, line_labels, names_of, with_names
from graphreal.matrix.validator import as_reals
from graphreal.mip.arguments import Arguments
from graphreal.mip.parts import (
    CONTINUOUS,
    INTEGER,
    SEMI_CONTINUOUS,
    SEMI_INTEGER,
    Indicator,
    QuadraticRow,
    Sense,
    SpecialConstraint,
    SpecialSet,
)
from graphreal.mip.solvers.extraction import extract

__all__ = ["CONTINUOUS", "INTEGER", "Model", "Vector", "as_model", "model_around"]

Vector = Reals
_Constraint = TypeVar("_Constraint", bound=SpecialConstraint)


@exported
@dataclass(frozen=True, eq=False, repr=False, init=False)
class Model:
    """Optimize `offset + objective·x + ½ x·hessian·x` subject to

        row_lower <= matrix·x <= row_upper,    column_lower <= x <= column_upper.

    The arguments are copied and checked, and become the attributes of the same names. One number
    stands for a whole vector, also in an array of its own, as in SciPy's `Bounds(0, 9).lb`.

    Parameters
    ----------
    matrix : MatrixLike
        Rows and columns without names become `r1`, `c1` and so on.
    row_lower, row_upper, column_lower, column_upper : array_like
        Infinite where there is no side or bound.
    integrality : array_like or None
        For each column: 0 continuous, 1 integer, 2 semi-continuous, 3 semi-integer.
    objective : array_like
    sense : {"minimize", "maximize"}
    offset : float
    hessian : MatrixLike, optional
        Symmetric. A linear objective has none.
    name, objective_name : str
    special_sets, indicators, quadratic_rows : iterable
        Further constraints, of the classes `SpecialSet`, `Indicator` and `QuadraticRow`. They are
        not rows of `matrix`.
    variables : iterable, optional
        A solver's own variables, by column. A copy shares them, and a pickle leaves them out.

    Raises
    ------
    ValueError
        If an argument has the wrong shape, or holds a number that it must not.

    Examples
    --------
    >>> Model([[1, 2]], 0, 4, column_lower=0, column_upper=9, integrality=[0, 1], objective=1)
    <Model: 1 rows, 2 columns (1 integer), 2 nonzeros>
    """

    matrix: NamedMatrix
    row_lower: Reals
    row_upper: Reals
    column_lower: Reals
    column_upper: Reals
    integrality: NDArray[np.int8]
    objective: Reals
    # A pickle that lacks a field finds these defaults on the class.
    sense: Sense = "minimize"
    offset: float = 0.0
    hessian: Csr | None = None
    name: str = ""
    objective_name: str = ""
    special_sets: tuple[SpecialSet, ...] = ()
    indicators: tuple[Indicator, ...] = ()
    quadratic_rows: tuple[QuadraticRow, ...] = ()
    variables: tuple[object, ...] | None = None

    def __init__(
        self,
        matrix: MatrixLike,
        row_lower: ArrayLike,
        row_upper: ArrayLike,
        column_lower: ArrayLike,
        column_upper: ArrayLike,
        integrality: ArrayLike | None,
        objective: ArrayLike,
        sense: Sense = "minimize",
        offset: float = 0.0,
        hessian: MatrixLike | None = None,
        name: str = "",
        objective_name: str = "",
        special_sets: Iterable[SpecialSet] = (),
        indicators: Iterable[Indicator] = (),
        quadratic_rows: Iterable[QuadraticRow] = (),
        variables: Iterable[object] | None = None,
    ) -> None:
        check_choice("sense", sense, get_args(Sense))
        named = _named_copy(matrix)
        rows, columns = named.shape
        codes = _vector("integrality", CONTINUOUS if integrality is None else integrality, columns)
        if not np.isin(codes, (CONTINUOUS, INTEGER, SEMI_CONTINUOUS, SEMI_INTEGER)).all():
            raise ValueError("integrality must hold only 0, 1, 2 and 3")
        vars(self).update(
            matrix=named,
            row_lower=_vector("row_lower", row_lower, rows, -np.inf),
            row_upper=_vector("row_upper", row_upper, rows, np.inf),
            column_lower=_vector("column_lower", column_lower, columns, -np.inf),
            column_upper=_vector("column_upper", column_upper, columns, np.inf),
            integrality=codes.astype(np.int8),
            objective=_vector("objective", objective, columns),
            sense=sense,
            offset=float(_vector("offset", offset, 1)[0]),
            hessian=_symmetric_copy(hessian, columns),
            name=name,
            objective_name=objective_name,
            special_sets=_constraints("special_sets", special_sets, SpecialSet, columns),
            indicators=_constraints("indicators", indicators, Indicator, columns),
            quadratic_rows=_constraints("quadratic_rows", quadratic_rows, QuadraticRow, columns),
            variables=None if variables is None else tuple(variables),
        )
        if self.variables is not None and len(self.variables) != columns:
            raise ValueError(f"variables must have {columns} entries, not {len(self.variables)}")

    @classmethod
    def from_solver(cls, problem: object) -> Self:
        """The model that a solver or a modelling library holds.

        Parameters
        ----------
        problem : object
            A `highspy.Highs`, `HighsModel` or `HighsLp`, a `pyscipopt.Model`, a `gurobipy.Model`,
            a `pulp.LpProblem`, or a Pyomo model or block.

        Returns
        -------
        Model
            Its `variables` are the library's own, by column.

        Raises
        ------
        TypeError
            If `problem` is none of these.
        ValueError
            If it has a constraint or an objective that a `Model` cannot hold.

        Examples
        --------
        >>> import highspy
        >>> highs = highspy.Highs()
        >>> x, y = highs.addVariable(), highs.addIntegral()
        >>> _ = highs.addConstr(x + y <= 3)
        >>> Model.from_solver(highs)
        <Model: 1 rows, 2 columns (1 integer), 2 nonzeros>
        """
        return cls(**extract(problem))

    @classmethod
    def from_milp(
        cls,
        c: ArrayLike,
        *,
        integrality: ArrayLike | None = None,
        bounds: object = None,
        constraints: object = None,
    ) -> Self:
        """The model that `scipy.optimize.milp` would minimize, given the same arguments.

        Parameters
        ----------
        c, integrality : array_like
        bounds : Bounds or (lower, upper), optional
            By default every variable is at least 0.
        constraints : LinearConstraint, (A, lower, upper) or a sequence of these, optional

        Returns
        -------
        Model

        Raises
        ------
        ValueError
            If the arguments do not fit together.

        Examples
        --------
        >>> Model.from_milp([1, 2], integrality=1, bounds=(0, 9), constraints=([[1, 1]], 1, 4))
        <Model: 1 rows, 2 columns (2 integer), 2 nonzeros>
        """
        from graphreal.mip.solvers.from_scipy import extract as extract_milp

        return cls(**extract_milp(c, integrality, bounds, constraints))

    @property
    def row_names(self) -> tuple[str, ...]:
        """The names of the rows of `matrix`."""
        return self.matrix.row_names or ()

    @property
    def column_names(self) -> tuple[str, ...]:
        """The names of the columns."""
        return self.matrix.column_names or ()

    @property
    def is_integer(self) -> Mask:
        """Which columns the model forces to be integers: the integer and semi-integer ones."""
        return np.isin(self.integrality, (INTEGER, SEMI_INTEGER))

    @property
    def is_nonlinear(self) -> Mask:
        """Which columns take part in one of the `nonlinear_features`."""
        mask = self.integrality >= SEMI_CONTINUOUS
        if self.hessian is not None:
            mask[self.hessian.indices] = True
        for constraints in (self.special_sets, self.indicators, self.quadratic_rows):
            mask[[column for each in constraints for column in each.all_columns]] = True
        return mask

    @property
    def nonlinear_features(self) -> tuple[str, ...]:
        """In words, what the model has beyond a mixed-integer linear program."""
        is_present = {
            "a quadratic objective": self.hessian is not None,
            "semi-continuous variables": SEMI_CONTINUOUS in self.integrality,
            "semi-integer variables": SEMI_INTEGER in self.integrality,
            "special ordered sets": self.special_sets,
            "indicator constraints": self.indicators,
            "quadratic constraints": self.quadratic_rows,
        }
        return tuple(feature for feature in is_present if is_present[feature])

    def __repr__(self) -> str:
        rows, columns = self.matrix.shape
        title = f"Model {self.name!r}" if self.name else "Model"
        return (
            f"<{title}: {rows:,} rows, {columns:,} columns ({self.is_integer.sum():,} integer), "
            f"{self.matrix.nnz:,} nonzeros>"
        )

    def __getstate__(self) -> dict[str, object]:
        """A solver's variables point into its memory, so they stay behind."""
        return {field: value for field, value in vars(self).items() if field != "variables"}

    def __copy__(self) -> Self:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin

    def __deepcopy__(self, memo: dict[int, object]) -> Self:
        return replace(self)  # the constructor copies every array


def as_model(thing: object) -> Model:
    """A `Model` as it is, or a solver's model converted. Anything else is a `TypeError`."""
    if isinstance(thing, Model):
        return thing
    kind: type = type(thing)
    if library_of(kind) is None:
        raise TypeError(
            "expected a model, as read_model returns it or as highspy, PySCIPOpt, gurobipy, "
            f"PuLP or Pyomo holds it, not {kind.__name__}"
        )
    return Model.from_solver(thing)


def model_around(arguments: Arguments) -> Model:
    """A `Model` that takes over a reader's matrix, which a copy would double in memory.

    The matrix must be as `as_reals` returns one, and have all its names.
    """
    matrix = arguments["matrix"]
    blank = with_names(Csr(matrix.shape), matrix.row_names, matrix.column_names)
    model = Model(**arguments | {"matrix": blank})
    vars(model)["matrix"] = matrix
    return model


def _reals(field: str, source: MatrixLike) -> Csr:
    """`as_reals`, with the argument named in its errors."""
    try:
        matrix: Csr = as_reals(source)
    except TypeError as error:
        raise ValueError(f"{field}: {error}") from None
    except ValueError as error:
        error.args = (f"{field}: {error}",)
        raise
    return matrix


def _named_copy(source: MatrixLike) -> NamedMatrix:
    matrix = _reals("matrix", source)
    labels = []
    for line, size, names in zip(("row", "column"), matrix.shape, names_of(source), strict=True):
        if names is not None and len(names) != size:
            raise ValueError(f"the matrix has {size} {line}s but {len(names)} {line} names")
        labels.append(names or line_labels(line[0], range(size), None))
    return with_names(matrix, *labels)


def _symmetric_copy(source: MatrixLike | None, size: int) -> Csr | None:
    if source is None:
        return None
    hessian = _reals("hessian", source)
    if hessian.shape != (size, size) or (hessian - hessian.T).count_nonzero():
        raise ValueError(f"hessian must be a symmetric {size}×{size} matrix")
    return hessian if hessian.nnz else None


def _vector(field: str, source: ArrayLike, size: int, infinity: float = np.nan) -> Reals:
    """A copy of `size` floats, each finite or equal to `infinity`."""
    values = np.asarray(source, dtype=np.float64)
    if values.shape not in ((), (1,), (size,)):
        raise ValueError(f"{field} must have {size} entries, not the shape {values.shape}")
    vector = np.full(size, values)
    for index in np.flatnonzero(~np.isfinite(vector) & (vector != infinity))[:1]:
        raise ValueError(f"{field}[{index}] must not be {vector[index]}")
    return vector


def _constraints(
    field: str, source: Iterable[_Constraint], kind: type[_Constraint], columns: int
) -> tuple[_Constraint, ...]:
    constraints = tuple(source)
    for each in constraints:
        if not isinstance(each, kind):
            raise TypeError(f"{field} must hold {kind.__name__}s, not {type(each).__name__}")
        if not all(0 <= column < columns for column in each.all_columns):
            raise ValueError(f"{field}: {each.name!r} has a column outside range({columns})")
    return constraints
