"""Further batches, mixed orders, and removals."""

import tracemalloc

import numpy as np
import pytest
import scipy.sparse as sp

import graphreal as gr
from benchmarks import families
from graphreal.recognition import batches, removal
from tests.changes import check_changes
from tests.samples import FANO, K5, assert_realizes, random_matrix


@pytest.fixture
def forest():
    forest = gr.Decomposition()
    forest.add_rows(K5)
    return forest


@pytest.mark.parametrize("spread", [1, 997])
@pytest.mark.parametrize("kind", ["graphic", "network"])
def test_changes_leave_the_forest_that_would_be_built_afresh(kind, spread):
    for seed in range(30):
        rng = np.random.default_rng(seed)
        matrix = random_matrix(rng, 16)
        matrix = matrix if kind == "network" else abs(matrix)
        check_changes(gr.Decomposition(kind), matrix, rng, rounds=6, spread=spread)


def test_a_removal_lets_in_what_was_refused():
    forest = gr.Decomposition()
    assert forest.add_rows(FANO).tolist() == [True, True, False]
    forest.remove(columns=[3])
    assert forest.add_row(2, [1, 2])
    assert_realizes(forest.realization(), FANO[:, :3])


def test_endless_changes_reuse_their_records():
    """Each round makes new blocks, vertices and indices, far more than there is room for."""
    forest = gr.Decomposition()
    for turn in range(400):
        columns = 1000 * turn + np.arange(6)
        for row in range(4):
            assert forest.add_row(1000 * turn + row, columns[K5[row] == 1])
        assert forest.add_row(10**6, [*columns[:1], 10**6])
        forest.remove([10**6], [10**6])
        assert_realizes(forest.realization(), K5)
        forest.remove(forest.rows, forest.columns)
    assert forest.skeletons() == []


def test_a_removal_reads_only_the_blocks_that_it_touches(monkeypatch):
    matrix, sizes = families.make("blocks", 1000), []
    forest = gr.Decomposition("network")
    forest.add_columns(matrix)
    remainder = removal._remainder
    monkeypatch.setattr(
        removal, "_remainder", lambda *given: sizes.append(len(given[2])) or remainder(*given)
    )
    forest.remove([7])
    assert 0 < sizes[0] <= 250
    assert (forest.realization().matrix() != matrix[forest.rows]).nnz == 0


def test_a_failed_removal_changes_nothing(forest, monkeypatch):
    def fail(*arguments):
        raise MemoryError

    before = forest.skeletons()
    monkeypatch.setattr(removal, "Lines", fail)
    with pytest.raises(MemoryError):
        forest.remove([0])
    assert forest.skeletons() == before
    assert forest.add_row(9, [0])


