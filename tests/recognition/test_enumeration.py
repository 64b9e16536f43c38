"""Counting, listing and sampling realizations, against brute force over labelled trees."""

import random
from collections import Counter
from functools import cache
from itertools import islice, product
from math import factorial, prod

import numpy as np
import pytest
import scipy.sparse as sp
from scipy.sparse.csgraph import connected_components
from scipy.stats import chisquare

import graphreal as gr
from tests.samples import K5, K33, assert_realizes, bits, paths_matrix, random_network

# Two complete graphs on four vertices that share an edge, and the same with a subdivided edge.
TWO_RIGID = bits("110110 101000 011000 000101 000011")
TWO_RIGID_AND_CYCLE = np.vstack([TWO_RIGID, TWO_RIGID[-1:]])


def decompose(matrix, kind="graphic"):
    decomposition = gr.Decomposition(kind)
    assert decomposition.add_columns(matrix).all()
    for row in np.setdiff1d(np.arange(matrix.shape[0]), decomposition.rows):
        assert decomposition.add_row(row, [])
    return decomposition


def stars(edges):
    """The sets of edges at the vertices, which is all that renaming vertices leaves."""
    at = {}
    for number, ends in enumerate(edges):
        for vertex in ends:
            at.setdefault(vertex, []).append(number)
    return tuple(sorted(map(tuple, at.values())))


def shape_of(graph):
    return stars(graph.row_edges.tolist() + graph.column_edges.tolist())


@cache
def labelled_trees(size):
    """Every tree with the edges 0 to size − 1: edge i hangs vertex i + 1 from any other."""
    trees = {}
    for parents in product(range(size + 1), repeat=size):
        tops = range(size + 1)
        for _ in range(size):
            tops = [top and parents[top - 1] for top in tops]
        if not any(tops):
            tree = list(enumerate(parents, start=1))
            trees[stars(tree)] = tree
    return list(trees.values())


def brute_force(block):
    """Every graph in whose tree each column is a path: a forest with just two odd vertices."""
    graphs = set()
    for tree in labelled_trees(len(block)):
        others = []
        for column in block.T:
            odd = set()
            for row in np.flatnonzero(column):
                odd ^= set(tree[row])
            if len(odd) != 2:
                break
            others.append(odd)
        else:
            graphs.add(stars(tree + others))
    return graphs


def blocks_of(matrix):
    support = sp.csr_array(abs(matrix))
    count, labels = connected_components(sp.block_array([[None, support], [support.T, None]]))
    rows, columns = np.split(labels, [len(matrix)])
    return [matrix[rows == block][:, columns == block] for block in range(count)]


@pytest.mark.parametrize("kind", ["graphic", "network"])
def test_small_matrices_have_the_realizations_that_brute_force_finds(kind):
    rng = np.random.default_rng(len(kind) + (kind == "network"))
    types = Counter()
    for _ in range(250):
        matrix = random_network(rng, int(rng.integers(1, 6)), int(rng.integers(1, 8)))
        matrix = abs(matrix) if kind == "graphic" else matrix
        decomposition = decompose(matrix, kind)
        types.update(skeleton.type for skeleton in decomposition.skeletons())
        graphs, blocks = list(decomposition.realizations()), blocks_of(matrix)
        expected = [brute_force(block) for block in blocks if block.size]
        assert decomposition.count_realizations() == prod(map(len, expected)) == len(graphs)
        assert len(set(map(shape_of, graphs))) == len(graphs)
        if len(blocks) == 1:
            assert set(map(shape_of, graphs)) == expected[0]
        for graph in graphs:
            assert_realizes(graph, matrix)
            assert graph.num_vertices == len(matrix) + len(blocks)
        assert np.array_equal(graphs[-1].matrix().toarray(), matrix)
    assert min(types[letter] for letter in "SPQR") > 10


@pytest.mark.parametrize(
    ("matrix", "count"), [(K5, 1), (K33, 1), (TWO_RIGID, 2), (TWO_RIGID_AND_CYCLE, 4)]
)
def test_rigid_skeletons_are_twisted(matrix, count):
    decomposition = decompose(matrix)
    assert decomposition.count_realizations() == count
    assert sorted(map(shape_of, decomposition.realizations())) == sorted(brute_force(matrix))


