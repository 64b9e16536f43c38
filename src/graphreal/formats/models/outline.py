"""A model as both writers want it: one list of all rows, distinct names, and no constant."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

import numpy as np
import scipy.sparse as sp

from graphreal.formats.models.names import distinct_names, unused
from graphreal.formats.models.syntax import CONSTANT_NOTE
from graphreal.formats.text.numerals import spell_number
from graphreal.matrix.aliases import Csr
from graphreal.mip.arguments import Product
from graphreal.mip.model import Model
from graphreal.mip.parts import CONTINUOUS, Indicator, QuadraticRow


class Row(NamedTuple):
    name: str
    lower: float
    upper: float
    special: Indicator | QuadraticRow | None

    @property
    def type(self) -> str:
        """As in MPS. A ranged row and a free one count as G."""
        if self.lower == self.upper:
            return "E"
        return "L" if self.lower == -inf and self.upper < inf else "G"

    @property
    def side(self) -> float:
        return self.upper if self.type == "L" else self.lower


class Column(NamedTuple):
    name: str
    cost: float
    lower: float
    upper: float
    code: int


class Outline:
    """`matrix` has the linear terms of all `rows`: the model's, then its quadratic and indicators.

    Solvers differ on a constant in the objective: in LP some misread it, and in MPS GLPK takes the
    other sign. So it becomes the cost of a last column, which is fixed at 1.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        vectors = model.objective, model.column_lower, model.column_upper, model.integrality
        self.columns = list(map(Column, model.column_names, *(each.tolist() for each in vectors)))
        self.comments = []
        if model.offset:
            name = unused("Constant", model.column_names)
            self.columns.append(Column(name, model.offset, 1, 1, CONTINUOUS))
            self.comments.append(CONSTANT_NOTE + name)
        self.names = [column.name for column in self.columns]

        specials: list[Indicator | QuadraticRow] = [*model.quadratic_rows, *model.indicators]
        labels = [*model.row_names, *(each.name for each in (*specials, *model.special_sets))]
        names = distinct_names(labels)
        lower = [*model.row_lower.tolist(), *(row.lower for row in specials)]
        upper = [*model.row_upper.tolist(), *(row.upper for row in specials)]
        self.rows = list(map(Row, names, lower, upper, [None] * len(model.row_names) + specials))
        self.set_names = names[len(self.rows) :]
        self.objective_name = unused(model.objective_name or "obj", names)
        terms = sp.vstack([model.matrix, _linear_parts(model, specials)], format="csr")
        shape = len(self.rows), len(self.columns)
        self.matrix: Csr = sp.csr_array((terms.data, terms.indices, terms.indptr), shape)

    def hessian_triangle(self) -> Iterator[Product]:
        if self.model.hessian is not None:
            triangle = sp.triu(self.model.hessian, format="csr").tocoo()
            parts = triangle.row.tolist(), triangle.col.tolist(), triangle.data.tolist()
            yield from zip(*parts, strict=True)


def spell_limit(value: float) -> str:
    """A side or bound. Every solver knows 1e30 for infinity, where not all know `inf`."""
    return spell_number(value).replace("inf", "1e30")


def _linear_parts(model: Model, rows: list[Indicator | QuadraticRow]) -> Csr:
    values = np.array([value for row in rows for value in row.coefficients])
    columns = np.array([column for row in rows for column in row.columns], np.intp)
    starts = np.cumsum([0, *(len(row.columns) for row in rows)])
    return sp.csr_array((values, columns, starts), (len(rows), model.matrix.shape[1]))
