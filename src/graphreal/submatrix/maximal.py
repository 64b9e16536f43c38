"""The public call: checks the arguments, runs the search, and reads out its result."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from graphreal.core.pauses import Progress
from graphreal.matrix.aliases import Indices, Reals
from graphreal.matrix.exports import exported
from graphreal.matrix.kinds import KINDS, Kind, check_choice
from graphreal.matrix.names import names_of
from graphreal.matrix.validator import as_reals
from graphreal.recognition.realization import Realization
from graphreal.submatrix.choices import BYS, SCALINGS, By, Scaling
from graphreal.submatrix.requests import Line, LineFinder
from graphreal.submatrix.search import Search


@exported
@dataclass(frozen=True, eq=False, repr=False)
class MaximalSubmatrix:
    """A submatrix that is realizable after scaling, and would not be with any further line.

    `rows` and `columns` ascend. `row_scale` and `column_scale` have a factor for every line of the
    whole matrix. `realization.matrix()` is the submatrix of the entries
    `row_scale[i] * matrix[i, j] * column_scale[j]`, of which `nonzeros` are not zero.
    """

    rows: Indices
    columns: Indices
    nonzeros: int
    row_scale: Reals
    column_scale: Reals
    realization: Realization

    def __repr__(self) -> str:
        return (
            f"<MaximalSubmatrix: {self.realization.kind}, "
            f"{len(self.rows):,} of {len(self.row_scale):,} rows, "
            f"{len(self.columns):,} of {len(self.column_scale):,} columns, "
            f"{self.nonzeros:,} nonzeros>"
        )


@exported
def maximal_submatrix(
    matrix: Any,
    kind: Kind = "network",
    by: By = "rows",
    scaling: Scaling = "rows",
    *,
    effort: float = 1,
    order: Iterable[Line] | None = None,
    first: Iterable[Line] | None = None,
    progress: Progress | None = None,
) -> MaximalSubmatrix:
    """Find a large submatrix of this kind in any finite real matrix, frame or model.

    `by="rows"` keeps all columns and aims for the most rows, "columns" does the reverse, and "both"
    aims for the most nonzeros. `scaling` says which lines may be multiplied by a factor: "none",
    "rows" or "both". The result is maximal, though seldom provably maximum, and the same on every
    run. `effort` scales the work of the local search, and 0 leaves it out.

    Lines in `first` are offered before all others, and stay if they fit. `order` replaces the
    search's own greedy orders; lines that it omits come last. Both hold indices or names, or pairs
    such as `("row", 3)`. `progress(done, total)` is called now and then.

    >>> found = maximal_submatrix([[1, 1, 0], [0, 5, 5], [1, 0, 1], [1, 2, 3]], first=[1, 2])
    >>> found
    <MaximalSubmatrix: network, 2 of 4 rows, 3 of 3 columns, 4 nonzeros>
    >>> found.rows.tolist(), found.row_scale[found.rows].tolist()
    ([1, 2], [0.2, 1.0])
    """
    check_choice("kind", kind, KINDS)
    check_choice("by", by, BYS)
    check_choice("scaling", scaling, SCALINGS)
    check_effort(effort)
    reals, names = as_reals(matrix), names_of(matrix)
    finder = LineFinder(reals.shape, names, by)
    first_lines = None if first is None else finder.find_all("first", first)
    ordered = None
    if order is not None:
        ordered = finder.find_all("order", order)
        ordered = np.append(ordered, np.setdiff1d(np.arange(sum(reals.shape)), ordered))

    search = Search(reals, kind, scaling, float(effort), ordered, first_lines)
    held, potentials = search.maximal(by, progress)
    rows, columns = map(np.flatnonzero, np.split(held, [reals.shape[0]]))
    row_potentials, column_potentials = np.split(potentials, [reals.shape[0]])
    search.fixed.rebuild(held)
    return MaximalSubmatrix(
        rows,
        columns,
        int(search.pattern.entries_within(held).sum()),
        row_potentials,
        1 / column_potentials,
        search.fixed.growing.realization(rows, columns, names),
    )


def check_effort(effort: object) -> None:
    if not isinstance(effort, Real):
        raise TypeError(f"effort must be a number, not {type(effort).__name__}")
    if not 0 <= float(effort) < math.inf:
        raise ValueError(f"effort must be a finite number, at least 0, not {effort}")
