"""What is left of some blocks of the matrix when lines are removed."""

from functools import partial

import numpy as np
import scipy.sparse as sp

from graphreal.core.engine import Engine
from graphreal.core.layout import Layout
from graphreal.core.lines import Lines
from graphreal.core.tree_paths import TreePaths
from graphreal.matrix.aliases import Ints


def remove_lines(engine: Engine, doomed: Ints) -> None:
    """`doomed` lists distinct held lines: row i as i, and column j as ~j."""
    if len(doomed):
        engine.remove(doomed, partial(_remainder, engine, doomed))


def _remainder(engine: Engine, doomed: Ints, touched: Ints) -> tuple[Ints, Ints, Lines]:
    """The rows and columns of the touched blocks that stay, and the entries of those columns."""
    touched.sort()
    rows = touched[touched >= 0]
    stays = np.isin(touched, doomed, invert=True, kind="sort")
    columns, row_stays = ~touched[stays & (touched < 0)], stays[touched >= 0]
    tree, others = Layout(engine.forest).realize_blocks(rows, columns)
    arrays = TreePaths(tree, others, len(rows) + 1).matrix(engine.forest.is_signed)
    matrix = sp.csr_array(arrays, (len(rows), len(columns)))
    entries = (matrix if row_stays.all() else matrix[row_stays]).tocsc()
    rows = rows[row_stays]
    width = int(rows.max(initial=-1)) + 1
    starts = entries.indptr.astype(np.intc)
    return rows, columns, Lines(starts, rows[entries.indices], entries.data, width)
