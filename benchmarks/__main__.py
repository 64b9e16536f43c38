"""Measure graphreal beside SCIP and CMR in one run, and print the tables of the manual."""

import argparse
import platform
import subprocess
import sys
import timeit
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
import scipy.sparse as sp

import graphreal as gr
from benchmarks import certificates, families, hard, peers, plot, reading, scale
from benchmarks.contest import greedy, matrix_of, seconds
from benchmarks.timing import duration, figure, heading, median_seconds, medians, row, times

REALIZABLE = [family for family in families.FAMILIES if family != "noisy"]


def sizes(quick: bool) -> tuple[int, int]:
    return (200, 400) if quick else (10_000, 100_000)


def report_lines(quick: bool) -> None:
    rows = sizes(quick)[0]
    pairs = ("add_rows", "SCIP rows"), ("add_columns", "SCIP columns")
    pairs += (("alternating", "SCIP alternating"),)
    columns = [title for ours, _ in pairs for title in (ours, "SCIP", "ratio")]
    heading(f"Line by line, {rows:,} rows", "family", *columns)
    for family in families.FAMILIES:
        cells = []
        for contenders in pairs:
            ours, theirs = seconds(family, *((contender, rows) for contender in contenders))
            cells += [duration(ours), duration(theirs), times(theirs / ours)]
        row(family, *cells)


def report_whole(quick: bool) -> None:
    contenders = "is_network", "SCIP columns", "CMR network", "is_graphic", "CMR graphic"
    for rows in sizes(quick):
        titles = "is_network", "SCIP", "CMR", "ratio", "is_graphic", "CMR", "ratio"
        heading(f"A whole matrix, {rows:,} rows", "family", "nonzeros", *titles)
        signed, unsigned = [], []
        for family in REALIZABLE:
            taken = seconds(family, *((contender, rows) for contender in contenders))
            signed.append(min(taken[1:3]) / taken[0])
            unsigned.append(taken[4] / taken[3])
            cells = *map(duration, taken[:3]), times(signed[-1]), *map(duration, taken[3:])
            row(family, f"{matrix_of(family, rows).nnz:,}", *cells, times(unsigned[-1]))
        means = times(geometric_mean(signed)), "", "", times(geometric_mean(unsigned))
        row("geometric mean", *[""] * 4, *means)


def report_growth(quick: bool) -> None:
    ways = "add_rows", "add_columns", "alternating"
    titles = [title for way in ways for title in (way, "growth")]
    heading(f"Time per nonzero at {sizes(quick)[1]:,} rows", "family", *titles, "rows / columns")
    for family in families.FAMILIES:
        cells, large = [], {}
        for way in ways:
            taken = seconds(family, *((way, rows) for rows in sizes(quick)))
            small, large[way] = np.divide(taken, [matrix_of(family, n).nnz for n in sizes(quick)])
            cells += [f"{figure(1e9 * large[way])} ns", times(large[way] / small)]
        row(family, *cells, times(large["add_rows"] / large["add_columns"]))


def report_scale(quick: bool) -> None:
    rows = 1_000 if quick else 1_000_000
    heading(f"{rows:,} rows", "family", "nonzeros", "by", "time", "bytes per row or column")
    for family in ("flow", "interval"):
        matrix = families.make(family, rows)
        for by in ("rows", "columns"):
            taken, peak = scale.measure(matrix, by)
            row(family, f"{matrix.nnz:,}", by, duration(taken), figure(peak / sum(matrix.shape)))


def report_small(quick: bool) -> None:
    heading("Small work", "call", "time")
    matrix = families.make("series_parallel", 300 if quick else 3_000)
    lists = matrix.tolil()
    steps = list(zip(range(matrix.shape[0]), lists.rows, lists.data, strict=True))

    def one_by_one() -> None:
        forest = gr.Decomposition("network")
        for index, columns, values in steps:
            forest.add_row(index, columns, values)

    taken = median_seconds(one_by_one, greedy(matrix, "rows"), most=25)
    each, batch = np.divide(taken, len(steps))
    row(f"`add_row` of {matrix.nnz / len(steps):.1f} entries, on average", duration(each))
    row("the same within `add_rows`", duration(batch))
    square = abs(families.make("random", 5).toarray()[:, :5]).astype(np.int64)
    repeats = timeit.repeat(partial(gr.is_graphic, square), number=500, repeat=9)
    row("`is_graphic` on a 5×5 NumPy array", duration(median(repeats) / 500))
    command = partial(subprocess.check_output, [sys.executable, "-m", "graphreal", "--help"])
    row("`graphreal --help`", duration(*median_seconds(command, most=1 if quick else 9)))


def report_hard(quick: bool) -> None:
    titles = [f"{by}, {order}" for by in ("rows", "columns") for order in hard.ORDERS]
    heading(f"Hard families: time at {sizes(quick)[1]:,} rows, and growth", "family", *titles)
    for family in hard.FAMILIES:
        cells = {}
        for order in hard.ORDERS:
            make = cache(partial(hard.make, family, order=order))
            for by in ("rows", "columns"):
                matrix = make(sizes(quick)[0])
                if quick and (greedy(matrix, by)()[0] != peers.scip_greedy(matrix, by)[0]).any():
                    raise SystemExit(f"SCIP disagrees on the {order} {by} of {family}")
                cells[f"{by}, {order}"] = time_and_growth(make, by, *sizes(quick))
        row(family, *map(cells.get, titles))


def time_and_growth(make: Callable[[int], sp.csr_array], by: str, small: int, large: int) -> str:
    """Where the smaller size already takes a second, both sizes are a tenth."""
    note = ""
    if greedy(make(small), by)()[1] > 1:
        small, large, note = small // 10, small, f" at {small:,} rows"
    runs = (greedy(make(rows), by) for rows in (small, large))
    taken = medians(*(lambda run=run: run()[1] for run in runs), most=5, budget=2)
    growth = taken[1] / taken[0] * make(small).nnz / make(large).nnz
    return f"{duration(taken[1])}{note}, {times(growth)}"


REPORTS = {
    "lines": report_lines,
    "whole": report_whole,
    "growth": report_growth,
    "scale": report_scale,
    "small": report_small,
    "hard": report_hard,
    "reading": reading.report,
    "certificates": certificates.report,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("reports", nargs="*", help=f"any of {', '.join(REPORTS)} (default: all)")
    parser.add_argument("--quick", action="store_true", help="tiny sizes: checks verdicts only")
    parser.add_argument("--plot", type=Path, metavar="SVG", help="also plot time against size")
    arguments = parser.parse_args()
    if unknown := set(arguments.reports) - set(REPORTS):
        parser.error(f"there is no report called {unknown.pop()}")
    print(f"graphreal {gr.__version__}, Python {platform.python_version()}, {platform.machine()}")
    for name in arguments.reports or REPORTS:
        REPORTS[name](arguments.quick)
    if arguments.plot:
        steps = [300, 1_000, 3_000, 10_000, 30_000, 100_000]
        plot.save(arguments.plot, [50, 100] if arguments.quick else steps)


if __name__ == "__main__":
    main()
