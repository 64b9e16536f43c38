import io
import json
import shutil
import sys

import pytest

import graphreal as gr
from graphreal.cli.main import main
from tests.mip.models import EXAMPLES, contents

LOT_SIZING, STABLE_SET = str(EXAMPLES / "lot_sizing.lp"), str(EXAMPLES / "stable_set.lp")


def test_the_summary_names_the_variables(capsys):
    assert main(["implied", LOT_SIZING, "--include-integers"]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "Implied integral: 7 of 7 continuous variables",
        "  make1, make2, make3, make4, stock1, stock2, stock3",
        "May be continuous: 0 of 4 integer variables",
    ]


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
