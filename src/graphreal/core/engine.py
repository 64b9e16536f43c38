"""Offers lines to the forest: reserves room, checks each line, and adds those that pass."""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from graphreal.core.limits import MAX_LINES
from graphreal.core.memory import Room
from graphreal.core.pauses import pause

if not cython.compiled:
    from graphreal.core.column_step import ColumnStep
    from graphreal.core.forest import Forest, Held
    from graphreal.core.gate import Gate
    from graphreal.core.joining import add_checked_line
    from graphreal.core.lines import LineBuffer, Lines, as_list, checked_index
    from graphreal.core.records import NONE, WORK_BETWEEN_PAUSES
    from graphreal.core.reduction import ReducedTree
    from graphreal.core.row_step import RowStep
    from graphreal.core.step import Step
    from graphreal.core.surgery import Surgery


_NO_LINES = Lines(np.zeros(1, np.intc), np.zeros(0, np.intc), np.zeros(0, np.byte), 0)


def _most_new(lines: Lines, crossing: Lines) -> int:
    """How many lines of one sort can join: by being offered, or by being named."""
    return lines.count + min(max(crossing.width - lines.count, 0), crossing.nonzeros)


def _grown(count: int) -> int:
    """Room doubles. While it is small, the number of arrays costs more than their size."""
    return min(2 * count + min(6 * count + 32, 4096), MAX_LINES)


_OPEN_GATE = Gate()


