"""All the graphs that an SPQR forest stands for: counted, listed and sampled.

Twins are glued tail to tail, so a directed graph follows from one free choice per skeleton, none
of which changes the signed matrix:

    S  the order of its k edges round the cycle, each keeping its sense   (k − 1)! ways
    R  whether all of its arcs are reversed, which is a Whitney twist     2 ways
    P  and Q: nothing, since reversing them only renames their vertices   1 way

Making the opposite choice throughout a block reverses all its arcs, which is the same realization.
So one S or R skeleton of each block, its anchor, gets only one of each two opposite choices.

Every choice is held as an arrangement of a list of keys: one for each edge of a cycle but the
first, or two for a twist. An anchor's first two keys are equal, which halves its arrangements.
"""

import random
from collections import Counter
from collections.abc import Iterator
from math import factorial, prod

import numpy as np

from graphreal.matrix.aliases import Indices
from graphreal.matrix.kinds import Kind
from graphreal.recognition.realization import Realization
from graphreal.recognition.skeletons import Skeleton

Randomness = np.random.Generator | random.Random | int | None


def rooted_blocks(skeletons: list[Skeleton]) -> list[list[tuple[int, int | None]]]:
    """Each tree as (skeleton, position of its edge to its parent), with parents first."""
    blocks = []
    seen = [False] * len(skeletons)
    for root in range(len(skeletons)):
        if seen[root]:
            continue
        block: list[tuple[int, int | None]] = [(root, None)]
        for number, _ in block:
            seen[number] = True
            twins = (edge.twin for edge in skeletons[number].edges if edge.twin)
            block += [twin for twin in twins if not seen[twin[0]]]
        blocks.append(block)
    return blocks


def count_realizations(skeletons: list[Skeleton]) -> int:
    sizes = Counter(map(_key_count, skeletons))
    anchors = len(_anchors(skeletons, rooted_blocks(skeletons)))
    ways: int = prod(factorial(size) ** count for size, count in sizes.items())
    return ways >> anchors


def all_realizations(skeletons: list[Skeleton], kind: Kind) -> Iterator[Realization]:
    """Runs through the choices like an odometer."""
    gluing = _Gluing(skeletons, kind)
    while True:
        yield gluing.realization()
        for number, keys in gluing.choices:
            has_advanced = _advance(keys)
            gluing.arrange(number, keys)
            if has_advanced:
                break
        else:
            return


def random_realization(skeletons: list[Skeleton], kind: Kind, rng: Randomness) -> Realization:
    source = rng if isinstance(rng, random.Random) else _generator(rng)
    gluing = _Gluing(skeletons, kind)
    for number, keys in gluing.choices:
        source.shuffle(keys)
        gluing.arrange(number, keys)
    return gluing.realization()


