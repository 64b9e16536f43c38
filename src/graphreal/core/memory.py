"""The arrays of the core: how large they must be, and where they come from. Never compiled."""

from dataclasses import fields
from typing import Any, TypeVar, cast

import numpy as np

Record = TypeVar("Record")

# Room for the null record and for what surgery holds for a moment.
SLACK = 16

_HUGE_PAGE = 1 << 21
_POOLED_LINES = range(8_000, 200_000)
_POOLED_BYTES_PER_LINE = 224

_layouts: dict[type, np.dtype[Any]] = {}


class Room:
    """How many records of each type a forest of so many rows and columns can need.

    With N rows plus columns there are at most N skeletons and 3N edges (Hopcroft and Tarjan),
    and rigid skeletons have at most two vertices a row.
    """

    def __init__(self, rows: int, columns: int) -> None:
        self.lines = rows + columns + SLACK
        self.edges = 3 * self.lines
        self.vertices = 2 * rows + SLACK
        self._pool = np.empty(0, np.byte)

    def busy_table(self, record: type[Record], size: int) -> list[Record]:
        """A `table` of which much will be written.

        Page faults can take a third of the time of a mid-sized forest. NumPy asks for huge pages
        only for large arrays, so such a forest cuts its tables from one.
        """
        if self.lines not in _POOLED_LINES:
            return table(record, size)
        layout = _layout(record)
        length = size * layout.itemsize
        if len(self._pool) < length:
            pool = np.empty(_POOLED_BYTES_PER_LINE * self.lines + 2 * _HUGE_PAGE, np.byte)
            self._pool = pool[-pool.ctypes.data % _HUGE_PAGE :]
        piece, self._pool = self._pool[:length], self._pool[length + -length % 64 :]
        return cast(list[Record], piece.view(layout))


def _layout(record: Any) -> np.dtype[Any]:
    if record not in _layouts:
        members = [(field.name, cast(Any, field.type).__metadata__[0]) for field in fields(record)]
        _layouts[record] = np.dtype(members, align=True)
    return _layouts[record]


def table(record: type[Record], size: int, zeroed: bool = False) -> list[Record]:
    """An array of records. Pages that are never written take no memory."""
    return cast(list[Record], (np.zeros if zeroed else np.empty)(size, _layout(record)))


def integers(size: int, zeroed: bool = False) -> list[int]:
    return cast(list[int], (np.zeros if zeroed else np.empty)(size, np.intc).data)


def extended(old: Any, used: int, new: list[Record]) -> list[Record]:
    """`new`, starting with the first `used` items of `old`."""
    source, target = memoryview(old)[:used], memoryview(cast(Any, new))[:used]
    if used:
        target.cast("B")[:] = source.cast("B")
    return new
