"""Removes the columns that a file's text brings into being but that are no variables."""

from collections.abc import Collection
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from graphreal.matrix.aliases import Mask
from graphreal.matrix.names import with_names
from graphreal.mip.exact import exact_sum
from graphreal.mip.model import Model
from graphreal.mip.parts import CONTINUOUS


class Placeholders(NamedTuple):
    constant: str  # the name of a column, fixed at 1, whose cost is the objective's constant
    keywords: Collection[int] = ()  # columns that came of a keyword


def without_placeholders(model: Model, placeholders: Placeholders) -> Model:
    """A column that is also used as a variable stays."""
    has_constant = bool(placeholders.constant) and placeholders.constant in model.column_names
    if not has_constant and not placeholders.keywords:
        return model
    is_idle = ~model.is_nonlinear & (model.integrality == CONTINUOUS)
    is_idle[model.matrix.indices] = False
    is_kept, offset = np.ones(len(is_idle), bool), model.offset
    for column in placeholders.keywords:
        is_kept[column] = not is_idle[column] or model.objective[column] != 0
    if has_constant:
        column = model.column_names.index(placeholders.constant)
        if is_idle[column] and model.column_lower[column] == model.column_upper[column] == 1:
            is_kept[column], offset = False, exact_sum(offset, model.objective[column])
    return model if is_kept.all() else _with_columns(model, is_kept, offset)


def _with_columns(model: Model, is_kept: Mask, offset: float) -> Model:
    places: list[int] = (np.cumsum(is_kept) - 1).tolist()

    def moved(columns: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(places[column] for column in columns)

    names = compress(model.column_names, is_kept.tolist())
    return replace(
        model,
        matrix=with_names(model.matrix[:, is_kept], model.row_names, names),
        column_lower=model.column_lower[is_kept],
        column_upper=model.column_upper[is_kept],
        integrality=model.integrality[is_kept],
        objective=model.objective[is_kept],
        offset=offset,
        hessian=None if model.hessian is None else model.hessian[is_kept][:, is_kept],
        special_sets=tuple(
            replace(each, columns=moved(each.columns)) for each in model.special_sets
        ),
        indicators=tuple(
            replace(each, switch=places[each.switch], columns=moved(each.columns))
            for each in model.indicators
        ),
        quadratic_rows=tuple(
            replace(
                each,
                columns=moved(each.columns),
                products=tuple((places[i], places[j], value) for i, j, value in each.products),
            )
            for each in model.quadratic_rows
        ),
    )
