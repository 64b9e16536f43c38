"""Finds a spot for each label, clear of edges, vertices and other labels."""

from typing import NamedTuple

import numpy as np

from graphreal.drawing.canvas import FONT_SIZE
from graphreal.drawing.geometry import Points, along_curves
from graphreal.matrix.aliases import Mask, Reals

_LONGEST_LEVEL = 19.0  # longer labels run along their edges
_LONGEST_BESIDE = 9.0  # one letter on its edge may pass for a piece of it, so it goes beside
_SHARES = np.array([0.5, 0.44, 0.56, 0.38, 0.62, 0.31, 0.69, 0.24, 0.76])
_COMPASS = np.exp(2j * np.pi * np.arange(32) / 32)
_RINGS = np.array([[2.0], [7.0], [13.0]])  # further out, there is more room between the edges
_LEAST_GAP = 2.0  # a label that is nearer to anything collides with it


class Spot(NamedTuple):
    centre: complex
    direction: complex
    is_on_edge: bool
    cover: Points  # a grid of points over the label
    collides: bool


class _Options(NamedTuple):
    """Where a label may go."""

    centres: Points
    direction: complex
    is_on_edge: Mask
    costs: Reals


def place_labels(
    curves: Points, vertices: Points, widths: Reals, inner: set[int], radius: float, head: float
) -> dict[int, Spot]:
    """Greedily and twice over. `widths` has those of the curves' labels and then of the vertices'.

    A width of 0 is no label. The label of an `inner` curve stays on it, since beside it might be
    taken for its neighbour's. Arrowheads reach `head` beyond the vertices' `radius`.
    """
    traces = along_curves(curves, np.linspace(0, 1, 60))
    spots: dict[int, Spot] = {}
    for number in np.flatnonzero(widths).tolist() * 2:
        spots.pop(number, None)
        half = complex(widths[number] / 2 + 1, FONT_SIZE / 2)
        if number < len(curves):
            options = _along_edge(curves[number], half, vertices.mean())
            options.costs[~options.is_on_edge] += 9 * (number in inner)
            lines, discs = np.delete(traces, number, 0), vertices
        else:
            vertex = number - len(curves)
            options = _around_vertex(vertices[vertex], half, radius + head / 2, vertices.mean())
            lines, discs = traces, np.delete(vertices, vertex)
        covers = np.concatenate([np.zeros(0), *(spot.cover for spot in spots.values())])
        spots[number] = _best(options, half, lines.ravel(), covers, discs, radius + head)
    return spots


def _best(
    options: _Options, half: complex, lines: Points, covers: Points, discs: Points, radius: float
) -> Spot:
    centres, direction, is_on_edge, costs = options
    reach = abs(centres - centres[0]).max() + abs(half) + 2 * radius + 8
    collides = np.zeros(len(centres), np.bool_)
    for obstacles, margin, least, weight in (
        (lines, np.where(is_on_edge, 5, 8), _LEAST_GAP, 1),
        (covers, 5, _LEAST_GAP, 3),
        (discs, radius + 3, radius - 1, 3),
    ):
        near = obstacles[abs(obstacles - centres[0]) < reach]
        local = (near[:, None] - centres) / direction
        beyond = abs(local.real) - half.real, abs(local.imag) - half.imag
        gaps = np.where(np.minimum(*beyond) > 0, np.hypot(*beyond), np.maximum(*beyond))
        gaps = gaps.min(0, initial=np.inf)
        costs = costs + weight * np.maximum(1 - gaps / margin, 0)
        collides |= gaps < least
    best = (costs + 2 * collides).round(3).argmin()
    columns = np.linspace(-half.real, half.real, int(half.real / 2) + 2)
    cover = centres[best] + direction * (columns[:, None] + half.imag * np.array([-1j, 0, 1j]))
    return Spot(centres[best], direction, bool(is_on_edge[best]), cover.ravel(), collides[best])


def _around_vertex(vertex: complex, half: complex, radius: float, middle: complex) -> _Options:
    """On every side, and best away from the middle of the picture."""
    edge = np.clip(2 * _COMPASS.real, -1, 1) * half.real
    edge = edge + 1j * np.clip(2 * _COMPASS.imag, -1, 1) * half.imag
    outward = np.exp(1j * np.angle(vertex - middle + 1e-3j))
    centres = (vertex + (radius + _RINGS) * _COMPASS + edge).ravel()
    costs = (0.1 * abs(_COMPASS - outward) + 0.1 * _RINGS).ravel()
    return _Options(centres, 1, np.zeros(len(costs), np.bool_), costs)


def _along_edge(curve: Points, half: complex, middle: complex) -> _Options:
    is_loop = curve[0] == curve[3]
    shares = _SHARES[: 1 if is_loop else None]
    centres, costs = along_curves(curve, shares), abs(shares - 0.5)
    chord = centres[0] - curve[0] if is_loop else curve[3] - curve[0]
    chord /= abs(chord)
    direction = 1 + 0j
    if 2 * half.real - 2 > _LONGEST_LEVEL:
        direction = chord if (chord * (1 - 1e-3j)).real > 0 else -chord
    away = chord if is_loop else 1j * chord
    local = away / direction
    step = away * (abs(local.real) * half.real + abs(local.imag) * half.imag + 2.6)
    sides = np.zeros(len(centres))
    if is_loop:
        sides += 1
    elif 2 * half.real - 2 <= _LONGEST_BESIDE:
        outward = (
            1 if abs(centres[0] + step - middle) > abs(centres[0] - step - middle) - 0.1 else -1
        )
        sides = np.repeat([outward, -outward, 0], len(centres))
        centres, costs = np.tile(centres, 3), np.concatenate([costs, costs + 0.03, costs + 0.45])
    return _Options(centres + sides * step, direction, sides == 0, costs)
