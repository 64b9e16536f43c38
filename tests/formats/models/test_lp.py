from math import inf

import pytest

import graphreal as gr


@pytest.fixture
def read(tmp_path):
    def read(body, objective="x + z"):
        (tmp_path / "a.lp").write_text(
            f"Minimize\n {objective}\nSubject To\n{body}\nEnd\n", "utf-8"
        )
        return gr.read_model(tmp_path / "a.lp")

    return read


@pytest.mark.parametrize(
    ("text", "lower", "entries", "upper"),
    [
        ("c: x + z + 0.5 = 3", 2.5, [1, 1], 2.5),
        ("c: 0.1 + x - 2 z + 0.2 >= 1.3", 1, [1, -2], inf),
        ("c: 0.1 x + 0.2 x + z - z < 4", -inf, [0.3, 0], 4),
        ("c:2x+1e1z=>-1", -1, [2, 10], inf),
        ("c : 2 * x + -3 z =< - 1", -inf, [2, -3], -1),
        ("c: x \\ a comment\n - z\n ≥ 2", 2, [1, -1], inf),
        ("c: -1 <= x + z + 1 <= 5", -2, [1, 1], 4),
        ("c: 5 >= x >= 1", 1, [1, 0], 5),
        ("c: 3 <= x", 3, [1, 0], inf),
        ("c: x >= -inf", -inf, [1, 0], inf),
        ("c: x <= 1e30", -inf, [1, 0], inf),
        ("c: <= 3", -inf, [0, 0], 3),
        ("c: 1 >= -3", -4, [0, 0], inf),
        ("Lazy Constraints\n c: x == 1", 1, [1, 0], 1),
    ],
)
def test_rows(text, lower, entries, upper, read):
    model = read(text)
    assert model.row_names == ("c",)
    assert (*model.row_lower, *model.matrix.toarray()[0], *model.row_upper) == (
        (lower, *entries, upper)
    )


@pytest.mark.parametrize(
    ("text", "lower", "upper", "code"),
    [
        ("Bounds\n x free", -inf, inf, 0),
        ("Bounds\n -INF <= x <= +4\n z >= 1", -inf, 4, 0),
        ("Bounds\n x <= 4\n -2 <= x", -2, 4, 0),
        ("Bounds\n x = 3", 3, 3, 0),
        ("Bounds\n x <= -1", 0, -1, 0),
        ("Integers\n z x", 0, inf, 1),
        ("Binary x", 0, 1, 1),
        ("Bounds\n -3 <= x <= 5\nBinaries\n x", 0, 1, 1),
        ("Bounds\n x = 1\nbin\n x\ngen\nsemi\nsos", 1, 1, 1),
        ("Bounds\n 2 <= x <= 5\nSemi-Continuous\n x", 2, 5, 2),
        ("Bounds\n 2 <= x <= 5\nSemis\n x\nGenerals\n x", 2, 5, 3),
    ],
)
def test_columns(text, lower, upper, code, read):
    model = read(text)
    assert (model.column_lower[0], model.column_upper[0], model.integrality[0]) == (
        (lower, upper, code)
    )


def test_objective(read):
    model = read("", "cost: 3 + x - 2 z + x + [ 4 x ^ 2 - 2 x * z - 4 z * x ] / 2 + [ z^2 ] - 1")
    assert (model.objective_name, model.objective.tolist(), model.offset) == ("cost", [2, -2], 2)
    assert model.hessian.toarray().tolist() == [[4, -3], [-3, 2]]


def test_names_that_look_like_numbers_or_keywords(read):
    names = ("inflow", "nano", "e1", "x[1,-2]", "y(a,b)", "end", "bin", "free", "st")
    model = read("\n ".join([" st: 2 e1 >= 1", "end - bin >= 0\nGeneral", *names]), "+".join(names))
    assert (model.row_names, model.column_names) == (("st", "r2"), names)
    assert model.matrix.data.tolist() == [2, 1, -1]
    assert model.is_integer.all()
    assert model.column_upper.min() == inf


def test_rows_without_labels_get_unused_names(read):
    assert read(" x >= 1\n - z >= 2\n r1: x <= 3").row_names == ("r1_", "r2", "r1")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("c: x >= 1\n c: z >= 1", "line 5: the row 'c' is declared twice"),
        ("c: x >= 2 z", "line 4: expected the end of the constraint"),
        ("c: x >= 2 - z\n - x >= 1", "line 4: expected the end of the constraint"),
        ("c: x >= z", "line 4: expected a number, not 'z'"),
        ("c: x z >= 1", "line 4: expected a sign or a comparison, not 'z'"),
        ("c: x + z\n d: x >= 1", "line 5: expected a sign or a comparison, not 'd'"),
        ("c: 1,5 x >= 1", "line 4: .*decimal point"),
        ("c: 1.2.3 x >= 1", "line 4: expected"),
        ("c: x >= 1;", "line 4: .*lp_solve"),
        ("c: 1 <= x >= 0", "line 4: the two comparisons"),
        ("c: 1e-13 x >= 1", "line 4: the coefficient 1e-13"),
        ("c: x + inf >= 1", "line 4: a constant in a sum is infinite"),
        ("c: x + [ z ^ 2 ] <= 1", "quadratic constraints are not supported"),
        ("c: z = 1 -> x >= 1", "indicator constraints are not supported"),
        ("SOS\n s: S1:: x:1 z:2", "special ordered sets are not supported"),
        ("Maximize\n z", "several objectives"),
        ("Bounds\n x >= inf", "line 5: .* never met"),
        ("Bounds\n 2 x <= 4", "line 5: expected"),
        ("End\n c: x >= 1", "line 5: expected nothing after End"),
    ],
)
def test_a_clear_refusal(text, message, read):
    with pytest.raises(ValueError, match=message):
        read(text)
