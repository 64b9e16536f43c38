"""The connected blocks of a matrix."""

from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components


def find_blocks(matrix: Any) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """The block number of each row and of each column. An empty line is a block by itself."""
    entries = sp.coo_array(matrix)
    rows, columns = entries.shape
    graph = sp.coo_array(
        (np.ones(entries.nnz), (entries.row, entries.col + rows)), shape=(rows + columns,) * 2
    )
    blocks = connected_components(graph, directed=False)[1]
    return blocks[:rows], blocks[rows:]
