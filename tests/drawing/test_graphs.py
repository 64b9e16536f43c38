"""Pictures of realizations and of SPQR forests show what they should."""

from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import graphreal as gr
from graphreal.matrix.names import with_names
from tests.drawing.pictures import (
    ALPHA,
    assert_labels_are_clear,
    edges_seen,
    legend,
    shapes,
    texts,
    trace,
)
from tests.samples import K5, random_network


@pytest.mark.parametrize("kind", ["graphic", "network", "cographic", "conetwork"])
def test_the_picture_shows_the_graph(kind):
    matrix = random_network(np.random.default_rng(len(kind)), 6, 9)
    matrix = matrix if "network" in kind else abs(matrix)
    is_dual = kind.startswith("co")
    graph = gr.realize(matrix.T if is_dual else matrix, kind)
    figure = gr.draw(graph)
    expected = [(*ends, not is_dual) for ends in graph.row_edges.tolist()]
    expected += [(*ends, is_dual) for ends in graph.column_edges.tolist()]
    ends = list if "network" in kind else sorted
    seen, wanted = (
        sorted((*ends(edge[:2]), edge[2]) for edge in edges)
        for edges in (edges_seen(figure), expected)
    )
    assert seen == wanted
    assert set(graph.row_labels + graph.column_labels) < set(texts(figure))

    arrows, curves = shapes(figure, "Polygon"), shapes(figure, "PathPatch")
    assert len(arrows) == (15 if "network" in kind else 0)
    for arrow, curve in zip(arrows, curves, strict=False):
        assert abs(arrow.get_xy()[0] @ [1, 1j] - trace(curve)[-1]) < 9


def test_parallel_edges_and_loops_are_apart_and_inside_the_page():
    figure = gr.draw(gr.realize([[1, 1, -1, 1, 0, 0, 0, 0], [0, 0, 0, 1, 1, 0, 0, 0]], "network"))
    traces = [trace(curve) for curve in shapes(figure, "PathPatch")]
    assert len(traces) == 10
    for one, other in combinations(traces, 2):
        assert abs(one[20] - other).min() > 8
    for point in np.concatenate(traces):
        assert figure.axes[0].viewLim.contains(point.real, point.imag)


@pytest.mark.parametrize("view", ["graph", "spqr"])
@pytest.mark.parametrize("name", ["{}", "c{}", "shipment[{},2]"])
def test_labels_are_clear_of_each_other_and_of_other_edges(view, name):
    matrix = np.hstack([K5, K5[:, [0, 0, 0, 1, 2]]])
    names = [name.format(number) for number in range(10, 25)]
    figure = gr.draw(gr.realize(with_names(sp.csr_array(matrix), names[:4], names[4:])), view=view)
    assert set(names) < set(texts(figure))
    assert_labels_are_clear(figure)


@pytest.mark.parametrize(
    ("kind", "view", "keys"),
    [
        ("graphic", "graph", ["row (tree edge)", "column"]),
        ("cographic", "graph", ["column (tree edge)", "row"]),
        ("graphic", "spqr", ["row (tree edge)", "column", "virtual (tree)", "virtual"]),
    ],
)
def test_the_legend_says_what_the_edges_are(kind, view, keys):
    figure = gr.draw(gr.realize(np.ones((2, 2)), kind), view=view)
    assert legend(figure) == keys
    assert [sample.get_linewidth() > 2 for sample in figure.axes[1].patches][:2] == [True, False]


def test_many_loops_are_drawn_as_one_and_named():
    graph = gr.realize(np.eye(1, 1001))
    figure = gr.draw(graph)
    assert sorted(texts(figure)) == ["0", "1", "1,000 loops", "c1", "r1"]
    notes = " ".join(legend(figure)[2:])
    assert ": c2, c3, " in notes
    assert notes.endswith("c41, and 960 more")
    assert texts(gr.draw(graph, view="spqr"))[-1].startswith("1,000 loops\nc2, c3, ")


@pytest.mark.parametrize("view", ["graph", "spqr"])
def test_a_users_graph_keeps_its_names(view):
    graph = nx.MultiDiGraph([("Oslo", (0, 1)), ((0, 1), "$x$"), ("$x$", "Oslo")])
    graph.add_edge("Oslo", "$x$", key="rail")
    graph.add_edge("Oslo", "$x$", label="road")
    figure = gr.draw(graph, view=view)
    assert set(texts(figure)) - {"S", "P", ALPHA} == {"Oslo", "(0, 1)", "$x$", "rail", "road"}
    assert len(shapes(figure, "Polygon")) == 5
    assert_labels_are_clear(figure)


