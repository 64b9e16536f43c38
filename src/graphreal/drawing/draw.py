"""The one entry to all pictures. Importing it does not yet load matplotlib."""

import os
from typing import TYPE_CHECKING, Any

from graphreal.drawing.choices import VIEWS, View, picture_format
from graphreal.drawing.limits import MOST_LABELS
from graphreal.formats.text.output import check_outputs, write_file
from graphreal.matrix.errors import TooLargeError
from graphreal.matrix.exports import exported
from graphreal.matrix.extras import import_extra
from graphreal.matrix.kinds import check_choice, is_signed, is_transposed
from graphreal.matrix.names import with_names
from graphreal.recognition.decomposition import Decomposition
from graphreal.recognition.realization import Realization
from graphreal.recognition.skeletons import Skeleton

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@exported
def draw(
    subject: Any,
    path: str | os.PathLike[str] | None = None,
    *,
    view: View | None = None,
    highlight: Any = None,
    labels: bool | None = None,
) -> "Figure":
    """Draw a `Realization` as a graph, a `Decomposition` as its SPQR forest, or a matrix or model.

    Returns a matplotlib figure, and saves it if `path` is given, as .svg, .png or .pdf. `view` may
    be "graph", "spqr" or "matrix", to see a realization or a decomposition another way.
    `highlight` marks a submatrix of a matrix: a violator, a result of `maximal_submatrix`, or
    anything with `rows` and `columns`. `labels` turns names on or off; by default a large graph
    has none. A graph or forest too large to read raises `ValueError`.

    >>> import graphreal as gr
    >>> figure = gr.draw(gr.realize([[1, 1], [0, 1]]))
    >>> sorted(text.get_text() for text in figure.axes[0].texts)
    ['0', '1', '2', 'c1', 'c2', 'r1', 'r2']
    """
    view = _checked_view(subject, view, highlight)
    if labels not in (None, True, False):
        raise TypeError(f"labels must be True, False or None, not {labels!r}")
    file_format = None if path is None else picture_format(path)
    check_outputs([path], [])
    require_libraries()
    from graphreal.drawing.canvas import own_style, render

    with own_style():
        figure = _figure(subject, view, highlight, None if labels is None else bool(labels))
    if path is not None and file_format:
        write_file(path, render(figure, file_format))
    return figure


def require_libraries() -> None:
    for library in ("matplotlib", "networkx"):
        import_extra(library, "plot")


def inline_svg(subject: Realization | Decomposition) -> str | None:
    """What a notebook shows unasked, so only if it is quickly made."""
    if len(subject.rows) + len(subject.columns) not in range(1, MOST_LABELS + 1):
        return None
    try:
        figure = draw(subject)
    except TooLargeError:
        return None
    from graphreal.drawing.canvas import render

    return render(figure, "svg").decode()


def _checked_view(subject: Any, view: View | None, highlight: Any) -> View:
    is_realized = isinstance(subject, Realization | Decomposition)
    if view is None:
        view = (
            "matrix" if not is_realized else "graph" if isinstance(subject, Realization) else "spqr"
        )
    check_choice("view", view, VIEWS)
    if view != "matrix" and not is_realized:
        raise TypeError(
            f"the view {view!r} needs a Realization or a Decomposition, not "
            f"{type(subject).__name__}: for a matrix, draw `realize(matrix, kind)`"
        )
    if highlight is not None and is_realized:
        raise TypeError(f"highlight needs a matrix or a model, not a {type(subject).__name__}")
    return view


def _figure(subject: Any, view: View, highlight: Any, labels: bool | None) -> "Figure":
    from graphreal.drawing.graph import draw_graph
    from graphreal.drawing.pattern import draw_pattern
    from graphreal.drawing.spqr import draw_forest

    if view == "spqr":
        is_graph = isinstance(subject, Realization)
        skeletons = _skeletons_of(subject) if is_graph else subject.skeletons()
        names = (
            (tuple(subject.row_labels), tuple(subject.column_labels)) if is_graph else (None, None)
        )
        return draw_forest(skeletons, names, is_signed(subject.kind), labels is not False)
    if isinstance(subject, Decomposition):
        subject = subject.realization()
    if view == "graph":
        return draw_graph(subject, labels)
    if isinstance(subject, Realization):
        subject = with_names(subject.matrix(), subject.row_labels, subject.column_labels)
    return draw_pattern(subject, highlight, labels)


def _skeletons_of(graph: Realization) -> list[Skeleton]:
    """The SPQR forest of a graph. Its edges' indices are positions in `rows` and `columns`."""
    matrix = graph.matrix().T if is_transposed(graph.kind) else graph.matrix()
    decomposition = Decomposition("network" if is_signed(graph.kind) else "graphic")
    decomposition.add_columns(matrix)
    for row in set(range(matrix.shape[0])).difference(decomposition.rows.tolist()):
        decomposition.add_row(row, [])
    skeletons = decomposition.skeletons()
    if not is_transposed(graph.kind):
        return skeletons
    opposite: dict[str, Any] = {"row": "column", "column": "row", "virtual": "virtual"}
    return [
        each._replace(edges=tuple(edge._replace(kind=opposite[edge.kind]) for edge in each.edges))
        for each in skeletons
    ]
