"""Looks for sides from cheap seeds. Any side will do, and a miss costs only time.

A *seed* is a few short lines around a *suspect*, a line that the engine refused. Most likely they
all lie in one leaf, and one that differs in kind from its neighbours.
"""

from __future__ import annotations

import cython

from graphreal.unimodularity import arrays

if not cython.compiled:
    from graphreal.unimodularity.cuts import SINK, Cuts
    from graphreal.unimodularity.linked import LinkedMatrix
    from graphreal.unimodularity.splitting import Splitter

SEED_SIZE = 4
LEAST_SIDE = 6  # lines at rank 2: the 3-sums that are needed have that many, as in R12
LEAST_REACH = 1000  # entries


@cython.final
@cython.cclass
class Peeler:
    """Both searches take the piece's `entries`, counted twice, and a `credit` of work to lose."""

    def __init__(self, matrix: LinkedMatrix, cuts: Cuts, splitter: Splitter) -> None:
        self.matrix, self.cuts, self.splitter = matrix, cuts, splitter
        self.seed = arrays.integers(SEED_SIZE)

    def peel(
        self, suspects: arrays.Items, entries: cython.longlong, credit: cython.longlong
    ) -> cython.bint:
        """Cut off small sides around these lines of a piece, each in time near its own size.

        After misses the reach goes 1, 2, 1, 4, 1, 2, 1, 8, …, so that each size gets equal time.
        Each side earns more credit. The result is whether there was one.
        """
        piece, sum_count = self.splitter.pieces[suspects[0]], self.splitter.sum_count
        misses: cython.longlong = 0
        for index in range(len(suspects)):
            if self.splitter.pieces[suspects[index]] != piece:
                continue
            misses += 1
            reach = min(LEAST_REACH * (misses & -misses), 3 * entries // 4)
            before = self.cuts.work
            self.cuts.begin()
            self.grow_seed(suspects[index], True)
            if self.cuts.find(2, reach, 20 * reach) and self.split_found():
                for position in range(self.cuts.side_count):
                    entries -= self.matrix.degrees[self.cuts.side[position]]
                    credit += 16 * self.matrix.degrees[self.cuts.side[position]]
                misses = 0
                if entries < 2 * LEAST_REACH:  # so little is better shown to the engine first
                    break
            else:
                credit -= self.cuts.work - before
                if credit < 0:
                    break
        return self.splitter.sum_count > sum_count

    def part(
        self,
        sources: arrays.Items,
        sinks: arrays.Items,
        entries: cython.longlong,
        credit: cython.longlong,
    ) -> cython.bint:
        """Split a piece once, at a side of any size, between random ones of these lines."""
        deadline = self.cuts.work + credit
        while self.cuts.work < deadline:
            self.cuts.begin()
            self.grow_seed(sources[self.cuts.random_below(len(sources))], True)
            self.grow_seed(sinks[self.cuts.random_below(len(sinks))], False)
            if self.cuts.find(2, 0, 16 * entries) and self.split_found():
                return True
            sources, sinks = sinks, sources
        return False

    def grow_seed(self, line: cython.int, is_source: cython.bint) -> None:
        """Make a line and a few near it sources or sinks, leaving out those that are already."""
        self.seed[0] = line
        count: cython.int = 0
        for _ in range(4 * SEED_SIZE):
            if not self.cuts.flags[line]:
                if is_source:
                    self.cuts.add_source(line)
                else:
                    self.cuts.flag(line, SINK)
                self.seed[count] = line
                count += 1
                if count == SEED_SIZE:
                    break
            member = self.seed[self.cuts.random_below(count)]
            for _draw in range(3):
                place = self.cuts.random_below(self.matrix.degrees[member])
                other = self.matrix.others[self.matrix.starts[member] + place]
                is_shorter: cython.bint = self.matrix.degrees[other] < self.matrix.degrees[line]
                if self.cuts.flags[line] or (is_shorter and not self.cuts.flags[other]):
                    line = other
        self.cuts.work += 4 * SEED_SIZE

    def split_found(self) -> cython.bint:
        return self.splitter.split(self.cuts.side, self.cuts.side_count, LEAST_SIDE)
