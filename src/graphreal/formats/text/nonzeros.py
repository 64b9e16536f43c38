"""Keeps a long run of numbers in the memory that its nonzeros need."""

import numpy as np
import scipy.sparse as sp

from graphreal.core.limits import check_size
from graphreal.matrix.aliases import Array, Csr, Indices


class Nonzeros:
    """The nonzeros among `count` numbers, each with its position in reading order."""

    def __init__(self) -> None:
        self.count = 0
        self._parts: list[tuple[Indices, Array]] = []

    def extend(self, values: Array) -> None:
        positions = np.flatnonzero(values != 0)
        self._parts.append((positions + self.count, values[positions]))
        self.count += len(values)

    def after(self, values: Array) -> "Nonzeros":
        """These numbers, preceded by `values`."""
        joined = Nonzeros()
        joined.extend(values)
        joined._parts += [(positions + len(values), part) for positions, part in self._parts]
        joined.count += self.count
        return joined

    def matrix(self, height: int, width: int) -> Csr:
        """The matrix whose rows, one after the other, are the numbers."""
        assert height * width == self.count
        check_size(height, width, sum(len(values) for _, values in self._parts))
        starts = np.zeros(height + 1, np.intc)
        columns, entries = [np.zeros(0, np.intc)], [np.zeros(0)]
        for positions, values in self._parts:
            if len(positions):
                rows = positions // width
                columns.append((positions - rows * width).astype(np.intc))
                entries.append(values)
                starts[rows[0] + 1 : rows[-1] + 2] += np.bincount(rows - rows[0])
        starts.cumsum(out=starts)
        parts = np.concatenate(entries), np.concatenate(columns), starts
        return sp.csr_array(parts, shape=(height, width))
