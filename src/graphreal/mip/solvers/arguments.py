"""What each library's module hands to `Model`, and the steps that they share."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np
from numpy.typing import ArrayLike

from graphreal.matrix.aliases import Csr, Reals
from graphreal.matrix.names import NamedMatrix
from graphreal.mip.parts import INFINITE_FROM, Indicator, QuadraticRow, Sense, SpecialSet


class _LinearArguments(TypedDict):
    matrix: NamedMatrix
    row_lower: Reals
    row_upper: Reals
    column_lower: Reals
    column_upper: Reals
    integrality: ArrayLike | None
    objective: ArrayLike
    sense: Sense
    offset: float
    name: str
    variables: Sequence[object]


class Arguments(_LinearArguments, total=False):
    hessian: Csr | None
    objective_name: str
    special_sets: Sequence[SpecialSet]
    indicators: Sequence[Indicator]
    quadratic_rows: Sequence[QuadraticRow]


def limits(values: ArrayLike) -> Reals:
    """Sides or bounds, with true infinities for the large numbers that stand for them."""
    numbers = np.asarray(values, np.float64)
    return np.where(abs(numbers) >= INFINITE_FROM, np.copysign(np.inf, numbers), numbers)


def filled_names(prefix: str, names: Sequence[str], count: int) -> list[str]:
    """A name for each line. One that has none is called by its place: `r1`, `c7`."""
    given = [*names, *[""] * (count - len(names))]
    return [name or f"{prefix}{place}" for place, name in enumerate(given, 1)]
