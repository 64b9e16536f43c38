"""Turns a connected multigraph into curves and label spots, in points, and paints them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon

from graphreal.drawing.canvas import INK, paint_curve, text_width, write
from graphreal.drawing.geometry import Pairs, Points, along_curves, bounds, clearances
from graphreal.drawing.labels import Spot, place_labels
from graphreal.drawing.layout import place_vertices, upright
from graphreal.drawing.strokes import Stroke
from graphreal.matrix.aliases import Mask, Reals

_LANE = 20.0  # between parallel edges that have labels
_ROOMY_DIAGONAL = 1000.0  # a picture grows to this size for any reason
_ZOOMS = (1.0, 1.15, 1.35, 1.6, 2.0)  # tried in turn while labels collide
_WIDEST_INSIDE = 18.0  # of a name in its vertex


def need_labels(names: Iterable[str]) -> bool:
    """Whether some of these names are too long to stand inside their vertices."""
    return any(len(name) > 3 or text_width(name) > _WIDEST_INSIDE for name in set(names))


class Sketch:
    """A drawing that fills a box of `size`.

    `names` stand inside the vertices or, if they `are_beside`, next to small dots. `preference`
    rates a turned copy of the vertices' positions, lower being better; by default a low, wide one
    is best.
    """

    def __init__(
        self,
        names: Sequence[str],
        strokes: Sequence[Stroke],
        are_beside: bool = False,
        preference: Callable[[Points], float] = lambda points: 0.0,
    ) -> None:
        self.names, self.strokes, self.are_beside = names, strokes, are_beside
        self.radius = 7.5 if any(names) and not are_beside else 3.4
        self.head = 7.0 * any(stroke.has_arrow for stroke in strokes)
        self.widths = np.array([text_width(stroke.label) for stroke in strokes])
        self.lane = _LANE if self.widths.any() else _LANE / 2
        self.curves = np.zeros((len(strokes), 4), np.complex128)  # cubic Bézier curves
        self.inner: set[int] = set()  # the edges that have parallel ones on both sides
        self.points: Points = np.zeros(1, np.complex128)
        self.spots = self.lay_out(preference) if strokes else self.label_spots()
        parts = [
            self.points[:, None] + (self.radius + 1) * np.array([1 + 1j, -1 - 1j]),
            along_curves(self.curves, np.linspace(0, 1, 21)),
            *(spot.cover for spot in self.spots.values()),
        ]
        self.origin, self.size = bounds(np.concatenate(parts, axis=None))
        self.middles = along_curves(self.curves, np.array([0.5]))[:, 0] - self.origin

    def lay_out(self, preference: Callable[[Points], float]) -> dict[int, Spot]:
        """Parallel edges form one bundle. A loop reserves its room as an edge to a hidden leaf."""
        size = len(self.names)
        bundles: dict[tuple[int, int], list[int]] = defaultdict(list)
        for number, (tail, head, *_) in enumerate(self.strokes):
            bundles[min(tail, head), max(tail, head) if tail != head else size].append(number)
            size += tail == head
        pairs = np.array(list(bundles), np.intp)
        counts = np.array([len(members) for members in bundles.values()])
        is_loop = pairs[:, 1] >= len(self.names)
        lengths = np.where(is_loop, 0.65, np.maximum(1, 0.7 + 0.15 * counts))

        def cost(points: Points) -> float:
            extent = bounds(points)[1] + 1 + 1j
            return float(np.log(extent.real * extent.imag**1.3)) + preference(points)

        widths = np.minimum(0.7 + 0.3 * counts, 4)
        points = upright(place_vertices(size, pairs, lengths, widths), pairs, cost)
        rooms = _side_rooms(points, pairs, counts > 1)
        scale = self.scale(points, pairs, lengths, (self.lane * (counts - 1) / rooms.sum(1)).max())
        diagonal = scale * abs(bounds(points)[1])
        tried = {}
        for zoom in (zoom for zoom in _ZOOMS if zoom == 1 or zoom * diagonal < _ROOMY_DIAGONAL):
            self.bend(bundles, scale * points, scale * rooms, zoom)
            tried[zoom] = self.label_spots()
            if not _collisions(tried[zoom]):
                break
        zoom = min(tried, key=lambda zoom: _collisions(tried[zoom]))
        self.bend(bundles, scale * points, scale * rooms, zoom)
        return tried[zoom]

    def bend(
        self, bundles: dict[tuple[int, int], list[int]], points: Points, rooms: Reals, zoom: float
    ) -> None:
        """Set the points and the curves, all magnified by `zoom`."""
        self.points, self.inner = points[: len(self.names)], set()
        for ((low, high), members), room in zip(bundles.items(), rooms, strict=True):
            if high >= len(self.names):
                self.curves[members] = _petal(points[low], points[high], room.min())
            else:
                self.spread(members, points[low], points[high], low, room)
        self.points, self.curves = zoom * self.points, zoom * self.curves

    def label_spots(self) -> dict[int, Spot]:
        """By the number of the edge, or the number of edges plus that of the vertex."""
        beside = [text_width(name * self.are_beside) for name in self.names]
        widths = np.append(self.widths, beside)
        return place_labels(self.curves, self.points, widths, self.inner, self.radius, self.head)

    def scale(self, points: Points, pairs: Pairs, lengths: Reals, for_bundles: float) -> float:
        """Enough for labels, gaps and bundles, but one tight spot may not blow up the picture."""
        is_link = [stroke.tail != stroke.head for stroke in self.strokes]
        label = self.widths[is_link].max(initial=10) + 14 * self.widths.any()
        unit = 2 * self.radius + 1.5 * self.head + 22 + label + 12 * self.are_beside
        shortest = (abs(points[pairs[:, 0]] - points[pairs[:, 1]]) / lengths).min()
        narrowest = clearances(points, pairs)[2].min()
        needs = (unit - 6) / shortest, (self.radius + self.lane) / narrowest, 0.55 * for_bundles
        most = max(1.7 * unit, _ROOMY_DIAGONAL / abs(bounds(points)[1]))
        return float(np.clip(max(needs), 0.6 * unit, most))

    def spread(
        self, members: list[int], start: complex, end: complex, low: int, room: Reals
    ) -> None:
        """Bow a bundle's edges apart, evenly if `room` allows, with its tree edge straightest."""
        width = min(self.lane * (len(members) - 1), room.sum())
        right = np.clip(width / 2, width - room[0], room[1])
        bows = sorted(
            np.linspace(-right, width - right, len(members)), key=lambda bow: round(abs(bow))
        )
        members = sorted(members, key=lambda number: not self.strokes[number].is_tree)
        normal = 1j * (end - start) / abs(end - start)
        for number, bow in zip(members, bows, strict=True):
            if min(bows) < bow < max(bows):
                self.inner.add(number)
            curve = np.linspace(start, end, 4) + 4 / 3 * bow * normal * np.array([0, 1, 1, 0])
            self.curves[number] = curve if self.strokes[number].tail == low else curve[::-1]

    def paint(self, axes: Axes, corner: complex, paper: str = "white") -> None:
        shift = corner - self.origin
        backing = {"boxstyle": "round,pad=0.2,rounding_size=0.4", "fc": paper, "ec": "none"}
        for number, stroke in enumerate(self.strokes):
            curve = self.curves[number] + shift
            if stroke.has_arrow:
                curve = self.paint_arrow(axes, curve, stroke)
            paint_curve(axes, curve, **stroke.look)
            if spot := self.spots.get(number):
                look = {"color": stroke.colour, "bbox": backing if spot.is_on_edge else None}
                turn = np.angle(spot.direction, deg=True)
                write(axes, spot.centre + shift, stroke.label, rotation=turn, zorder=4, **look)
        for vertex, (point, name) in enumerate(zip(self.points + shift, self.names, strict=True)):
            centre = point.real, point.imag
            axes.add_artist(Circle(centre, self.radius, fc="white", ec=INK, lw=1.1, zorder=5))
            if spot := self.spots.get(len(self.strokes) + vertex):
                look = {"bbox": backing if spot.collides else None}
                write(axes, spot.centre + shift, name, zorder=4.5, **look)
            elif name:
                write(axes, point, name, size=7.5 if len(name) < 3 else 6, zorder=6)

    def paint_arrow(self, axes: Axes, curve: Points, stroke: Stroke) -> Points:
        """Paint the arrowhead at the rim of the head, and return the curve up to its base."""
        size, shares = 5 + 1.4 * stroke.width, np.linspace(1, 0.5, 400)
        trace = along_curves(curve, shares)
        gaps = abs(trace - curve[3]) - self.radius - 0.6
        tip, base = np.argmax(gaps >= 0), np.argmax(gaps >= min(0.8 * size, gaps.max()))
        back = size * np.exp(1j * np.angle(trace[base] - trace[tip]))
        corners = trace[tip] + back * np.array([0, 1 + 0.36j, 0.82, 1 - 0.36j])
        outline = np.column_stack([corners.real, corners.imag])
        axes.add_artist(Polygon(outline, fc=stroke.colour, ec="none", zorder=2 + stroke.is_tree))
        shortened = []  # by de Casteljau's construction
        while len(curve):
            shortened.append(curve[0])
            curve = curve[:-1] + shares[base] * np.diff(curve)
        return np.array(shortened)


