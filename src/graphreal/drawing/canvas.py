"""A matplotlib figure measured in points, the style of all pictures, and users' names as text."""

import io
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

RED, BLUE, INK, GREY = "#c4262e", "#1d5fb4", "#222222", "#8a8f98"
FONT_SIZE = 9.0
AS_TYPED: dict[str, Any] = {"parse_math": False, "usetex": False}

_LONGEST_NAME = 24
_MARGIN = 8.0
_MOST_PIXELS = 6000
_STYLE: dict[str, Any] = {
    "font.size": FONT_SIZE,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "graphreal",
}
_NO_DATE: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_style_lock = threading.RLock()


class Picture(Figure):
    """A figure that a notebook shows without the help of pyplot."""

    def _repr_svg_(self) -> str:
        return render(self, "svg").decode()


@contextmanager
def own_style() -> Iterator[None]:
    """Sets the user's matplotlib settings aside for a while. They are global, hence the lock."""
    with _style_lock, style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")
        yield


def render(figure: Figure, file_format: str) -> bytes:
    """The same bytes on every run. In SVG the viewer's fonts draw the text, so no glyph is lost."""
    buffer = io.BytesIO()
    dpi = min(200, _MOST_PIXELS / max(figure.get_size_inches()))
    with own_style():
        figure.savefig(buffer, format=file_format, dpi=dpi, metadata=_NO_DATE.get(file_format))
        glyphs = get_font(findfont(FontProperties())).get_charmap()
    used = {char for text in figure.findobj(Text) for char in text.get_text()} - {"\n"}
    missing = "".join(sorted(char for char in used if ord(char) not in glyphs))
    if missing and file_format != "svg":
        message = f"the font lacks the characters {legible(missing)!r}: save as SVG to see them"
        warnings.warn(message, stacklevel=3)
    return buffer.getvalue()


def blank_page(size: complex) -> tuple[Figure, Axes]:
    """Axes that run from 0 to `size`, in points."""
    width, height = size.real + 2 * _MARGIN, size.imag + 2 * _MARGIN
    figure = Picture(figsize=(width / 72, height / 72))
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set(xlim=(-_MARGIN, width - _MARGIN), ylim=(-_MARGIN, height - _MARGIN))
    axes.set_axis_off()
    return figure, axes


def write(axes: Axes, spot: complex, text: str, **options: Any) -> None:
    centred: dict[str, Any] = {"ha": "center", "va": "center_baseline", "color": INK}
    axes.text(spot.real, spot.imag, text, rotation_mode="anchor", **(centred | AS_TYPED | options))


def paint_curve(axes: Axes, controls: Iterable[complex], **options: Any) -> None:
    """A cubic Bézier curve."""
    path = Path([(point.real, point.imag) for point in controls], [Path.MOVETO] + [Path.CURVE4] * 3)
    axes.add_artist(PathPatch(path, fill=False, **options))


def legible(name: str) -> str:
    """A name on one line, without what XML forbids, and shortened in the middle if it is long."""
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME // 2]}…{name[1 - _LONGEST_NAME // 2 :]}"
    return "".join(char if char.isprintable() else " " if char.isspace() else "�" for char in name)


def text_width(text: str) -> float:
    font = FontProperties(size=FONT_SIZE)
    return float(text_to_path.get_text_width_height_descent(text, font, False)[0]) if text else 0.0
