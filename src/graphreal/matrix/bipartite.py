"""A matrix as a bipartite graph: its lines are the vertices, and its nonzeros the edges.

Of an m×n matrix, row i is *line* i and column j is line m + j. Two lines are *neighbours* if they
cross in a nonzero. A set of lines is a mask.
"""

from functools import cached_property

import numpy as np
import scipy.sparse as sp

from graphreal.matrix.aliases import Array, Csc, Csr, Indices, Mask, Reals
from graphreal.matrix.blocks import number_blocks


class Bipartite:
    """The view of a valid CSR or CSC array. Each part is worked out when it is first asked for.

    Line k meets the lines `crossing[starts[k]:starts[k + 1]]`, in entries with these `values`.
    """

    def __init__(self, matrix: Csr | Csc) -> None:
        self.matrix = matrix
        self.row_count: int = matrix.shape[0]
        self.size: int = sum(matrix.shape)

    @cached_property
    def by_rows(self) -> Csr:
        return self.matrix.tocsr()

    @cached_property
    def by_columns(self) -> Csc:
        return self.matrix.tocsc()

    @cached_property
    def is_row(self) -> Mask:
        return np.arange(self.size) < self.row_count

    @cached_property
    def starts(self) -> Indices:
        later = self.by_columns.indptr[1:].astype(np.intp) + self.matrix.nnz
        return np.concatenate([self.by_rows.indptr, later], dtype=np.intp)

    @cached_property
    def crossing(self) -> Indices:
        crossing = np.concatenate([self.by_rows.indices, self.by_columns.indices], dtype=np.intp)
        crossing[: self.matrix.nnz] += self.row_count
        return crossing

    @cached_property
    def values(self) -> Array:
        return np.concatenate([self.by_rows.data, self.by_columns.data])

    @cached_property
    def degrees(self) -> Indices:
        """The number of nonzeros in each line, in 64 bits so that products do not overflow."""
        return np.diff(self.starts)

    @cached_property
    def entry_rows(self) -> Indices:
        """The line of each nonzero's row, in reading order."""
        return np.repeat(np.arange(self.row_count), np.diff(self.by_rows.indptr))

    @property
    def entry_columns(self) -> Indices:
        return self.crossing[: self.matrix.nnz]

    @cached_property
    def _adjacency(self) -> Csr:
        ones = np.ones(len(self.crossing))
        return sp.csr_array((ones, self.crossing, self.starts), (self.size,) * 2)

    def neighbour_sums(self, weights: Mask | Reals) -> Reals:
        """For each line, the total weight of the lines that it meets."""
        sums: Reals = self._adjacency @ weights.astype(np.float64)
        return sums

    def neighbours_of(self, line: int) -> Indices:
        return self.crossing[self.starts[line] : self.starts[line + 1]]

    def entries_of(self, lines: Indices) -> Indices:
        """Where these lines' nonzeros are in `crossing` and `values`."""
        lengths = self.degrees[lines]
        offsets = np.repeat(self.starts[lines] - np.cumsum(lengths) + lengths, lengths)
        return offsets + np.arange(len(offsets))

    def neighbours(self, lines: Indices) -> Indices:
        """The lines that these meet, once for each nonzero."""
        return self.crossing[self.entries_of(lines)]

    def search(self, sources: Mask, passable: Mask | None = None) -> tuple[Array, Array]:
        """The lines in breadth-first order from a set, and the parent of each.

        The search goes on only from `passable` lines. A source has the parent `size`, and a line
        out of reach a negative one.
        """
        from scipy.sparse.csgraph import breadth_first_order

        firsts = np.flatnonzero(sources)
        degrees = np.append(self.degrees, len(firsts))
        parts = self.by_rows.indices + self.row_count, self.by_columns.indices, firsts
        ends = np.concatenate(parts, dtype=np.intc)
        if passable is not None:
            passable = np.append(passable, True)
            ends, degrees = ends[np.repeat(passable, degrees)], degrees * passable
        starts = np.append(0, np.cumsum(degrees)).astype(np.intc)
        arcs = np.broadcast_to(1.0, len(ends)), ends, starts
        order, parents = breadth_first_order(sp.csr_array(arcs, (self.size + 1,) * 2), self.size)
        return order[1:], parents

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
