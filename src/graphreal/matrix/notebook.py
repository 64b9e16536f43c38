"""How a result shows itself in a notebook without importing `drawing`, which imports the results.

`graphreal/__init__.py` sets the `painter`.
"""

from collections.abc import Callable

painter: Callable[[object], str | None] | None = None


def notebook_picture(subject: object) -> str | None:
    """An SVG picture, or None for text instead, as when matplotlib is missing."""
    try:
        return painter(subject) if painter else None
    except ImportError:
        return None