def test_larger_networks_keep_their_signs():
    rng = np.random.default_rng(3)
    for _ in range(60):
        matrix = random_network(rng, 25, int(rng.integers(5, 30)))
        decomposition = gr.Decomposition("network")
        assert decomposition.add_rows(matrix).all()
        listed = list(islice(decomposition.realizations(), 10))
        assert len(set(map(shape_of, listed))) == min(10, decomposition.count_realizations())
        for graph in [*listed, *(decomposition.random_realization(rng) for _ in range(5))]:
            assert_realizes(graph, matrix[:, decomposition.columns])


@pytest.mark.parametrize("rows", [2, 3, 4, 7, 30, 2000])
def test_the_papers_family_has_half_a_factorial(rows):
    decomposition = decompose(np.ones((rows, 1)))
    assert decomposition.count_realizations() == factorial(rows) // 2
    assert type(decomposition.count_realizations()) is int
    if rows < 8:
        assert len(set(map(shape_of, decomposition.realizations()))) == factorial(rows) // 2


@pytest.mark.parametrize("make_rng", [np.random.default_rng, random.Random])
@pytest.mark.parametrize(
    "matrix", [np.ones((4, 1)), TWO_RIGID_AND_CYCLE, bits("10 10 10 01 01 01"), bits("10 10 11 01")]
)
def test_samples_are_uniform(matrix, make_rng):
    decomposition, rng = decompose(matrix), make_rng(1)
    shapes = set(map(shape_of, decomposition.realizations()))
    seen = Counter(shape_of(decomposition.random_realization(rng)) for _ in range(60 * len(shapes)))
    assert set(seen) == shapes
    assert chisquare(list(seen.values())).pvalue > 1e-3


def test_a_seed_fixes_the_sample():
    decomposition = decompose(np.ones((30, 1)))
    shapes = [shape_of(decomposition.random_realization(seed)) for seed in (5, 5, 6, None, None)]
    assert shapes[0] == shapes[1]
    assert len(set(shapes)) == 4


@pytest.mark.parametrize(("rng", "error"), [("7", TypeError), (0.5, TypeError), (-1, ValueError)])
def test_a_bad_source_of_randomness_is_refused(rng, error):
    with pytest.raises(error, match="rng must be"):
        gr.Decomposition().random_realization(rng)


def test_the_empty_matrix_has_one_realization():
    empty = gr.Decomposition()
    assert empty.count_realizations() == 1
    assert [graph.matrix().shape for graph in empty.realizations()] == [(0, 0)]
    assert empty.random_realization().matrix().shape == (0, 0)


def test_the_list_is_a_snapshot_and_its_graphs_are_independent():
    decomposition = gr.Decomposition("network")
    decomposition.add_column(9, [70, 3, 12], [1, -1, 1])
    graphs = decomposition.realizations()
    assert decomposition.add_row(5, [9])
    first = next(graphs)
    first.rows[:] = first.row_edges[:] = 0
    rest = list(graphs)
    assert len(rest) == 2
    for graph in rest:
        assert (graph.rows.tolist(), graph.columns.tolist()) == ([3, 12, 70], [9])
        assert paths_matrix(graph.row_edges, graph.column_edges).tolist() == [[-1], [1], [1]]


@pytest.mark.parametrize("size", [3000, pytest.param(50_001, marks=pytest.mark.slow)])
def test_a_deep_tree_of_skeletons(size):
    fan = sp.csr_array(sp.eye_array(size + 1, size) - sp.eye_array(size + 1, size, k=-1))
    decomposition = decompose(fan, "network")
    assert len(decomposition.skeletons()) == 2 * size - 1
    assert decomposition.count_realizations() == 2 ** (size - 1)
    for graph in [*islice(decomposition.realizations(), 3), decomposition.random_realization(0)]:
        assert (graph.matrix() != fan).nnz == 0
