"""Plane geometry on arrays. A point is a complex number, and an edge a pair of vertex numbers."""

from collections.abc import Sequence

import numpy as np

from graphreal.matrix.aliases import Array, Indices, Mask, Reals

Points = Array  # of complex numbers
Pairs = Indices

TINY = 1e-12


def offsets_from_segments(points: Points, tails: Points, heads: Points) -> tuple[Points, Reals]:
    """The vector from a segment's nearest point to a point, and how far along that one lies."""
    along, away = heads - tails, points - tails
    shares = np.clip((away * along.conj()).real / (abs(along) ** 2 + TINY**2), 0, 1)
    return away - shares * along, shares


def are_crossing(tails: Points, heads: Points, other_tails: Points, other_heads: Points) -> Mask:
    """Whether two segments cross. Those that only share an end do not."""

    def separates(tail: Points, head: Points, one: Points, other: Points) -> Mask:
        turn = np.conj(head - tail)
        sides = (turn * (one - tail)).imag * (turn * (other - tail)).imag
        return np.asarray(sides < -TINY * abs(turn) ** 4)

    is_split = separates(tails, heads, other_tails, other_heads)
    return is_split & separates(other_tails, other_heads, tails, heads)


def count_crossings(points: Points, pairs: Pairs) -> int:
    tails, heads = points[pairs.T]
    return int(are_crossing(tails[:, None], heads[:, None], tails, heads).sum()) // 2


def clearances(points: Points, pairs: Pairs) -> tuple[Points, Reals, Reals]:
    """For each vertex and edge: the offset, its share, and the distance, infinite at the ends."""
    offsets, shares = offsets_from_segments(points[:, None], *points[pairs.T])
    distances = abs(offsets) + TINY
    distances[pairs.T, np.arange(len(pairs))] = np.inf
    return offsets, shares, distances


def along_curves(curves: Points, shares: Reals) -> Points:
    """The points at these parameters on cubic Bézier curves, each given by four points."""
    rest = 1 - shares
    weights = np.array([rest**3, 3 * rest**2 * shares, 3 * rest * shares**2, shares**3])
    return np.asarray(np.einsum("...i,ij", curves, weights))


def bounds(points: Points) -> tuple[complex, complex]:
    """The lower left corner of the bounding box, and its size."""
    corner = complex(points.real.min(), points.imag.min())
    return corner, complex(points.real.max(), points.imag.max()) - corner


def shelve(sizes: Sequence[complex], gap: float) -> tuple[list[complex], complex]:
    """Put boxes in lines, tallest first. Returns their lower left corners, and the total size."""
    area = sum((size.real + gap) * (size.imag + gap) for size in sizes)
    limit = max(1.5 * area**0.5, *(size.real for size in sizes))
    corners = [0j] * len(sizes)
    left = top = bottom = width = 0.0
    for number in sorted(range(len(sizes)), key=lambda number: -round(sizes[number].imag)):
        size = sizes[number]
        if left + size.real > limit:
            left, top = 0.0, bottom - gap
        corners[number] = complex(left, top - size.imag)
        bottom, width = min(bottom, top - size.imag), max(width, left + size.real)
        left += size.real + gap
    return [corner - 1j * bottom for corner in corners], complex(width, -bottom)
