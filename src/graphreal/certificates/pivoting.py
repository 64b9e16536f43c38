"""Pivots over GF(2), and the matrices of Tutte's excluded minors. Nothing here uses the engine.

A pivot on a 1 at (i, j) flips each entry outside row i and column j whose row has a 1 in column j
and whose column has a 1 in row i. It keeps the matroid, with the elements of i and j exchanged.
"""

from collections import deque
from collections.abc import Sequence
from itertools import permutations
from typing import Any

import numpy as np

Pivot = tuple[int, int]

_F7 = np.array([[1, 1, 0, 1], [1, 0, 1, 1], [0, 1, 1, 1]], np.int8)
_K5 = np.array(
    [[1, 1, 1, 0, 0, 0], [1, 0, 0, 1, 1, 0], [0, 1, 0, 1, 0, 1], [0, 0, 1, 0, 1, 1]], np.int8
)
_K33 = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1], [1, 0, 0, 1], [1, 1, 1, 1]], np.int8)

# The matroid of a matrix A is that of [I | A]. No two of these have the same shape.
NOT_GRAPHIC = {"F7": _F7, "F7*": _F7.T, "M*(K5)": _K5.T, "M*(K3,3)": _K33.T}
NOT_COGRAPHIC = {"F7": _F7, "F7*": _F7.T, "M(K5)": _K5, "M(K3,3)": _K33}


def pivoted(matrix: Any, row: int, column: int) -> Any:
    """A dense 0/1 matrix after one pivot."""
    flips = np.outer(matrix[:, column], matrix[row])
    flips[row] = flips[:, column] = 0
    return matrix ^ flips


def replay(
    support: Any, pivots: Sequence[Pivot], rows: Sequence[int], columns: Sequence[int]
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


def match(matrix: Any, target: Any) -> tuple[list[Pivot], Any, Any]:
    """The fewest pivots, then the orders of rows and columns, that turn a matrix into a target.

    Both are small and dense, and stand for the same matroid.
    """
    wanted, *target_orders = _sorted_form(target)
    seen = set()
    queue: deque[tuple[Any, list[Pivot]]] = deque([(matrix, [])])
    while True:
        matrix, pivots = queue.popleft()
        form, rows, columns = _sorted_form(matrix)
        if form == wanted:
            return pivots, rows[np.argsort(target_orders[0])], columns[np.argsort(target_orders[1])]
        if form not in seen:
            seen.add(form)
            for row, column in np.argwhere(matrix).tolist():
                queue.append((pivoted(matrix, row, column), [*pivots, (row, column)]))


def _sorted_form(matrix: Any) -> tuple[tuple[int, ...], Any, Any]:
    """A key that ignores the order of rows and of columns, and the two orders that give it."""
    if matrix.shape[0] > matrix.shape[1]:
        form, columns, rows = _sorted_form(matrix.T)
        return form, rows, columns
    orders = np.array(list(permutations(range(len(matrix)))))
    numbers = (1 << np.arange(len(matrix))) @ matrix[orders]  # each column, in each order of rows
    forms = np.sort(numbers).tolist()
    best = forms.index(min(forms))
    return tuple(forms[best]), orders[best], np.argsort(numbers[best])
