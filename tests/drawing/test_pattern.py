"""Pictures of a matrix's nonzeros."""

from types import SimpleNamespace

import numpy as np
import pytest
import scipy.sparse as sp

import graphreal as gr
from tests.drawing.pictures import texts
from tests.samples import FANO


def lines(rows, columns):
    return SimpleNamespace(rows=rows, columns=columns)


def coloured_cells(axes):
    cells = [patch for patch in axes.patches if patch.get_alpha() is None]
    coloured = [cell for cell in cells if np.ptp(cell.get_facecolor()[:3]) > 0.3]
    return {(int(cell.get_y()), int(cell.get_x())) for cell in coloured}


def test_a_small_matrix_shows_its_entries_and_the_highlight():
    figure = gr.draw([[1, 0, -1], [2.5, 1e-7, 0]], highlight=lines([0], {1, 2}))
    (axes,) = figure.axes[0].child_axes
    written = {text.get_position(): text.get_text() for text in axes.texts}
    assert written == {(1, 1): "1", (3, 1): "−1", (1, 2): "2.5", (2, 2): "+"}
    assert coloured_cells(axes) == {(0, 2)}
    assert texts(figure) == ["submatrix: 1 × 2, 1 nonzero", "matrix: 2 × 3, 4 nonzeros"]


def test_a_violator_in_a_large_matrix_is_ringed_and_enlarged():
    matrix = sp.block_diag([sp.eye_array(500), FANO, sp.eye_array(500)])
    figure = gr.draw(matrix, highlight=gr.find_violator(matrix))
    whole, close = figure.axes[0].child_axes
    assert (whole.collections[0].get_offsets() - 501).tolist() == np.argwhere(FANO)[
        :, ::-1
    ].tolist()
    assert coloured_cells(close) == set(map(tuple, np.argwhere(FANO).tolist()))
    assert [label.get_text() for label in close.get_yticklabels()] == ["r501", "r502", "r503"]
    assert "violator: 3 × 4, 9 nonzeros" in texts(figure)


def test_a_million_nonzeros_make_a_small_file(tmp_path):
    size = 1_000_000
    path = tmp_path / "diagonal.svg"
    figure = gr.draw(sp.eye_array(size), path, highlight=lines(np.arange(size // 4), range(size)))
    pixels = np.asarray(figure.axes[0].child_axes[0].images[0].get_array())
    assert np.array_equal(pixels.min(2) < 255, np.eye(len(pixels)))
    is_coloured = np.ptp(pixels, axis=2).diagonal() > 60
    assert np.array_equal(is_coloured, np.arange(len(pixels)) < len(pixels) / 4)
    assert path.stat().st_size < 100_000


@pytest.mark.parametrize(
    ("highlight", "error", "message"),
    [
        (lines([2], [0]), ValueError, "row 2, but the matrix has 2 rows"),
        (lines([0], [-1]), ValueError, "column -1"),
        (lines([0.5], [0]), TypeError, "whole numbers"),
        (lines([True, False], [0]), TypeError, "whole numbers"),
        (([0], [0]), TypeError, "must have `rows` and `columns`"),
    ],
)
def test_a_bad_highlight_is_refused(highlight, error, message):
    with pytest.raises(error, match=message):
        gr.draw(np.eye(2), highlight=highlight)
