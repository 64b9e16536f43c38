"""Real matrices: the rows of a model whose nonzeros have one magnitude, as signs."""

from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
import scipy.sparse as sp

import graphreal as gr
from benchmarks.contest import Contest
from benchmarks.timing import PATIENCE, duration, heading, ratio, row, times

MODELS = Path(__file__).resolve().parents[2] / "shared" / "modern"
EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
LEAST_NONZEROS = 5_000


def unit_rows(matrix: sp.sparray) -> sp.csr_array:
    """In file order, without the columns that these rows leave empty."""
    matrix = sp.csr_array(matrix)
    filled = np.flatnonzero(np.diff(matrix.indptr))
    magnitudes, starts = abs(matrix.data), matrix.indptr[filled]
    even = np.maximum.reduceat(magnitudes, starts) == np.minimum.reduceat(magnitudes, starts)
    signs = sp.csr_array(matrix[filled[even]].sign(), dtype=np.int8)
    signs = signs[:, np.unique(signs.indices)]
    signs.sort_indices()
    return signs


def matrices(folder: Path, least_nonzeros: int) -> Iterator[tuple[str, sp.csr_array]]:
    paths = [*folder.glob("*.mps*"), *folder.glob("*.lp*")]
    for path in sorted(paths, key=lambda path: path.name.lower()):
        matrix = unit_rows(gr.read_model(path).matrix)
        if matrix.nnz >= least_nonzeros:
            yield path.name.split(".")[0], matrix


def report(quick: bool, folder: Path = MODELS) -> None:
    if not quick and not folder.is_dir():
        print(f"\nThere are no models in {folder}: name their folder with --models.")
        return
    titles = [title for by in ("rows", "columns") for title in (f"add_{by}", "SCIP", "ratio")]
    heading("Real matrices", "model", "rows", "columns", "nonzeros", *titles)
    taken: dict[str, list[list[float]]] = {"rows": [], "columns": []}
    for name, matrix in matrices(EXAMPLES, 1) if quick else matrices(folder, LEAST_NONZEROS):
        cells = [f"{size:,}" for size in (*matrix.shape, matrix.nnz)]
        for by, pairs in taken.items():
            ours, theirs = Contest(name, matrix).seconds(f"add_{by}", f"SCIP {by}", budget=1.5)
            pairs.append([ours, theirs])
            cells += [duration(ours), duration(theirs), ratio(theirs, ours)]
        row(name, *cells)
    titles = "matrices", "geometric mean", "median", "worst", "behind on"
    heading("Ratios over SCIP on the real matrices", "call", *titles)
    for by, pairs in taken.items():
        summarize(f"`add_{by}`", pairs)
        quicker = [pair for pair in pairs if pair[1] < 1]
        summarize("where SCIP takes under a second", quicker)


def summarize(title: str, pairs: list[list[float]]) -> None:
    if ratios := [min(theirs, PATIENCE) / ours for ours, theirs in pairs]:
        figures = (times(measure(ratios)) for measure in (geometric_mean, median, min))
        row(title, len(ratios), *figures, sum(each < 1 for each in ratios))
