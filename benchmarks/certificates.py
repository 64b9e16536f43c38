"""The time of a certificate, as a multiple of the time to recognize a matrix of its size.

    python -m benchmarks.certificates [--quick]

Quick mode takes small matrices, and only shows that every certificate verifies.
"""

import argparse
import time
from collections.abc import Callable
from statistics import median

import numpy as np
import scipy.sparse as sp

import graphreal as gr
from benchmarks import families

Rng = np.random.Generator

ROWS_FOR_A_MILLION = {"random": 15_500, "grid": 29_000, "interval": 24_000}
SPOILINGS = {"graphic": ("add", "remove"), "network": ("add", "remove", "negate")}
RECOGNIZERS = {"graphic": gr.is_graphic, "network": gr.is_network}


def spoil(matrix: sp.csc_array, how: str, kind: str, rng: Rng) -> sp.csc_array:
    """A copy with one entry added, removed or negated, drawn until the copy is not of its kind."""
    while True:
        if how == "add":
            row, column = rng.integers(matrix.shape)
            value = rng.choice([1, -1]) if kind == "network" else 1
        else:
            entry = rng.integers(matrix.nnz)
            row, column = matrix.indices[entry], matrix.indptr.searchsorted(entry, "right") - 1
            value = -matrix.data[entry] if how == "negate" else 0
        place = np.array([row], np.intc), np.array([column], np.intc)
        change = sp.csc_array(([value - matrix[row, column]], place), matrix.shape, np.int8)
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


def timed(call: Callable, *arguments: object, repeats: int = 3) -> tuple[object, float]:
    """The result of a call, and the median of its seconds of processor time."""
    seconds = []
    for _ in range(repeats):
        began = time.process_time()
        result = call(*arguments)
        seconds.append(time.process_time() - began)
    return result, median(seconds)


def certified(find: Callable, matrix: sp.sparray, kind: str) -> tuple[object, float]:
    certificate, seconds = timed(find, matrix, kind, repeats=3 if matrix.shape[0] < 10**5 else 1)
    if certificate is None or not certificate.verify(matrix):
        raise SystemExit(f"{find.__name__} gave {certificate}, which does not verify")
    return certificate, seconds


def report_spoiled(divisor: int, seeds: int) -> None:
    rng = np.random.default_rng(0)
    print("| family | kind | nonzeros | recognition | median | worst | most lines |")
    print("| --- | --- | --: | --: | --: | --: | --: |")
    for family, rows in ROWS_FOR_A_MILLION.items():
        for kind, spoilings in SPOILINGS.items():
            runs = []
            for seed in range(seeds):
                matrix = families.make(family, rows // divisor, seed).tocsc()
                matrix = matrix if kind == "network" else abs(matrix)
                _, base = timed(RECOGNIZERS[kind], matrix)
                for how in spoilings:
                    spoiled = spoil(matrix, how, kind, rng)
                    found, seconds = certified(gr.find_violator, spoiled, kind)
                    lines = len(found.rows) + len(found.columns)
                    runs.append((matrix.nnz, base, seconds / base, lines))
            nonzeros, bases, ratios, sizes = zip(*runs, strict=True)
            print(
                f"| {family} | {kind} | {median(nonzeros):,.0f} | {1e3 * median(bases):.0f} ms "
                f"| {median(ratios):.1f}× | {max(ratios):.1f}× | {max(sizes):,} |",
                flush=True,
            )


def report_long(sizes: list[int]) -> None:
    """Every violator of these matrices has all their rows."""
    print("| matrix | rows | recognition | violator | excluded minor |")
    print("| --- | --: | --: | --: | --: |")
    for make, kind in LONG_VIOLATORS:
        for rows in sizes:
            matrix = shuffled(make(rows), np.random.default_rng(0))
            _, base = timed(RECOGNIZERS[kind], matrix)
            found, seconds = certified(gr.find_violator, matrix, kind)
            if len(found.rows) < rows:
                raise SystemExit(f"{make.__name__} needs all its rows, but gave {found}")
            minor = "none"
            if kind == "graphic":
                minor = f"{certified(gr.find_excluded_minor, matrix, kind)[1] / base:.0f}×"
            print(
                f"| {make.__name__} | {rows:,} | {1e3 * base:.1f} ms | {seconds / base:.0f}× "
                f"| {minor} |",
                flush=True,
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--quick", action="store_true", help="small matrices: checks, not times")
    quick = parser.parse_args().quick
    report_spoiled(divisor=50 if quick else 1, seeds=1 if quick else 5)
    print()
    report_long([101] if quick else [1_001, 10_001, 100_001])


if __name__ == "__main__":
    main()
