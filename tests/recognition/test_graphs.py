"""From graphs to matrices, and realizations in other libraries' terms."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import graphreal as gr
from graphreal.recognition.representation import spanning_forest
from tests.samples import paths_matrix, random_network


@pytest.mark.parametrize("form", [np.array, list, iter])
def test_representation_matrix(form):
    for seed in range(40):
        rng = np.random.default_rng(seed)
        tree = [(v, int(rng.integers(v)))[:: rng.choice([1, -1])] for v in range(1, 12)]
        others = rng.integers(12, size=(15, 2)).tolist()
        expected = paths_matrix(tree, others)
        for kind, matrix in [
            ("network", expected),
            ("graphic", abs(expected)),
            ("conetwork", expected.T),
            ("cographic", abs(expected).T),
        ]:
            found = gr.representation_matrix(form(tree), form(others), kind)
            assert np.array_equal(found.toarray(), matrix)


def test_a_forest_with_any_vertices():
    matrix = gr.representation_matrix(
        [("a", (1, 2)), (5, None)], [(None, 5), ("z", "z")], "network"
    )
    assert matrix.toarray().tolist() == [[0, 0], [-1, 0]]
    assert gr.representation_matrix([], []).shape == (0, 0)


@pytest.mark.parametrize(
    ("tree", "others", "message"),
    [
        ([(0, 1), (1, 2), (2, 0)], [], "cycle"),
        ([(0, 0)], [], "cycle"),
        ([(0, 1), (2, 3)], [(0, 1), (1, 2)], "other edge 1"),
        ([(0, 1, 2)], [], "tree edge 0"),
        ([(0, 1)], [([], 1)], "other edge 0"),
    ],
)
def test_bad_graphs(tree, others, message):
    with pytest.raises(ValueError, match=message):
        gr.representation_matrix(tree, others)


def test_the_first_spanning_forest_is_chosen():
    edges = ["aa", "ab", "ba", "cd", "bc", "ad", "ef"]
    assert spanning_forest(edges).tolist() == [0, 1, 0, 1, 1, 0, 1]
    assert spanning_forest([]).tolist() == []


def test_networkx_graphs():
    matrix = gr.representation_matrix(nx.petersen_graph())
    assert matrix.shape == (9, 6)
    assert nx.is_isomorphic(nx.Graph(gr.realize(matrix).to_networkx()), nx.petersen_graph())
    chords = nx.DiGraph([(2, 0)])
    matrix = gr.representation_matrix(nx.path_graph(3, nx.DiGraph), chords, "network")
    assert matrix.toarray().tolist() == [[-1], [-1]]


@pytest.mark.parametrize("kind", ["network", "conetwork"])
def test_round_trip_through_networkx(kind):
    matrix = random_network(np.random.default_rng(1), 10, 14)
    matrix = matrix.T if kind == "conetwork" else matrix
    graph = gr.realize(matrix, kind).to_networkx()
    assert np.array_equal(gr.representation_matrix(graph, kind=kind).toarray(), matrix)


def test_names_stay_text_in_dot():
    frame = pd.DataFrame([[1, 1]], ['a"]; b'], ["c\\", "d\n&lt;"])
    graph = gr.realize(frame, "network")
    assert graph.row_labels == ['a"]; b']
    dot = graph.to_dot()
    assert dot.startswith("digraph")
    assert r'[label="a\"]; b", style=bold];' in dot
    assert r'label="c\\",' in dot
    assert r'label="d\n&amp;lt;",' in dot
