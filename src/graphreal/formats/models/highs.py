"""Has HiGHS read a draft, and makes a `Model` of the result."""

import re
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import scipy.sparse as sp

from graphreal.formats.models.draft import DROPPED_UP_TO, INFINITE_FROM, Draft
from graphreal.matrix.extras import import_extra
from graphreal.matrix.names import with_names
from graphreal.mip.model import Model

_OPTIONS = {
    "log_to_console": False,
    "small_matrix_value": DROPPED_UP_TO,
    "large_matrix_value": inf,
    "infinite_cost": inf,
    "infinite_bound": INFINITE_FROM,
}
_FAULT = re.compile(r"ERROR:|WARNING:.*ignored(?! 0)")


def load_draft(draft: Draft, format: str) -> Model:
    """Raises `ValueError` if HiGHS refuses the draft, or holds anything else after reading it."""
    highs = _read(draft, format)
    lp = highs.getLp()
    shape = len(draft.rows), len(draft.columns)
    if (lp.num_row_, lp.num_col_) != shape:
        raise ValueError("HiGHS reads another matrix than the file holds")
    row_upper = np.array(lp.row_upper_, dtype=np.float64)
    row_upper[list(draft.row_uppers)] = list(draft.row_uppers.values())
    row_upper[row_upper >= INFINITE_FROM] = inf
    return Model(
        matrix=with_names(_sparse(lp.a_matrix_, shape), draft.rows, draft.columns),
        row_lower=lp.row_lower_,
        row_upper=row_upper,
        column_lower=lp.col_lower_,
        column_upper=lp.col_upper_,
        integrality=np.fromiter(map(int, lp.integrality_ or [0] * shape[1]), np.int8),
        objective=lp.col_cost_,
        sense=draft.sense,
        offset=lp.offset_ + 0.0,  # no negative zero
        hessian=_hessian(highs),
        name=draft.name,
        objective_name=draft.objective_name,
    )


def _read(draft: Draft, format: str) -> Any:
    highspy = import_extra("highspy", "mip")
    highs = highspy.Highs()
    for option, value in _OPTIONS.items():
        highs.setOptionValue(option, value)
    log: list[str] = []
    highs.cbLogging.subscribe(lambda event: log.append(event.message))
    with TemporaryDirectory(prefix="graphreal-") as folder:
        path = Path(folder, f"draft.{format}")  # the suffix chooses the reader
        with open(path, "w", encoding="ascii") as file:
            file.writelines(draft.text)
        status = highs.readModel(str(path))
    # The checks should leave HiGHS nothing to ignore; this guards against another version of it.
    faults = [line for line in log if _FAULT.match(line)]
    if faults or status == highspy.HighsStatus.kError:
        raise ValueError(" ".join(["HiGHS refuses the model:", *"".join(faults[:1]).split()[1:]]))
    return highs


def _sparse(matrix: Any, shape: tuple[int, int]) -> Any:
    starts = np.array(matrix.start_ or [0], dtype=np.int32)
    return sp.csc_array((matrix.value_, np.array(matrix.index_, dtype=np.int32), starts), shape)


def _hessian(highs: Any) -> Any:
    if not highs.getHessianNumNz():
        return None
    size = highs.getNumCol()
    triangle = _sparse(highs.getModel().hessian_, (size, size))
    return triangle + sp.tril(triangle, -1).T
