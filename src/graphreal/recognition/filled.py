"""A matrix that is mostly empty lines costs what its entries need: those lines are set aside."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphreal.core.lines import Lines
from graphreal.matrix.aliases import Indices, Ints
from graphreal.matrix.kinds import is_transposed
from graphreal.recognition.realization import Realization


class Filled(NamedTuple):
    """The shape of a matrix, and its rows and its columns that have entries."""

    shape: tuple[int, int]
    lines: tuple[Ints, Ints]


def is_mostly_empty(line_count: int, lines: Lines) -> bool:
    """Whether so many lines would cost much more than these entries."""
    return line_count > 8 * lines.nonzeros + 100_000


def without_empty_crossings(lines: Lines) -> tuple[Lines, Ints]:
    """The lines with the indices that occur renumbered from 0, and those indices."""
    starts, indices, values = lines.arrays
    named, numbers = np.unique(indices, return_inverse=True)
    return Lines(starts, numbers.astype(np.intc), values, len(named)), named


def without_empty_lines(lines: Lines, are_rows: bool) -> tuple[Lines, Filled]:
    narrow, crossings = without_empty_crossings(lines)
    starts, indices, values = narrow.arrays
    entries = np.arange(lines.nonzeros, dtype=np.intc)
    own = np.unique(starts.searchsorted(entries, "right") - 1).astype(np.intc)
    smaller = Lines(np.append(starts[own], starts[-1:]), indices, values, narrow.width)
    if are_rows:
        return smaller, Filled((lines.count, lines.width), (own, crossings))
    return smaller, Filled((lines.width, lines.count), (crossings, own))


class PaddedRealization(Realization):
    """The graph of a mostly empty matrix. Each of its long arrays is made when it is first read."""

    _graph: Realization  # of the lines that have entries
    _filled: Filled

    @classmethod
    def around(cls, graph: Realization, filled: Filled) -> Realization:
        padded = object.__new__(cls)
        vars(padded).update(
            kind=graph.kind,
            num_vertices=filled.shape[is_transposed(graph.kind)] + 1,
            _names=graph._names,
            _graph=graph,
            _filled=filled,
        )
        return padded

    @cached_property
    def rows(self) -> Indices:
        return np.arange(self._filled.shape[0])

    @cached_property
    def columns(self) -> Indices:
        return np.arange(self._filled.shape[1])

    @cached_property
    def row_edges(self) -> Indices:
        return self._padded(0, self._graph.row_edges)

    @cached_property
    def column_edges(self) -> Indices:
        return self._padded(1, self._graph.column_edges)

    @property
    def _shape(self) -> tuple[int, int]:
        return self._filled.shape if "_filled" in vars(self) else super()._shape

    def _padded(self, axis: int, known: Indices) -> Indices:
        """An empty line is a loop at vertex 0, or if it is a tree edge, a bridge from there."""
        edges = np.zeros((self._filled.shape[axis], 2), np.intp)
        if axis == is_transposed(self.kind):
            is_empty = np.ones(len(edges), np.bool_)
            is_empty[self._filled.lines[axis]] = False
            edges[is_empty, 1] = np.arange(self._graph.num_vertices, self.num_vertices)
        edges[self._filled.lines[axis]] = known
        return edges

    def __reduce__(self) -> tuple[type[Realization], tuple[object, ...]]:
        arrays = self.rows, self.columns, self.row_edges, self.column_edges
        return Realization, (self.kind, self.num_vertices, *arrays, self._names)
