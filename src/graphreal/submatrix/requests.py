"""Turns the lines that a caller names, in `order` and `first`, into the search's numbers."""

from collections.abc import Iterable
from functools import cached_property
from numbers import Integral

import numpy as np

from graphreal.matrix.aliases import Indices
from graphreal.matrix.names import Names, line_labels
from graphreal.submatrix.choices import By

Line = int | str | tuple[str, int | str]


class LineFinder:
    """Knows a line by its index or its name, alone or in a pair such as `("row", 3)`."""

    def __init__(self, shape: tuple[int, int], names: tuple[Names, Names], by: By) -> None:
        self.lines = {"row": range(shape[0]), "column": range(shape[0], sum(shape))}
        self.names = dict(zip(self.lines, names, strict=True))
        self.by = by
        self.sorts = list(self.lines) if by == "both" else [by.removesuffix("s")]

    def find_all(self, argument: str, lines: Iterable[Line]) -> Indices:
        """The numbers of these lines, which must differ. `argument` is for messages."""
        if isinstance(lines, str | bytes) or not isinstance(lines, Iterable):
            raise TypeError(f"{argument} must be a list of lines, not {type(lines).__name__}")
        numbers: dict[int, None] = {}
        for line in lines:
            number = self._find(argument, line)
            if number in numbers:
                raise ValueError(f"{argument} names {_shown(line)} twice")
            numbers[number] = None
        return np.array(list(numbers), np.intp)

    def _find(self, argument: str, line: object) -> int:
        sorts, key = self.sorts, line
        if isinstance(line, tuple | list) and len(line) == 2 and isinstance(line[0], str):
            sort, key = line
            if sort not in sorts:
                raise ValueError(
                    f"with by={self.by!r}, a pair in {argument} must begin with "
                    f"{' or '.join(map(repr, sorts))}, not {sort!r}"
                )
            sorts = [sort]
        if isinstance(key, str):
            found = [number for sort in sorts for number in self._named[sort].get(key, [])]
            if len(found) != 1:
                amount = "more than one" if found else "no"
                raise ValueError(
                    f"{argument}: {amount} {' or '.join(sorts)} is named {_shown(key)}"
                )
            return found[0]
        if isinstance(key, bool) or not isinstance(key, Integral):
            raise TypeError(f"{argument} must hold indices or names, not {_shown(line)}")
        if len(sorts) > 1:
            raise ValueError(
                f"with by='both', {argument} must say ('row', {key}) or ('column', {key})"
            )
        lines = self.lines[sorts[0]]
        if not 0 <= int(key) < len(lines):
            raise ValueError(
                f"{argument} has {sorts[0]} {key}, but the matrix has {len(lines)} {sorts[0]}s"
            )
        return lines[int(key)]

    @cached_property
    def _named(self) -> dict[str, dict[str, list[int]]]:
        named: dict[str, dict[str, list[int]]] = {sort: {} for sort in self.sorts}
        for sort, numbers in named.items():
            lines = self.lines[sort]
            labels = line_labels(sort[0], range(len(lines)), self.names[sort])
            for number, label in zip(lines, labels, strict=True):
                numbers.setdefault(label, []).append(number)
        return named


def _shown(line: object) -> str:
    return repr(line.item() if isinstance(line, np.generic) else line)
