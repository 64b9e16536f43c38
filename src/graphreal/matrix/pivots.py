"""Pivots over GF(2).

A pivot on a 1 at (i, j) flips each entry outside row i and column j whose row has a 1 in column j
and whose column has a 1 in row i. It keeps the matroid, with the elements of i and j exchanged.
"""

from collections.abc import Sequence

import numpy as np

from graphreal.matrix.aliases import Array, Csr

Pivot = tuple[int, int]


def pivoted(matrix: Array, row: int, column: int) -> Array:
    """A dense 0/1 matrix after one pivot."""
    flips = np.outer(matrix[:, column], matrix[row])
    flips[row] = flips[:, column] = 0
    result: Array = matrix ^ flips
    return result


def replay(
    support: Csr, pivots: Sequence[Pivot], rows: Sequence[int], columns: Sequence[int]
) -> list[list[int]] | None:
    """These rows and columns of a CSR array after the pivots; None if a pivot meets a zero.

    A line is forgotten after its last use, or else a long run of pivots would fill the matrix.
    Row i is the line i, and column j is the line ~j.
    """
    last_use = {line: step for step, (i, j) in enumerate(pivots) for line in (i, ~j)}
    last_use |= dict.fromkeys([*rows, *(~column for column in columns)], len(pivots))
    ones: dict[int, set[int]] = {line: set() for line in last_use}
    for row in (line for line in ones if line >= 0):
        for column in support.indices[support.indptr[row] : support.indptr[row + 1]].tolist():
            if ~column in ones:
                ones[row].add(~column)
                ones[~column].add(row)
    for step, (row, column) in enumerate(pivots):
        if ~column not in ones[row]:
            return None
        across, down = ones[row] - {~column}, ones[~column] - {row}
        for lines, flips in ((down, across), (across, down)):
            for line in lines:
                ones[line] ^= flips
        for line in (row, ~column):
            if last_use[line] == step:
                for other in ones.pop(line):
                    ones[other].remove(line)
    return [[int(~column in ones[row]) for column in columns] for row in rows]
