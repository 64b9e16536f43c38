"""Gives what `graphreal` exports its public name, whichever module defines it."""

from typing import TypeVar

Export = TypeVar("Export")


def exported(thing: Export) -> Export:
    """Tracebacks, `help()` and pickles then say `graphreal.X`, which outlasts any move."""
    thing.__module__ = "graphreal"
    return thing
