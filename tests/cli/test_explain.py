import json

import numpy as np
import pytest
import scipy.io

from benchmarks.certificates import cycle, tucker_1
from graphreal.certificates.minor import ExcludedMinor
from graphreal.violator import Violator
from tests.certificates.oracles import KINDS, R12, SIGNED_R10, as_kind
from tests.cli.running import EXAMPLES, run
from tests.samples import FANO


@pytest.fixture
def saved(tmp_path):
    def save(matrix):
        scipy.io.mmwrite(tmp_path / "m.mtx", matrix)
        return tmp_path / "m.mtx"

    return save


def test_signs_alone_are_shown_by_the_files_names(tmp_path):
    (tmp_path / "m.csv").write_text(",idle,make,sell\nspare,1,0,0\nstock,0,1,1\ncash,0,-1,1\n")
    status, out, err = run("check", tmp_path / "m.csv", "--explain")
    assert (status, err) == (1, "")
    assert "         make  sell\n  stock     1     1\n  cash     -1     1\n" in out
    assert "determinant 2, so the matrix is not totally unimodular" in out
    assert "Only the signs" in out
    result = json.loads(run("check", tmp_path / "m.csv", "--explain", "--json").out)
    assert result["excluded_minor"] is None
    assert result["violator"] == {
        "rows": [1, 2],
        "columns": [1, 2],
        "row_names": ["stock", "cash"],
        "column_names": ["make", "sell"],
        "determinant": 2,
    }


@pytest.mark.parametrize("kind", ["network", "conetwork"])
@pytest.mark.parametrize("matrix", [SIGNED_R10, R12])
def test_a_totally_unimodular_matrix_is_never_called_otherwise(saved, matrix, kind):
    out = run("check", saved(matrix), "--explain", "--kind", kind).out
    assert "(K3,3)" in out
    assert "totally unimodular" not in out


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("core", [tucker_1(7).toarray(), tucker_1(8).toarray()])
def test_the_json_holds_proofs_that_verify(saved, core, kind):
    matrix = as_kind(np.pad(core, ((2, 0), (1, 1))), kind)
    result = json.loads(run("check", saved(matrix), "--explain", "--json", "--kind", kind).out)
    for key, proof in (("violator", Violator), ("excluded_minor", ExcludedMinor)):
        fields = result[key]
        assert fields.pop("row_names") is fields.pop("column_names") is None
        assert proof(kind, **fields).verify(matrix)


def test_the_violator_is_written_as_cmr_reads_it(saved, tmp_path):
    path = saved(np.pad(FANO, ((1, 0), (2, 0))))
    status, out, _ = run("check", path, "--violator", tmp_path / "v", "--json")
    assert (tmp_path / "v").read_text() == "4 6 3 4\n2 3 4\n3 4 5 6\n"
    assert (status, json.loads(out)["violator"]["rows"]) == (1, [1, 2, 3])
    status, out, err = run("check", path, "--violator", "-", "--explain")
    assert out == (tmp_path / "v").read_text()
    assert "minor F7," in err


def test_the_violator_never_overwrites_the_input(saved):
    before = (path := saved(FANO)).read_bytes()
    status, _, err = run("check", path, "--violator", path)
    assert (status, path.read_bytes()) == (2, before)
    assert "overwrite" in err


def test_a_yes_has_nothing_to_prove(tmp_path):
    words = "check", EXAMPLES / "shifts.csv", "--explain", "--violator", tmp_path / "v"
    status, out, _ = run(*words)
    assert (status, list(tmp_path.iterdir())) == (0, [])
    assert "no violator" in out
    result = json.loads(run(*words, "--json").out)
    assert result["violator"] is result["excluded_minor"] is None


@pytest.mark.parametrize(
    ("matrix", "kind"), [(cycle(501), "network"), (tucker_1(501).T, "cographic")]
)
def test_a_long_proof_is_cut_short(saved, matrix, kind):
    out = run("check", saved(matrix), "--explain", "--kind", kind).out
    assert "more rows (--json lists them all)" in out
    assert len(out) < 4000


def test_a_name_cannot_steer_the_terminal(tmp_path):
    (tmp_path / "m.csv").write_text(',x,y\n"two\nlines",1,1\nb,1,-1\n')
    assert "'two\\nlines'" in run("check", tmp_path / "m.csv", "--explain").out
