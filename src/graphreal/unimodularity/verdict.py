"""Whether a matrix is totally unimodular, or can be signed so."""

import numpy as np

from graphreal.core.lines import Lines
from graphreal.core.pauses import Progress
from graphreal.matrix.aliases import Csr, Indices, MatrixLike
from graphreal.matrix.errors import EntryError, NotUnimodularError
from graphreal.matrix.exports import exported
from graphreal.matrix.foreign import adopted
from graphreal.matrix.names import NamedMatrix, names_of, with_names
from graphreal.matrix.validator import as_lines, as_reals, as_signs, as_sparse
from graphreal.recognition.recognize import is_realizable
from graphreal.unimodularity.comparison import Comparison
from graphreal.unimodularity.search import Search
from graphreal.unimodularity.signing import Signing


def is_totally_unimodular(matrix: MatrixLike, *, progress: Progress | None = None) -> bool:
    return find_fault(as_signs(matrix, True), progress) is None


def is_regular(matrix, progress=None):
    return Search(as_signs(matrix, False)).run(progress) is None


def find_fault(signs: Csr, progress: Progress | None = None) -> Indices | None:
    if is_realizable(signs, "network") or is_realizable(signs, "conetwork"):
        return None
    search = Search(signs)
    spot = search.run(progress)
    if spot is not None:
        return spot
    return Comparison(signs, Signing(search).signs).wrong_hole()
