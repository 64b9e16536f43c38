"""A page with a legend under it, which says what each sort of edge in the picture stands for."""

from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.axes import Axes

from graphreal.drawing.canvas import Picture, add_layer, blank_page, paint_curve, text_width, write
from graphreal.drawing.strokes import Stroke

_LINE, _SAMPLE, _INDENT, _GAP = 13.0, 20.0, 26.0, 14.0
LEAST_WIDTH = 200.0  # that a legend may take, however narrow the picture


def page_with_legend(
    size: complex,
    strokes: Iterable[Stroke],
    nouns: tuple[str, str],
    notes: Sequence[str] = (),
    virtual_noun: str = "virtual edge",
) -> tuple[Picture, Axes]:
    """The legend has axes of its own, after the picture's. Each note is a further line."""
    sorts = {(not stroke.is_tree, stroke.pair is not None) for stroke in strokes}
    keys = [
        (Stroke(0, 0, is_tree=not is_other), nouns[is_other])
        for is_other, is_virtual in sorted(sorts)
        if not is_virtual
    ]
    if virtual := sorted(is_other for is_other, is_virtual in sorts if is_virtual):
        adjective = virtual_noun.removesuffix(" edge")
        texts = [virtual_noun] if len(virtual) == 1 else [f"{adjective} (tree)", adjective]
        keys += [
            (Stroke(0, 0, is_tree=not is_other, pair=0), text)
            for is_other, text in zip(virtual, texts, strict=True)
        ]
    spots, spot, width = [], 0j, max(map(text_width, notes), default=0.0)
    for _, text in keys:
        span = _INDENT + text_width(text)
        if spot.real and spot.real + span > max(size.real, LEAST_WIDTH):
            spot = complex(0, spot.imag - _LINE)
        spots.append(spot)
        width = max(width, spot.real + span)
        spot += span + _GAP
    height = _LINE * (1 + len(notes)) - spot.imag if keys else 0.0
    figure, axes = blank_page(size, complex(width, height + 8))
    legend, top = add_layer(figure), 1j * (height - 8)
    for (stroke, text), place in zip(keys, spots, strict=True):
        paint_curve(legend, top + place + np.linspace(0, _SAMPLE, 4), **stroke.look)
        write(legend, top + place + _INDENT, text, ha="left")
    for number, note in enumerate(notes, 1):
        write(legend, top + 1j * (spot.imag - _LINE * number), note, ha="left")
    return figure, axes
