"""Times graphreal and its peers on the same matrices, and makes sure that they agree."""

from collections.abc import Callable
from functools import cache

import numpy as np
import scipy.sparse as sp

import graphreal as gr
from benchmarks import families, peers
from benchmarks.timing import clock, medians

Run = Callable[[], tuple[object, float]]


def greedy(matrix: sp.sparray, by: str) -> Run:
    lines = sp.csr_array(matrix) if by == "rows" else sp.csc_array(matrix)
    return lambda: clock(lambda: getattr(gr.Decomposition("network"), f"add_{by}")(lines))


def alternation(matrix: sp.csr_array) -> tuple[np.ndarray, sp.csr_array]:
    """Row 0, column 0, row 1, column 1 and so on, each with its entries in the lines before it."""
    rows, columns = matrix.shape
    order = np.argsort(np.r_[2 * np.arange(rows), 2 * np.arange(columns) + 1])
    parts = sp.csr_array(sp.tril(matrix, -1)), sp.csr_array(sp.triu(matrix).T)
    for part in parts:
        part.resize(part.shape[0], max(rows, columns))
    return np.r_[np.arange(rows), ~np.arange(columns)][order], sp.csr_array(sp.vstack(parts))[order]


def alternating(matrix: sp.csr_array) -> Run:
    """One call from Python for each line."""
    lines, entries = alternation(matrix)
    indices, values = (
        np.split(part, entries.indptr[1:-1]) for part in (entries.indices, entries.data)
    )
    steps = list(zip(lines.tolist(), indices, values, strict=True))

    def offer_all() -> list[bool]:
        forest = gr.Decomposition("network")
        return [
            forest.add_row(line, *entries) if line >= 0 else forest.add_column(~line, *entries)
            for line, *entries in steps
        ]

    return lambda: clock(offer_all)


def _run(contender: str, matrix: sp.csr_array) -> tuple[str, Run]:
    """The question that a contender answers, and how to ask it."""
    match contender.split():
        case ["add_rows" | "add_columns" as call]:
            return call[4:], greedy(matrix, call[4:])
        case ["alternating"]:
            return "alternating", alternating(matrix)
        case ["is_network" | "is_graphic" as call]:
            columns = sp.csc_array(matrix if call == "is_network" else abs(matrix))
            return call[3:], lambda: clock(getattr(gr, call), columns)
        case ["SCIP", "alternating"]:
            steps = alternation(matrix)
            return "alternating", lambda: peers.scip_steps(matrix.shape, *steps)
        case ["SCIP", by]:
            return by, lambda: peers.scip_greedy(matrix, by)
        case ["CMR", kind]:
            return kind, lambda: peers.cmr_test(matrix, kind == "network")
    raise ValueError(f"no contender is called {contender}")


matrix_of = cache(families.make)
_answers: dict[tuple[str, str, int], object] = {}


def seconds(family: str, *entries: tuple[str, int]) -> list[float]:
    """The median time of each contender, at its number of rows."""
    return medians(*(_checked_run(contender, family, rows) for contender, rows in entries))


def _checked_run(contender: str, family: str, rows: int) -> Callable[[], float]:
    question, run = _run(contender, matrix_of(family, rows))

    def checked() -> float:
        answer, elapsed = run()
        if not np.array_equal(_answers.setdefault((question, family, rows), answer), answer):
            raise SystemExit(f"{contender} disagrees on {family} at {rows:,} rows")
        if family != "noisy" and not np.all(answer):
            raise SystemExit(f"{contender} refuses {family} at {rows:,} rows")
        return elapsed

    return checked
