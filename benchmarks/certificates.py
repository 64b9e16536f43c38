"""The time of a certificate, as a multiple of the time to test the same matrix."""

from collections.abc import Callable
from functools import partial
from statistics import median

import numpy as np
import scipy.sparse as sp

import graphreal as gr
from benchmarks import families
from benchmarks.timing import clock, duration, heading, median_seconds, row, times

Rng = np.random.Generator

ROWS_FOR_A_MILLION = {"random": 15_500, "grid": 29_000, "interval": 24_000}
SPOILINGS = {"graphic": ("add", "remove"), "network": ("add", "remove", "negate")}
RECOGNIZERS = {"graphic": gr.is_graphic, "network": gr.is_network}


def spoil(matrix: sp.csc_array, how: str, kind: str, rng: Rng) -> sp.csc_array:
    """A copy with one entry added, removed or negated, drawn until the copy is not of its kind."""
    while True:
        if how == "add":
            i, j = rng.integers(matrix.shape)
            value = rng.choice([1, -1]) if kind == "network" else 1
        else:
            entry = rng.integers(matrix.nnz)
            i, j = matrix.indices[entry], matrix.indptr.searchsorted(entry, "right") - 1
            value = -matrix.data[entry] if how == "negate" else 0
        place = np.array([i], np.intc), np.array([j], np.intc)
        change = sp.csc_array(([value - matrix[i, j]], place), matrix.shape, np.int8)
        if not RECOGNIZERS[kind](spoiled := matrix + change):
            return spoiled


def path(rows: int) -> sp.csc_array:
    """Column j has ones in the rows j and j + 1."""
    return sp.csc_array(sp.eye_array(rows, rows - 1) + sp.eye_array(rows, rows - 1, k=-1))


def with_columns(matrix: sp.sparray, *supports: object) -> sp.csc_array:
    columns = np.zeros((matrix.shape[0], len(supports)), np.int8)
    for number, support in enumerate(supports):
        columns[support, number] = 1
    return sp.csc_array(sp.hstack([matrix, sp.csc_array(columns)]), dtype=np.int8)


def cycle(rows: int) -> sp.csc_array:
    return with_columns(path(rows), [0, -1])


def tucker_1(rows: int) -> sp.csc_array:
    """Tucker's obstructions to consecutive ones fail with a column of ones beside them."""
    return with_columns(cycle(rows), slice(None))


def tucker_2(rows: int) -> sp.csc_array:
    chain = sp.vstack([path(rows - 1), sp.csc_array((1, rows - 2))])
    return with_columns(chain, np.arange(rows) != rows - 2, slice(1, None), slice(None))


def tucker_3(rows: int) -> sp.csc_array:
    chain = sp.vstack([path(rows - 1), sp.csc_array((1, rows - 2))])
    return with_columns(chain, np.r_[1 : rows - 2, rows - 1], slice(None))


def wheel(rows: int) -> sp.csc_array:
    """A cycle, and a column through a random half of its rows."""
    return with_columns(cycle(rows), np.random.default_rng(0).permutation(rows)[: rows // 2])


LONG_VIOLATORS: list[tuple[Callable[[int], sp.csc_array], str]] = [
    (cycle, "network"),
    (tucker_1, "graphic"),
    (tucker_2, "graphic"),
    (tucker_3, "graphic"),
    (wheel, "graphic"),
]


def shuffled(matrix: sp.sparray, rng: Rng) -> sp.csc_array:
    rows, columns = map(rng.permutation, matrix.shape)
    return sp.csc_array(sp.csr_array(matrix)[rows][:, columns])


def recognition_seconds(matrix: sp.sparray, kind: str) -> float:
    return median_seconds(partial(RECOGNIZERS[kind], matrix), most=9)[0]


def certified(find: Callable, matrix: sp.sparray, kind: str) -> tuple[object, float]:
    certificate, seconds = clock(find, matrix, kind)
    if certificate is None or not certificate.verify(matrix):
        raise SystemExit(f"{find.__name__} gave {certificate}, which does not verify")
    if seconds < 5:
        (seconds,) = median_seconds(partial(find, matrix, kind), most=3)
    return certificate, seconds


def report_spoiled(divisor: int, seeds: int) -> None:
    rng = np.random.default_rng(0)
    titles = "kind", "nonzeros", "recognition", "median", "worst", "most lines"
    heading("`find_violator` with one entry spoiled", "family", *titles)
    for family, rows in ROWS_FOR_A_MILLION.items():
        for kind, spoilings in SPOILINGS.items():
            runs = []
            for seed in range(seeds):
                matrix = families.make(family, rows // divisor, seed).tocsc()
                matrix = matrix if kind == "network" else abs(matrix)
                for how in spoilings:
                    spoiled = spoil(matrix, how, kind, rng)
                    base = recognition_seconds(spoiled, kind)
                    found, seconds = certified(gr.find_violator, spoiled, kind)
                    lines = len(found.rows) + len(found.columns)
                    runs.append((matrix.nnz, base, seconds / base, lines))
            nonzeros, bases, ratios, sizes = zip(*runs, strict=True)
            cells = duration(median(bases)), times(median(ratios)), times(max(ratios))
            row(family, kind, f"{median(nonzeros):,.0f}", *cells, f"{max(sizes):,}")


def report_long(sizes: list[int]) -> None:
    """Every violator of these matrices has all their rows."""
    heading("Long violators", "matrix", "rows", "recognition", "violator", "excluded minor")
    for make, kind in LONG_VIOLATORS:
        for rows in sizes:
            matrix = shuffled(make(rows), np.random.default_rng(0))
            base = recognition_seconds(matrix, kind)
            found, seconds = certified(gr.find_violator, matrix, kind)
            if len(found.rows) < rows:
                raise SystemExit(f"{make.__name__} needs all its rows, but gave {found}")
            minor = "none"
            if kind == "graphic":
                minor = times(certified(gr.find_excluded_minor, matrix, kind)[1] / base)
            row(make.__name__, f"{rows:,}", duration(base), times(seconds / base), minor)


def report(quick: bool) -> None:
    report_spoiled(divisor=50 if quick else 1, seeds=1 if quick else 5)
    report_long([101] if quick else [10_001, 100_001])
