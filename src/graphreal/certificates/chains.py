"""Infers from a few needed lines that whole chains are needed, with no test for each line.

A line of a failing submatrix is *needed* if the others pass. A long violator is mostly chains:
paths of lines that have two neighbours each, apart from a few *hubs* with very many.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np

from graphreal.certificates.submatrix import Submatrix

_MARGIN = 4  # contacts at either end of a stretch; its argument takes three
_HUB_DEGREE = 2 * _MARGIN + 3


def spread_along_chains(part: Submatrix, needed: Any) -> Any:
    """Add both neighbours of each needed line that has only two, and so on.

    Without a neighbour, that line has one nonzero, so that it no longer decides anything.
    """
    is_link = part.degrees == 2
    if not (needed & is_link).any():
        return needed
    spread = np.zeros_like(needed)
    spread[part.search(needed, is_link)[0]] = True
    return spread


class Stretches:
    """Pieces of chain whose *contacts*, the lines that meet hubs, all meet the same hubs.

    Cut a stretch anywhere but near its ends, and two stubs dangle. A graph for a stub with three
    contacts extends to any longer stub: by subdividing the last contact if the hubs are columns,
    and by new leaves at the two ends of their path if they are rows. So all such cuts give the
    same verdict on the support. Signs could differ only in a cycle through a hub and two successive
    contacts, but a wrong cycle holds every needed line, and three needed contacts rule it out.
    """

    def __init__(self, part: Submatrix) -> None:
        self.part = part

    def spread(self, needed: Any) -> Any:
        """Add the inner part of each stretch that has three needed contacts there."""
        needed = needed.copy()
        for lines, contacts in self._inner_parts:
            if np.count_nonzero(needed[contacts]) >= 3:
                needed[lines] = True
        return needed

    @cached_property
    def _inner_parts(self) -> list[tuple[Any, Any]]:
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
