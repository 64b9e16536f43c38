"""Finds a spot for each edge's label, clear of other edges, labels and vertices."""

from typing import Any, NamedTuple

import numpy as np

from graphreal.drawing.canvas import FONT_SIZE
from graphreal.drawing.geometry import Points, along_curves
from graphreal.matrix.aliases import Reals

_LONGEST_LEVEL = 24.0  # longer labels run along their edges
_LONGEST_BESIDE = 9.0  # one letter on its edge may pass for a piece of it, so it goes beside
_SHARES = np.array([0.5, 0.44, 0.56, 0.38, 0.62, 0.31, 0.69, 0.24, 0.76])
_GRID = (np.linspace(-1, 1, 7)[:, None] + [-1j, 0, 1j]).ravel()


class Spot(NamedTuple):
    centre: complex
    direction: complex
    is_on_edge: bool
    cover: Points  # a grid of points over the label


def place_labels(
    curves: Points, widths: Reals, inner: set[int], vertices: Points, radius: float
) -> dict[int, Spot]:
    """Greedily and twice over, for each curve whose label has a width.

    The label of an `inner` curve stays on it, since beside it might be taken for its neighbour's.
    """
    traces = along_curves(curves, np.linspace(0, 1, 60))
    spots: dict[int, Spot] = {}
    for number in np.flatnonzero(widths).tolist() * 2:
        spots.pop(number, None)
        half = complex(widths[number] / 2 + 1, FONT_SIZE / 2)
        centres, directions, is_on_edge, costs = _options(curves[number], half, vertices.mean())
        costs[~is_on_edge] += 9 * (number in inner)
        reach = abs(centres - centres[0]).max() + abs(half) + 2 * radius + 8
        for obstacles, margin, weight in (
            (np.delete(traces, number, 0).ravel(), np.where(is_on_edge, 5, 8), 1),
            (np.ravel([spot.cover for spot in spots.values()]), 4, 3),
            (vertices, radius + 3, 3),
        ):
            near = obstacles[abs(obstacles - centres[0]) < reach]
            local = (near[:, None] - centres) / directions
            gaps = np.maximum(abs(local.real) - half.real, abs(local.imag) - half.imag)
            costs += weight * np.maximum(1 - gaps / margin, 0).max(0, initial=0)
        best = costs.round(3).argmin()
        cover = half.real * _GRID.real + 1j * half.imag * _GRID.imag
        centre, direction = centres[best], directions[best]
        spots[number] = Spot(centre, direction, bool(is_on_edge[best]), centre + direction * cover)
    return spots


def _options(curve: Points, half: complex, middle: complex) -> tuple[Points, Points, Any, Reals]:
    """Where a label may go: centres, directions, whether on the edge, and what each costs."""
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
    step = away * (abs(local.real) * half.real + abs(local.imag) * half.imag + 2.2)
    sides = np.zeros(len(centres))
    if is_loop:
        sides += 1
    elif 2 * half.real - 2 <= _LONGEST_BESIDE:
        outward = (
            1 if abs(centres[0] + step - middle) > abs(centres[0] - step - middle) - 0.1 else -1
        )
        sides = np.repeat([outward, -outward, 0], len(centres))
        centres, costs = np.tile(centres, 3), np.concatenate([costs, costs + 0.03, costs + 0.45])
    return centres + sides * step, np.full(len(sides), direction), sides == 0, costs
