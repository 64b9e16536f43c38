from dataclasses import replace

import numpy as np
import pytest

import graphreal as gr
from benchmarks import certificates as benchmark
from graphreal.certificates import minor as minor_module
from graphreal.certificates.excluded import NOT_COGRAPHIC, NOT_GRAPHIC
from graphreal.matrix.pivots import pivoted
from graphreal.recognition import growing
from tests.certificates import oracles
from tests.certificates.oracles import CLASSICS, R12, SIGNED_R10


def check(matrix, kind):
    """The name of the minor, after redoing its pivots."""
    minor = gr.find_excluded_minor(matrix, kind)
    is_support_realizable = gr.is_cographic if kind.startswith("co") else gr.is_graphic
    assert (minor is None) == is_support_realizable(abs(matrix))
    if minor is None:
        return None
    assert minor.verify(matrix) is True
    assert np.array_equal(oracles.after_pivots(matrix, minor), minor.matrix())
    return minor.name


@pytest.mark.parametrize(("name", "matrix"), (NOT_GRAPHIC | NOT_COGRAPHIC).items())
def test_each_fixed_matrix_represents_its_name(name, matrix):
    assert oracles.represents(matrix, name)


@pytest.mark.parametrize(("name", "matrix"), CLASSICS.items())
def test_an_excluded_minor_is_found_in_any_basis(name, matrix):
    rng = np.random.default_rng(0)
    dual = {"F7": "F7*"}.get(name, name.replace("*", ""))
    for _ in range(6):
        matrix = pivoted(matrix, *rng.choice(np.argwhere(matrix)))
        matrix = rng.permutation(rng.permutation(matrix), axis=1)
        assert check(matrix, "graphic") == name
        assert check(matrix.T, "cographic") == dual


@pytest.mark.parametrize(
    ("count", "most_rows"), [(120, 30), pytest.param(5_000, 40, marks=pytest.mark.slow)]
)
def test_minors_of_spoiled_matrices(count, most_rows):
    names = [check(*case) for case in oracles.spoiled_matrices(count, count, most_rows)]
    assert names.count(None) < 0.8 * count
    assert {"F7", "F7*"} <= set(names)


@pytest.mark.parametrize("count", [12, pytest.param(300, marks=pytest.mark.slow)])
def test_minors_of_long_violators(count):
    names = [check(*case) for case in oracles.chained_matrices(count, count)]
    assert names.count(None) < 0.7 * count


def test_single_pivots_take_over_where_batches_fail(monkeypatch):
    monkeypatch.setattr(minor_module, "_PATIENCE", 0)
    assert check(benchmark.tucker_1(12).toarray(), "graphic")


@pytest.mark.parametrize("matrix", [SIGNED_R10, R12])
def test_a_regular_matroid_has_no_fano_minor(matrix):
    assert check(matrix, "network") == "M*(K3,3)"
    assert check(matrix, "conetwork") == "M(K3,3)"


def test_signs_alone_give_no_minor():
    assert gr.find_excluded_minor([[1, 1], [1, -1]], "network") is None


def test_a_thousand_pivots_verify_without_the_engine(monkeypatch):
    matrix = benchmark.wheel(1010)
    minor = gr.find_excluded_minor(matrix)
    monkeypatch.setattr(growing, "Engine", None)
    assert len(minor.pivots) > 1000
    assert minor.verify(matrix)


def test_a_false_claim_does_not_verify():
    matrix = benchmark.tucker_1(6).toarray()
    minor = gr.find_excluded_minor(matrix)
    zero = tuple(np.argwhere(matrix == 0)[0])
    for change in (
        {"pivots": ()},
        {"pivots": (zero, zero, *minor.pivots)},
        {"pivots": ((6, 0), *minor.pivots)},
        {"pivots": ((-1, 0), *minor.pivots)},
        {"name": "M*(K5)"},
        {"name": "U24"},
        {"rows": minor.rows[::-1]},
        {"rows": minor.rows - 6},
        {"columns": minor.columns[1:]},
    ):
        assert replace(minor, **change).verify(matrix) is False
    assert minor.verify([[1]]) is False