class _Gluing:
    """All skeletons side by side on vertices of their own, to be rearranged and glued."""

    def __init__(self, skeletons: list[Skeleton], kind: Kind) -> None:
        self.skeletons, self.kind = skeletons, kind
        self.first_edges = np.cumsum([0] + [len(each.edges) for each in skeletons]).tolist()
        self.first_vertices = np.cumsum([0] + [each.num_vertices for each in skeletons]).tolist()
        pairs = [
            (first + edge.tail, first + edge.head)
            for first, skeleton in zip(self.first_vertices, skeletons, strict=False)
            for edge in skeleton.edges
        ]
        self.given_ends = np.array(pairs, np.intp).reshape(-1, 2)
        self.ends = self.given_ends.copy()
        self.rows, self.row_places = self.find_lines("row")
        self.columns, self.column_places = self.find_lines("column")

        blocks = rooted_blocks(skeletons)
        links = [
            [self.first_edges[skeleton] + position for skeleton, position in ((child, up), twin)]
            for block in blocks
            for child, up in block
            if up is not None and (twin := skeletons[child].edges[up].twin)
        ]
        self.lower_twins, self.upper_twins = np.array(links, np.intp).reshape(-1, 2).T

        anchors = _anchors(skeletons, blocks)
        self.choices: list[tuple[int, list[int]]] = []
        for number, skeleton in enumerate(skeletons):
            keys = list(range(_key_count(skeleton)))
            if number in anchors:
                keys[1] = keys[0]
            if len(set(keys)) > 1:
                self.choices.append((number, keys))
        self.cycles = {
            number: _walk_cycle(skeletons[number])
            for number, _ in self.choices
            if skeletons[number].type == "S"
        }

    def find_lines(self, kind: str) -> tuple[Indices, Indices]:
        """The rows or the columns, ascending, and their places among all edges."""
        edges = (edge for skeleton in self.skeletons for edge in skeleton.edges)
        found = sorted((edge.index, place) for place, edge in enumerate(edges) if edge.kind == kind)
        indices, places = np.array(found, np.intp).reshape(-1, 2).T
        return indices, places

    def arrange(self, number: int, keys: list[int]) -> None:
        span = slice(self.first_edges[number], self.first_edges[number + 1])
        if number not in self.cycles:
            self.ends[span] = self.given_ends[span, :: -1 if keys[0] > keys[1] else 1]
            return
        positions, steps = self.cycles[number]
        slots = np.zeros((len(positions), 1), np.intp)
        slots[1:, 0] = 1 + np.argsort(keys, kind="stable")
        self.ends[span][positions] = self.first_vertices[number] + (slots + steps) % len(slots)

    def realization(self) -> Realization:
        vertices = np.arange(self.first_vertices[-1])
        aliases = vertices.copy()
        aliases[self.ends[self.lower_twins]] = self.ends[self.upper_twins]
        while not np.array_equal(higher := aliases[aliases], aliases):
            aliases = higher
        is_kept = aliases == vertices
        ends = (np.cumsum(is_kept, dtype=np.intp) - 1)[aliases[self.ends]]
        count = max(int(np.count_nonzero(is_kept)), 1)
        edges = ends[self.row_places], ends[self.column_places]
        return Realization(self.kind, count, self.rows.copy(), self.columns.copy(), *edges)


def _key_count(skeleton: Skeleton) -> int:
    return {"S": len(skeleton.edges) - 1, "R": 2}.get(skeleton.type, 0)


def _anchors(skeletons: list[Skeleton], blocks: list[list[tuple[int, int | None]]]) -> set[int]:
    free = ([number for number, _ in block if _key_count(skeletons[number])] for block in blocks)
    return {numbers[0] for numbers in free if numbers}


def _walk_cycle(skeleton: Skeleton) -> tuple[Indices, Indices]:
    """The edges in cyclic order, each with (0, 1) if it points along the walk, or else (1, 0)."""
    sums = [0] * skeleton.num_vertices  # of the two edges at a vertex, so that one gives the other
    for position, edge in enumerate(skeleton.edges):
        sums[edge.tail] += position
        sums[edge.head] += position
    positions, steps = [], []
    position, vertex = 0, skeleton.edges[0].tail
    for _ in skeleton.edges:
        edge = skeleton.edges[position]
        positions.append(position)
        steps.append((0, 1) if edge.tail == vertex else (1, 0))
        vertex = edge.tail + edge.head - vertex
        position = sums[vertex] - position
    return np.array(positions), np.array(steps)


def _advance(keys: list[int]) -> bool:
    """Step to the lexicographically next arrangement; from the last, to the first and say False."""
    start = len(keys) - 1
    while start and keys[start - 1] >= keys[start]:
        start -= 1
    keys[start:] = reversed(keys[start:])
    if start:
        larger = next(place for place in range(start, len(keys)) if keys[place] > keys[start - 1])
        keys[start - 1], keys[larger] = keys[larger], keys[start - 1]
    return start > 0


def _generator(rng: np.random.Generator | int | None) -> np.random.Generator:
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        raise type(error)(
            f"rng must be a NumPy Generator, a random.Random, a seed from 0 up or None, not {rng!r}"
        ) from None
