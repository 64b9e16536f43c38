"""A graphic or network matrix that grows by rows and by columns."""

from collections.abc import Iterable, Iterator
from threading import RLock
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from graphreal.core.engine import Engine
from graphreal.core.pauses import Progress
from graphreal.matrix.aliases import Indices
from graphreal.matrix.exports import exported
from graphreal.matrix.kinds import check_choice, is_signed
from graphreal.matrix.notebook import notebook_picture
from graphreal.matrix.validator import as_lines
from graphreal.recognition import enumeration
from graphreal.recognition.readout import confirm_rows, read_realization
from graphreal.recognition.realization import Realization
from graphreal.recognition.skeletons import Skeleton, read_skeletons
from graphreal.recognition.validation import validate_skeletons

_Values = Iterable[float] | None


@exported
class Decomposition:
    """The SPQR forest of a matrix, which stands for all of its realizations at once.

    It starts empty. Rows and columns are offered in any order, under indices of the caller's
    choice, and each is accepted if the matrix stays of its kind. A refusal changes nothing.

    >>> matrix = Decomposition("network")
    >>> matrix.add_row(0, [0, 1]), matrix.add_row(1, [0, 1], [1, -1]), matrix.add_column(5, [0])
    (True, False, True)
    >>> matrix.rows.tolist(), matrix.columns.tolist()
    ([0], [0, 1, 5])

    Threads take turns. Ctrl-C or a `MemoryError` leaves it valid, with the lines added so far.
    """

    def __init__(self, kind: Literal["graphic", "network"] = "graphic") -> None:
        check_choice("kind", kind, ("graphic", "network"))
        self._kind = kind
        self._engine = Engine(is_signed(kind))
        self._lock = RLock()

    @property
    def kind(self) -> Literal["graphic", "network"]:
        return self._kind

    @property
    def rows(self) -> Indices:
        """The indices of the rows held, ascending."""
        with self._lock:
            return self._engine.forest.rows.indices()

    @property
    def columns(self) -> Indices:
        """The indices of the columns held, ascending."""
        with self._lock:
            return self._engine.forest.columns.indices()

    def add_row(self, row: int, columns: Iterable[int], values: _Values = None) -> bool:
        """Offer a row with these values, by default ones, in these columns; say if it is accepted.

        Columns that are not yet held join with it, and are zero in all earlier rows.
        """
        with self._lock:
            return self._engine.add_line(True, row, columns, values)

    def add_column(self, column: int, rows: Iterable[int], values: _Values = None) -> bool:
        """Offer a column, as `add_row` does a row."""
        with self._lock:
            return self._engine.add_line(False, column, rows, values)

    def can_add_row(self, columns: Iterable[int], values: _Values = None) -> bool:
        """Whether `add_row` would accept this row."""
        with self._lock:
            return self._engine.offer(True, -1, columns, values)

    def can_add_column(self, rows: Iterable[int], values: _Values = None) -> bool:
        """Whether `add_column` would accept this column."""
        with self._lock:
            return self._engine.offer(False, -1, rows, values)

    def add_rows(self, matrix: Any, *, progress: Progress | None = None) -> NDArray[np.bool_]:
        """Offer each row i of a matrix in turn as row i, and return the mask of those accepted."""
        lines = as_lines(matrix, is_signed(self._kind), by_rows=True)
        with self._lock:
            _check_new("row", self.rows, lines.count)
            accepted = self._engine.add_lines(lines, None, progress=progress)
            if self._engine.used_labels:
                confirm_rows(self._engine, lines, accepted)
        return accepted

    def add_columns(self, matrix: Any, *, progress: Progress | None = None) -> NDArray[np.bool_]:
        """Offer each column j in turn as column j, and return the mask of those accepted."""
        lines = as_lines(matrix, is_signed(self._kind), by_rows=False)
        with self._lock:
            _check_new("column", self.columns, lines.count)
            return self._engine.add_lines(None, lines, progress=progress)

    def realization(self) -> Realization:
        """One connected graph with this matrix, its edges in the order of `rows` and `columns`."""
        with self._lock:
            return read_realization(self._engine, self._kind, self.rows, self.columns)

    def count_realizations(self) -> int:
        """How many graphs have this matrix, exactly.

        Two are the same if renaming vertices turns one into the other, ignoring directions. Blocks
        are kept apart: the ways to join them at vertices do not count.

        >>> cycle = Decomposition()
        >>> cycle.add_column(0, range(5)), cycle.count_realizations()
        (True, 60)
        """
        return enumeration.count_realizations(self.skeletons())

    def realizations(self) -> Iterator[Realization]:
        """Each graph that `count_realizations` counts, lazily; later additions do not affect them.

        Blocks share no vertex, so the rows form a spanning forest.

        >>> cycle = Decomposition()
        >>> cycle.add_column(0, range(3)), len(list(cycle.realizations()))
        (True, 3)
        """
        return enumeration.all_realizations(self.skeletons(), self._kind)

    def random_realization(self, rng: enumeration.Randomness = None) -> Realization:
        """One of `realizations`, uniformly, by a NumPy `Generator`, a `random.Random` or a seed.

        >>> cycle = Decomposition("network")
        >>> cycle.add_column(0, range(3), [1, -1, 1])
        True
        >>> cycle.random_realization(7).matrix().toarray().tolist()
        [[1], [-1], [1]]
        """
        return enumeration.random_realization(self.skeletons(), self._kind, rng)

    def skeletons(self) -> list[Skeleton]:
        """The nodes of the minimal SPQR forest, which has a tree for each block of the matrix."""
        with self._lock:
            return read_skeletons(self._engine)

    def validate(self) -> Literal[True]:
        """Check the whole definition of a minimal SPQR forest, in near-linear time.

        Returns True, or raises `AssertionError` with the rule that is broken.
        """
        with self._lock:
            validate_skeletons(self.skeletons(), self.rows.tolist(), self.columns.tolist())
        return True

    def copy(self) -> "Decomposition":
        """An independent copy, in time linear in the rows plus columns."""
        other = Decomposition(self._kind)
        with self._lock:
            other._engine = self._engine.copy()
        return other

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> "Decomposition":
        return self.copy()

    def __getstate__(self) -> Realization:
        """A pickle holds a graph and not the engine's arrays, so that it outlives their layout."""
        return self.realization()

    def __setstate__(self, graph: Realization) -> None:
        Decomposition.__init__(self, "network" if is_signed(graph.kind) else "graphic")
        matrix = graph.matrix().tocsc()
        for column, begin, end in zip(
            graph.columns, matrix.indptr, matrix.indptr[1:], strict=False
        ):
            self.add_column(column, graph.rows[matrix.indices[begin:end]], matrix.data[begin:end])
        for row in np.setdiff1d(graph.rows, self.rows):
            self.add_row(row, [])

    def _repr_svg_(self) -> str | None:
        return notebook_picture(self)

    def __repr__(self) -> str:
        rows, columns = self._engine.forest.rows.count, self._engine.forest.columns.count
        return f"<Decomposition: {self._kind}, {rows} rows, {columns} columns>"


def _check_new(noun: str, held: Indices, count: int) -> None:
    if len(held) and held[0] < count:
        raise ValueError(f"{noun} {held[0]} is already held")
