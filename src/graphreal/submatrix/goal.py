"""What a search aims for, and how much work that is worth.

Work is counted as in `Grower.work`, and no clock is read, so every run ends the same way.
"""

from dataclasses import dataclass

import numpy as np

from graphreal.matrix.aliases import Mask, Reals
from graphreal.matrix.bipartite import Bipartite
from graphreal.submatrix.selection import Selection

_WORK_FOR_ONE_PERCENT = 2_000_000


@dataclass(frozen=True)
class Goal:
    """Hold all `locked` lines, and the most weight in others. Without weights, the most nonzeros.

    `secured` is the weight outside the matrix that is searched, which is held in any case.
    """

    locked: Mask
    weights: Reals | None
    secured: float = 0

    def worth(self, pattern: Bipartite, held: Mask) -> Reals:
        """What each line contributes."""
        return held * (pattern.neighbour_sums(held) if self.weights is None else self.weights)

    def total(self, pattern: Bipartite, held: Mask) -> float:
        return self.secured + float(self.worth(pattern, held).sum())

    def restricted(self, pattern: Bipartite, held: Mask, lines: Mask) -> "Goal":
        """The goal for some blocks, while the others keep what they hold."""
        weights = None if self.weights is None else self.weights[lines]
        return Goal(self.locked[lines], weights, self.total(pattern, held & ~lines))

    def better(self, pattern: Bipartite, old: Selection, new: Selection) -> Selection:
        """The better of two selections on each block of their union; of equals, the new one."""
        if np.array_equal(old.held, new.held):
            return old
        blocks = pattern.blocks(old.held | new.held)
        gains = np.bincount(blocks, self.worth(pattern, new.held) - self.worth(pattern, old.held))
        return new.where(gains[blocks] >= 0, old)


def work_for_gain(before: float, after: float) -> float:
    """The work that it is worth to raise a total, at effort 1."""
    return 100 * _WORK_FOR_ONE_PERCENT * (after - before) / max(after, 1)
