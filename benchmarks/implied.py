"""Implied integers in public models: `python -m benchmarks.implied [FOLDER] [--solve | --confirm]`.

By default it counts them, and times `verify` beside the search. `--solve` times HiGHS on each model
as it is, with implied columns made integer, and with integrality dropped. `--confirm` lets HiGHS
check the claim at a feasible point, which needs no optimum. All times are processor seconds.
"""

import argparse
import csv
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import isclose
from pathlib import Path
from statistics import geometric_mean, median

import highspy
import numpy as np

import graphreal as gr
from benchmarks.timing import duration, heading, medians, row

ROOT = Path(__file__).resolve().parents[1]
SHIFT = 0.1  # seconds added to both times of a ratio, so that tiny times do not rule its mean

Models = Iterator[tuple[str, gr.Model, dict[str, str]]]


def models_in(folder: Path, names: list[str]) -> Models:
    """Each model with its name, and its line of the folder's expected.csv if there is one."""
    expected = {}
    if (folder / "expected.csv").exists():
        with open(folder / "expected.csv") as file:
            expected = {line["file"]: line for line in csv.DictReader(file)}
    for path in sorted(folder.iterdir(), key=lambda path: path.name.lower()):
        name = path.name.removesuffix(".gz").removesuffix(".mps")
        if path.suffix in (".gz", ".mps", ".lp") and (not names or name in names):
            yield name[:32], gr.read_model(path), expected.get(path.name, {})


def processor_seconds(call: Callable[[], object]) -> float:
    began = time.process_time()
    call()
    return time.process_time() - began


def count(models: Models) -> None:
    columns = "found", "to reach", "search", "verify ÷ search"
    heading("Continuous columns, then with integers", "model", *columns, *columns)
    totals, worst, short = np.zeros((2, 3)), 0.0, []
    for name, model, expected in models:
        cells = []
        for with_integers, key in enumerate(("implied_continuous", "scip_implied_all")):
            search = partial(gr.implied_integers, model, bool(with_integers))
            implied, floor = search(), int(expected.get(key) or 0)
            if not implied.verify(model):
                sys.exit(f"{name}: the columns found do not verify")
            calls = search, partial(implied.verify, model)
            runs = (partial(processor_seconds, call) for call in calls)
            searching, verifying = medians(*runs, most=5, budget=0.5)
            found, ratio = len(implied.columns), verifying / searching
            cells += [f"{found:,}", f"{floor:,}", duration(searching), f"{ratio:.1f}×"]
            totals[with_integers] += found, floor, searching
            worst = max(worst, ratio)
            short += [name] * (found < floor)
        row(name, *cells)
    sums = [(f"{found:,.0f}", f"{floor:,.0f}", duration(took), "") for found, floor, took in totals]
    row("all", *sums[0], *sums[1])
    print(f"\nverify takes at most {worst:.1f}× the search. Short of a count: {short or 'none'}.")


def run_highs(model: gr.Model, limit: float, **options: object) -> tuple[highspy.Highs, float]:
    """HiGHS on one thread, after at most about `limit` seconds, and the seconds that it took."""
    highs, matrix = highspy.Highs(), model.matrix
    highs.silent()
    # Its own limit is by the wall clock, which runs faster on a busy machine.
    for option, value in {"threads": 1, "time_limit": 20.0 * limit, **options}.items():
        highs.setOptionValue(option, value)
    columns = np.arange(matrix.shape[1])
    highs.addVars(len(columns), model.column_lower, model.column_upper)
    highs.changeColsCost(len(columns), columns, model.objective)
    highs.changeColsIntegrality(len(columns), columns, model.integrality)
    entries = matrix.nnz, matrix.indptr, matrix.indices, matrix.data
    highs.addRows(matrix.shape[0], model.row_lower, model.row_upper, *entries)
    if model.sense == "maximize":
        highs.setMaximize()
    end = time.process_time() + limit
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(time.process_time() > end))
    return highs, processor_seconds(highs.run)


