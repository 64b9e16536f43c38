"""Reads a realization out of an engine, and checks it exactly."""

from typing import Any

import numpy as np

from graphreal.core.engine import Engine
from graphreal.core.layout import Layout
from graphreal.core.lines import Lines
from graphreal.core.tree_paths import TreePaths
from graphreal.matrix.kinds import Kind, is_transposed
from graphreal.matrix.names import Names
from graphreal.recognition.realization import Realization


def read_realization(
    engine: Engine, kind: Kind, rows: Any, columns: Any, names: tuple[Names, Names] = (None, None)
) -> Realization:
    """The graph of these lines, which include all that are held; the others are empty.

    For a transposed kind, `rows` are the engine's columns.
    """
    swap = -1 if is_transposed(kind) else 1
    indices = np.asarray(rows, np.intp), np.asarray(columns, np.intp)
    edges = Layout(engine.forest).realize(*indices[::swap])
    row_edges, column_edges = (ends.astype(np.intp) for ends in edges[::swap])
    return Realization(kind, len(edges[0]) + 1, *indices, row_edges, column_edges, names)


def confirm_rows(engine: Engine, lines: Lines, accepted: Any) -> None:
    """Check, without the random labels, that the engine holds the accepted ones of these rows."""
    rows, columns = engine.forest.rows.indices(), engine.forest.columns.indices()
    tree, others = Layout(engine.forest).realize(rows, columns)
    offered = np.where(np.append(accepted, False)[np.minimum(rows, lines.count)], rows, -1)
    paths = TreePaths(tree, others, len(rows) + 1)
    if not paths.has_rows(lines, offered, columns, engine.forest.is_signed):
        raise RuntimeError(
            "the realization failed its exact check. Random labels do that less than once in "
            "2**60 tests, so this is almost surely a bug in graphreal: please report the matrix"
        )
