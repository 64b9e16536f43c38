"""Reads a figure or an SVG file back, as a viewer sees it."""

from xml.etree import ElementTree

import numpy as np
import pytest

pytest.importorskip("networkx")
patches = pytest.importorskip("matplotlib.patches")


def svg_texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).findall(".//{*}text")]


def texts(figure):
    return [text.get_text() for text in figure.axes[0].texts]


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