def solving_time(model: gr.Model, limit: float, seeds: int, optima: list[float]) -> float:
    """The median over HiGHS's seeds, where an unsolved run counts as `limit`. Adds to `optima`."""
    times: list[float] = []
    while len(times) < seeds and times.count(limit) <= seeds // 2:
        highs, seconds = run_highs(model, limit, random_seed=len(times))
        status = highs.getModelStatus()
        if status == highspy.HighsModelStatus.kOptimal:
            optima.append(highs.getObjectiveValue())
        elif status == highspy.HighsModelStatus.kInfeasible:
            optima.append(np.inf)
        else:
            seconds = limit
        times.append(min(seconds, limit))
    return median(times)


def solve(models: Models, limit: float, seeds: int) -> None:
    directions = "made integer", "made continuous"
    columns = (title for direction in directions for title in (direction, "seconds"))
    heading(f"HiGHS, median of {seeds} seeds", "model", "seconds as it is", *columns)
    ratios: dict[str, list[float]] = {direction: [] for direction in directions}
    differing = {}
    for name, model, _ in models:
        variants = [gr.implied_integers(model, drop).apply(model) for drop in (False, True)]
        changes = [int((each.integrality != model.integrality).sum()) for each in variants]
        if not any(changes) or not model.is_integer.any():
            continue
        optima: list[float] = []
        if solving_time(model, limit / 2, 1, optima) == limit / 2:
            continue
        before, cells = solving_time(model, limit, seeds, optima), []
        for direction, variant, changed in zip(directions, variants, changes, strict=True):
            if not changed:
                cells += ["", ""]
                continue
            after = solving_time(variant, limit, seeds, optima)
            ratios[direction].append((after + SHIFT) / (before + SHIFT))
            cells += [f"{changed:,}", f"over {limit:g}" if after == limit else f"{after:.2f}"]
        row(name, f"{before:.2f}", *cells)
        if not isclose(min(optima), max(optima), rel_tol=2e-4, abs_tol=1e-5):  # HiGHS's gap is 1e-4
            differing[name] = optima
    print()
    for direction, each in ratios.items():
        if each:
            faster, slower = sum(r < 1 / 1.5 for r in each), sum(r > 1.5 for r in each)
            print(
                f"{direction}: {geometric_mean(each):.2f}× the time over {len(each)} models; "
                f"by half or more, {faster} are faster and {slower} slower"
            )
    if differing:
        sys.exit(f"the optima differ: {differing}")
    print("All optima agree.")


def confirm(models: Models, limit: float) -> None:
    """Drop integrality, find a point, fix the integers kept, and see that a vertex is integral."""
    heading("A vertex, with the kept integers fixed", "model", "implied", "farthest from whole")
    for name, model, _ in models:
        implied = gr.implied_integers(model, include_integers=True)
        if not len(implied.columns):
            continue
        relaxed = implied.apply(model)
        highs, _ = run_highs(relaxed, limit, mip_max_improving_sols=1)
        if not highs.getSolution().value_valid:
            row(name, f"{len(implied.columns):,}", "no point found")
            continue
        point, kept = np.rint(highs.getSolution().col_value), relaxed.is_integer
        lower, upper = (np.where(kept, point, b) for b in (model.column_lower, model.column_upper))
        rest = replace(relaxed, column_lower=lower, column_upper=upper, integrality=0)
        highs, _ = run_highs(rest, limit, solver="simplex")
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            row(name, f"{len(implied.columns):,}", "no vertex found")
            continue
        values = np.array(highs.getSolution().col_value)[implied.columns]
        distance = abs(values - np.rint(values)).max()
        row(name, f"{len(implied.columns):,}", f"{distance:.0e}")
        if distance > 1e-5:
            sys.exit(f"{name}: an implied column is fractional")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, default=[ROOT.parent / "shared/modern"])
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--solve", action="store_true", help="models solved in half of --limit")
    mode.add_argument("--confirm", action="store_true")
    mode.add_argument("--quick", action="store_true", help="all three, on the examples")
    parser.add_argument("--only", nargs="+", default=[], metavar="NAME")
    parser.add_argument("--limit", type=float, default=20, help="seconds for a run of HiGHS")
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    folders = [ROOT / "examples"] if arguments.quick else arguments.folders

    def models() -> Models:
        for folder in folders:
            yield from models_in(folder, arguments.only)

    if not arguments.solve and not arguments.confirm:
        count(models())
    if arguments.solve or arguments.quick:
        solve(models(), arguments.limit, arguments.seeds)
    if arguments.confirm or arguments.quick:
        confirm(models(), arguments.limit)


if __name__ == "__main__":
    main()
