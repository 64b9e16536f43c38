"""A matplotlib figure measured in points, the style of all pictures, and users' names as text."""

import io
import warnings
from collections.abc import Iterable
from functools import cache

from matplotlib.axes import Axes
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from graphreal.drawing.settings import FOR_FORMAT, own_style

RED, BLUE, INK, GREY = "#c4262e", "#1d5fb4", "#222222", "#8a8f98"
FONT_SIZE = 9.0
AS_TYPED: dict[str, object] = {"parse_math": False, "usetex": False}

_LONGEST_NAME = 24
_MARGIN = 8.0
_MOST_PIXELS = 6000
_STAND_IN = "□"  # for a character that the font lacks, and about as wide as most of those
_NO_DATE = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


class Picture(Figure):
    """A figure that a notebook shows without the help of pyplot."""

    rendered_as: str | None = None  # the format, while `render` is at work

    def draw(self, renderer: RendererBase) -> None:
        if self.rendered_as:
            _hide_missing_glyphs(renderer, keeps_text=self.rendered_as == "svg")
        super().draw(renderer)

    def _repr_svg_(self) -> str:
        return render(self, "svg").decode()


def render(figure: Picture, file_format: str) -> bytes:
    """The same bytes on every run. In SVG the viewer's fonts draw the text, so no glyph is lost."""
    buffer = io.BytesIO()
    dpi = min(200, _MOST_PIXELS / max(figure.get_size_inches()))
    with own_style(FOR_FORMAT[file_format]):
        figure.rendered_as = file_format
        try:
            figure.savefig(buffer, format=file_format, dpi=dpi, metadata=_NO_DATE.get(file_format))
        finally:
            figure.rendered_as = None
    used = {char for text in figure.findobj(Text) for char in text.get_text()}
    if file_format != "svg" and (missing := "".join(sorted(used - _glyphs()))):
        message = f"the font lacks the characters {legible(missing)!r}: save as SVG to see them"
        warnings.warn(message, stacklevel=3)
    return buffer.getvalue()


def _hide_missing_glyphs(renderer: RendererBase, keeps_text: bool) -> None:
    """Matplotlib would warn of each, and a filter for its warnings would reach other threads."""
    measure, draw_text = renderer.get_text_width_height_descent, renderer.draw_text

    def measure_shown(text: str, *others: object, **options: object) -> tuple[float, float, float]:
        return measure(_within_font(text), *others, **options)  # type: ignore[arg-type]

    def draw_shown(
        pen: GraphicsContextBase, x: float, y: float, text: str, *others: object, **options: object
    ) -> None:
        shown = text if keeps_text else _within_font(text)
        draw_text(pen, x, y, shown, *others, **options)  # type: ignore[arg-type]

    vars(renderer).update(get_text_width_height_descent=measure_shown, draw_text=draw_shown)


@cache
def _glyphs() -> frozenset[str]:
    codes = get_font(findfont(FontProperties(family=["DejaVu Sans"]))).get_charmap()
    return frozenset(map(chr, codes)) | {"\n"}


def _within_font(text: str) -> str:
    return "".join(char if char in _glyphs() else _STAND_IN for char in text)


def blank_page(size: complex, footer: complex = 0j) -> tuple[Picture, Axes]:
    """Axes that run from 0 to `size`, in points, and leave room below for a footer of that size."""
    width = max(size.real, footer.real) + 2 * _MARGIN
    height = size.imag + footer.imag + 2 * _MARGIN
    figure = Picture(figsize=(width / 72, height / 72))
    return figure, add_layer(figure, complex((width - size.real) / 2, _MARGIN + footer.imag))


def add_layer(figure: Figure, origin: complex = complex(_MARGIN, _MARGIN)) -> Axes:
    """Bare axes over the whole figure, in points from this place."""
    width, height = 72 * figure.get_size_inches()
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set(xlim=(-origin.real, width - origin.real), ylim=(-origin.imag, height - origin.imag))
    axes.set_axis_off()
    return axes


def write(axes: Axes, spot: complex, text: str, **options: object) -> None:
    centred = {"ha": "center", "va": "center_baseline", "color": INK, "size": FONT_SIZE}
    label = axes.text(spot.real, spot.imag, text, rotation_mode="anchor")
    label.update(centred | AS_TYPED | options)


def paint_curve(axes: Axes, controls: Iterable[complex], **options: object) -> None:
    """A cubic Bézier curve."""
    path = Path([(point.real, point.imag) for point in controls], [Path.MOVETO] + [Path.CURVE4] * 3)
    axes.add_artist(PathPatch(path, fill=False, **options))


def legible(name: str) -> str:
    """A name on one line, without what XML forbids, and shortened in the middle if it is long."""
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME // 2]}…{name[1 - _LONGEST_NAME // 2 :]}"
    return "".join(char if char.isprintable() else " " if char.isspace() else "�" for char in name)


def text_width(text: str) -> float:
    if not text:
        return 0.0
    font = FontProperties(size=FONT_SIZE)
    return float(text_to_path.get_text_width_height_descent(_within_font(text), font, False)[0])
