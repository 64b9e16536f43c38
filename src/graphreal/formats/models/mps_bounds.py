"""What the lines of an MPS file's BOUNDS section add up to."""

from collections.abc import Iterator
from math import inf

from graphreal.formats.models.draft import ModelTextError, check_interval
from graphreal.formats.text.source import quoted

# Whether a type's value is the lower bound, and whether it is the upper one.
TYPES_WITH_VALUE = {
    **dict.fromkeys(("LO", "LI"), (True, False)),
    **dict.fromkeys(("UP", "UI", "SC", "SI"), (False, True)),
    "FX": (True, True),
}
TYPES_WITHOUT_VALUE: dict[str, tuple[float | None, float | None]] = {
    "FR": (-inf, inf),
    "BV": (0, 1),
    "MI": (-inf, None),
    "PL": (None, inf),
}


class MpsBounds:
    def __init__(self) -> None:
        self.integers: set[int] = set()
        self._semi_continuous: set[int] = set()
        self._lowers: dict[int, float] = {}
        self._uppers: dict[int, float] = {}

    def add(self, kind: str, column: int, name: str, value: float) -> None:
        if kind in TYPES_WITH_VALUE:
            is_lower, is_upper = TYPES_WITH_VALUE[kind]
            lower, upper = value if is_lower else None, value if is_upper else None
            check_interval(value if is_lower else -inf, value if is_upper else inf)
        else:
            lower, upper = TYPES_WITHOUT_VALUE[kind]
        if lower is not None and self._lowers.setdefault(column, lower) != lower:
            raise ModelTextError(f"the column {quoted(name)} has two lower bounds")
        if upper is not None and self._uppers.setdefault(column, upper) != upper:
            raise ModelTextError(f"the column {quoted(name)} has two upper bounds")
        if kind in ("BV", "LI", "UI", "SI"):
            self.integers.add(column)
        if kind in ("SC", "SI"):
            self._semi_continuous.add(column)

    def lines(self) -> Iterator[str]:
        """Each bound once, since HiGHS skips a line that repeats one, even with a new type.

        By the format's convention, a negative upper bound removes the default lower bound of 0.
        """
        for column in self._lowers | self._uppers:
            upper = self._uppers.get(column, inf)
            lower = self._lowers.get(column, -inf if upper < 0 else 0)
            kinds = ("LI", "UI", "SI") if column in self.integers else ("LO", "UP", "SC")
            if lower:
                yield f" {kinds[0]} B c{column} {lower}\n"
            yield f" {kinds[1 + (column in self._semi_continuous)]} B c{column} {upper}\n"
