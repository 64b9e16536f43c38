"""Every form in which a matrix may be passed, good and bad."""

import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

import graphreal as gr
from graphreal.matrix.validator import as_reals
from tests.samples import K5, assert_realizes, random_network

KINDS = ["graphic", "network", "cographic", "conetwork"]
METHODS = ["auto", "rows", "columns"]


def untidy(layout):
    """K5's matrix with unsorted indices, an entry stored as 3 − 2, and a stored zero."""
    starts = [0, 5, 8, 11, 14]
    indices = [2, 0, 1, 5, 0, 4, 3, 0, 5, 3, 1, 2, 4, 5]
    matrix = sp.csr_array(([1, 3, 1, 0, -2, *[1] * 9], indices, starts), shape=(4, 6))
    return matrix if layout == "csr" else matrix.asformat(layout)


def read_only(array):
    array.flags.writeable = False
    return array


def stored(matrix):
    return matrix.to_csv() if isinstance(matrix, pd.DataFrame) else pickle.dumps(matrix)


FORMS = {
    "list": K5.tolist(),
    "tuples": tuple(map(tuple, K5)),
    "fortran": np.asfortranarray(K5),
    "strided": np.repeat(K5, 2, axis=1)[:, ::2],
    "read-only": read_only(K5.astype(np.int8)),
    "masked": np.ma.array(K5),
    "np.matrix": sp.csr_matrix(K5).todense(),
    "frame": pd.DataFrame(K5),
    "nullable frame": pd.DataFrame(K5, dtype="Int64"),
    "wide indices": sp.csr_array(
        (np.ones(12), K5.nonzero()[1].astype(np.int64), np.arange(0, 13, 3, np.int64))
    ),
    **{f"dense {t}": K5.astype(t) for t in ("?", "u1", "u8", "f2", "f8", ">i4", "c16", "O")},
    **{f"sparse {t}": sp.csc_array(K5.astype(t)) for t in ("?", "u1", "i1", "f4")},
    **{f"untidy {layout}": untidy(layout) for layout in ("csr", "csc", "coo")},
    **{
        f"{layout}_{flavour}": getattr(sp, f"{layout}_{flavour}")(K5)
        for layout in ("csr", "csc", "coo", "bsr", "dia", "dok", "lil")
        for flavour in ("array", "matrix")
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_are_read_and_left_unchanged(form):
    matrix = FORMS[form]
    before = stored(matrix)
    for method in METHODS:
        assert_realizes(gr.realize(matrix, method=method), K5)
    assert np.array_equal(as_reals(matrix).toarray(), K5)
    assert stored(matrix) == before


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", KINDS)
def test_kinds(kind, method):
    for seed in range(20):
        matrix = random_network(np.random.default_rng(seed), 9, 12)
        matrix = matrix if kind.endswith("network") else abs(matrix)
        matrix = matrix.T if kind.startswith("co") else matrix
        graph = pickle.loads(pickle.dumps(gr.realize(sp.csr_array(matrix), kind, method)))
        assert_realizes(graph, matrix)
        assert np.array_equal(graph.matrix().toarray(), matrix)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0), (2, 3)])
def test_empty_matrices(shape, kind, method):
    for matrix in (np.zeros(shape), sp.csr_array(shape), sp.coo_array(shape)):
        assert getattr(gr, f"is_{kind}")(matrix, method) is True
        graph = gr.realize(matrix, kind, method)
        assert graph.row_edges.shape == (shape[0], 2)
        assert graph.column_edges.shape == (shape[1], 2)
        assert np.array_equal(graph.matrix().toarray(), np.zeros(shape))


@pytest.mark.parametrize("value", [2, -1, 0.5, np.nan, np.inf, 257, 256, 1 + 1e-12, 1j])
@pytest.mark.parametrize("form", [np.array, sp.csr_array, sp.csc_array, sp.coo_array])
def test_a_wrong_entry_is_named(value, form):
    matrix = form(np.array([[1, 0, 1], [0, 1, value], [value, 0, 0]]))
    for test in (gr.is_graphic, gr.is_cographic, gr.Decomposition().add_rows):
        with pytest.raises(ValueError, match="row 1, column 2") as caught:
            test(matrix)
        assert str(value) in str(caught.value)
    assert pickle.loads(pickle.dumps(caught.value)).column == 2


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[1, None]], "column 1 is None"),
        ([[1, "1"]], "column 1 is '1'"),
        ([[1, 10**30]], "column 1 is 1000"),
        (np.array([[255]], np.uint8), "is 255"),
        (np.ma.array([[1, 1]], mask=[[0, 1]]), "column 1 is nan"),
        (pd.DataFrame({"x": [1, None]}, ["a", "b"], dtype="Int64"), r"\('b', 'x'\) is nan"),
        (sp.coo_array(([1, 1], ([0, 0], [1, 1]))), "column 1 is 2"),
        (sp.coo_array((np.ones(257, np.int8), ([0] * 257, [0] * 257))), "is 257"),
        ([[1, 0], [1]], "row 1 has length 1"),
        ([1, 0], "two dimensions"),
        (np.ones((2, 2, 2)), "two dimensions"),
        (sp.coo_array((60_000_000, 60_000_000)), "beyond the limit"),
    ],
)
def test_bad_matrices(matrix, message):
    with pytest.raises(ValueError, match=message):
        gr.is_network(matrix)


