"""What all pictures share: files, names, notebooks, and leaving matplotlib's state alone."""

import os
import pickle
import subprocess
import sys
import warnings

import numpy as np
import pytest
import scipy.sparse as sp

import graphreal as gr
from graphreal.matrix.names import with_names
from tests.drawing.pictures import svg_texts, texts

VIEWS = ["graph", "spqr", "matrix"]
MATRIX = [[1, 1, 0], [-1, 0, 1], [0, 1, 1]]


def named_graph(rows, columns):
    return gr.realize(with_names(sp.csr_array(MATRIX), rows, columns), "network")


@pytest.mark.parametrize(
    ("name", "start"), [("a.svg", b"<?xml"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")]
)
def test_the_suffix_gives_the_format(tmp_path, name, start):
    figure = gr.draw(gr.realize([[1], [1]]), tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)
    assert texts(pickle.loads(pickle.dumps(figure))) == texts(figure)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("view", VIEWS)
def test_names_stay_text(tmp_path, view):
    rows, columns = ["$x^2$", r"$\frac$", "</text><b>&"], ["a\nb\0\ud800", "x" * 500 + "9", "日本"]
    gr.draw(named_graph(rows, columns), tmp_path / "a.svg", view=view)
    shown = {*rows, "a b��", "x" * 12 + "…" + "x" * 10 + "9", "日本"}
    assert shown <= set(svg_texts((tmp_path / "a.svg").read_bytes()))


def test_missing_glyphs_get_one_warning(tmp_path):
    with pytest.warns(UserWarning, match="日本.*save as SVG") as caught:
        gr.draw(named_graph("日本c", "def"), tmp_path / "a.png", view="matrix")
    assert len(caught) == 1


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("shape", [(0, 0), (0, 2), (1, 0)])
def test_empty_matrices_can_be_drawn(tmp_path, view, shape):
    gr.draw(gr.realize(np.zeros(shape)), tmp_path / "a.svg", view=view)
    written = svg_texts((tmp_path / "a.svg").read_bytes())
    assert sum(text in ("r1", "c1", "c2") for text in written) == sum(shape)


def test_another_process_with_other_settings_writes_the_same_bytes(tmp_path):
    script = f"""
import sys, matplotlib, graphreal as gr
matplotlib.rcParams.update({{"font.size": 30, "text.usetex": True, "savefig.bbox": "tight"}})
before = dict.copy(matplotlib.rcParams)
for view, suffix in zip({VIEWS}, ["svg", "pdf", "png"]):
    gr.draw(gr.realize({MATRIX}, "network"), "theirs." + suffix, view=view)
assert dict.copy(matplotlib.rcParams) == before and "matplotlib.pyplot" not in sys.modules
"""
    environment = os.environ | {"PYTHONHASHSEED": "7", "MPLBACKEND": "tkagg"}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)
    for view, suffix in zip(VIEWS, ["svg", "pdf", "png"], strict=True):
        ours = tmp_path / f"ours.{suffix}"
        gr.draw(gr.realize(MATRIX, "network"), ours, view=view)
        assert ours.read_bytes() == ours.with_stem("theirs").read_bytes()


def test_other_threads_keep_their_settings_and_warning_filters(tmp_path, monkeypatch):
    from matplotlib import rcParams

    from graphreal.drawing.canvas import Picture, render

    def draw_and_look(figure, renderer, draw=Picture.draw):
        seen.append((dict.copy(rcParams), list(warnings.filters)))
        rcParams["hist.bins"] = 77  # as another thread might, meanwhile
        draw(figure, renderer)

    figure, seen = gr.draw(gr.realize(MATRIX, "network")), []
    monkeypatch.setitem(rcParams, "hist.bins", rcParams["hist.bins"])
    before = dict.copy(rcParams), list(warnings.filters)
    monkeypatch.setattr(Picture, "draw", draw_and_look)
    render(figure, "png")
    assert seen[0] == before
    assert rcParams["hist.bins"] == 77


def test_a_notebook_gets_pictures_of_small_things_only():
    decomposition = gr.Decomposition()
    assert decomposition._repr_svg_() is None
    decomposition.add_column(0, [0, 1])
    assert {"S", "r1", "r2", "c1", "row (tree edge)", "column"} == set(
        svg_texts(decomposition._repr_svg_())
    )
    assert {"0", "r1", "c1"} < set(svg_texts(decomposition.realization()._repr_svg_()))
    assert "r2" in svg_texts(gr.draw(np.eye(2))._repr_svg_())
    assert {"S", "x"} < set(svg_texts(gr.spqr_tree([("x", 1), (1, 2), (2, "x")])._repr_svg_()))
    assert "c3" in svg_texts(gr.realize_matroid(MATRIX)._repr_svg_())
    assert "network, 1 × 1" in svg_texts(gr.seymour_decomposition([[1]])._repr_svg_())
    for count in (100, 1000):  # too many skeletons, then too many edges
        for row in range(len(decomposition.rows), count):
            decomposition.add_row(row, [])
        assert decomposition._repr_svg_() is None
    assert decomposition.realization()._repr_svg_() is None


@pytest.mark.parametrize("library", ["matplotlib", "networkx"])
def test_without_the_extra_a_notebook_gets_text_and_draw_names_it(monkeypatch, library):
    monkeypatch.setitem(sys.modules, library, None)
    graph = gr.realize([[1]])
    assert graph._repr_svg_() is None
    with pytest.raises(ImportError, match=r"graphreal\[plot\]"):
        gr.draw(graph)


@pytest.mark.parametrize(
    ("subject", "options", "error", "message"),
    [
        (MATRIX, {"view": "graph"}, TypeError, "needs a Realization or a Decomposition"),
        (MATRIX, {"view": "seymour"}, TypeError, "needs `seymour_decomposition"),
        (gr.spqr_tree([]), {"view": "matrix"}, TypeError, "has no view 'matrix', only 'spqr'"),
        (MATRIX, {"view": "tree"}, ValueError, "view must be one of"),
        (MATRIX, {"labels": "no"}, TypeError, "labels must be"),
        (MATRIX, {"path": "a.jpg"}, ValueError, "must end in .svg, .png or .pdf"),
        (MATRIX, {"path": "absent/a.svg"}, FileNotFoundError, "folder does not exist"),
        (gr.Decomposition(), {"highlight": gr.Decomposition()}, TypeError, "highlight needs"),
        ([[np.nan]], {}, ValueError, "row 0, column 0"),
        (None, {}, TypeError, "not NoneType"),
    ],
)
def test_bad_arguments_are_refused(subject, options, error, message):
    with pytest.raises(error, match=message):
        gr.draw(subject, **options)
