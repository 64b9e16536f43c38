import io
import json
import shutil
import sys

import pytest

import graphreal as gr
from graphreal.cli.main import main
from tests.cli.running import run
from tests.mip.models import EXAMPLES, contents

LOT_SIZING, STABLE_SET = str(EXAMPLES / "lot_sizing.lp"), str(EXAMPLES / "stable_set.lp")


def test_the_summary_names_the_variables(capsys):
    assert main(["implied", LOT_SIZING, "--include-integers"]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "Implied integral: 7 of 7 continuous variables",
        "  make1, make2, make3, make4, stock1, stock2, stock3",
        "May be continuous: 0 of 4 integer variables",
        "Verdict: no integrality was found that may be dropped.",
    ]


@pytest.mark.parametrize("flags", [[], ["--include-integers"]])
@pytest.mark.parametrize(
    ("rest", "share", "verdict"),
    [
        ("x + y <= 1\nbin\n x y", "all", "all integrality may be dropped, so the model may be"),
        ("x + 2 y <= 1\nbin\n x y", "some", "integrality may be dropped from 1 of 2 variables: x"),
        ("x + y <= 1.5\nbin\n x y", "none", "no integrality was found that may be dropped."),
        ("x + y <= 1", "all", "the model has no integrality to drop."),
        (
            "x <= 1\nbounds\n y <= 5\nbin\n x\nsemi\n y",
            "all",
            "all integrality may be dropped. The model keeps semi-continuous variables.",
        ),
    ],
)
def test_the_verdict_comes_last(rest, share, verdict, flags, tmp_path):
    (tmp_path / "a.lp").write_text(f"max\n x + y\nst\n r: {rest}\nend\n")
    words = "implied", tmp_path / "a.lp", *flags
    result = run(*words, "--explain", "x", "--write", tmp_path / "b.mps")
    assert result.out.splitlines()[-1].startswith(f"Verdict: {verdict}")
    assert json.loads(run(*words, "--json").out)["may_drop"] == share


def test_explain_takes_continuous_and_integer_variables():
    words = "implied", LOT_SIZING, "--explain", "make1", "--explain", "setup2"
    explanations = json.loads(run(*words, "--json").out)["explanations"]
    assert explanations["make1"].startswith("make1 is implied integral: ")
    assert explanations["setup2"].startswith("setup2 stays integer: row capacity2 ")
    assert run(*words).out.splitlines()[2:4] == list(explanations.values())
    assert "b may be continuous: " in run("implied", STABLE_SET, "--explain", "b").out


@pytest.mark.parametrize(
    ("arguments", "slow", "fractions"),
    [
        ([LOT_SIZING], True, False),
        ([LOT_SIZING, "--include-integers"], False, False),
        ([STABLE_SET], False, False),
        ([STABLE_SET, "--include-integers"], False, True),
    ],
)
def test_write_warns_of_what_it_changes(arguments, slow, fractions):
    report = run("implied", *arguments, "--write", "-").err
    assert ("slow a solver badly" in report, "fractions" in report) == (slow, fractions)


def test_a_long_list_is_cut_and_names_stay_text(capsys, monkeypatch):
    text = "min\n a\x1b" + "".join(f" + x{index}" for index in range(11)) + "\nend"
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert main(["implied", "-"]) == 0
    listed = capsys.readouterr().out.splitlines()[1]
    assert listed.startswith(r"  'a\x1b', x0,")
    assert "x8 and 2 more" in listed


def test_json(capsys):
    assert main(["implied", str(EXAMPLES / "fixed_charge.mps"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == {
        "include_integers": False,
        "continuous": 5,
        "integer": 5,
        "implied_continuous": 5,
        "implied_integer": 0,
        "columns": [0, 1, 2, 3, 4],
        "column_names": ["flow_PA", "flow_PB", "flow_AB", "flow_AS", "flow_BS"],
        "may_drop": "none",
        "may_drop_names": [],
        "explanations": {},
    }


@pytest.mark.parametrize("name", ["out.lp", "out.mps.gz"])
@pytest.mark.parametrize(
    ("arguments", "integers"), [([LOT_SIZING], 11), ([STABLE_SET, "--include-integers"], 1)]
)
def test_write_changes_the_types_and_nothing_else(name, arguments, integers, tmp_path):
    assert main(["implied", *arguments, "--write", str(tmp_path / name)]) == 0
    written = contents(gr.read_model(tmp_path / name))
    assert sum(written["integrality"]) == integers
    assert written == contents(gr.read_model(arguments[0])) | {
        "integrality": written["integrality"]
    }


def test_the_summary_makes_way_for_the_model(capsys):
    assert main(["implied", LOT_SIZING, "--write", "-"]) == 0
    out, err = capsys.readouterr()
    assert out.startswith("NAME\n")
    assert out.endswith("ENDATA\n")
    assert "7 variables made integer" in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.lp", "--write", "./a.lp"], "would overwrite the input"),
        (["a.lp", "--write", "a.txt"], "must end in .mps or .lp"),
        (["a.lp", "--format", "mps", "--write", "b.lp"], "a.lp, line 1"),
        (["a.lp", "--explain", "make9", "--write", "b.lp"], "no variable named 'make9'"),
        (["b.lp"], "b.lp: No such file"),
    ],
)
def test_errors_write_nothing(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copy(LOT_SIZING, "a.lp")
    assert main(["implied", *arguments]) == 2
    assert message in capsys.readouterr().err
    assert [file.read_text() for file in tmp_path.iterdir()] == [
        (EXAMPLES / "lot_sizing.lp").read_text()
    ]
