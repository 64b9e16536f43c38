"""Keeps the potentials of a submatrix while it grows. Compiled, as the engine asks it of each line.

A nonzero fixes the ratio between the potentials of its row and its column. So the potentials of
a connected block are fixed up to one common multiple, and a new line can be scaled exactly if,
within each block, all its entries ask the same potential of it.
"""

import cython
import numpy as np

from graphreal.matrix.aliases import Indices, Mask, Reals
from graphreal.matrix.bipartite import Bipartite
from graphreal.submatrix.selection import Selection

if not cython.compiled:
    from graphreal.core.gate import Gate


@cython.final
@cython.cclass
class Potentials(Gate):
    """A weighted union-find. Lines are its leaves, and further nodes stand for the blocks.

    A line's potential is the product of `ratios` on the way to its root. `multipliers` has, for
    each of `pattern.crossing`, the factor from the crossing line's potential to the line's own.
    Pinned lines keep the potential 1, so they all lie in one block: the *ground*.
    """

    def __init__(
        self,
        pattern: Bipartite,
        multipliers: Reals,
        is_pinned: Mask,
        start: Selection,
        order: Indices,
        tolerance: float,
    ) -> None:
        self.line_count = count = pattern.size
        self.starts, self.crossing = pattern.starts.data, pattern.crossing.data
        self.multipliers, self.is_pinned = multipliers, is_pinned.data
        self.order, self.tolerance = order.data, tolerance
        self.held = start.held.copy().data
        blocks = pattern.blocks(start.held)
        is_grounded = np.bincount(blocks, is_pinned) > 0
        ground = is_grounded.argmax()
        blocks[is_grounded[blocks]] = ground
        self.ground = int(ground) + count
        self.parents = np.append(blocks + count, np.arange(count, 2 * count)).astype(np.intc).data
        self.ratios = np.append(start.potentials, np.ones(count))
        self.sizes = np.bincount(blocks + count, minlength=2 * count).astype(np.intc).data
        if is_grounded.any():  # it outweighs all others, so that it is never rescaled
            self.sizes[self.ground] += count
        self.asked = np.zeros(2 * count)  # by each root of the current line, or else 0
        self.asking = np.empty(count, np.intc).data
        self.asked_count = 0

    def find(self, line: cython.int) -> cython.int:
        """Hang a line directly below its root."""
        root = self.parents[line]
        while self.parents[root] != root:
            self.ratios[line] *= self.ratios[root]
            root = self.parents[line] = self.parents[root]
        return root

    def ask(self, root: cython.int, potential: cython.double) -> cython.bint:
        """Whether a block can ask this potential of the current line."""
        earlier: cython.double = self.asked[root]
        if earlier != 0:
            return abs(potential / earlier - 1) <= self.tolerance
        if not 1e-100 < abs(potential) < 1e100:  # ratios multiply along a path
            return False
        self.asked[root] = potential
        self.asking[self.asked_count] = root
        self.asked_count += 1
        return True

    def admits(self, position: cython.int) -> cython.bint:
        for place in range(self.asked_count):
            self.asked[self.asking[place]] = 0
        self.asked_count = 0
        line = self.order[position]
        if self.is_pinned[line]:
            self.ask(self.ground, 1)
        for entry in range(self.starts[line], self.starts[line + 1]):
            other = self.crossing[entry]
            if self.held[other]:
                root = self.find(other)
                if not self.ask(root, self.ratios[other] * self.multipliers[entry]):
                    return False
        return True

    def take(self, position: cython.int) -> None:
        """Rescale the blocks until each asks the same potential of the line as the largest."""
        line = self.order[position]
        self.held[line] = True
        if self.asked_count == 0:
            return
        root = self.asking[0]
        for place in range(1, self.asked_count):
            if self.sizes[self.asking[place]] > self.sizes[root]:
                root = self.asking[place]
        self.parents[line], self.ratios[line] = root, self.asked[root]
        self.sizes[root] += 1
        for place in range(self.asked_count):
            other = self.asking[place]
            if other != root:
                self.parents[other], self.ratios[other] = root, self.asked[root] / self.asked[other]
                self.sizes[root] += self.sizes[other]

    def result(self) -> Selection:
        for line in range(self.line_count):
            self.find(line)
        return Selection(np.array(self.held, bool), np.array(self.ratios)[: self.line_count])
