"""Infers from a few needed lines that whole chains are needed, with no test for each line.

The terms, for a submatrix that fails the test:

- A line is *needed* if the submatrix passes without it.
- A *hub* is a line with very many entries.
- A *link* is a line that has exactly two neighbours besides hubs, and a *chain* is a path of links.
- A *contact* is a link that also meets a hub.

A long violator is mostly chains. In this one the column h is a hub, the lines r1, c1, r2, c2, r3,
c3, r4 lie on a chain, and r1, r3 and r4 are its contacts:

         c0 c1 c2 c3 c4   h
    r1    1  1            1
    r2       1  1
    r3          1  1      1
    r4             1  1   1

Testing each of n lines would take n passes over the matrix. The two rules here leave only a few.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby

import numpy as np

from graphreal.certificates.submatrix import Submatrix
from graphreal.matrix.aliases import Indices, Mask

_MARGIN = 4  # contacts at either end of a stretch; its argument takes three
_HUB_DEGREE = 2 * _MARGIN + 3


def spread_along_chains(part: Submatrix, needed: Mask) -> Mask:
    """Add both neighbours of each needed line that has only two, and so on.

    Take r2 above, and suppose that it is needed. Without its neighbour c1 it has one entry left,
    and a line with one entry never changes the verdict. So dropping c1 is as good as dropping both
    c1 and r2, and the rest passes even with c1. Hence c1 is needed too.
    """
    is_link = part.degrees == 2
    if not (needed & is_link).any():
        return needed
    spread = np.zeros_like(needed)
    spread[part.search(needed, is_link)[0]] = True
    return spread


class Stretches:
    """A *stretch* is a piece of chain whose contacts all meet the same hubs.

    Its *inner part* leaves out four contacts at either end. The rule is that three needed contacts
    in the inner part make all of it needed. The argument has three steps:

    1. Dropping an inner line cuts the stretch in two *stubs*, each with a loose end and at least
       three contacts. Dropping another inner line gives the same, with stubs of other lengths.
    2. The length of such a stub does not matter to the support. Shortening it only drops lines.
       And a graph for a stub extends to a longer one: if the hubs are columns, subdivide the edge
       of the last contact; if they are rows, add new leaves at the two ends of their path. So if
       the support passes without one inner line, it passes without any other.
    3. The signs could still be at fault, but only in a cycle that the longer stub brings: one
       through a hub and two successive contacts. A cycle with wrong signs fails by itself, so it
       holds every needed line. Having only two contacts, it cannot hold three needed ones.
    """

    def __init__(self, part: Submatrix) -> None:
        self.part = part

    def spread(self, needed: Mask) -> Mask:
        """Add the inner part of each stretch that has three needed contacts there."""
        needed = needed.copy()
        for lines, contacts in self._inner_parts:
            if np.count_nonzero(needed[contacts]) >= 3:
                needed[lines] = True
        return needed

    @cached_property
    def _inner_parts(self) -> list[tuple[Indices, Indices]]:
        is_hub = (self.part.degrees >= _HUB_DEGREE).tolist()
        if not any(is_hub):
            return []
        links: dict[int, list[int]] = {}
        hubs: dict[int, list[int]] = {}
        for line in np.flatnonzero(self.part.degrees < _HUB_DEGREE).tolist():
            neighbours = self.part.neighbours_of(line).tolist()
            others = [other for other in neighbours if not is_hub[other]]
            if len(others) == 2:
                links[line] = others
                hubs[line] = [other for other in neighbours if is_hub[other]]
        parts = []
        for chain in _paths(links):
            lines = np.array(chain)
            contacts = [(hubs[line], place) for place, line in enumerate(chain) if hubs[line]]
            for _, stretch in groupby(contacts, key=lambda contact: contact[0]):
                inner = [place for _, place in stretch][_MARGIN:-_MARGIN]
                if inner:
                    parts.append((lines[inner[0] : inner[-1] + 1], lines[inner]))
        return parts


def _paths(links: dict[int, list[int]]) -> Iterator[list[int]]:
    """Use up a graph whose vertices have two neighbours each, perhaps outside it, as paths."""
    while links:
        middle, ends = links.popitem()
        halves: list[list[int]] = [[], []]
        for half, line in zip(halves, ends, strict=True):
            previous = middle
            while line in links:
                half.append(line)
                previous, line = line, sum(links.pop(line)) - previous
        yield [*reversed(halves[0]), middle, *halves[1]]
