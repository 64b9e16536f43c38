"""Reads a figure or an SVG file back, as a viewer sees it."""

from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest

pytest.importorskip("networkx")
patches = pytest.importorskip("matplotlib.patches")

ALPHA = "\N{GREEK SMALL LETTER ALPHA}"


def svg_texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).findall(".//{*}text")]


def texts(figure):
    return [text.get_text() for text in figure.axes[0].texts]


def legend(figure):
    return [text.get_text() for text in figure.axes[1].texts]


def assert_labels_are_clear(figure):
    """No two texts meet, and none meets more edges than its own."""
    figure.draw_without_rendering()
    axes = figure.axes[0]
    frames = []
    for text in axes.texts:
        turn, anchor = text.get_rotation(), axes.transData.transform(text.get_position()) @ [1, 1j]
        text.set_rotation(0)
        corners = text.get_window_extent().corners()[[0, 1, 3, 2, 0]] @ [1, 1j]
        text.set_rotation(turn)
        corners = anchor + (corners - anchor) * np.exp(1j * np.radians(turn))
        frames.append(patches.Path(np.column_stack([corners.real, corners.imag]), closed=True))
    assert not any(one.intersects_path(other) for one, other in combinations(frames, 2))
    traces = [trace(curve, np.linspace(0, 1, 200)) for curve in shapes(figure, "PathPatch")]
    traces = [axes.transData.transform(np.column_stack([z.real, z.imag])) for z in traces]
    for text, frame in zip(axes.texts, frames, strict=True):
        if text.get_zorder() < 6:  # those above stand inside their vertices
            assert sum(frame.contains_points(points).any() for points in traces) <= 1, text


def shapes(figure, kind):
    return [patch for patch in figure.axes[0].patches if type(patch) is getattr(patches, kind)]


def trace(curve, shares=None):
    """Points along an edge, as complex numbers."""
    segment, _ = list(curve.get_path().iter_bezier())[-1]
    return segment(np.linspace(0, 1, 41) if shares is None else shares) @ [1, 1j]


def edges_seen(figure):
    """Each curve as (tail, head, is bold), by the numbers written in the circles at its ends."""
    centres = [complex(*circle.center) for circle in shapes(figure, "Circle")]
    written = {complex(*text.get_position()): text.get_text() for text in figure.axes[0].texts}
    edges = []
    for curve in shapes(figure, "PathPatch"):
        ends = [centres[abs(end - np.array(centres)).argmin()] for end in trace(curve, [0, 1])]
        edges.append((*(int(written[end]) for end in ends), curve.get_linewidth() > 2))
    return edges
