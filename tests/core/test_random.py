"""Seeded random matrices, checked against their own graphs and against the peers."""

import numpy as np
import pytest
import scipy.sparse as sp

import graphreal as gr
from benchmarks import families
from tests.samples import assert_realizes, random_matrix, random_network
from tests.walks import Walk, canonical

KINDS = ["graphic", "network"]


def samples(kind, count, most_rows):
    for seed in range(count):
        rng = np.random.default_rng(seed)
        matrix = random_matrix(rng, most_rows)
        yield rng, matrix if kind == "network" else abs(matrix)


@pytest.mark.parametrize("kind", KINDS)
def test_each_row_leaves_a_valid_forest_of_the_accepted_rows(kind):
    for _, matrix in samples(kind, 150, 16):
        forest = gr.Decomposition(kind)
        for index, row in enumerate(matrix):
            named = np.flatnonzero(row)
            before = forest.skeletons()
            verdict = forest.can_add_row(named, row[named])
            assert forest.skeletons() == before
            assert forest.add_row(index, named, row[named]) == verdict
            assert verdict or forest.skeletons() == before
            forest.validate()
            assert_realizes(forest.realization(), matrix[forest.rows][:, forest.columns])


@pytest.mark.parametrize("kind", KINDS)
def test_each_interleaved_step_leaves_a_valid_forest(kind):
    for rng, matrix in samples(kind, 100, 14):
        walk = Walk(gr.Decomposition(kind), matrix, rng)
        for _ in walk.steps():
            walk.decomposition.validate()
            assert_realizes(walk.decomposition.realization(), walk.held())


def test_interleaved_verdicts_are_those_of_scip(peers):
    for rng, matrix in samples("network", 500, 40):
        walk = Walk(gr.Decomposition("network"), matrix, rng)
        list(walk.steps())
        assert walk.verdicts == walk.scip_verdicts(peers)


def test_an_empty_column_takes_its_sign_from_the_first_row_that_names_it(peers):
    forest = gr.Decomposition("network")
    assert forest.add_column(1, [])
    assert forest.add_row(0, [0, 1])
    assert forest.add_row(1, [0, 1])
    entries = sp.csr_array([[0, 0], [1, 1], [1, 1]])
    assert peers.scip_steps((2, 2), [~1, 0, 1], entries)[0].all()


@pytest.mark.parametrize("by", ["rows", "columns"])
def test_greedy_verdicts_are_those_of_scip(peers, by):
    for _, matrix in samples("network", 400, 40):
        accepted = getattr(gr.Decomposition("network"), f"add_{by}")(matrix)
        assert np.array_equal(accepted, peers.scip_greedy(sp.csr_array(matrix), by)[0])


@pytest.mark.parametrize("kind", KINDS)
def test_whole_verdicts_are_those_of_cmr(peers, kind):
    verdicts = set()
    for _, matrix in samples(kind, 400, 30):
        verdict = peers.cmr_test(sp.csr_array(matrix), kind == "network")[0]
        verdicts.add(verdict)
        for method in ("auto", "rows", "columns"):
            assert getattr(gr, f"is_{kind}")(matrix, method) == verdict
            assert getattr(gr, f"is_co{kind}")(matrix.T, method) == verdict
    assert verdicts == {False, True}


@pytest.mark.parametrize("kind", KINDS)
def test_the_forest_is_the_same_however_it_was_built(kind):
    for seed in range(100):
        rng = np.random.default_rng(seed)
        matrix = random_network(rng, rng.integers(1, 20), rng.integers(1, 30))
        matrix = matrix if kind == "network" else abs(matrix)
        forms = []
        rows, columns = np.arange(len(matrix)), ~np.arange(matrix.shape[1])
        mixed = rng.permutation([*rows, *columns])
        for order in ([*columns, *rows], [*rows, *columns], mixed, mixed[::-1]):
            walk = Walk(gr.Decomposition(kind), matrix, rng)
            for line in order:
                walk.offer(line, names_new=False)
            assert all(walk.verdicts)
            forms.append(canonical(walk.decomposition.skeletons()))
        assert all(form == forms[0] for form in forms)


@pytest.mark.parametrize("by", ["rows", "columns"])
@pytest.mark.parametrize("family", families.FAMILIES)
def test_families(peers, family, by):
    matrix = families.make(family, 400)
    forest = gr.Decomposition("network")
    assert np.array_equal(getattr(forest, f"add_{by}")(matrix), peers.scip_greedy(matrix, by)[0])
    forest.validate()
    assert (forest.realization().matrix() != matrix[forest.rows][:, forest.columns]).nnz == 0