@cython.final
@cython.cclass
class Engine:
    """One forest with both steps. A step gets its arrays when it is first needed.

    An exception, be it `MemoryError` or Ctrl-C, comes between lines and leaves the forest valid.
    """

    def __init__(self, signed: bool) -> None:
        self.forest = Forest(signed)
        self.tree = ReducedTree(self.forest)
        self.surgery = Surgery(self.forest)
        self.row_step = RowStep(self.forest, self.tree, self.surgery)
        self.column_step = ColumnStep(self.forest, self.tree, self.surgery)
        self.buffer = LineBuffer(signed)
        self.routes = self.row_step.splittable.routes
        self.most_rows = self.most_columns = -1
        self.is_busy = False

    @property
    def used_labels(self) -> bool:
        """Whether a row has met a rigid skeleton. Until then, nothing is left to chance."""
        return self.row_step.split.was_asked

    def enter(self) -> None:
        """Keep out a second caller: another thread, or a signal handler during a pause."""
        if self.is_busy:
            raise RuntimeError("the decomposition is in the middle of another call")
        self.is_busy = True

    def reserve(self, rows: cython.int, columns: cython.int) -> None:
        """Make room for so many more rows and columns."""
        rows = min(rows + self.forest.rows.count, MAX_LINES)
        columns = min(columns + self.forest.columns.count, MAX_LINES)
        if rows <= self.most_rows and columns <= self.most_columns:
            return
        rows = max(rows, self.most_rows, _grown(self.forest.rows.count))
        columns = max(columns, self.most_columns, _grown(self.forest.columns.count))
        room = Room(rows, columns)
        self.forest.reserve(room)
        self.tree.reserve(room)
        if self.surgery.adjacency.active:
            self.reserve_row_step(room)
        if self.surgery.lookup.active:
            self.prepare_columns(room)
        self.most_rows, self.most_columns = rows, columns

    def reserve_row_step(self, room: Room) -> None:
        self.surgery.adjacency.reserve(room)
        self.surgery.labels.reserve(room)
        self.row_step.reserve(room)

    def prepare_columns(self, room: Room) -> None:
        self.column_step.reserve(room)
        self.surgery.lookup.build(room)

    def prepare_rows(self, room: Room) -> None:
        """Build the adjacency and the labels, in time linear in the nonzeros held."""
        self.reserve_row_step(room)
        with cython.nogil:
            self.surgery.adjacency.build()
            for edge in range(1, self.forest.edge_count):
                self.surgery.labels.erase(edge)
        following: cython.int = 1
        while following < self.forest.edge_count:
            with cython.nogil:
                following = self.surgery.labels.circulate_from(following, WORK_BETWEEN_PAUSES)
            pause(None, 0, 0)
        self.surgery.adjacency.active = True

    def prepare(self, is_row: cython.bint, lines: Lines, bound: cython.int) -> None:
        """Get a step ready for these lines, whose own indices lie below `bound`."""
        self.held(is_row).reserve(bound)
        self.held(not is_row).reserve(lines.width)
        if is_row and not self.surgery.adjacency.active:
            self.prepare_rows(Room(self.most_rows, self.most_columns))
        if not is_row and not self.surgery.lookup.active:
            self.prepare_columns(Room(self.most_rows, self.most_columns))

    def held(self, is_row: cython.bint) -> Held:
        return self.forest.rows if is_row else self.forest.columns

    def add_line(self, is_row: cython.bint, index: Any, indices: Any, values: Any) -> bool:
        return self.offer(
            is_row, checked_index(index, "row" if is_row else "column"), indices, values
        )

    def offer(self, is_row: cython.bint, index: cython.int, indices: Any, values: Any) -> bool:
        """Offer one line from Python. With index −1, only say whether it would be accepted."""
        # A generator may itself ask the forest, so it runs first.
        indices = as_list(indices, "the columns" if is_row else "the rows")
        values = None if values is None else as_list(values, "the values")
        self.enter()
        try:
            self.buffer.load(indices, values, "column" if is_row else "row")
            if index >= 0 and self.held(is_row).edge(index) != NONE:
                raise ValueError(f"{'row' if is_row else 'column'} {index} is already held")
            lines = self.buffer.lines
            self.reserve(1 if is_row else lines.nonzeros, lines.nonzeros if is_row else 1)
            self.prepare(is_row, lines, index + 1)
            self.held_only = False
            if is_row:
                return self.try_line(self.row_step, lines, 0, index, self.forest.columns)
            return self.try_line(self.column_step, lines, 0, index, self.forest.rows)
        finally:
            self.is_busy = False

    def try_line(
        self, step: Step, lines: Lines, line: cython.int, index: cython.int, crossing: Held
    ) -> cython.bint:
        self.tree.mark_line(lines, line, crossing, self.held_only)
        if not step.check():
            return False
        if index >= 0:
            add_checked_line(step, lines, index, crossing)
        return True

    def add_lines(
        self,
        rows: Lines | None,
        columns: Lines | None,
        order: Any = None,
        *,
        held_only: bool = False,
        stop_at_refusal: bool = False,
        gate: Gate | None = None,
        progress: Any = None,
    ) -> NDArray[np.bool_]:
        """Offer lines of a matrix, and return a mask of those accepted, in the order offered.

        `order` lists row i as i and column j as ~j; by default, all rows or else all columns.
        A line that is already held counts as accepted. With `held_only`, entries in lines that are
        not held are ignored, so that a submatrix grows; otherwise those lines join.
        """
        rows, columns = rows or _NO_LINES, columns or _NO_LINES
        if order is None:
            order = np.arange(rows.count) if rows.count else np.arange(-1, ~columns.count, -1)
        elif len(order) and not -columns.count <= np.min(order) <= np.max(order) < rows.count:
            raise ValueError("the order names a line that the matrix does not have")
        accepted = np.zeros(len(order), np.bool_)
        self.enter()
        try:
            self.reserve(_most_new(rows, columns), _most_new(columns, rows))
            if rows.count:
                self.prepare(True, rows, rows.count)
            if columns.count:
                self.prepare(False, columns, columns.count)
            self.order = np.ascontiguousarray(order, np.intp).data
            self.accepted = accepted.data
            self.held_only, self.stop_at_refusal = held_only, stop_at_refusal
            gate = gate or _OPEN_GATE
            position: cython.int = 0
            total: cython.int = len(order)
            while position < total:
                with cython.nogil:
                    position = self.add_some(rows, columns, gate, position, total)
                pause(progress, position, total)
        finally:
            self.is_busy = False
        return accepted

    def add_some(
        self, rows: Lines, columns: Lines, gate: Gate, position: cython.int, total: cython.int
    ) -> cython.int:
        """Work through the order until it is time for a pause, and return where to go on."""
        allowance: cython.longlong = self.row_step.split.work + WORK_BETWEEN_PAUSES
        while position < total and self.row_step.split.work < allowance:
            line: cython.int = self.order[position]
            passes: cython.bint = gate.admits(position)
            if line >= 0:
                if passes and self.forest.rows.edges[line] == NONE:
                    passes = self.try_line(self.row_step, rows, line, line, self.forest.columns)
                allowance -= rows.starts[line + 1] - rows.starts[line]
            else:
                line = ~line
                if passes and self.forest.columns.edges[line] == NONE:
                    passes = self.try_line(self.column_step, columns, line, line, self.forest.rows)
                allowance -= columns.starts[line + 1] - columns.starts[line]
            if passes:
                gate.take(position)
            elif self.stop_at_refusal:
                return total
            self.accepted[position] = passes
            allowance -= self.tree.node_count
            position += 1
        return position

    def copy(self) -> Engine:
        other = Engine(self.forest.is_signed)
        self.enter()
        try:
            other.reserve(self.forest.rows.count, self.forest.columns.count)
            other.forest.become(self.forest, Room(other.most_rows, other.most_columns))
        finally:
            self.is_busy = False
        return other

    def clear(self) -> None:
        """Empty the forest, but keep the arrays."""
        self.enter()
        self.forest.clear()
        self.surgery.lookup.clear()
        self.surgery.adjacency.active = self.row_step.split.was_asked = False
        self.is_busy = False
