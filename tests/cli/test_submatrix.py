import json
import shutil

import numpy as np
import pytest

import graphreal as gr
from tests.cli.running import EXAMPLES, run

LOT_SIZING, FANO = EXAMPLES / "lot_sizing.lp", EXAMPLES / "fano.txt"


def test_the_summary_names_the_constraints():
    assert run("submatrix", LOT_SIZING).out.splitlines() == [
        "A maximal network submatrix has",
        "  4 of 8 rows (50.0%): demand1, demand2, demand3, demand4",
        "  11 of 11 columns",
        "  10 of 18 nonzeros (55.6%)",
        "Its graph has 5 vertices and 15 edges.",
    ]


def test_a_long_list_is_cut_and_names_stay_text(tmp_path):
    rows = "".join(f" r\x1b{index}: 3 x{index} <= 1\n" for index in range(12))
    (tmp_path / "a.lp").write_text(f"min\n y\nst\n{rows} last: y + 2 z >= 1\nend\n")
    listed = run("submatrix", tmp_path / "a.lp").out.splitlines()[1]
    assert listed.startswith(r"  12 of 13 rows (92.3%), 12 of them scaled: 'r\x1b0', ")
    assert listed.endswith("and 2 more (--json lists all)")


def test_json_holds_what_the_library_finds():
    options = "--kind", "Conetwork", "--by", "both", "--scaling", "both", "--effort", "0"
    result = json.loads(run("submatrix", LOT_SIZING, *options, "--json").out)
    model = gr.read_model(LOT_SIZING)
    found = gr.maximal_submatrix(model, "conetwork", "both", "both", effort=0)
    assert result == {
        "kind": "conetwork",
        "by": "both",
        "scaling": "both",
        "matrix": {"rows": 8, "columns": 11, "nonzeros": 18},
        "rows": found.rows.tolist(),
        "columns": found.columns.tolist(),
        "nonzeros": found.nonzeros,
        "vertices": len(found.columns) + 1,
        "row_names": [model.row_names[row] for row in found.rows],
        "column_names": [model.column_names[column] for column in found.columns],
        "row_scale": found.row_scale.tolist(),
        "column_scale": found.column_scale.tolist(),
    }


def test_first_is_kept_or_reported():
    out = run("submatrix", FANO, "--first", "r3", "--first", "r2", "--first", "r1").out
    assert "2 of 3 rows (66.7%): r2, r3\n" in out
    assert out.endswith("did not fit: r1\n")


def test_the_files_hold_the_submatrix_and_its_graph(tmp_path):
    lines, graph, dot, back = (tmp_path / name for name in ("a.sub", "a.edges", "a.dot", "a.npy"))
    assert run("submatrix", LOT_SIZING, "-o", lines, "--graph", graph, "--dot", dot).status == 0
    assert lines.read_text() == "8 11 4 11\n1 2 3 4\n1 2 3 4 5 6 7 8 9 10 11\n"
    assert 'label="demand4", style=bold' in dot.read_text()
    assert run("matrix", graph, "--kind", "network", "-o", back).status == 0
    assert np.array_equal(np.load(back), gr.read_model(LOT_SIZING).matrix.toarray()[:4])


def test_the_summary_makes_way_for_a_file():
    result = run("submatrix", FANO, "-o", "-")
    assert result.out.startswith("3 4 2 4\n")
    assert result.err.startswith("A maximal network submatrix")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.lp", "-o", "./a.lp"], "would overwrite the input"),
        (["a.lp", "--graph", "b", "--dot", "b"], "two outputs"),
        (["a.lp", "--effort", "-1", "-o", "b"], "at least 0"),
        (["a.lp", "--first", "make1", "-o", "b"], "no row is named 'make1'"),
        (["b.lp"], "b.lp: No such file"),
    ],
)
def test_errors_write_nothing(arguments, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(LOT_SIZING, "a.lp")
    result = run("submatrix", *arguments)
    assert (result.status, result.out) == (2, "")
    assert message in result.err
    assert [file.read_text() for file in tmp_path.iterdir()] == [LOT_SIZING.read_text()]
