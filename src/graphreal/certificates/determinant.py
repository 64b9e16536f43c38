"""The exact determinant of a violator, which is sparse and may be very long."""

from fractions import Fraction
from heapq import heapify, heappop, heappush
from itertools import pairwise

import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import connected_components, depth_first_order

from graphreal.matrix.aliases import Array, Csr
from graphreal.matrix.bipartite import Bipartite

Exact = int | Fraction


def determinant(signs: Csr) -> int:
    """That of a square array of 0 and ±1."""
    tour = cycle_tour(signs)
    return _by_elimination(signs) if tour is None else _of_cycle(signs, tour)


def cycle_tour(signs: Csr) -> Array | None:
    """The lines in their order round the cycle, from row 0, if the entries form a single cycle."""
    view = Bipartite(signs)
    if not view.size or (view.degrees != 2).any():
        return None
    graph: Csr = sp.csr_array(
        (np.ones(2 * view.size), view.crossing, view.starts), (view.size,) * 2
    )
    tour = depth_first_order(graph, 0)[0]
    return tour if len(tour) == view.size else None


def _of_cycle(signs: Csr, tour: Array) -> int:
    """A cycle has two perfect matchings. Their terms cancel if 4 divides its entries' sum."""
    if signs.data.sum(dtype=np.int64) % 4 == 0:
        return 0
    rows, columns = tour[::2], tour[1::2] - signs.shape[0]
    negatives = np.count_nonzero(signs[rows, columns] < 0)
    return (-2 if negatives % 2 else 2) * _permutation_sign(rows, columns)


def _permutation_sign(rows: Array, columns: Array) -> int:
    arcs = sp.csr_array((np.ones(len(rows)), (rows, columns)))
    return -1 if (len(rows) - connected_components(arcs)[0]) % 2 else 1


def _by_elimination(signs: Csr) -> int:
    """Always pivot in the shortest line, and there on a ±1 in the shortest crossing line."""
    view = Bipartite(signs)
    starts, crossing, values = view.starts.tolist(), view.crossing.tolist(), view.values.tolist()
    lines: dict[int, dict[int, Exact]] = {
        line: dict(zip(crossing[begin:end], values[begin:end], strict=True))
        for line, (begin, end) in enumerate(pairwise(starts))
    }
    waiting = [(len(entries), line) for line, entries in lines.items()]
    heapify(waiting)
    product: Exact = 1
    pivots = []
    while lines:
        length, line = heappop(waiting)
        if line not in lines or len(lines[line]) != length:
            continue
        if length == 0:
            return 0
        other = min(lines[line].items(), key=lambda it: (abs(it[1]) != 1, len(lines[it[0]])))[0]
        product *= lines[line][other]
        pivots.append(sorted((line, other)))
        for changed in _eliminate(lines, line, other):
            heappush(waiting, (len(lines[changed]), changed))
    rows, columns = np.array(pivots).T
    return int(product) * _permutation_sign(rows, columns - view.row_count)


def _eliminate(lines: dict[int, dict[int, Exact]], line: int, other: int) -> list[int]:
    """Pivot where two lines cross, and drop them. Return the lines that have changed."""
    across, down = lines.pop(line), lines.pop(other)
    pivot = across.pop(other)
    del down[line]
    inverse = pivot if abs(pivot) == 1 else 1 / Fraction(pivot)
    for dropped, entries in ((line, across), (other, down)):
        for neighbour in entries:
            del lines[neighbour][dropped]
    for one, factor in across.items():
        for another, value in down.items():
            entry = lines[one].pop(another, 0) - factor * inverse * value
            lines[another].pop(one, None)
            if entry:
                lines[one][another] = lines[another][one] = entry
    return [*across, *down]