def _collisions(spots: dict[int, Spot]) -> int:
    return sum(bool(spot.collides) for spot in spots.values())


def _side_rooms(points: Points, pairs: Pairs, is_bundle: Mask) -> Reals:
    """How far each edge may bow to its left and to its right without meeting anything."""
    rooms = np.zeros((len(pairs), 2))
    signs = np.array([[1], [-1]])
    for number, (low, high) in enumerate(pairs):
        chord = points[high] - points[low]
        angles = np.full(2, 1.15)
        for end, other, sense in ((low, high, 1), (high, low, -1)):
            is_beside = (pairs == end).any(1) & ~(pairs == other).any(1)
            spokes = points[pairs[is_beside].sum(1) - end] - points[end]
            turns = signs * sense * np.angle(sense * spokes / chord) % (2 * np.pi)
            shares = np.where(is_bundle[is_beside], 0.45, 0.8)
            angles = np.minimum(angles, (shares * turns).min(1, initial=np.inf))
        local = (np.delete(points, [low, high]) - points[low]) / chord
        heights = signs * local.imag[abs(local.real - 0.5) < 0.45]
        nearest = heights.min(1, initial=np.inf, where=heights > 0)
        rooms[number] = abs(chord) * np.minimum(np.tan(angles) / 4, 0.6 * nearest)
    return rooms + 1e-6


def _petal(vertex: complex, tip: complex, room: float) -> Points:
    """A loop that points from a vertex towards `tip`."""
    length = abs(tip - vertex)
    flare = min(0.62, 3 * room / length)
    reach = 4 / 3 * (tip - vertex) * min(1, max(0.55, 32 / length))
    return np.array([0, 1 - 1j * flare, 1 + 1j * flare, 0], np.complex128) * reach + vertex
