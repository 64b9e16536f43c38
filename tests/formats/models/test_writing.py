from dataclasses import replace

import numpy as np
import pytest

import graphreal as gr
from graphreal.formats.models.writing import write_model
from graphreal.matrix.names import with_names
from graphreal.mip.model import Model
from tests.mip.models import (
    EXAMPLES,
    contents,
    new_solver,
    optimum,
    random_mip,
    random_model,
    solve,
)


def named(row="r", column="x", **changes):
    return replace(Model(with_names([[2]], [row], [column]), 1, np.inf, 0, 9, 1, 1), **changes)


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_random_models_read_back(format, tmp_path):
    rng = np.random.default_rng(1)
    for _ in range(50):
        model = random_model(rng, ranges=format == "mps")
        write_model(model, path := tmp_path / f"a.{format}")
        assert contents(gr.read_model(path)) == contents(model)


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_highs_solves_the_written_file_unaided(format, tmp_path):
    rng = np.random.default_rng(2)
    for _ in range(20):
        model = replace(random_mip(rng), sense="maximize", offset=3)
        if format == "lp":
            model = replace(model, row_lower=-np.inf)
        write_model(model, path := tmp_path / f"a.{format}")
        highs = new_solver()
        highs.readModel(str(path))
        assert solve(highs) == pytest.approx(optimum(model), abs=1e-3)


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.MPS", b"NAME"), ("a.lp", b"Minimize"), ("a.lp.gz", b"\x1f\x8b"), ("a.mps.bz2", b"BZh")],
)
def test_the_name_chooses_format_and_compression(name, start, tmp_path):
    model = gr.read_model(EXAMPLES / "scheduling.lp")
    write_model(model, tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)
    assert contents(gr.read_model(tmp_path / name)) == contents(model)


@pytest.mark.parametrize(
    ("name", "model"),
    [
        ("a.mps", named("ROW 1", "X 1")),
        ("a.mps", named("RHS", "BOUND")),
        ("a.mps", named("obj", "größe_über_acht_zeichen")),
        ("a.mps", named("$", "*x")),
        ("a.lp", named("1", "end")),
        ("a.lp", named("bounds", "bin")),
        ("a.lp", Model(np.zeros((1, 0)), 1, 1, 0, 0, 0, 0)),
        ("a.mps", Model(np.zeros((0, 0)), 0, 0, 0, 0, 0, 0)),
    ],
)
def test_awkward_models_read_back(name, model, tmp_path):
    write_model(model, tmp_path / name)
    assert contents(gr.read_model(tmp_path / name)) == contents(model)


@pytest.mark.parametrize(
    ("name", "model", "message"),
    [
        ("a.txt", named(), r"must end in \.mps or \.lp"),
        ("a.lp", named(column="1x"), r"variable '1x'; write \.mps"),
        ("a.lp", named(row="a b"), r"row 'a b'; write \.mps"),
        ("a.lp", named(row_upper=5), "the row 'r' has two sides"),
        ("a.mps", named(column="a long name"), "'a long name' is empty or holds a space"),
        ("a.mps", named(matrix=[[1e-20]]), "1e-20 is so small"),
        ("a.mps", named(row_upper=0), "would change"),
    ],
)
def test_a_refusal_leaves_the_old_file(name, model, message, tmp_path):
    (path := tmp_path / name).write_text("old")
    with pytest.raises(ValueError, match=message):
        write_model(model, path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
