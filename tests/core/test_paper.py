"""The examples of van der Hulst and Walter's paper, and the classical non-graphic matrices."""

import numpy as np
import pytest

import graphreal as gr
from tests.samples import FANO, K5, K33, R10, assert_realizes, bits, paths_matrix

METHODS = ["rows", "columns"]
SPQR_EXAMPLE = bits("110100000 111100000 111010000 111001000 111000111 000100000")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "matrix",
    [
        bits("01110 11000 10110 00111 00011"),
        bits("11000 01100 00111 00011 01110"),
        bits("110 101 100 100 100"),
        SPQR_EXAMPLE,
        K5,
        K33,
    ],
)
def test_figures_are_graphic(matrix, method):
    assert_realizes(gr.realize(matrix, method=method), matrix)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("matrix", [FANO, FANO.T, K5.T, K33.T, R10])
def test_excluded_minors_are_refused(matrix, method):
    assert not gr.is_graphic(matrix, method)
    assert not gr.is_cographic(matrix.T, method)
    with pytest.raises(gr.NotRealizableError, match="not graphic"):
        gr.realize(matrix, method=method)


@pytest.mark.parametrize("method", METHODS)
def test_spqr_tree_of_the_example(method):
    forest = gr.Decomposition()
    assert getattr(forest, f"add_{method}")(SPQR_EXAMPLE).all()
    letters = {"row": "abcdef", "column": "ghijklmno"}
    skeletons = forest.skeletons()
    names = [
        skeleton.type
        + "".join(sorted(letters[e.kind][e.index] for e in skeleton.edges if not e.twin))
        for skeleton in skeletons
    ]
    neighbours = {
        name: sorted(names[edge.twin[0]] for edge in skeleton.edges if edge.twin)
        for name, skeleton in zip(names, skeletons, strict=True)
    }
    assert len(skeletons) == 7
    assert neighbours == {
        "Rabi": ["Pgh", "S", "Sfj"],
        "Pgh": ["Rabi"],
        "Sfj": ["Rabi"],
        "S": ["Pck", "Pdl", "Pemno", "Rabi"],
        "Pck": ["S"],
        "Pdl": ["S"],
        "Pemno": ["S"],
    }
    assert skeletons[names.index("Rabi")].num_vertices == 4


@pytest.mark.parametrize("guard_factor", [8, 0])
def test_four_articulation_vertices(guard_factor):
    """Truemper claimed at most two. Without the marked edges, b, c, d and e each cut this graph."""
    tree = ["ab", "bc", "cd", "de", "ef", "eg", "bh"]
    matrix = abs(paths_matrix(tree, ["ac", "df", "af", "ag", "hf", "hg"]))
    row = [0, 0, 1, 1, 1, 1]
    forest = gr.Decomposition()
    forest.add_rows(matrix)
    forest._engine.builder.routes.guard_factor = guard_factor
    assert forest.add_row(7, np.flatnonzero(row))
    assert_realizes(forest.realization(), np.vstack([matrix, row]))
    in_series = [
        {e.index for e in s.edges if e.kind == "row"} for s in forest.skeletons() if s.type == "S"
    ]
    assert {tree.index("cd"), 7} in in_series
