"""A minimal submatrix that is not realizable, as the proof that a matrix is not."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import connected_components, depth_first_order

from graphreal.certificates.shrinking import is_minimal, shrink
from graphreal.certificates.submatrix import read_submatrix
from graphreal.matrix.aliases import Indices
from graphreal.matrix.exports import exported
from graphreal.matrix.indices import are_distinct_indices
from graphreal.matrix.kinds import Kind, is_signed, is_transposed
from graphreal.matrix.validator import as_signs


@exported
@dataclass(frozen=True, eq=False, repr=False)
class Violator:
    """A submatrix that is not of this kind, but becomes so without any one row or column.

    `rows` and `columns` ascend. If it is a cycle with wrong signs, `determinant` is 2 or −2, which
    shows that the matrix is not totally unimodular. Otherwise `determinant` is None, and the
    violator says nothing about total unimodularity.

    >>> find_violator([[1, 1], [1, -1]], "network")
    <Violator: not network, 2 rows, 2 columns, determinant -2, so not totally unimodular>
    """

    kind: Kind
    rows: Indices
    columns: Indices
    determinant: int | None = None

    def verify(self, matrix: Any) -> bool:
        """Whether this is a minimal violator of that matrix, with the determinant that it states.

        >>> violator = find_violator([[1, 1], [1, -1]], "network")
        >>> violator.verify([[1, 1], [1, -1]]), violator.verify([[1, 1], [1, 1]])
        (True, False)
        """
        signs = as_signs(matrix, is_signed(self.kind))
        if not all(map(are_distinct_indices, (self.rows, self.columns), signs.shape)):
            return False
        entries = signs[np.asarray(self.rows)][:, np.asarray(self.columns)]
        if self.determinant is not None:
            return is_signed(self.kind) and _cycle_determinant(entries) == self.determinant
        return is_minimal(read_submatrix(entries, self.kind))

    def __repr__(self) -> str:
        text = f"not {self.kind}, {len(self.rows)} rows, {len(self.columns)} columns"
        if self.determinant is not None:
            text += f", determinant {self.determinant}, so not totally unimodular"
        return f"<Violator: {text}>"


@exported
def find_violator(matrix: Any, kind: Kind = "graphic") -> Violator | None:
    """A minimal submatrix that is not of this kind, or None if the matrix is of this kind.

    If only the signs are at fault, it is a cycle of determinant ±2. It need not be the smallest.

    >>> matrix = [[1, 0, 0, 0, 0], [1, 1, 1, 0, 1], [0, 1, 0, 1, 1], [0, 0, 1, 1, 1]]
    >>> violator = find_violator(matrix)
    >>> violator.rows.tolist(), violator.columns.tolist(), violator.verify(matrix)
    ([1, 2, 3], [1, 2, 3, 4], True)
    """
    part = shrink(read_submatrix(matrix, kind))
    if part is None:
        return None
    determinant = _cycle_determinant(part.by_rows) if part.signed else None
    if is_transposed(kind):
        return Violator(kind, part.columns, part.rows, determinant)
    return Violator(kind, part.rows, part.columns, determinant)


def _cycle_determinant(entries: Any) -> int | None:
    """The determinant of a CSR array of signs, if it is a single cycle and not singular.

    A cycle has two perfect matchings. Their terms in the determinant cancel if the entries sum
    to a multiple of four, and are equal if not.
    """
    size = entries.shape[0]
    graph = sp.block_array([[None, entries], [entries.T, None]], format="csr")
    if (np.diff(graph.indptr) != 2).any() or entries.data.sum(dtype=np.int64) % 4 == 0:
        return None
    tour = depth_first_order(graph, 0, return_predecessors=False)
    if len(tour) < graph.shape[0]:
        return None
    rows, columns = tour[::2], tour[1::2] - size
    matching = sp.csr_array((entries[rows, columns], (rows, columns)))
    swaps = size - connected_components(matching, return_labels=False)
    return -2 if (swaps + np.count_nonzero(matching.data < 0)) % 2 else 2
