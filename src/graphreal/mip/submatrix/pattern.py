"""A matrix as the search sees it, with rows and columns alike.

Of an m×n matrix, row i is *line* i and column j is line m + j. Each line has a *potential*: a
row's factor, or the reciprocal of a column's. Scaling thus turns the entry a into
a × (its row's potential) / (its column's potential).
"""

from typing import Any, NamedTuple

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

from graphreal.mip.blocks import number_blocks

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Reals = NDArray[np.float64]


class Selection(NamedTuple):
    """A realizable submatrix: for each line, whether it is held, and its potential."""

    held: Mask
    potentials: Reals

    def where(self, mask: Mask, other: "Selection") -> "Selection":
        """This selection on the lines of the mask, and the other one elsewhere."""
        return Selection(
            np.where(mask, self.held, other.held), np.where(mask, self.potentials, other.potentials)
        )


class Pattern:
    """The bipartite graph of a CSR matrix: lines are its vertices and nonzeros its edges."""

    def __init__(self, matrix: Any) -> None:
        self.row_count, self.size = matrix.shape[0], sum(matrix.shape)
        self.is_row = np.arange(self.size) < self.row_count
        self.entry_rows = np.repeat(np.arange(self.row_count), np.diff(matrix.indptr))
        self.entry_columns = matrix.indices.astype(np.intp) + self.row_count
        columns = matrix.tocsc()
        starts = np.concatenate([matrix.indptr, columns.indptr[1:] + np.intp(matrix.nnz)])
        crossing = np.concatenate([self.entry_columns, columns.indices])
        # Line k meets the lines `crossing[starts[k]:starts[k + 1]]`, in entries with these values.
        self.starts, self.crossing = starts, crossing
        self.values = np.concatenate([matrix.data, columns.data])
        self._adjacency = sp.csr_array((np.ones(len(crossing)), crossing, starts), (self.size,) * 2)

    def neighbour_sums(self, weights: Mask | Reals) -> Reals:
        """For each line, the total weight of the lines that it meets."""
        sums: Reals = self._adjacency @ weights.astype(np.float64)
        return sums

    def neighbours(self, lines: Indices) -> Indices:
        """The lines that these meet, once for each nonzero."""
        lengths = self.starts[lines + 1] - self.starts[lines]
        offsets = np.repeat(self.starts[lines] - np.cumsum(lengths) + lengths, lengths)
        met: Indices = self.crossing[offsets + np.arange(len(offsets))]
        return met

    def entries_within(self, lines: Mask) -> Mask:
        """Which nonzeros lie in the submatrix of these lines."""
        within: Mask = lines[self.entry_rows] & lines[self.entry_columns]
        return within

    def sizes(self, lines: Mask) -> tuple[int, int, int]:
        """The numbers of rows, columns and nonzeros in the submatrix of these lines."""
        rows = int(lines[: self.row_count].sum())
        return rows, int(lines.sum()) - rows, int(self.entries_within(lines).sum())

    def blocks(self, lines: Mask) -> Indices:
        """Number the connected blocks of a submatrix. A line outside it is a block by itself."""
        return number_blocks(self.starts[: self.row_count + 1], self.crossing, lines)