@pytest.mark.parametrize("argument", [None, 3, "file.mtx", {0: [1]}])
def test_what_is_no_matrix(argument):
    with pytest.raises(TypeError, match="a matrix must be"):
        gr.is_graphic(argument)


@pytest.mark.parametrize("layout", [sp.csr_array, sp.csc_array])
@pytest.mark.parametrize("value", [-5, 10**6, 2**32 + 1])
@pytest.mark.parametrize(("part", "position"), [("indices", 4), ("indptr", 0), ("indptr", 2)])
def test_a_corrupt_sparse_matrix_is_refused(layout, part, position, value):
    matrix = layout(K5)
    setattr(matrix, part, getattr(matrix, part).astype(np.int64))
    getattr(matrix, part)[position] = value
    with pytest.raises(ValueError, match="malformed"):
        gr.is_graphic(matrix)


def test_bad_choices():
    with pytest.raises(ValueError, match="kind must be one of"):
        gr.realize(K5, "planar")
    with pytest.raises(ValueError, match="method must be one of"):
        gr.realize(K5, method="both")


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, graphreal; print({'numpy', 'matplotlib', 'highspy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def flawed(layout, **parts):
    matrix = sp.csr_array(K5).asformat(layout)
    for name, change in parts.items():
        setattr(matrix, name, change(getattr(matrix, name)))
    return matrix


def lists(*rows):
    return lambda _: np.array([*rows, None], object)[:-1]


def with_key(key):
    return lambda entries: entries | {key: 1}


MALFORMED = {
    **{
        f"{layout} {flaw}": (layout, parts)
        for layout in ("csr", "csc", "bsr")
        for flaw, parts in {
            "far index": {"indices": lambda old: old + 70_000_000},
            "negative index": {"indices": lambda old: old - 1},
            "fractional index": {"indices": lambda old: old + 0.5},
            "descending indptr": {"indptr": lambda old: np.r_[0, old[:0:-1]]},
            "overlong indptr": {"indptr": lambda old: 2 * old},
            "short indptr": {"indptr": lambda old: old[:-1]},
            "short data": {"data": lambda old: old[:-1]},
            "nested data": {"data": lambda old: old[None]},
            "text": {"data": lambda old: old.astype(str)},
            "no indices": {"indices": lambda old: None},
        }.items()
    },
    "coo far index": ("coo", {"coords": lambda old: (old[0], old[1] + 70_000_000)}),
    "coo negative index": ("coo", {"coords": lambda old: (old[0] - 1, old[1])}),
    "coo short rows": ("coo", {"coords": lambda old: (old[0][1:], old[1])}),
    "coo short data": ("coo", {"data": lambda old: old[1:]}),
    "dia short data": ("dia", {"data": lambda old: old[1:]}),
    "dia short offsets": ("dia", {"offsets": lambda old: old[1:]}),
    "dok far key": ("dok", {"_dict": with_key((9, 0))}),
    "dok short key": ("dok", {"_dict": with_key(3)}),
    "lil far index": ("lil", {"rows": lists(*[[0, 1, 10**7]] * 4)}),
    "lil long data": ("lil", {"data": lists(*[[1] * 999] * 4)}),
    "lil few rows": ("lil", {"rows": lambda old: old[1:], "data": lambda old: old[1:]}),
}


@pytest.mark.parametrize("case", MALFORMED)
def test_a_malformed_sparse_matrix_of_any_format_is_refused(case):
    layout, parts = MALFORMED[case]
    for call in (gr.is_graphic, gr.realize, gr.Decomposition().add_rows, as_reals):
        with pytest.raises(ValueError, match="the sparse matrix is malformed: "):
            call(flawed(layout, **parts))
