"""Improves a submatrix by dropping some of its lines and refilling it.

A round drops lines at random, offers those that were left out, and then the dropped ones again.
Each connected block keeps the outcome unless it got worse. The search counts its work and reads no
clock, and its random numbers are seeded, so it ends the same way on every run.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from graphreal.matrix.aliases import Indices, Mask, Reals
from graphreal.matrix.bipartite import Bipartite
from graphreal.submatrix.growth import Grower
from graphreal.submatrix.selection import Selection

# Work is counted as in `Grower.work`.
_BUDGET = 2_000_000  # of all rounds, at effort 1
_ROUND_WORK = 10_000  # of a round, apart from growing
_PATIENCE = 20  # the least number of rounds to wait for a gain, at effort 1


@dataclass(frozen=True)
class Goal:
    """Hold the most lines or the most nonzeros, and among them all `locked` lines."""

    locked: Mask
    counts_nonzeros: bool

    def worth(self, pattern: Bipartite, held: Mask) -> Reals:
        """What each line contributes."""
        worth: Reals = held.astype(np.float64)
        return worth * pattern.neighbour_sums(held) if self.counts_nonzeros else worth

    def better(self, pattern: Bipartite, old: Selection, new: Selection) -> Selection:
        """The better of two selections on each block of their union; of equals, the new one."""
        if np.array_equal(old.held, new.held):
            return old
        blocks = pattern.blocks(old.held | new.held)
        gains = np.bincount(blocks, self.worth(pattern, new.held) - self.worth(pattern, old.held))
        return new.where(gains[blocks] >= 0, old)


def improve(
    grower: Grower, goal: Goal, start: Selection, effort: float
) -> Iterator[tuple[float, Selection]]:
    """After each round, the share done and the best selection so far, which may not be maximal."""
    viable = grower.viable(goal.locked)
    if not effort or start.held[viable].all():
        return
    # Only a block with lines both to drop and to gain can improve, so the rounds skip the others.
    blocks = grower.pattern.blocks(viable)
    is_open = np.isin(blocks, blocks[viable & ~start.held])
    is_open &= np.isin(blocks, blocks[start.held & ~goal.locked])
    if not is_open.any():
        return
    part_goal = Goal(goal.locked[is_open], goal.counts_nonzeros)
    part = Selection(start.held[is_open], start.potentials[is_open])
    for share, best in _rounds(grower.restricted(is_open), part_goal, part, effort):
        whole = Selection(start.held.copy(), start.potentials.copy())
        whole.held[is_open], whole.potentials[is_open] = best
        yield share, whole


def _rounds(
    grower: Grower, goal: Goal, best: Selection, effort: float
) -> Iterator[tuple[float, Selection]]:
    pattern, rng = grower.pattern, np.random.default_rng(0)
    rounds = effort * _BUDGET / (grower.work + _ROUND_WORK)
    patience = effort * min(_PATIENCE, 2 * (~goal.locked).sum())
    worth, drop_rate, last_gain, done = goal.worth(pattern, best.held).sum(), 0.05, 0, 0
    while done + 1 <= rounds and done < 2 * last_gain + patience and not best.held.all():
        kept, order = _shake(pattern, goal, best.held, drop_rate, rng)
        trial = grower.extend(Selection(kept, best.potentials), order)
        # Drop as many lines as lets about two rounds in five succeed.
        succeeds = goal.worth(pattern, trial.held).sum() >= worth
        drop_rate = min(drop_rate * (1.1 if succeeds else 0.93), 0.3)
        best, done = goal.better(pattern, best, trial), done + 1
        if (new_worth := goal.worth(pattern, best.held).sum()) > worth:
            worth, last_gain = new_worth, done
        yield done / rounds, best


def _shake(
    pattern: Bipartite, goal: Goal, held: Mask, drop_rate: float, rng: np.random.Generator
) -> tuple[Mask, Indices]:
    """The lines to keep, and the order in which to offer the others."""
    share = drop_rate * 2 ** rng.uniform(-1, 1)
    lengths = np.log1p(pattern.neighbour_sums(held))
    noise = rng.random(pattern.size) * rng.choice([0.1, 1, 4])
    if goal.counts_nonzeros:
        dropped, stages = _trade(pattern, held, held & ~goal.locked, share, rng)
        keys = noise - lengths
    else:
        dropped, stages = _sample(held & ~goal.locked, share, 2, rng), held.astype(np.intp)
        keys = noise + lengths
    offered = np.flatnonzero(dropped | ~held)
    return held & ~dropped, offered[np.lexsort((keys[offered], stages[offered]))]


def _trade(
    pattern: Bipartite, held: Mask, loose: Mask, share: float, rng: np.random.Generator
) -> tuple[Mask, Indices]:
    """Where rows and columns compete: the lines to drop, and each line's stage in the refill."""
    is_favoured = pattern.is_row == pattern.is_row[rng.choice(np.flatnonzero(~held))]
    stages = 1 + 2 * held + ~is_favoured
    move = rng.integers(3)
    if move == 0:  # force some lines in, by dropping all that they meet
        forced = _sample(~held & is_favoured, share, 1, rng)
        return loose & (pattern.neighbour_sums(forced) > 0), np.where(forced, 0, stages)
    return _sample(loose & (is_favoured if move == 1 else ~is_favoured), share, 2, rng), stages


def _sample(lines: Mask, share: float, least: int, rng: np.random.Generator) -> Mask:
    pool, chosen = np.flatnonzero(lines), np.zeros_like(lines)
    count = min(max(math.ceil(share * len(pool)), least), len(pool))
    chosen[rng.choice(pool, count, replace=False)] = True
    return chosen
