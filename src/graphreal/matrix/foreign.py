"""How a call that takes a matrix takes a solver's model, without importing `mip` from below.

`graphreal/__init__.py` sets the `converter`.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar, cast

Thing = TypeVar("Thing")

LIBRARIES = ("highspy", "pyscipopt", "gurobipy", "pulp", "pyomo")

converter: Callable[[object], object] | None = None


def adopted(thing: Thing) -> Thing:
    """A solver's model as a `Model`, and anything else as it is."""
    kind: type = type(thing)
    return cast(Thing, converter(thing)) if converter and library_of(kind) else thing


@lru_cache(maxsize=64)
def library_of(kind: type) -> str | None:
    """The one of `LIBRARIES` that defines this class or a base of it. Nothing is imported."""
    packages = (str(base.__module__).partition(".")[0] for base in kind.__mro__)
    return next((package for package in packages if package in LIBRARIES), None)