def test_an_order_may_come_in_other_forms():
    order = iter([["row", np.int8(1)], (np.str_("column"), 0), ("row", 0)])
    assert gr.Decomposition().add_lines(sp.csc_array(K5), order).tolist() == [True] * 3
    assert gr.Decomposition().add_lines(K5, []).shape == (0,)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda d: d.add_rows(K5, indices=[4, 5, 6]), ValueError, "4 rows, but there are 3"),
        (lambda d: d.add_rows(K5, indices=[4, 5, 6, 5]), ValueError, "row 5 is named twice"),
        (lambda d: d.add_rows(K5, indices=range(3, 7)), ValueError, "row 3 is already held"),
        (lambda d: d.add_rows(K5, indices=range(10**30)), ValueError, "row index 9999"),
        (lambda d: d.add_rows(K5, indices=np.arange(4) + 2**32), ValueError, "index 4294967296"),
        (lambda d: d.add_rows(K5, indices=[4, 5, 6, 7.0]), TypeError, "must be an integer"),
        (lambda d: d.add_rows(K5, indices=4), TypeError, "indices must be a sequence"),
        (lambda d: d.add_columns(K5, indices=range(-1, 5)), ValueError, "column index -1"),
        (lambda d: d.add_lines(np.eye(9), [("row", 8), ("row", 9)]), ValueError, "9 is outside"),
        (lambda d: d.add_lines(np.eye(9), [("column", 9)]), ValueError, "outside the 9×9"),
        (lambda d: d.add_lines(np.eye(9), [("column", 8)] * 2), ValueError, "8 is named twice"),
        (lambda d: d.add_lines(np.eye(9), [("row", 8), ("row", 0)]), ValueError, "already held"),
        (lambda d: d.add_lines(np.eye(9), [("col", 8)]), ValueError, r"not \('col', 8\)"),
        (lambda d: d.add_lines(np.eye(9), ("row", 8)), ValueError, "not 'row'"),
        (lambda d: d.add_lines(np.eye(9), [("row", -1)]), ValueError, "row index -1"),
        (lambda d: d.add_lines(np.eye(9), [("row", True)]), TypeError, "must be an integer"),
        (lambda d: d.add_lines(np.eye(9), None), TypeError, "sequence of lines"),
        (lambda d: d.remove([0], [6]), ValueError, "column 6 is not held"),
        (lambda d: d.remove([1, 1]), ValueError, "row 1 is named twice"),
        (lambda d: d.remove(np.ones(4, bool)), TypeError, "must be an integer"),
        (lambda d: d.remove(0), TypeError, "rows must be a sequence"),
    ],
)
def test_a_bad_call_changes_nothing(forest, call, error, message):
    before = forest.skeletons()
    with pytest.raises(error, match=message):
        call(forest)
    assert forest.skeletons() == before


def test_batches_are_checked_exactly_unless_they_are_small(monkeypatch):
    matrix, checked = families.make("random", 200), []
    confirm = batches.confirm_rows
    monkeypatch.setattr(
        batches, "confirm_rows", lambda *a, **k: checked.append(len(a[2])) or confirm(*a, **k)
    )
    forest = gr.Decomposition("network")
    for begin, end in (0, 100), (100, 195), (195, 200):
        assert forest.add_rows(matrix[begin:end], indices=range(begin, end)).all()
    order = [("column", j) for j in range(800)] + [("row", i) for i in range(200)]
    assert gr.Decomposition("network").add_lines(matrix, order).all()
    assert checked == [100, 95, 200]


def peak_of(call):
    tracemalloc.start()
    try:
        return call(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_memory_follows_the_lines_held_and_not_their_indices():
    def work():
        forest = gr.Decomposition()
        forest.add_row(90_000_000, [5])
        rows, columns = K5.nonzero()
        wide = sp.csr_array((np.ones(12), (rows, 10**7 * columns)))
        assert forest.add_rows(wide, indices=[7, 10**7, 3, 99_999_999]).all()
        forest.remove(columns=[5])
        return forest.copy().realization()

    work()
    graph, peak = peak_of(work)
    assert peak < 10**6
    assert graph.rows.tolist() == [3, 7, 10**7, 90_000_000, 99_999_999]
    assert_realizes(graph, np.insert(K5, 3, 0, axis=0)[[2, 0, 1, 3, 4]])


@pytest.mark.parametrize("method", ["rows", "columns"])
@pytest.mark.parametrize("kind", ["graphic", "cographic"])
@pytest.mark.parametrize("layout", ["coo", "csr", "csc"])
def test_a_mostly_empty_matrix_costs_what_its_entries_need(layout, kind, method):
    rows, columns = (K5 if kind == "graphic" else K5.T).nonzero()
    matrix = sp.coo_array((np.ones(12), (40_000 * rows + 1, 30_000 * columns)), (250_000, 200_000))
    matrix = matrix.asformat(layout)
    gr.realize(matrix, kind, method)
    graph, peak = peak_of(lambda: gr.realize(matrix, kind, method))
    assert peak < 5 * matrix.shape[0]
    assert "250000 row edges, 200000 column edges" in repr(graph)
    assert (graph.matrix() != matrix).nnz == 0
    assert getattr(gr, f"is_{kind}")(matrix, method)
    assert not getattr(gr, f"is_{kind}")(matrix.T, method)
