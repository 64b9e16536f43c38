"""Folding, packing and the greedy orders: all that comes before the local search."""

from itertools import combinations, product

import numpy as np
import pytest
import scipy.sparse as sp

import graphreal as gr
from graphreal.matrix.bipartite import Bipartite
from graphreal.matrix.kinds import KINDS
from graphreal.submatrix.orders import _packed
from tests.submatrix.test_maximal import TRIANGLE, checked


def with_twins_and_short_lines(rng, matrix):
    for _ in range(4):
        twins = matrix[rng.integers(len(matrix), size=3)] * rng.choice([1, -1], (3, 1))
        short = np.eye(matrix.shape[1], dtype=int)[rng.integers(matrix.shape[1], size=1)]
        matrix = rng.permutation(np.vstack([matrix, twins, short])).T
    return matrix


@pytest.mark.parametrize(("kind", "by"), list(product(KINDS, ("rows", "columns"))))
def test_folding_keeps_the_result_realized_and_maximal(kind, by):
    rng = np.random.default_rng(KINDS.index(kind))
    for _ in range(4):
        matrix = with_twins_and_short_lines(rng, rng.choice([0, 1, 1, -1], (6, 6)))
        matrix = matrix if kind.endswith("network") else abs(matrix)
        first = int(rng.integers(6))
        assert first in getattr(checked(matrix, kind, by, effort=0.1, first=[first]), by)


def test_folding_does_not_change_a_greedy_pass():
    rng = np.random.default_rng(0)
    for _ in range(30):
        matrix = with_twins_and_short_lines(rng, rng.choice([0, 1, 1, -1], (6, 6)))
        order = rng.permutation(len(matrix))
        accepted = gr.Decomposition("network").add_rows(matrix[order])
        found = gr.maximal_submatrix(matrix, order=order, effort=0)
        assert found.rows.tolist() == sorted(order[accepted])


def test_twins_count_as_many():
    matrix = [TRIANGLE[0], *[TRIANGLE[1]] * 2, *[TRIANGLE[2]] * 3]
    assert checked(matrix, effort=0).rows.tolist() == [1, 2, 3, 4, 5]


def is_incidence_matrix(matrix):
    """Whether some signs of the rows leave no column with two entries of one sign."""
    signed = (matrix * np.c_[list(signs)] for signs in product((1, -1), repeat=len(matrix)))
    return any(max((each == 1).sum(0).max(), (each == -1).sum(0).max()) <= 1 for each in signed)


def test_a_packing_is_an_incidence_matrix_and_mostly_the_largest():
    rng, largest = np.random.default_rng(1), 0
    for _ in range(20):
        matrix = rng.choice([0, 0, 0, 1, -1], (7, 8))
        is_packed = _packed(Bipartite(sp.csr_array(matrix)), np.arange(7), np.ones(7), effort=3)
        assert is_incidence_matrix(matrix[is_packed])
        larger = combinations(range(7), is_packed.sum() + 1)
        largest += not any(is_incidence_matrix(matrix[[*rows]]) for rows in larger)
    assert largest >= 18


def test_flow_rows_are_found_among_shorter_ones():
    rng, nodes, arcs = np.random.default_rng(2), 60, 600
    flows, tails = np.zeros((nodes, arcs)), rng.integers(nodes, size=arcs)
    heads = (tails + rng.integers(1, nodes, arcs)) % nodes
    flows[tails, range(arcs)], flows[heads, range(arcs)] = 1, -1
    cuts = rng.random((30, arcs)) < 0.025
    assert len(gr.maximal_submatrix(rng.permutation(np.vstack([flows, cuts]))).rows) >= nodes


def test_short_cycles_are_closed_first():
    """Rows x − y are the edges of a graph, and are network if that is outerplanar."""
    rng, points = np.random.default_rng(3), np.eye(30)
    edges = [points[one] - points[other] for one, other in combinations(range(30), 2)]
    assert len(gr.maximal_submatrix(rng.permutation(edges), effort=0).rows) == 2 * 30 - 3


def test_a_line_may_be_longer_than_the_root_of_the_largest_int32():
    count = 50_000
    path = sp.eye_array(count - 1, count) - sp.eye_array(count - 1, count, k=1)
    matrix = sp.vstack([np.ones((1, count)), path]).tocsr()
    assert gr.maximal_submatrix(matrix, effort=0).rows.tolist() == list(range(1, count))
