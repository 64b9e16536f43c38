import io

import numpy as np
import pytest
import scipy.io

import graphreal as gr
from benchmarks import families
from graphreal.formats.graphs.writing import write_edge_list
from graphreal.matrix.kinds import KINDS, is_signed, is_transposed
from tests.cli.running import EXAMPLES, run


@pytest.mark.parametrize("family", ["random", "blocks", "series_parallel"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_graph_gives_back_its_matrix(tmp_path, kind, family):
    matrix = np.pad(families.make(family, 40).toarray(), 1)  # with bridges and loops
    matrix = matrix if is_signed(kind) else abs(matrix)
    matrix = matrix.T if is_transposed(kind) else matrix
    np.save(tmp_path / "m.npy", matrix)
    assert run("check", tmp_path / "m.npy", "--kind", kind, "--graph", tmp_path / "g").status == 0
    status, out, err = run("matrix", tmp_path / "g")
    assert (status, err) == (0, "")
    assert np.array_equal(scipy.io.mmread(io.StringIO(out)).toarray(), matrix)


def test_a_list_without_its_kind_is_graphic_and_the_option_prevails(tmp_path):
    for ending, words, entry in (
        ("", [], 1),
        ("#kind=network", [], -1),
        ("#kind=network", ["--kind", "graphic"], 1),
    ):
        (tmp_path / "g").write_text(f"0 1 r1\n1 0 c1\n{ending}")
        assert run("matrix", tmp_path / "g", "--format", "dense", *words).out == f"1 1\n{entry}\n"


@pytest.mark.parametrize("kind", KINDS)
def test_the_graph_of_a_matroid_gives_back_its_matrix(tmp_path, kind):
    graph = gr.realize_matroid(np.hstack([np.eye(2), [[1, 0], [-1, 1]]]), kind)
    write_edge_list(tmp_path / "g", graph)
    out = run("matrix", tmp_path / "g").out
    assert np.array_equal(scipy.io.mmread(io.StringIO(out)).toarray(), graph.matrix().toarray())


def test_names_come_back(tmp_path):
    run("check", EXAMPLES / "shifts.csv", "--graph", tmp_path / "g.gz")
    assert run("matrix", tmp_path / "g.gz", "-o", tmp_path / "m.csv") == (0, "", "")
    assert (tmp_path / "m.csv").read_text() == (EXAMPLES / "shifts.csv").read_text()


def test_the_format_can_be_chosen():
    result = run("matrix", EXAMPLES / "roads.edges", "--kind", "network", "--format", "dense")
    assert result.out == "3 3\n1 0 -1\n1 -1 0\n0 1 -1\n"


def test_the_input_is_not_overwritten(tmp_path):
    (tmp_path / "g").write_text("a b\n")
    assert run("matrix", tmp_path / "g", "-o", tmp_path / "g").status == 2
    assert (tmp_path / "g").read_text() == "a b\n"
