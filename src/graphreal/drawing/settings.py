"""Keeps pictures the same whatever matplotlib's settings are, and disturbs those settings least.

The settings are global, and matplotlib has no way to pass them to one figure. So those that the
user has changed are set aside while we draw, and only those: as a rule, none. Three more cannot be
avoided while an SVG or a PDF is being written.
"""

import threading
from collections.abc import Iterator, Mapping, MutableMapping
from contextlib import contextmanager
from typing import cast

from matplotlib import rcParams, rcParamsDefault

FOR_FORMAT: dict[str, dict[str, object]] = {
    "svg": {"svg.fonttype": "none", "svg.hashsalt": "graphreal"},
    "pdf": {"pdf.fonttype": 42},
    "png": {},
}

# These say how windows and notebooks behave, and have no bearing on a picture.
_NOT_OURS = (
    *("animation.", "backend", "date.", "docstring.", "interactive", "keymap.", "macosx."),
    *("timezone", "tk.", "toolbar", "webagg.", "figure.max_open", "figure.raise", "savefig.dir"),
)
_lock = threading.RLock()


@contextmanager
def own_style(wanted: Mapping[str, object] = {}) -> Iterator[None]:
    """The defaults and these settings. Unlike `rc_context`, it undoes no other thread's change."""
    settings = cast(MutableMapping[str, object], rcParams)
    defaults = cast(Mapping[str, object], rcParamsDefault)
    with _lock:
        ours = {key: defaults[key] for key in defaults if not key.startswith(_NOT_OURS)} | {
            **wanted
        }
        theirs = {key: settings[key] for key in ours if settings[key] != ours[key]}
        settings.update({key: ours[key] for key in theirs})
        try:
            yield
        finally:
            settings.update({key: theirs[key] for key in theirs if settings[key] == ours[key]})
