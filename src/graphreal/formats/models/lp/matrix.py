"""Makes the matrix of an LP file from the tokens that are not TAKEN, all rows at once."""

from collections.abc import Sequence
from math import inf

import numpy as np
import scipy.sparse as sp

from graphreal.formats.models.arrays import items
from graphreal.formats.models.lp import codes
from graphreal.formats.models.lp.statements import END_OF_ROW
from graphreal.formats.models.lp.tokens import Tokens
from graphreal.formats.models.names import all_words, distinct_names
from graphreal.formats.models.syntax import NEVER_MET, ModelTextError
from graphreal.matrix.aliases import Csr, Indices, Reals
from graphreal.mip.arguments import limits
from graphreal.mip.exact import exact_sum


def places_of(tokens: Tokens, kinds: bytes, start: int = 0, end: int | None = None) -> Indices:
    """The tokens of these kinds."""
    is_chosen = bytes(letter in kinds for letter in range(256))
    places = np.flatnonzero(np.frombuffer(tokens.kinds[start:end].translate(is_chosen), bool))
    places += start
    return places


def row_sides(
    tokens: Tokens, odd_rows: list[tuple[int, float, float]]
) -> tuple[Indices, Reals, Reals]:
    """The last token, the lower side and the upper side of each row."""
    kinds = np.frombuffer(tokens.kinds, np.uint8)
    ends = places_of(tokens, b"<=>") + 1
    goes_on = (tokens.lines[ends + 1] == tokens.lines[ends]) & (kinds[ends + 1] != codes.LABEL)
    for end in ends[goes_on][:1]:
        raise tokens.unexpected(end + 1, END_OF_ROW)
    sides = limits(tokens.values[ends])
    lower = np.where(kinds[ends - 1] == ord("<"), -inf, sides)
    upper = np.where(kinds[ends - 1] == ord(">"), inf, sides)
    for end in ends[(lower == inf) | (upper == -inf)][:1]:
        raise ModelTextError(NEVER_MET, tokens.lines[end])
    if not odd_rows:
        return ends, lower, upper
    odd_ends, odd_lower, odd_upper = zip(*odd_rows, strict=True)
    places = ends.searchsorted(odd_ends)
    return (
        np.insert(ends, places, odd_ends),
        np.insert(lower, places, odd_lower),
        np.insert(upper, places, odd_upper),
    )


def row_names(tokens: Tokens, start: int, ends: Indices) -> Sequence[str]:
    places = places_of(tokens, b":", start)
    words = np.full(len(ends), -1)
    words[ends.searchsorted(places)] = tokens.ids[places]
    labels = [*all_words(tokens.words), ""]
    return distinct_names([labels[word] for word in words.tolist()])


def sums(tokens: Tokens, start: int, ends: Indices) -> Csr:
    """A matrix with a row for the terms up to each of the tokens `ends`."""
    places = places_of(tokens, b"vxX", start, ends[-1] + 1 if len(ends) else start)
    starts = np.concatenate([[0], places.searchsorted(ends, "right")])
    matrix = sp.csr_array(
        (
            tokens.values[places],
            tokens.ids[places],
            starts.astype(sp.get_index_dtype(maxval=starts[-1])),
        ),
        (len(ends), tokens.columns.count),
    )
    matrix.sort_indices()
    if not matrix.has_canonical_format:
        _add_repeated_terms(matrix)
    for entry in np.flatnonzero(~np.isfinite(matrix.data))[:1]:
        row = starts.searchsorted(entry, "right") - 1
        terms = places[starts[row] : starts[row + 1]]
        line = tokens.lines[terms[tokens.ids[terms] == matrix.indices[entry]][-1]]
        raise ModelTextError(f"the coefficient {matrix.data[entry]} is not finite", line)
    matrix.eliminate_zeros()
    return sp.csr_array((matrix.data, matrix.indices, matrix.indptr), matrix.shape)


def _add_repeated_terms(matrix: Csr) -> None:
    """Gather the coefficients of a variable in its last term, adding them in decimal."""
    is_repeat = np.concatenate([[False], matrix.indices[1:] == matrix.indices[:-1], [False]])
    is_repeat[matrix.indptr] = False
    values = items(matrix.data)
    for entry in np.flatnonzero(is_repeat).tolist():
        values[entry - 1], values[entry] = 0.0, exact_sum(values[entry - 1], values[entry])
