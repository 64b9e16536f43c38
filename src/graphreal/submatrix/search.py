"""Searches for a large submatrix: greedy passes in several orders, then a local search.

A search with more freedom starts from the results of those with less, so it never does worse:

    by="rows", by="columns"  ->  by="both"        scaling="rows"  ->  scaling="both"
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from graphreal.core.pauses import Progress, pause
from graphreal.matrix.aliases import Indices, Mask
from graphreal.matrix.bipartite import Bipartite
from graphreal.matrix.kinds import Kind
from graphreal.submatrix.choices import By, Scaling
from graphreal.submatrix.growth import Grower
from graphreal.submatrix.local_search import Goal, improve
from graphreal.submatrix.scaling import RowScalingGrower, ScalingGrower, row_potentials, tidied
from graphreal.submatrix.selection import Selection

# A product such as 49 × (1 / 49) misses 1 by a rounding error, and these add up along a path.
_TOLERANCE = 1e-12
_TURNS = 8  # of rows and of columns, in an interleaved order
_STEPS = 100  # into which a stage's progress is divided

# One search: which lines it chooses, and the grower, which says what factors it may change.
_Stage = tuple[By, type[Grower]]


class Search:
    """The searches on one CSR matrix of floats. They share their stages.

    The lines in `first` are offered before all others, and stay if they fit. An `order` of lines
    replaces the search's own orders, and its use of earlier stages.
    """

    def __init__(
        self,
        matrix: Any,
        kind: Kind,
        scaling: Scaling,
        effort: float,
        order: Indices | None = None,
        first: Indices | None = None,
    ) -> None:
        self.scaling, self.effort, self.order = scaling, effort, order
        self.first = np.zeros(0, np.intp) if first is None else first
        if scaling == "none":
            self.fixed = Grower(matrix, kind, np.ones(sum(matrix.shape)), 0)
        else:
            self.fixed = Grower(matrix, kind, row_potentials(matrix, kind), _TOLERANCE)
        self.pattern = self.fixed.pattern
        self._results: dict[_Stage, Selection] = {}

    def maximal(self, by: By, progress: Progress | None = None) -> Selection:
        """A selection to which no line can be added under its own potentials."""
        last = by, self._grower_type(by, self.scaling)
        stages = [stage for stage in dict.fromkeys(self._plan(last)) if stage not in self._results]
        for number, stage in enumerate(stages):
            for share in self._run(stage):
                pause(progress, int((number + share) * _STEPS), len(stages) * _STEPS)
        return self._results[last] if last[1] is Grower else self._settled(self._results[last])

    def _grower_type(self, by: By, scaling: Scaling) -> type[Grower]:
        """The plainest that will do. A row that keeps all its entries has only one good factor."""
        if scaling == "none" or not len(self.fixed.misfits.values):
            return Grower
        if scaling == "both":
            return ScalingGrower
        return Grower if by == "rows" else RowScalingGrower

    def _predecessors(self, stage: _Stage) -> list[_Stage]:
        """The stages with one freedom less."""
        if self.order is not None:
            return []
        by, grower_type = stage
        scaling: Scaling = "both" if grower_type is ScalingGrower else "rows"
        stages: list[_Stage] = []
        if by == "both":
            sides: tuple[By, ...] = "rows", "columns"
            for side in sides:
                is_fixed = grower_type is Grower
                stages.append((side, Grower if is_fixed else self._grower_type(side, scaling)))
        if grower_type is ScalingGrower:
            stages.append((by, self._grower_type(by, "rows")))
        return stages

    def _plan(self, stage: _Stage) -> Iterator[_Stage]:
        for predecessor in self._predecessors(stage):
            yield from self._plan(predecessor)
        yield stage

    def _run(self, stage: _Stage) -> Iterator[float]:
        """Store the stage's result, and yield the share done on the way."""
        by, grower_type = stage
        pattern, fixed = self.pattern, self.fixed
        grower = fixed
        if grower_type is not Grower:
            grower = grower_type(fixed.matrix, fixed.kind, fixed.potentials, fixed.tolerance)
        kept = np.zeros(pattern.size, bool) if by == "both" else pattern.is_row != (by == "rows")
        base = grower.extend(Selection(kept, grower.potentials), self.first)
        goal = Goal(base.held, counts_nonzeros=by == "both")
        orders = (
            _orders(pattern, grower.viable(base.held), by) if self.order is None else [self.order]
        )
        passes = [(base, order) for order in orders]
        for predecessor in self._predecessors(stage):
            start = self._results[predecessor]
            if start.held[base.held].all():
                passes.append((start, orders[0]))
        best = base
        for number, (start, order) in enumerate(passes):
            best = goal.better(pattern, best, grower.extend(start, order))
            yield (number + 1) / len(passes) / 2
        for share, best in improve(grower, goal, best, self.effort):  # noqa: B007, B020
            yield (1 + share) / 2
        self._results[stage] = grower.extend(best, orders[0])
        yield 1

    def _settled(self, found: Selection) -> Selection:
        """Tidy the factors that were searched for, and offer each line once more under them."""
        fixed = self.fixed
        tidy = fixed.sound(Selection(found.held, tidied(self.pattern, found)), found)
        potentials = np.where(found.held, tidy.potentials, fixed.potentials)
        grower = Grower(fixed.matrix, fixed.kind, potentials, fixed.tolerance)
        return grower.extend(Selection(found.held, potentials), np.arange(self.pattern.size))


def _orders(pattern: Bipartite, viable: Mask, by: By) -> list[Indices]:
    """Fewest rivals first, shortest first, as in the file, and longest first.

    A line's rivals are the others of its sort that it meets a line with, counted each time.
    """
    lengths = pattern.neighbour_sums(viable)
    rivals = pattern.neighbour_sums(viable * (lengths - 1))
    all_keys = rivals, lengths, np.zeros(pattern.size), -lengths
    orders = [np.argsort(keys, kind="stable") for keys in all_keys]
    return [_interleaved(order, pattern.is_row) for order in orders] if by == "both" else orders


def _interleaved(order: Indices, is_row: Mask) -> Indices:
    rows, columns = (np.array_split(order[is_row[order] == side], _TURNS) for side in (True, False))
    return np.concatenate([run for turn in zip(rows, columns, strict=True) for run in turn])
