"""The picture of an SPQR forest: a card for each skeleton, and a line for each pair of twins."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch

from graphreal.drawing.canvas import GREY, blank_page, legible, paint_curve, text_width, write
from graphreal.drawing.geometry import Points, bounds, shelve
from graphreal.drawing.limits import MOST_SKELETON_EDGES, MOST_SKELETONS
from graphreal.drawing.sketch import Sketch, Stroke
from graphreal.matrix.errors import TooLargeError
from graphreal.matrix.extras import import_extra
from graphreal.matrix.names import Names, line_labels
from graphreal.recognition.enumeration import rooted_blocks
from graphreal.recognition.skeletons import Skeleton, SkeletonEdge

_PAPER = "#f6f7f9"
_PADDING, _HEADING, _GAP, _DROP = 11.0, 8.0, 14.0, 30.0
_TWIN_LETTERS = "αβγδεζηθκλμξπρστφχψω"  # without those that pass for Latin ones


@dataclass
class _Card:
    type: str
    content: Sketch | str  # a skeleton too large to draw is described
    size: complex
    ports: dict[int, float]  # for each pair of twins, how far from the left its line leaves
    children: list[tuple[int, "_Card"]] = field(default_factory=list)
    corner: complex = 0j

    def family(self) -> list["_Card"]:
        return [self, *(card for _, child in self.children for card in child.family())]


def draw_forest(
    skeletons: list[Skeleton], names: tuple[Names, Names], has_arrows: bool, labels: bool
) -> Figure:
    _check_size(skeletons)
    if not skeletons:
        return blank_page(20 + 20j)[0]
    deck = _Deck(skeletons, names, has_arrows, labels)
    roots = [deck.card(_centre(skeletons, block), None) for block in rooted_blocks(skeletons)]
    boxes = [_arrange(root) for root in roots]
    corners, size = shelve([size for _, size in boxes], gap=2 * _GAP)
    figure, axes = blank_page(size)
    letters: dict[int, str] = deck.letters if labels else {}
    for root, (origin, _), corner in zip(roots, boxes, corners, strict=True):
        for card in root.family():
            card.corner += corner - origin
        for card in root.family():
            _paint_card(axes, card)
            for pair, child in card.children:
                _paint_link(axes, card, child, pair, letters.get(pair))
    return figure


def _check_size(skeletons: list[Skeleton]) -> None:
    if len(skeletons) > MOST_SKELETONS:
        counts = Counter(skeleton.type for skeleton in skeletons)
        census = ", ".join(
            f"{counts[letter]:,} {letter}" for letter in sorted(counts, key="SPQR".find)
        )
        raise TooLargeError(
            f"the SPQR forest has {len(skeletons):,} skeletons ({census}), too many to read in a "
            f"picture (the limit is {MOST_SKELETONS}): try the view 'matrix'"
        )


def _centre(skeletons: list[Skeleton], block: list[tuple[int, int | None]]) -> int:
    """The root that makes the tree lowest."""
    networkx = import_extra("networkx", "plot")
    tree = networkx.Graph(
        {
            number: [edge.twin[0] for edge in skeletons[number].edges if edge.twin]
            for number, _ in block
        }
    )
    return int(max(sorted(networkx.center(tree)), key=lambda number: len(skeletons[number].edges)))


@dataclass
class _Deck:
    """Makes the cards, and names the pairs of twins as it meets them."""

    skeletons: list[Skeleton]
    names: tuple[Names, Names]
    has_arrows: bool
    labels: bool
    letters: dict[int, str] = field(default_factory=dict)

    def card(self, number: int, upward: SkeletonEdge | None) -> _Card:
        skeleton = self.skeletons[number]
        virtual = [edge for edge in skeleton.edges if edge.twin]
        for edge in virtual:
            lap, letter = divmod(len(self.letters), len(_TWIN_LETTERS))
            self.letters.setdefault(edge.index, f"{_TWIN_LETTERS[letter]}{lap or ''}")
        is_small = len(skeleton.edges) <= MOST_SKELETON_EDGES
        card = self.drawn(skeleton, upward) if is_small else _described(skeleton)
        for edge in sorted(virtual, key=lambda edge: card.ports[edge.index]):
            if edge.twin and edge is not upward:
                child, position = edge.twin
                twin = self.skeletons[child].edges[position]
                card.children.append((edge.index, self.card(child, twin)))
        return card

    def drawn(self, skeleton: Skeleton, upward: SkeletonEdge | None) -> _Card:
        def facing(points: Points) -> float:
            """Low if the edge to the parent is at the top, and those to children at the bottom."""
            if skeleton.num_vertices == 2:  # upright, so that lines reach all edges of a bundle
                return -9 * abs(bounds(points)[1].imag) * (len(skeleton.edges) > 2)
            heights = (points - points.mean()).imag / (abs(points - points.mean()).max() or 1)
            return sum(
                (heights[edge.tail] + heights[edge.head]) * (-1 if edge is upward else 0.5)
                for edge in skeleton.edges
                if edge.twin
            )

        strokes = [
            Stroke(edge.tail, edge.head, self.label(edge), edge.tree, edge.twin is not None)
            for edge in skeleton.edges
        ]
        sketch = Sketch([None] * skeleton.num_vertices, strokes, self.has_arrows, facing)
        ports = {
            edge.index: _PADDING + spot.real
            for edge, spot in zip(skeleton.edges, sketch.middles, strict=True)
            if edge.twin
        }
        size = sketch.size + complex(2 * _PADDING, 2 * _PADDING + _HEADING)
        return _Card(skeleton.type, sketch, size, ports)

    def label(self, edge: SkeletonEdge) -> str:
        if not self.labels:
            return ""
        if edge.twin:
            return self.letters[edge.index]
        names = self.names[edge.kind == "column"]
        return legible(line_labels(edge.kind[0], [edge.index], names)[0])


def _described(skeleton: Skeleton) -> _Card:
    counts = Counter(edge.kind for edge in skeleton.edges)
    lines = [f"{skeleton.num_vertices:,} vertices"] + [
        f"{counts[kind]:,} {kind} edge{'s' * (counts[kind] != 1)}"
        for kind in ("row", "column", "virtual")
    ]
    pairs = [edge.index for edge in skeleton.edges if edge.twin]
    width = max(*map(text_width, lines), 6 * len(pairs)) + 2 * _PADDING
    ports = {pair: width * (place + 1) / (len(pairs) + 1) for place, pair in enumerate(pairs)}
    return _Card(skeleton.type, "\n".join(lines), complex(width, 80), ports)


def _arrange(root: _Card) -> tuple[complex, complex]:
    """Set the corners of a tree's cards, level under level, and return its bounds."""
    _pack(root)
    level, top = [root], 0.0
    while level:
        height = max(card.size.imag for card in level)
        for card in level:
            card.corner += 1j * (top - (height + card.size.imag) / 2)
        fan = max(len(card.children) for card in level)
        top -= height + _DROP + 3 * fan
        level = [child for card in level for _, child in card.children]
    return bounds(np.array([[card.corner, card.corner + card.size] for card in root.family()]))


