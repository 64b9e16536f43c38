import pickle
from dataclasses import replace

import numpy as np
import pytest
import scipy.sparse as sp

import graphreal as gr
from benchmarks import certificates as benchmark
from benchmarks import families
from graphreal.recognition.growing import GrowingSubmatrix
from graphreal.violator import Violator
from tests.certificates import oracles
from tests.certificates.oracles import KINDS, R12, SIGNED_R10
from tests.samples import FANO, all_matrices


def check_with_peer(peers, matrix, kind):
    """Whether there is a violator, after checking all that is claimed."""
    violator = gr.find_violator(matrix, kind)
    assert (violator is None) == oracles.peer_accepts(peers, matrix, kind)
    if violator is None:
        return False
    entries = matrix[np.ix_(violator.rows, violator.columns)]
    assert oracles.peer_finds_minimal(peers, entries, kind)
    assert violator.verify(matrix) is True
    determinant = round(np.linalg.det(entries)) if len(entries) == entries.shape[1] else 0
    assert violator.determinant == (determinant if abs(determinant) > 1 else None)
    if oracles.peer_accepts(peers, entries, kind.replace("network", "graphic")):
        assert abs(violator.determinant) == 2
    return True


@pytest.mark.parametrize(
    ("count", "most_rows"),
    [
        (300, 12),
        (60, 60),
        pytest.param(8_000, 14, marks=pytest.mark.slow),
        pytest.param(2_000, 100, marks=pytest.mark.slow),
    ],
)
def test_a_peer_confirms_violators_of_spoiled_matrices(peers, count, most_rows):
    cases = oracles.spoiled_matrices(count, count, most_rows)
    assert sum(check_with_peer(peers, *case) for case in cases) > count / 5


@pytest.mark.parametrize("count", [20, pytest.param(600, marks=pytest.mark.slow)])
def test_a_peer_confirms_what_is_inferred_along_chains(peers, count):
    violators = 0
    for matrix, kind in oracles.chained_matrices(count, count):
        violators += check_with_peer(peers, matrix, kind)
        whole = Violator(kind, *map(np.arange, matrix.shape))
        assert whole.verify(matrix) == oracles.peer_finds_minimal(peers, matrix, kind)
    assert violators > count / 2


def test_the_violators_of_order_two_are_the_matrices_of_determinant_two():
    for matrix in all_matrices(2, 2, (-1, 0, 1)):
        determinant = round(np.linalg.det(matrix))
        violator = gr.find_violator(matrix, "network")
        assert violator.determinant == determinant if abs(determinant) == 2 else violator is None


@pytest.mark.parametrize("kind", ["network", "conetwork"])
@pytest.mark.parametrize("matrix", [SIGNED_R10, R12])
def test_a_totally_unimodular_matrix_is_never_called_otherwise(matrix, kind):
    assert oracles.is_totally_unimodular(matrix)
    violator = gr.find_violator(matrix, kind)
    assert violator.verify(matrix)
    assert violator.determinant is None
    assert "unimodular" not in repr(violator)


@pytest.mark.parametrize("family", ["random", "grid", "interval", "flow", "blocks"])
@pytest.mark.parametrize("how", ["add", "remove", "negate"])
def test_one_spoiled_entry_is_in_the_violator(family, how):
    matrix = families.make(family, 600).tocsc()
    spoiled = benchmark.spoil(matrix, "add" if family == "flow" else how, "network", _rng())
    violator = gr.find_violator(spoiled, "network")
    (row,), (column,) = (spoiled - matrix).nonzero()
    assert row in violator.rows
    assert column in violator.columns
    assert violator.verify(spoiled)
    assert not violator.verify(matrix)


def _rng():
    return np.random.default_rng(1)


@pytest.fixture
def passes(monkeypatch):
    """Grows by the size of each submatrix that goes to the engine."""
    sizes = []
    clear = GrowingSubmatrix.clear

    def counting(growing):
        sizes.append(growing._signs.size)
        clear(growing)

    monkeypatch.setattr(GrowingSubmatrix, "clear", counting)
    return sizes


@pytest.mark.parametrize("transposed", [False, True])
@pytest.mark.parametrize(("make", "kind"), benchmark.LONG_VIOLATORS)
def test_a_long_violator_takes_few_passes(passes, make, kind, transposed):
    matrix = benchmark.shuffled(make(1001), _rng())
    matrix, kind = (matrix.T, f"co{kind}") if transposed else (matrix, kind)
    violator = gr.find_violator(matrix, kind)
    assert len(violator.columns if transposed else violator.rows) == 1001
    assert violator.verify(matrix)
    assert len(passes) < 100


def test_an_odd_cycle_of_ten_thousand_rows_takes_one_pass(passes):
    matrix = benchmark.cycle(10_001)
    violator = gr.find_violator(matrix, "network")
    assert (len(violator.rows), violator.determinant) == (10_001, 2)
    assert violator.verify(matrix)
    assert len(passes) == 1


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0), (2, 2)])
def test_an_empty_matrix_has_no_violator(shape, kind):
    assert gr.find_violator(np.zeros(shape), kind) is None


PADDED = np.pad(FANO, ((0, 1), (0, 1)))


@pytest.mark.parametrize(
    "change",
    [
        {"rows": [0, 1]},
        {"rows": [0, 1, 2, 3]},
        {"columns": [0, 1, 2, 3, 4]},
        {"rows": [0, 1, 2, 2]},
        {"rows": [0, 1, -2]},
        {"rows": [0, 1, 9]},
        {"rows": [0.0, 1.0, 2.0]},
        {"rows": []},
        {"determinant": 2},
        {"kind": "network"},
    ],
)
def test_a_false_claim_does_not_verify(change):
    violator = gr.find_violator(PADDED)
    assert violator.verify(PADDED)
    assert replace(violator, **change).verify(PADDED) is False


def test_a_determinant_verifies_only_for_one_cycle_with_that_sign():
    odd, even = benchmark.cycle(3), benchmark.cycle(4)
    violator = gr.find_violator(odd, "network")
    assert not replace(violator, determinant=-violator.determinant).verify(odd)
    for matrix in (even, sp.block_diag([odd, even])):
        for determinant in (2, -2):
            assert not Violator("network", *map(np.arange, matrix.shape), determinant).verify(
                matrix
            )


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="kind must be one of"):
        gr.find_violator(FANO, "regular")
    with pytest.raises(ValueError, match="row 0, column 1 is -1"):
        gr.find_violator([[1, -1]], "cographic")


@pytest.mark.parametrize("layout", [sp.csr_array, sp.csc_array, sp.coo_matrix])
def test_the_argument_is_unchanged_and_the_result_can_be_pickled(layout):
    matrix = layout(R12.astype(np.int8))
    for find in (gr.find_violator, gr.find_excluded_minor):
        assert pickle.loads(pickle.dumps(find(matrix, "network"))).verify(matrix)
        assert np.array_equal(matrix.toarray(), R12)
