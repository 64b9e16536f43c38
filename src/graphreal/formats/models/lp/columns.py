"""Reads the sections of an LP file that give variables their bounds and types."""

import re
from math import inf

import numpy as np

from graphreal.formats.models.lp import codes
from graphreal.formats.models.lp.matrix import places_of
from graphreal.formats.models.lp.tokens import Tokens
from graphreal.formats.models.syntax import NEVER_MET, Doubts, ModelTextError
from graphreal.formats.text.source import quoted
from graphreal.matrix.aliases import Reals, Signs
from graphreal.mip.arguments import limits
from graphreal.mip.parts import INTEGER, SEMI_CONTINUOUS, SEMI_INTEGER

TYPES = {
    "general": INTEGER,
    "binary": INTEGER,
    "semi-continuous": SEMI_CONTINUOUS,
    "semi-integer": SEMI_INTEGER,
}

_BOUNDS = re.compile(rb"(?:v[<=>][nN]|vf|[nN](?:<v<[nN]|>v>[nN]|[<=>]v(?![<=>])))*+")
# How far a bound that is not one of those goes right, and what should have come next.
_FAULTY_BOUNDS = {
    rb"(?:[nN][<=>])?v[<=>]\+?": "a number",
    rb"v|[nN]": "a comparison",
    rb"[nN][<=>]|": "a variable",
}


class Columns:
    def __init__(self, tokens: Tokens, doubts: Doubts) -> None:
        count = tokens.columns.count
        self._tokens, self._doubts = tokens, doubts
        self._lower, self._upper = np.zeros(count), np.full(count, inf)
        self._integrality = np.zeros(count, np.int8)
        self._binary_lines = np.zeros(count, np.intc)  # 0 for a column that is not binary

    def read_bounds(self, start: int, end: int) -> None:
        """Of two values for one bound, the later holds."""
        tokens = self._tokens
        valid = _BOUNDS.match(tokens.kinds, start, end)
        if valid and valid.end() < end:
            raise self._faulty_bound(valid.end())
        places = places_of(tokens, b"<=>f", start, end)
        kinds = np.frombuffer(tokens.kinds, np.uint8)
        is_name_first = kinds[places - 1] == codes.VARIABLE
        step = np.where(is_name_first, 1, -1)  # from the comparison to its number
        columns, values = tokens.ids[places - step], limits(tokens.values[places + step])
        symbols, is_free = kinds[places], kinds[places] == codes.FREE
        is_lower = symbols != np.where(is_name_first, ord("<"), ord(">"))
        is_upper = symbols != np.where(is_name_first, ord(">"), ord("<"))
        lower, upper = np.where(is_free, -inf, values), np.where(is_free, inf, values)
        for place in places[(is_lower & (lower == inf)) | (is_upper & (upper == -inf))][:1]:
            raise ModelTextError(NEVER_MET, tokens.lines[place])
        self._lower[columns[is_lower]] = lower[is_lower]
        self._upper[columns[is_upper]] = upper[is_upper]

    def read_types(self, section: str, start: int, end: int, known: int) -> None:
        """`known` columns came before. A further name may be a header that we do not know."""
        tokens = self._tokens
        if rest := tokens.kinds[start:end].lstrip(b"v"):
            raise tokens.unexpected(end - len(rest), "a variable")
        columns = tokens.ids[start:end]
        self._integrality[columns] |= TYPES[section]
        if section == "binary":
            self._binary_lines[columns] = tokens.lines[start:end]
        for place in np.flatnonzero(columns >= known)[:1]:
            name = quoted(tokens.spelled(start + place))
            cause = f"{name} has not come before, and is added as a variable"
            self._doubts.add("unused variable", tokens.lines[start + place], cause)

    def finish(self) -> tuple[Reals, Reals, Signs]:
        """The lower and upper bounds and the integrality. A binary column lies within 0 and 1."""
        lower, upper, is_binary = self._lower, self._upper, self._binary_lines > 0
        for column in np.flatnonzero(is_binary & ((lower < 0) | ((upper > 1) & (upper < inf))))[:1]:
            name = quoted(self._tokens.columns.spelled(column))
            cause = f"{name} is binary, so its wider bounds are cut to 0 and 1; HiGHS keeps them"
            self._doubts.add("wide binary", self._binary_lines[column], cause)
        np.maximum(lower, 0, out=lower, where=is_binary)
        np.minimum(upper, 1, out=upper, where=is_binary)
        return lower, upper, self._integrality

    def _faulty_bound(self, start: int) -> ModelTextError:
        tokens = self._tokens
        if re.match(rb"[nN][<=>]v[<=>][nN]", tokens.kinds[start : start + 5]):
            cause = "the two comparisons of a range must both be <=, or both >="
            return ModelTextError(cause, tokens.lines[start])
        ends = {
            expected: match.end()
            for pattern, expected in _FAULTY_BOUNDS.items()
            if (match := re.compile(pattern).match(tokens.kinds, start))
        }
        expected = max(ends, key=ends.__getitem__)
        return tokens.unexpected(ends[expected], expected)
