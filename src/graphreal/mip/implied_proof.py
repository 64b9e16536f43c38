"""The check of the rule for implied integers, in rational arithmetic and apart from the search."""

from collections.abc import Iterator
from math import isfinite
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from graphreal.matrix.blocks import find_blocks
from graphreal.matrix.errors import NotRealizableError
from graphreal.matrix.kinds import Kind
from graphreal.mip.exact import as_written
from graphreal.mip.model import CONTINUOUS, INTEGER, Model
from graphreal.recognition.recognize import realize


def find_violation(model: Model, columns: ArrayLike) -> str | None:
    """The first condition of the rule that these columns break, or None."""
    indices = np.asarray(columns)
    chosen = np.isin(np.arange(model.matrix.shape[1]), indices)
    if chosen.sum() != indices.size:
        return "the columns are not distinct columns of the model"
    for check in (_column_violations, _row_violations, _block_violations):
        for violation in check(model, chosen):
            return violation
    return None


def _column_violations(model: Model, chosen: NDArray[np.bool_]) -> Iterator[str]:
    quadratic = set() if model.hessian is None else set(model.hessian.indices.tolist())
    for column in np.flatnonzero(chosen).tolist():
        name = model.column_names[column]
        if model.integrality[column] not in (CONTINUOUS, INTEGER):
            yield f"column {name} is semi-continuous or semi-integer"
        if column in quadratic:
            yield f"column {name} is in a quadratic term"
        for bound in (model.column_lower[column], model.column_upper[column]):
            if isfinite(bound) and not bound.is_integer():
                yield f"column {name} has the fractional bound {bound}"


def _row_violations(model: Model, chosen: NDArray[np.bool_]) -> Iterator[str]:
    matrix = model.matrix
    integral = chosen | model.is_integer
    for row in np.unique(matrix.tocoo().row[chosen[matrix.indices]]).tolist():
        name = model.row_names[row]
        span = slice(matrix.indptr[row], matrix.indptr[row + 1])
        columns, magnitudes = matrix.indices[span], abs(matrix.data[span])
        for column in columns[~integral[columns]]:
            yield f"row {name} also holds {model.column_names[column]}, which is not integer"
        unit, *others = set(magnitudes[chosen[columns]].tolist())
        if others:
            yield f"no scaling of row {name} makes both {unit} and {others[0]} into ±1"
        for value in {*magnitudes.tolist(), model.row_lower[row], model.row_upper[row]}:
            if isfinite(value) and as_written(value) % as_written(unit):
                yield f"{value} in row {name} is no whole multiple of {unit}"


def _block_violations(model: Model, chosen: NDArray[np.bool_]) -> Iterator[str]:
    columns = np.flatnonzero(chosen)
    signs = model.matrix[:, columns].sign().astype(np.int8).tocsc()
    if _has_graph(signs):
        return
    blocks = find_blocks(signs)[1]
    order = np.argsort(blocks, kind="stable")
    for members in np.split(order, np.flatnonzero(np.diff(blocks[order])) + 1):
        if len(members) == 1:  # a single column is a path
            continue
        block = signs[:, members]
        if not _has_graph(block[np.unique(block.indices)]):
            name = model.column_names[columns[members[0]]]
            yield f"the block of column {name} is neither a network matrix nor a transposed one"


def _has_graph(signs: Any) -> bool:
    """Whether a graph gives back this matrix or its transpose: no verdict is taken on trust."""
    kinds: tuple[Kind, ...] = ("network", "conetwork")
    for kind in kinds:
        try:
            realization = realize(signs, kind=kind)
        except NotRealizableError:
            continue
        return bool((realization.matrix() != signs).nnz == 0)
    return False
