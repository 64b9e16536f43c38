"""Offers the lines of a matrix in a given order, without the GIL."""

from typing import TYPE_CHECKING

import cython

from graphreal.core import pauses

if not cython.compiled:
    from graphreal.core.builder import Builder
    from graphreal.core.gate import Gate
    from graphreal.core.held import Held
    from graphreal.core.joining import add_checked_line, add_unit_line
    from graphreal.core.lines import Lines
    from graphreal.core.records import NONE, WORK_BETWEEN_PAUSES
    from graphreal.core.step import Step

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def most_new(lines: Lines, crossing: Lines) -> cython.int:
    """How many lines of one sort can join: by being offered, or by being named."""
    return lines.count + min(max(crossing.width - lines.count, 0), crossing.nonzeros)


@cython.final
@cython.cclass
class Batch:
    """One call of `Engine.add_lines`, which explains the arguments.

    A *unit* line has one entry. It is always accepted, as a copy of that entry's edge: in series
    for a row, in parallel for a column. So it changes no verdict on other lines of its own sort,
    but it puts one more skeleton in their way. Where no crossing line is offered, unit lines
    therefore wait until the next pause.
    """

    def __init__(
        self,
        builder: Builder,
        rows: Lines,
        columns: Lines,
        order: "NDArray[np.intc]",
        indices: "NDArray[np.intc] | None",
        accepted: "NDArray[np.bool_]",
        gate: Gate | None,
        held_only: cython.bint,
        stop_at_refusal: cython.bint,
        verdict_only: cython.bint,
    ) -> None:
        self.builder, self.forest = builder, builder.forest
        self.rows, self.columns, self.gate = rows, columns, gate
        self.order, self.accepted = order.data, accepted.data
        self.has_indices = indices is not None
        if indices is not None:
            self.indices = indices.data
        self.held_only, self.stop_at_refusal = held_only, stop_at_refusal
        self.verdict_only = verdict_only
        self.defers_units = not held_only and (rows.count == 0 or columns.count == 0)
        self.position, self.total = 0, len(order)

    def run(self, bound: cython.int, progress: "pauses.Progress | None") -> None:
        """`bound` lies above the `indices`."""
        rows, columns = self.rows, self.columns
        self.builder.reserve(most_new(rows, columns), most_new(columns, rows), self.forest)
        if rows.count:
            self.builder.prepare(True, max(rows.count, bound), rows.width)
        if columns.count:
            self.builder.prepare(False, max(columns.count, bound), columns.width)
        while self.position < self.total:
            with cython.nogil:
                self.offer_some()
            pauses.pause(progress, self.position, self.total)

    def offer_some(self) -> None:
        """Work through the order until it is time for a pause."""
        begin = self.position
        self.work = -self.builder.row_step.split.work
        passes: cython.bint = True
        while self.position < self.total and (passes or not self.stop_at_refusal):
            line = self.order[self.position]
            if self.gate is not None and not self.gate.admits(self.position):
                passes = False
            elif line >= 0:
                passes = self.offer(
                    self.builder.row_step, self.rows, line, self.forest.rows, self.forest.columns
                )
            else:
                passes = self.offer(
                    self.builder.column_step,
                    self.columns,
                    ~line,
                    self.forest.columns,
                    self.forest.rows,
                )
            if passes and self.gate is not None:
                self.gate.take(self.position)
            self.accepted[self.position] = passes
            self.position += 1
            if self.work + self.builder.row_step.split.work > WORK_BETWEEN_PAUSES:
                break
        if self.defers_units and not self.verdict_only:
            if self.rows.count:
                self.add_units(
                    self.builder.row_step, self.rows, self.forest.rows, self.forest.columns, begin
                )
            else:
                self.add_units(
                    self.builder.column_step,
                    self.columns,
                    self.forest.columns,
                    self.forest.rows,
                    begin,
                )
        if self.stop_at_refusal and not passes:
            self.position = self.total

    def offer(
        self, step: Step, lines: Lines, line: cython.int, own: Held, crossing: Held
    ) -> cython.bint:
        length = lines.starts[line + 1] - lines.starts[line]
        self.work += length + 1
        index = self.index_at(self.position, line)
        if (length == 1 and self.defers_units) or own.edge(index) != NONE:
            return True
        step.tree.mark_line(lines, line, crossing, self.held_only)
        passes = step.check()
        self.work += step.tree.node_count
        if passes and not (self.verdict_only and step.is_redundant()):
            add_checked_line(step, lines, index, crossing)
        return passes

    def add_units(
        self, step: Step, lines: Lines, own: Held, crossing: Held, begin: cython.int
    ) -> None:
        """Add the unit lines that have waited since this position."""
        for position in range(begin, self.position):
            line = max(self.order[position], ~self.order[position])
            if lines.starts[line + 1] - lines.starts[line] == 1 and self.accepted[position]:
                index = self.index_at(position, line)
                if own.edge(index) == NONE:
                    add_unit_line(step, lines, line, index, crossing)

    def index_at(self, position: cython.int, line: cython.int) -> cython.int:
        return self.indices[position] if self.has_indices else line
