"""Graph realization: recognize graphic and network matrices, by rows and by columns.

>>> import graphreal as gr
>>> gr.is_graphic([[1, 1, 0], [0, 1, 1]])
True
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

# Each name loads on first use, so that `import graphreal` and `graphreal --help` stay quick.
_HOMES = {
    "Decomposition": "recognition.decomposition",
    "NotRealizableError": "recognition.recognize",
    "Realization": "recognition.realization",
    "draw": "drawing.draw",
    "find_excluded_minor": "certificates.minor",
    "find_violator": "certificates.violator",
    "implied_integers": "mip.implied",
    "is_cographic": "recognition.recognize",
    "is_conetwork": "recognition.recognize",
    "is_graphic": "recognition.recognize",
    "is_network": "recognition.recognize",
    "maximal_submatrix": "mip.submatrix",
    "read_matrix": "formats.matrix",
    "read_model": "formats.model",
    "realize": "recognition.recognize",
    "representation_matrix": "recognition.representation",
}
__all__ = list(_HOMES)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'graphreal' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"graphreal.{_HOMES[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