def _pack(card: _Card) -> list[tuple[float, float]]:
    """Push the subtrees together under the card, and return each level's left and right end."""
    levels: list[tuple[float, float]] = []
    for _, child in card.children:
        outline = _pack(child)
        overlaps = (taken[1] - own[0] + _GAP for taken, own in zip(levels, outline, strict=False))
        shift = max(overlaps, default=0.0)
        for member in child.family():
            member.corner += shift
        for depth, (left, right) in enumerate(outline):
            start = levels[depth][0] if depth < len(levels) else left + shift
            levels[depth : depth + 1] = [(start, right + shift)]
    if card.children:
        plumb = [
            child.corner.real + child.ports[pair] - card.ports[pair]
            for pair, child in card.children
        ]
        card.corner = complex((plumb[0] + plumb[-1]) / 2)
    return [(card.corner.real, card.corner.real + card.size.real), *levels]


def _paint_card(axes: Axes, card: _Card) -> None:
    corner, size = card.corner, card.size
    frame = FancyBboxPatch(
        (corner.real, corner.imag), size.real, size.imag, "round,pad=0,rounding_size=6"
    )
    frame.set(facecolor=_PAPER, edgecolor="#b9bec7", linewidth=0.8, zorder=1)
    axes.add_artist(frame)
    write(axes, corner + complex(10, size.imag - 10), card.type, weight="bold", size=10)
    if isinstance(card.content, str):
        write(axes, corner + size / 2 - 6j, card.content, va="center", linespacing=1.4)
    else:
        card.content.paint(axes, corner + complex(_PADDING, _PADDING), _PAPER)


def _paint_link(axes: Axes, parent: _Card, child: _Card, pair: int, letter: str | None) -> None:
    start = parent.corner + parent.ports[pair]
    end = child.corner + complex(child.ports[pair], child.size.imag)
    if abs((end - start).real) < 6:  # a slight bend would look like a slip
        end = complex(start.real, end.imag)
    bend = 0.5j * (end - start).imag
    paint_curve(axes, [start, start + bend, end - bend, end], ec=GREY, lw=1.1, zorder=0.5)
    if letter:
        box = {"boxstyle": "round,pad=0.2", "fc": "white", "ec": "none"}
        write(axes, (start + end) / 2, letter, color="#555a63", bbox=box)
