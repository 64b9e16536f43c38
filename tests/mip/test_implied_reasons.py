from dataclasses import replace

import numpy as np
import pytest

import graphreal as gr
from graphreal.matrix.names import with_names
from graphreal.mip.implied import ImpliedIntegers
from graphreal.mip.model import Model
from tests.mip.brute_force import tiny_mip

PATH = Model([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 3]], 0, 4, 0, 9, [0, 0, 0, 1], 1)


def reason(model, column=0):
    return gr.implied_integers(model, include_integers=True).explain(model, column)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "block, of the variables c1, c2 and c3, is a network matrix"),
        ({"column_lower": 2, "column_upper": 2}, "its bounds fix it at 2."),
        ({"row_lower": 4}, "equation r1 makes it an integer plus whole multiples of the implied"),
        ({"row_lower": 4, "integrality": [0, 3, 0, 1]}, "of the integer variable c2."),
        ({"matrix": np.eye(3, 4), "row_lower": 4}, "the equation r1 fixes it at an integer"),
        ({"matrix": np.zeros((3, 4))}, "it is in no row"),
    ],
)
def test_why_a_column_is_implied(changes, words):
    sentence = reason(replace(PATH, **changes))
    assert sentence.startswith("c1 is implied integral: ")
    assert words in sentence


@pytest.mark.parametrize(
    ("changes", "obstacle"),
    [
        ({"column_upper": 8.5}, "c1 has the fractional upper bound 8.5"),
        ({"row_upper": 4.5}, "row r1 has the fractional side 4.5"),
        ({"integrality": [2, 0, 0, 1]}, "c1 is semi-continuous"),
        (
            {"integrality": [0, 2, 0, 1]},
            "it is tied by row r1 to c2, and c2 is semi-continuous",
        ),
        (
            {"row_upper": [4, 4, 4.5]},
            "it is tied by rows r1 and r2 to c3, and row r3 has the fractional side 4.5",
        ),
        (
            {"matrix": PATH.matrix.toarray() * [1, 1, 1, 0.5]},
            "it is tied by rows r1 and r2 to c3, "
            "and row r3 has the fractional coefficient 1.5 for c4",
        ),
        (
            {"matrix": PATH.matrix.toarray() * [2, 1, 1, 1]},
            "row r1 has the coefficient 2 for c1, beside one of size 1",
        ),
    ],
)
def test_what_stands_in_the_way(changes, obstacle):
    expected = f"c1 was not found to be implied integral: {obstacle}."
    assert reason(replace(PATH, **changes)) == expected


def test_a_block_that_is_not_unimodular_is_shown_by_a_determinant():
    matrix = [[1, 0, 0, 1, 0], [0, 0, 1, 1, 0], [0, 0, 0, 2, 2], [0, 0, 1, 0, 1]]
    sentence = reason(Model(matrix, 0, 2, 0, 1, 0, 1))
    assert "rows r2, r3 and r4 have the determinant 2 in the variables c3, c4 and c5" in sentence


def test_a_column_outside_the_set_is_not_denied():
    assert "not among the columns found" in ImpliedIntegers(np.array([], int)).explain(PATH, 0)


def test_the_sentence_agrees_with_the_search():
    rng = np.random.default_rng(2)
    for _ in range(25):
        model = tiny_mip(rng)
        implied = gr.implied_integers(model, include_integers=True)
        for column, name in enumerate(model.column_names):
            heading = implied.explain(model, name).partition(":")[0]
            is_yes = heading.endswith(("is implied integral", "may be continuous"))
            assert is_yes == (column in implied.columns)
            assert "though" not in heading or model.is_integer[column]


@pytest.mark.parametrize(
    ("column", "message"),
    [
        ("flwo", "no variable named 'flwo'; did you mean 'flow'"),
        ("twin", "2 variables named 'twin'"),
        (4, "none is number 4"),
        (-1, "none is number -1"),
    ],
)
def test_what_is_no_column_is_refused(column, message):
    matrix = with_names(PATH.matrix, None, ["flow", "twin", "twin", "z"])
    with pytest.raises(ValueError, match=message):
        reason(replace(PATH, matrix=matrix), column)
