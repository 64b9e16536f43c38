"""The proofs of a "no" for `graphreal check`, as text and as JSON, by the file's own names."""

from dataclasses import replace
from typing import Any

import numpy as np

from graphreal.certificates.minor import ExcludedMinor, find_excluded_minor
from graphreal.cli.wording import counted, kind_phrase, printable
from graphreal.matrix.kinds import is_signed, is_transposed
from graphreal.matrix.names import line_labels, names_of
from graphreal.violator import Violator

_WIDTH = 100
_MOST_SHOWN = 40  # rows, entries of a row, or pivots


def minor_behind(matrix: Any, violator: Violator) -> ExcludedMinor | None:
    """An excluded minor of the support; one within the violator, unless that is a cycle."""
    if violator.determinant is not None:
        return find_excluded_minor(matrix, violator.kind)
    rows, columns = violator.rows, violator.columns
    minor = find_excluded_minor(matrix[rows][:, columns], violator.kind)
    assert minor is not None
    pivots = tuple((int(rows[row]), int(columns[column])) for row, column in minor.pivots)
    return replace(minor, pivots=pivots, rows=rows[minor.rows], columns=columns[minor.columns])


def violator_json(matrix: Any, violator: Violator) -> dict[str, Any]:
    return _lines_json(matrix, violator) | {"determinant": violator.determinant}


def minor_json(matrix: Any, minor: ExcludedMinor) -> dict[str, Any]:
    return {"name": minor.name, "pivots": minor.pivots} | _lines_json(matrix, minor)


def _lines_json(matrix: Any, proof: Violator | ExcludedMinor) -> dict[str, Any]:
    row_names, column_names = names_of(matrix)
    return {
        "rows": proof.rows,
        "columns": proof.columns,
        "row_names": row_names and [row_names[row] for row in proof.rows],
        "column_names": column_names and [column_names[column] for column in proof.columns],
    }


def explanation(matrix: Any, violator: Violator, minor: ExcludedMinor | None) -> list[str]:
    """The lines that follow the verdict."""
    return ["", *_violator_text(matrix, violator), "", *_minor_text(matrix, violator, minor)]


def _violator_text(matrix: Any, violator: Violator) -> list[str]:
    size = f"{counted(len(violator.rows), 'row')} and {counted(len(violator.columns), 'column')}"
    entries = matrix[violator.rows][:, violator.columns].astype(np.int8)
    lines = [
        f"This submatrix of {size} is not {kind_phrase(violator.kind)},",
        "but it would be without any one of them:",
        "",
        *_table(entries, *_labels(matrix, violator.rows, violator.columns)),
    ]
    if violator.determinant is not None:
        cycle = f"It is a cycle of determinant {violator.determinant}"
        lines += ["", f"{cycle}, so the matrix is not totally unimodular."]
    elif is_signed(violator.kind):
        lines += ["", "This says nothing about total unimodularity."]
    return lines


def _minor_text(matrix: Any, violator: Violator, minor: ExcludedMinor | None) -> list[str]:
    support_kind = "cographic" if is_transposed(violator.kind) else "graphic"
    if minor is None:
        return [f"Only the signs are at fault: the pattern of nonzeros is {support_kind}."]
    subject = "pattern of nonzeros" if is_signed(minor.kind) else "matrix"
    lines = [f"The {subject} has the minor {minor.name}, which no {support_kind} matrix has."]
    if minor.pivots:
        lines += ["Pivot over GF(2) on these entries in turn:", ""]
        lines += [*_pivot_text(matrix, minor), "", "Then keep these rows and columns:"]
    else:
        lines.append("It takes no pivot. Keep these rows and columns:")
    return [*lines, "", *_grid(minor.matrix(), *_labels(matrix, minor.rows, minor.columns))]


def _pivot_text(matrix: Any, minor: ExcludedMinor) -> list[str]:
    labels = _labels(matrix, *zip(*minor.pivots[:_MOST_SHOWN], strict=True))
    steps = [f"  ({row}, {column})" for row, column in zip(*labels, strict=True)]
    abreast = max(_WIDTH // max(map(len, steps)), 1)
    lines = ["".join(steps[first : first + abreast]) for first in range(0, len(steps), abreast)]
    return lines + _cut_short(len(minor.pivots), "pivot")


def _cut_short(count: int, noun: str) -> list[str]:
    if count <= _MOST_SHOWN:
        return []
    return [f"  and {counted(count - _MOST_SHOWN, f'more {noun}')} (--json lists them all)"]


def _labels(matrix: Any, rows: Any, columns: Any) -> list[list[str]]:
    return [
        list(map(printable, line_labels(*lines)))
        for lines in zip("rc", (rows, columns), names_of(matrix), strict=True)
    ]


def _table(entries: Any, rows: list[str], columns: list[str]) -> list[str]:
    """A grid if it fits the page, and otherwise the nonzeros of the first rows."""
    if max(entries.shape) <= _MOST_SHOWN:
        grid = _grid(entries.toarray(), rows, columns)
        if len(grid[0]) <= _WIDTH:
            return grid
    lines = []
    for number, row in enumerate(rows[:_MOST_SHOWN]):
        span = slice(*entries.indptr[number : number + 2])
        terms = [
            f"{'-' if value < 0 else '+'}{columns[column]}"
            for column, value in sorted(zip(entries.indices[span], entries.data[span], strict=True))
        ]
        if len(terms) > _MOST_SHOWN:
            terms[_MOST_SHOWN:] = [f"and {len(terms) - _MOST_SHOWN:,} more"]
        lines.append(f"  {row}: {' '.join(terms)}")
    return lines + _cut_short(len(rows), "row")


def _grid(entries: Any, rows: list[str], columns: list[str]) -> list[str]:
    margin = max(map(len, rows))
    widths = [max(len(column), 2) for column in columns]
    return [
        "  ".join(["", row.ljust(margin), *map(str.rjust, map(str, cells), widths)])
        for row, cells in zip(["", *rows], [columns, *entries.tolist()], strict=True)
    ]
