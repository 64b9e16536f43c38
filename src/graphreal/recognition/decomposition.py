"""A graphic or network matrix that grows by rows and by columns."""

from collections.abc import Iterable, Iterator
from threading import RLock
from typing import Literal

import numpy as np

from graphreal.core.engine import Engine
from graphreal.core.lines import Lines
from graphreal.core.pauses import Progress
from graphreal.matrix.aliases import Indices, Ints, Mask, MatrixLike
from graphreal.matrix.exports import exported
from graphreal.matrix.kinds import check_choice, is_signed
from graphreal.matrix.notebook import notebook_picture
from graphreal.matrix.validator import as_any_lines, as_lines, transposed
from graphreal.recognition import enumeration, naming
from graphreal.recognition.readout import confirm_rows, read_realization
from graphreal.recognition.realization import Realization
from graphreal.recognition.removal import remove_lines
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
            return self._engine.rows()

    @property
    def columns(self) -> Indices:
        """The indices of the columns held, ascending."""
        with self._lock:
            return self._engine.columns()

    def add_row(self, row: int, columns: Iterable[int], values: _Values = None) -> bool:
        """Offer a row with these values, by default ones, in these columns; say if it is accepted.

        Columns that are not yet held join with it, and are zero in all earlier rows.
        """
        with self._lock:
            return self._engine.builder.add_line(True, row, columns, values)

    def add_column(self, column: int, rows: Iterable[int], values: _Values = None) -> bool:
        """Offer a column, as `add_row` does a row."""
        with self._lock:
            return self._engine.builder.add_line(False, column, rows, values)

    def can_add_row(self, columns: Iterable[int], values: _Values = None) -> bool:
        """Whether `add_row` would accept this row."""
        with self._lock:
            return self._engine.builder.can_add_line(True, columns, values)

    def can_add_column(self, rows: Iterable[int], values: _Values = None) -> bool:
        """Whether `add_column` would accept this column."""
        with self._lock:
            return self._engine.builder.can_add_line(False, rows, values)

    def add_rows(
        self,
        matrix: MatrixLike,
        *,
        indices: Iterable[int] | None = None,
        progress: Progress | None = None,
    ) -> Mask:
        """Offer each row of a matrix in turn, as `add_row` would, in one compiled call."""
        rows = as_lines(matrix, is_signed(self._kind), by_rows=True)
        named = _own_lines(rows, indices, are_rows=True)
        with self._lock:
            naming.check_new(self._engine, named)
            given = None if indices is None else named
            accepted = self._engine.add_lines(rows, None, indices=given, progress=progress)
            if self._deserves_check(rows.count) or (given is None and self._used_labels()):
                offered = np.flatnonzero(accepted).astype(np.intc)
                confirm_rows(self._engine, rows, offered, named[offered])
        return accepted

    def add_columns(
        self,
        matrix: MatrixLike,
        *,
        indices: Iterable[int] | None = None,
        progress: Progress | None = None,
    ) -> Mask:
        """Offer each column of a matrix in turn, as `add_column` would, in one compiled call."""
        columns = as_lines(matrix, is_signed(self._kind), by_rows=False)
        named = _own_lines(columns, indices, are_rows=False)
        with self._lock:
            naming.check_new(self._engine, named)
            given = None if indices is None else ~named
            return self._engine.add_lines(None, columns, indices=given, progress=progress)

    def add_lines(
        self,
        matrix: MatrixLike,
        order: Iterable[tuple[str, int]],
        *,
        progress: Progress | None = None,
    ) -> Mask:
        """Offer rows and columns of a matrix in any order, in one compiled call."""
        stored, are_rows = as_any_lines(matrix, is_signed(self._kind), by_rows=True)
        shape = (stored.count, stored.width) if are_rows else (stored.width, stored.count)
        lines = naming.lines_in_order(order, shape)
        is_row = lines >= 0
        rows = (stored if are_rows else transposed(stored)) if is_row.any() else None
        columns = (transposed(stored) if are_rows else stored) if not is_row.all() else None
        with self._lock:
            naming.check_new(self._engine, lines)
            accepted = self._engine.add_lines(
                rows, columns, lines, held_only=True, progress=progress
            )
            if rows is not None and self._deserves_check(int(is_row.sum())):
                offered = lines[accepted & is_row]
                confirm_rows(self._engine, rows, offered, offered, held_only=True)
        return accepted

    def remove(self, rows: Iterable[int] = (), columns: Iterable[int] = ()) -> None:
        """Take rows and columns out of the matrix."""
        parts = naming.lines_of(rows, True, "rows"), naming.lines_of(columns, False, "columns")
        doomed = np.concatenate(parts)
        with self._lock:
            naming.check_held(self._engine, doomed)
            remove_lines(self._engine, doomed)

    def _used_labels(self) -> bool:
        return self._engine.builder.used_labels()

    def _deserves_check(self, row_count: int) -> bool:
        """The exact check reads the whole forest, which many small batches cannot afford."""
        return self._used_labels() and 8 * row_count >= self._engine.forest.rows.count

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


def _own_lines(lines: Lines, indices: Iterable[int] | None, are_rows: bool) -> Ints:
    """The lines that these are to become: row i as i, and column j as ~j."""
    if indices is None:
        own = np.arange(lines.count, dtype=np.intc)
        return own if are_rows else ~own
    named = naming.lines_of(indices, are_rows, "indices")
    if len(named) != lines.count:
        noun = "rows" if are_rows else "columns"
        raise ValueError(f"the matrix has {lines.count} {noun}, but there are {len(named)} indices")
    return named
