"""Packs rows into the incidence matrix of a graph, by simulated annealing.

Rows form a network matrix if, after some are negated, no column has two entries of one sign. So
each column has two *slots*, for a +1 and for a −1, and the task is to pack rows into slots. This
misses most network matrices, but a move needs no engine and takes nanoseconds. It finds the flow
rows of a model among many that get in their way, which no greedy order does.
"""

import cython


@cython.final
@cython.cclass
class Packing:
    """Line k fills `slots[starts[k]:starts[k + 1]]`, or when negated each of these xor 1.

    `owners` has the line in each slot or −1, and `signs` has ±1 for a packed line and 0 for any
    other. `met` has, for each line, the last offer that found it in the way. All start empty.
    """

    def __init__(
        self,
        starts: memoryview,
        slots: memoryview,
        weights: memoryview,
        owners: memoryview,
        signs: memoryview,
        met: memoryview,
    ) -> None:
        self.starts, self.slots, self.weights = starts, slots, weights
        self.owners, self.signs, self.met = owners, signs, met
        self.offers = 0
        self.state = 0

    def sweep(self, heat: cython.double) -> None:
        """Offer each line a random sign, or the other one if it is packed.

        It evicts those in its way if that loses no weight. With the chance `heat` it may lose 1.
        """
        line: cython.Py_ssize_t
        with cython.nogil:
            for line in range(len(self.signs)):
                bits: cython.uint = self.random_bits()
                negated: cython.Py_ssize_t = self.signs[line] > 0 if self.signs[line] else bits & 1
                if self.outweighs(line, negated, bits < heat * 4294967296.0):
                    self.place(line, negated)

    def random_bits(self) -> cython.uint:
        """The upper half of Knuth's 64-bit linear congruential generator."""
        multiplier: cython.ulonglong = 6364136223846793005
        self.state = self.state * multiplier + 1
        return self.state >> 32

    def outweighs(
        self, line: cython.Py_ssize_t, negated: cython.Py_ssize_t, slack: cython.Py_ssize_t
    ) -> cython.bint:
        """Whether placing the line would lose at most `slack` in weight."""
        self.offers += 1
        self.met[line] = self.offers
        if not self.signs[line]:
            slack += self.weights[line]
        for entry in range(self.starts[line], self.starts[line + 1]):
            owner = self.owners[self.slots[entry] ^ negated]
            if owner >= 0 and self.met[owner] != self.offers:
                self.met[owner] = self.offers
                slack -= self.weights[owner]
                if slack < 0:
                    return False
        return True

    def evict(self, line: cython.Py_ssize_t) -> None:
        negated: cython.Py_ssize_t = self.signs[line] < 0
        for entry in range(self.starts[line], self.starts[line + 1]):
            self.owners[self.slots[entry] ^ negated] = -1
        self.signs[line] = 0

    def place(self, line: cython.Py_ssize_t, negated: cython.Py_ssize_t) -> None:
        if self.signs[line]:
            self.evict(line)
        for entry in range(self.starts[line], self.starts[line + 1]):
            slot = self.slots[entry] ^ negated
            if self.owners[slot] >= 0:
                self.evict(self.owners[slot])
            self.owners[slot] = line
        self.signs[line] = -1 if negated else 1