def test_the_spqr_tree_of_a_graph_shows_each_skeletons_vertices():
    tree = gr.spqr_tree(nx.ladder_graph(4))
    figure = gr.draw(tree)
    shown = [
        sorted(
            text.get_text()
            for text in figure.axes[0].texts
            if card.get_bbox().contains(*text.get_position()) and text.get_text().isascii()
        )
        for card in shapes(figure, "FancyBboxPatch")
    ]
    assert sorted(shown) == sorted(sorted([each.type, *map(str, each.vertices)]) for each in tree)
    assert legend(figure) == ["real edge", "virtual edge"]


def test_blocks_that_are_apart_are_all_drawn():
    decomposition = gr.Decomposition()
    decomposition.add_column(0, [0, 1])
    decomposition.add_column(1, [])
    decomposition.add_row(2, [])
    figure = gr.draw(decomposition.random_realization(0))
    assert len(edges_seen(figure)) == 5
    centres = [complex(*circle.center) for circle in shapes(figure, "Circle")]
    assert len(centres) == 6
    assert min(abs(one - other) for one, other in combinations(centres, 2)) > 20


@pytest.mark.parametrize("seed", range(3))
def test_the_forest_shows_every_skeleton_and_every_twin(seed):
    decomposition = gr.Decomposition("network")
    decomposition.add_rows(random_network(np.random.default_rng(seed), 9, 10))
    skeletons = decomposition.skeletons()
    edges = [edge for skeleton in skeletons for edge in skeleton.edges]
    figure = gr.draw(decomposition)

    expected = Counter(skeleton.type for skeleton in skeletons)
    expected.update(f"{edge.kind[0]}{edge.index + 1}" for edge in edges if not edge.twin)
    written = Counter(texts(figure))
    assert {text: count for text, count in written.items() if text.isascii()} == expected
    twins = [count for text, count in written.items() if not text.isascii()]
    assert twins == [3] * sum(edge.tree for edge in edges if edge.twin)  # and once on their line

    curves = [curve for curve in shapes(figure, "PathPatch") if curve.get_zorder() > 1]
    looks = Counter(
        (curve.get_linewidth() > 2, curve.get_linestyle() != "solid") for curve in curves
    )
    assert looks == Counter((edge.tree, edge.kind == "virtual") for edge in edges)
    cards = [card.get_bbox() for card in shapes(figure, "FancyBboxPatch")]
    assert not any(one.overlaps(other) for one, other in combinations(cards, 2))
    dots = [circle.center for circle in shapes(figure, "Circle")]
    assert sorted(card.count_contains(dots) for card in cards) == sorted(
        skeleton.num_vertices for skeleton in skeletons
    )


def test_the_forest_of_a_transposed_kind_has_bold_columns():
    figure = gr.draw(gr.realize([[1, 1, 1], [0, 0, 0]], "cographic"), view="spqr")
    colours = {text.get_text(): text.get_color() for text in figure.axes[0].texts}
    assert set(colours) == {"S", "Q", "r1", "r2", "c1", "c2", "c3"}
    bold = [curve for curve in shapes(figure, "PathPatch") if curve.get_linewidth() > 2]
    assert len(bold) == 3
    assert colours["c1"] == colours["c3"] != colours["r1"]


def test_a_large_skeleton_is_described():
    figure = gr.draw(gr.realize(np.ones((3000, 1))), view="spqr")
    assert texts(figure) == ["S", "3,001 vertices\n3,000 rows\n1 column"]


def test_what_is_too_large_is_refused_with_its_size(tmp_path):
    graph = gr.realize(sp.eye_array(2000))
    with pytest.raises(ValueError, match="2,001 vertices and 4,000 edges, too many"):
        gr.draw(graph, tmp_path / "graph.svg")
    with pytest.raises(ValueError, match=r"2,000 skeletons \(2,000 Q\), too many"):
        gr.draw(graph, view="spqr")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("view", ["graph", "spqr", "matrix"])
def test_labels_can_be_left_out(view):
    figure = gr.draw(gr.realize([[1, 1], [1, 0]]), view=view, labels=False)
    written = {text.get_text() for text in figure.findobj(lambda part: hasattr(part, "get_text"))}
    assert not written & {"r1", "c1"}
