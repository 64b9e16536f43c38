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
    "Model": "mip.model",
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

if TYPE_CHECKING:
    from graphreal.certificates.minor import find_excluded_minor as find_excluded_minor
    from graphreal.certificates.violator import find_violator as find_violator
    from graphreal.drawing.draw import draw as draw
    from graphreal.formats.matrix import read_matrix as read_matrix
    from graphreal.formats.model import read_model as read_model
    from graphreal.mip.implied import implied_integers as implied_integers
    from graphreal.mip.model import Model as Model
    from graphreal.mip.submatrix import maximal_submatrix as maximal_submatrix
    from graphreal.recognition.decomposition import Decomposition as Decomposition
    from graphreal.recognition.realization import Realization as Realization
    from graphreal.recognition.recognize import NotRealizableError as NotRealizableError
    from graphreal.recognition.recognize import is_cographic as is_cographic
    from graphreal.recognition.recognize import is_conetwork as is_conetwork
    from graphreal.recognition.recognize import is_graphic as is_graphic
    from graphreal.recognition.recognize import is_network as is_network
    from graphreal.recognition.recognize import realize as realize
    from graphreal.recognition.representation import representation_matrix as representation_matrix
else:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'graphreal' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"graphreal.{_HOMES[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
