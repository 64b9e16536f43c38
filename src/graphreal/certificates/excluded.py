"""The matrices of Tutte's excluded minors, and how to pivot a small matrix into one of them."""

from collections import deque
from itertools import permutations

import numpy as np

from graphreal.matrix.aliases import Array
from graphreal.matrix.pivots import Pivot, pivoted

_F7 = np.array([[1, 1, 0, 1], [1, 0, 1, 1], [0, 1, 1, 1]], np.int8)
_K5 = np.array(
    [[1, 1, 1, 0, 0, 0], [1, 0, 0, 1, 1, 0], [0, 1, 0, 1, 0, 1], [0, 0, 1, 0, 1, 1]], np.int8
)
_K33 = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1], [1, 0, 0, 1], [1, 1, 1, 1]], np.int8)

# The matroid of a matrix A is that of [I | A]. No two of these have the same shape.
NOT_GRAPHIC = {"F7": _F7, "F7*": _F7.T, "M*(K5)": _K5.T, "M*(K3,3)": _K33.T}
NOT_COGRAPHIC = {"F7": _F7, "F7*": _F7.T, "M(K5)": _K5, "M(K3,3)": _K33}


def match(matrix: Array, target: Array) -> tuple[list[Pivot], Array, Array]:
    """The fewest pivots, then the orders of rows and columns, that turn a matrix into a target.

    Both are small and dense, and stand for the same matroid.
    """
    wanted, *target_orders = _sorted_form(target)
    seen = set()
    queue: deque[tuple[Array, list[Pivot]]] = deque([(matrix, [])])
    while True:
        matrix, pivots = queue.popleft()
        form, rows, columns = _sorted_form(matrix)
        if form == wanted:
            return pivots, rows[np.argsort(target_orders[0])], columns[np.argsort(target_orders[1])]
        if form not in seen:
            seen.add(form)
            for row, column in np.argwhere(matrix).tolist():
                queue.append((pivoted(matrix, row, column), [*pivots, (row, column)]))


def _sorted_form(matrix: Array) -> tuple[tuple[int, ...], Array, Array]:
    """A key that ignores the order of rows and of columns, and the two orders that give it."""
    if matrix.shape[0] > matrix.shape[1]:
        form, columns, rows = _sorted_form(matrix.T)
        return form, rows, columns
    orders = np.array(list(permutations(range(len(matrix)))))
    numbers = (1 << np.arange(len(matrix))) @ matrix[orders]  # each column, in each order of rows
    forms = np.sort(numbers).tolist()
    best = forms.index(min(forms))
    return tuple(forms[best]), orders[best], np.argsort(numbers[best])
