"""Seeded random matrices, checked against their own graphs and against the peers."""

import numpy as np
import pytest
import scipy.sparse as sp

import graphreal as gr
from benchmarks import families, hard
from graphreal.core.records import LAST_EPOCH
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


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("by", ["rows", "columns"])
def test_a_batch_acts_as_a_loop_over_its_lines(kind, by):
    """A batch defers its lines of one entry."""
    for rng, matrix in samples(kind, 60, 14):
        lines = matrix if by == "rows" else matrix.T
        units = np.eye(lines.shape[1], dtype=np.int8) * (-1 if kind == "network" else 1)
        lines = rng.permutation(np.vstack([lines, units, abs(units)]))
        batch, loop = gr.Decomposition(kind), gr.Decomposition(kind)
        accepted = getattr(batch, f"add_{by}")(lines if by == "rows" else lines.T)
        add = getattr(loop, f"add_{by[:-1]}")
        assert accepted.tolist() == [add(i, range(len(x)), x) for i, x in enumerate(lines)]
        assert canonical(batch.skeletons()) == canonical(loop.skeletons())
        assert (batch.realization().matrix() != loop.realization().matrix()).nnz == 0


@pytest.mark.parametrize("by", ["rows", "columns"])
def test_marks_far_apart_in_a_deep_tree_get_the_verdicts_of_scip(peers, by):
    """Climbers give up on these, after counting their bends."""
    verdicts = set()
    for seed in range(60):
        rng = np.random.default_rng(seed)
        ladder = hard.braced_ladder(40, rng).toarray()
        ladder = ladder[:, rng.random(ladder.shape[1]) < 0.9]
        lines = rng.permutation(ladder if by == "rows" else ladder.T)
        share = rng.choice([2, 3, 5]) / lines.shape[1]
        extra = rng.choice([1, -1], (30, lines.shape[1])) * (
            rng.random((30, lines.shape[1])) < share
        )
        matrix = sp.csr_array(np.vstack([lines, extra]))
        matrix = matrix if by == "rows" else matrix.T
        accepted = getattr(gr.Decomposition("network"), f"add_{by}")(matrix)
        assert np.array_equal(accepted, peers.scip_greedy(matrix, by)[0])
        verdicts.update(accepted[-30:].tolist())
    assert verdicts == {False, True}


def test_a_refused_row_is_searched_for_only_once():
    searches = []
    for copies in (1, 50):
        matrix = hard.make("long_series", 400, "sorted")[: 200 + copies]
        forest = gr.Decomposition("network")
        assert not forest.add_rows(matrix)[200:].any()
        searches.append(forest._engine.builder.routes.eliminations)
    assert searches[0] == searches[1] > 0


def test_two_entries_a_column_are_judged_as_the_rows_judge_them():
    verdicts = set()
    for seed in range(300):
        rng = np.random.default_rng(seed)
        matrix = np.zeros((9, 11), np.int8)
        for column in matrix.T:
            column[rng.integers(9, size=2)] = rng.choice([1, -1, 0], 2, p=[0.45, 0.45, 0.1])
        verdicts.add(gr.is_network(matrix))
        assert gr.is_network(matrix) == gr.is_network(matrix, "rows")
        assert gr.is_graphic(abs(matrix)) == gr.is_graphic(abs(matrix), "rows")
    assert verdicts == {False, True}


@pytest.mark.parametrize("family", [*families.FAMILIES, *families.HUBS])
def test_a_large_matrix_gets_the_same_verdict_in_any_order(family):
    matrix = sp.csc_array(families.make(family, 2_500))
    assert gr.is_network(matrix) == (family != "noisy")
    for entry in (0, matrix.nnz // 2, -1):
        matrix.data[entry] *= -1
        assert gr.is_network(matrix) == gr.Decomposition("network").add_columns(matrix).all()
        matrix.data[entry] *= -1


def test_the_notes_of_the_reduced_tree_survive_the_end_of_their_numbers():
    matrix, forest = families.make("blocks", 200), gr.Decomposition("network")
    for begin in range(0, 200, 20):
        forest._engine.forest.epoch = LAST_EPOCH - 30
        assert forest.add_rows(matrix[begin : begin + 20], indices=range(begin, begin + 20)).all()
        assert forest._engine.forest.epoch < 10_000
    assert (forest.realization().matrix() != matrix).nnz == 0
