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

from functools import cached_property

import numpy as np
import scipy.sparse as sp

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
        if not (self.part.degrees >= _HUB_DEGREE).any():
            return needed
        lines, contacts, firsts, lasts = self._inner_parts
        counts = np.append(0, np.cumsum(needed[lines[contacts]]))
        is_needed = counts[lasts + 1] - counts[firsts] >= 3
        steps = np.zeros(len(lines) + 1, np.intp)
        steps[contacts[firsts[is_needed]]] = 1
        steps[contacts[lasts[is_needed]] + 1] = -1
        spread = needed.copy()
        spread[lines[np.cumsum(steps[:-1]) > 0]] = True
        return spread

    @cached_property
    def _inner_parts(self) -> tuple[Indices, Indices, Indices, Indices]:
        """All links in order, the contacts' places there, and each inner part's first and last."""
        part = self.part
        is_hub = part.degrees >= _HUB_DEGREE
        is_link = ~is_hub & (part.neighbour_sums(~is_hub) == 2)
        lines, chains = _along_chains(part, is_link)
        meets_hub = is_hub[part.crossing].astype(np.byte)
        hubs = sp.csr_array((meets_hub, part.crossing, part.starts))[lines]
        hubs.eliminate_zeros()
        contacts = np.flatnonzero(np.diff(hubs.indptr))
        is_first = np.diff(chains[contacts], prepend=-1) != 0
        is_first[1:] |= np.diff((hubs[contacts[1:]] - hubs[contacts[:-1]]).indptr) > 0
        begins = np.flatnonzero(is_first)
        firsts, lasts = begins + _MARGIN, np.append(begins, len(contacts))[1:] - 1 - _MARGIN
        return lines, contacts, firsts[firsts <= lasts], lasts[firsts <= lasts]


def _along_chains(part: Submatrix, is_link: Mask) -> tuple[Indices, Indices]:
    """The links, chain by chain and in order along each, and the chain of each."""
    chains = part.blocks(is_link)  # each is named after its first line
    is_end = is_link & (part.neighbour_sums(is_link) < 2)
    opens_cycle = is_link & (chains == np.arange(part.size)) & ~np.isin(chains, chains[is_end])
    if opens_cycle.any():
        return _along_chains(part, is_link & ~opens_cycle)
    ends = np.flatnonzero(is_end)
    is_start = np.zeros_like(is_link)
    is_start[ends[np.unique(chains[ends], return_index=True)[1]]] = True
    order = part.search(is_start, is_link)[0]
    order = order[is_link[order]]
    order = order[np.argsort(chains[order], kind="stable")]
    return order, chains[order]
