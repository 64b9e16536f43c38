"""Model files as people save them, and the choice between a model and a matrix."""

import bz2
import csv
import gzip
import io
import lzma
import pickle
import re
import sys

import highspy
import numpy as np
import pytest
import scipy.sparse as sp

import graphreal as gr
from graphreal.formats.models.reading import read_model_or_matrix
from graphreal.mip.model import Model
from tests.mip.models import EXAMPLES, contents

FILES = ["fixed_charge.mps", "lot_sizing.lp"]
SAVINGS = {
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "compressed utf-16": lambda text: gzip.compress(text.encode("utf-16-be")),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "padding": lambda text: ("\n" + text.replace("\n", "  \n\n")).encode(),
    "tabs": lambda text: re.sub(" +", "\t", text).encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "unindented": lambda text: re.sub("(?m)^ +", "", text).encode(),
    "indented": lambda text: re.sub("(?m)^", "  ", text).encode(),
    "unicode minus": lambda text: text.replace("-", "−").encode(),
    "long comments": lambda text: (text[: text.index("\n") + 1] * 20_000 + text).encode(),
}


@pytest.mark.parametrize("file", FILES)
@pytest.mark.parametrize("saving", SAVINGS)
def test_every_saving_gives_the_same_model(file, saving, tmp_path):
    path = tmp_path / "model.txt"
    path.write_bytes(SAVINGS[saving]((EXAMPLES / file).read_text()))
    expected = contents(gr.read_model(EXAMPLES / file))
    assert contents(gr.read_model(path)) == expected
    assert contents(read_model_or_matrix(path)) == expected


@pytest.mark.parametrize("file", FILES)
@pytest.mark.parametrize("case", [str.lower, str.upper])
def test_letter_case(file, case, tmp_path):
    (path := tmp_path / "model").write_text(case((EXAMPLES / file).read_text()))
    expected = contents(gr.read_model(EXAMPLES / file))
    names = {lines: tuple(map(case, expected[lines])) for lines in ("rows", "columns")}
    assert contents(gr.read_model(path)) == expected | names


def test_names_in_a_code_page_survive_with_a_warning(tmp_path):
    (path := tmp_path / "a.lp").write_bytes("min\n größe\nst\n müll: größe>1\nend".encode("cp1252"))
    with pytest.warns(UnicodeWarning, match="Windows-1252"):
        model = pickle.loads(pickle.dumps(gr.read_model(path)))
    assert (model.row_names, model.column_names) == (("müll",), ("größe",))


@pytest.mark.parametrize("file", FILES)
def test_a_file_cut_at_any_line_is_refused(file, tmp_path):
    lines = (EXAMPLES / file).read_text().splitlines(keepends=True)
    for count in range(len(lines)):
        (path := tmp_path / file).write_text("".join(lines[:count]))
        with pytest.raises(ValueError, match=r"cut short|empty|not a model"):
            gr.read_model(path)


@pytest.mark.parametrize("format", [None, "mps", "lp"])
@pytest.mark.parametrize("text", ["", "Dear reader\nENDATA\n", "ENDATA\n", "End\n", "1 1\n1\n"])
def test_other_text_is_no_empty_model(text, format, tmp_path):
    (path := tmp_path / "a.lp").write_text(text)
    with pytest.raises(ValueError, match=r"a\.lp"):
        gr.read_model(path, format)


def test_the_format_can_be_forced_but_not_invented():
    with pytest.raises(ValueError, match="line 1: an MPS file begins with NAME or ROWS"):
        gr.read_model(EXAMPLES / "lot_sizing.lp", "mps")
    with pytest.raises(ValueError, match="format must be one of 'mps', 'lp'"):
        gr.read_model(EXAMPLES / "lot_sizing.lp", "mtx")


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("min\n x\nst\n x >= 1\nend\n", Model),
        ("ROWS\n G a\nCOLUMNS\n x a 1\nENDATA\n", Model),
        ("1 1\n1\n", sp.csr_array),
        ("name x\nrows 1\n", sp.csr_array),
        ("max min\nend 1\n", sp.csr_array),
    ],
)
def test_standard_input_holds_a_model_or_a_matrix(text, kind, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    result = read_model_or_matrix("-")
    assert isinstance(result, kind)
    assert getattr(result, "matrix", result).toarray().tolist() == [[1]]


def test_a_binary_matrix_longer_than_the_peek_is_whole(tmp_path):
    np.save(tmp_path / "a.npy", np.eye(400))
    assert read_model_or_matrix(tmp_path / "a.npy").nnz == 400


def test_without_highspy_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    with pytest.raises(ImportError, match=r"graphreal\[mip\]"):
        gr.read_model(EXAMPLES / "lot_sizing.lp")


@pytest.mark.parametrize("step", [7, pytest.param(1, marks=pytest.mark.slow)])
def test_public_models_are_what_highs_reads_unaided(step, shared, tmp_path):
    with open(shared / "models" / "expected.csv") as file:
        expected = list(csv.DictReader(file))
    for line in expected[4 % step :: step]:
        path = shared / "models" / line["file"]
        model = gr.read_model(path)
        sizes = [int(line[key]) for key in ("rows", "columns", "nonzeros")]
        assert [*model.matrix.shape, model.matrix.nnz] == sizes
        (tmp_path / "plain.mps").write_bytes(gzip.decompress(path.read_bytes()))
        highs = highspy.Highs()
        highs.silent()
        highs.readModel(str(tmp_path / "plain.mps"))
        lp = highs.getLp()
        entries = lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_
        assert (sp.csc_array(entries, model.matrix.shape) != model.matrix).nnz == 0
        assert (model.row_names, model.column_names) == (tuple(lp.row_names_), tuple(lp.col_names_))
        for ours, theirs in [
            (model.row_lower, lp.row_lower_),
            (model.row_upper, lp.row_upper_),
            (model.column_lower, lp.col_lower_),
            (model.column_upper, lp.col_upper_),
            (model.objective, lp.col_cost_),
            (model.integrality, list(map(int, lp.integrality_)) or 0),
        ]:
            np.testing.assert_allclose(ours, theirs, rtol=1e-14)
