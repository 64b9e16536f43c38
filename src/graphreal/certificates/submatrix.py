"""A submatrix under test, seen as a bipartite graph on its rows and columns."""

from functools import cached_property
from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import breadth_first_order

from graphreal.core.engine import Engine
from graphreal.core.lines import Lines
from graphreal.recognition.matrices import as_sparse, transposed


class Submatrix:
    """The rows are tree edges, whatever the kind. `rows` and `columns` index the whole matrix.

    Its own *lines* are numbered together, rows first. Two lines are *neighbours* if they cross in
    a nonzero. A set of lines is a mask, and it *passes* if its submatrix is realizable.
    """

    def __init__(self, by_columns: Any, signed: bool, rows: Any = None, columns: Any = None):
        """`by_columns` is a CSR array of bytes, with a row for each column of the submatrix."""
        width, height = by_columns.shape
        self.by_columns, self.signed = by_columns, signed
        self.rows = np.arange(height) if rows is None else rows
        self.columns = np.arange(width) if columns is None else columns
        self.height: int = height
        self.size: int = height + width
        starts, indices = (np.asarray(a, np.intc) for a in (by_columns.indptr, by_columns.indices))
        self._column_lines = Lines(starts, indices, by_columns.data, height)
        self._engine: Engine | None = None

    def restricted(self, kept: Any) -> "Submatrix":
        if kept.all():
            return self
        rows, columns = np.flatnonzero(kept[: self.height]), np.flatnonzero(kept[self.height :])
        entries = self.by_columns[columns]
        if len(rows) < self.height:
            entries = entries[:, rows]
        return Submatrix(entries, self.signed, self.rows[rows], self.columns[columns])

    @cached_property
    def _row_lines(self) -> Lines:
        return transposed(self._column_lines)

    @property
    def by_rows(self) -> Any:
        return as_sparse(self._row_lines)

    @cached_property
    def degrees(self) -> Any:
        return np.concatenate([np.diff(self._row_lines.arrays[0]), np.diff(self.by_columns.indptr)])

    def neighbours(self, line: int) -> Any:
        if line < self.height:
            starts, indices, _ = self._row_lines.arrays
            return indices[starts[line] : starts[line + 1]] + self.height
        starts, indices, _ = self._column_lines.arrays
        return indices[starts[line - self.height] : starts[line - self.height + 1]]

    def search(self, sources: Any, passable: Any = None) -> tuple[Any, Any]:
        """The lines in breadth-first order from a set, and the parent of each.

        The search goes on only from `passable` lines. A source has the parent `size`.
        """
        firsts = np.flatnonzero(sources).astype(np.intc)
        degrees = np.append(self.degrees, len(firsts))
        parts = self._row_lines.arrays[1] + self.height, self._column_lines.arrays[1], firsts
        ends = np.concatenate(parts)
        if passable is not None:
            passable = np.append(passable, True)
            ends, degrees = ends[np.repeat(passable, degrees)], degrees * passable
        starts = np.append(0, np.cumsum(degrees)).astype(np.intc)
        arcs = np.broadcast_to(1.0, len(ends)), ends, starts
        order, parents = breadth_first_order(sp.csr_array(arcs, (self.size + 1,) * 2), self.size)
        return order[1:], parents

    def accepted_columns(self) -> int:
        """How many of the first columns pass, with all rows. This test uses no random labels."""
        return self._count_accepted(None, None)

    def passes(self) -> bool:
        return self.accepted_columns() == len(self.columns)

    def passes_without(self, line: int) -> bool:
        """The rows come first, while they are still empty, so no label decides here either."""
        return self.accepted_lines(np.delete(np.arange(self.size), line)) == self.size - 1

    def accepted_lines(self, order: Any) -> int:
        """How many of the first lines in this order pass."""
        codes = np.where(order < self.height, order, ~(order - self.height))
        return self._count_accepted(self._row_lines, codes)

    def _count_accepted(self, rows: Lines | None, order: Any) -> int:
        if self._engine is None:
            self._engine = Engine(self.signed)
        else:
            self._engine.clear()
        accepted = self._engine.add_lines(
            rows, self._column_lines, order, held_only=rows is not None, stop_at_refusal=True
        )
        return int(np.count_nonzero(accepted))
