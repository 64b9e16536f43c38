"""Times `read_model` beside HiGHS's reader, and weighs both: `python -m benchmarks.models`.

Each reading runs in a process of its own, which has read a small file first. Its time is processor
time, and its memory is how far the peak of the resident set rises. That needs Linux.
"""

import argparse
import json
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import duration, heading, row

ROOT = Path(__file__).resolve().parents[1]
READERS = ("graphreal", "HiGHS")


def reader(name: str) -> Callable[[str], tuple[int, int]]:
    """A call that reads a file and returns the size of its matrix."""
    if name == "graphreal":
        from graphreal import read_model

        return lambda path: read_model(path).matrix.shape
    import highspy

    def read(path: str) -> tuple[int, int]:
        highs = highspy.Highs()
        highs.silent()
        highs.readModel(path)
        return highs.getNumRow(), highs.getNumCol()

    return read


def memory(field: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(1024 * int(line.split()[1]) for line in lines if line.startswith(field))


def measure(name: str, path: str) -> None:
    read = reader(name)
    for example in ("fixed_charge.mps", "lot_sizing.lp"):
        read(str(ROOT / "examples" / example))
    resident, began = memory("VmRSS"), time.process_time()
    shape = read(path)
    print(json.dumps([time.process_time() - began, memory("VmHWM") - resident, shape]))


def compare(path: Path, repeats: int) -> list[float]:
    """Our seconds and HiGHS's, then our bytes and HiGHS's: the least of runs that take turns."""
    command = [sys.executable, "-m", "benchmarks.models", "--measure"]
    runs = [
        json.loads(subprocess.check_output([*command, name, path], cwd=ROOT))
        for name in READERS * repeats
    ]
    if runs[0][2] != runs[1][2]:
        sys.exit(f"{path.name}: the readers disagree on the size of the matrix")
    return [min(run[figure] for run in runs[turn::2]) for figure in (0, 1) for turn in (0, 1)]


def made_files(folder: Path, nonzeros: int) -> Iterator[Path]:
    """Short and long rows, with coefficients ±1 and with 17 digits, as HiGHS writes them."""
    import highspy
    import numpy as np
    import scipy.sparse as sp

    rng = np.random.default_rng(0)
    for name, length in (("short rows, ±1", 4), ("long rows, random reals", 100)):
        rows, columns = nonzeros // length, nonzeros // 5
        draw = rng.normal if "reals" in name else lambda size: rng.choice([-1.0, 1.0], size)
        matrix = sp.random_array(
            (rows, columns), density=length / columns, format="csr", rng=rng, data_sampler=draw
        )
        highs, everything = highspy.Highs(), np.arange(columns)
        highs.silent()
        highs.addVars(columns, np.zeros(columns), rng.integers(1, 100, columns))
        highs.changeColsCost(columns, everything, draw(size=columns))
        highs.changeColsIntegrality(columns, everything, everything < columns // 2)
        entries = matrix.nnz, matrix.indptr, matrix.indices, matrix.data
        highs.addRows(rows, np.full(rows, -np.inf), rng.integers(0, 9, rows), *entries)
        for suffix in ("lp", "mps"):
            highs.writeModel(str(path := folder / f"{name}.{suffix}"))
            yield path


def as_lp(paths: list[Path], folder: Path) -> Iterator[Path]:
    """The models that an LP file can hold, which are those without ranged rows."""
    from graphreal import read_model, write_model

    warnings.simplefilter("ignore")  # of the aliases for names
    for path in paths:
        try:
            write_model(read_model(path), target := folder / path.name.replace(".mps.gz", ".lp"))
        except ValueError:
            continue
        yield target


def show(name: str, figures: list[float]) -> None:
    ours, theirs, our_bytes, their_bytes = figures
    weights = (f"{size / 1e6:,.0f} MB" for size in (our_bytes, their_bytes))
    weight = f"{our_bytes / their_bytes:.2f}" if their_bytes > 1e6 else ""  # or else it is noise
    row(name, duration(ours), duration(theirs), f"{theirs / ours:.1f}×", *weights, weight)


def report(quick: bool, public: Path, repeats: int) -> None:
    columns = "graphreal", "HiGHS", "speed", "our memory", "HiGHS's", "ratio"
    with TemporaryDirectory() as folder:
        nonzeros = 10_000 if quick else 2_000_000
        heading(f"Made models of {nonzeros:,} nonzeros", "file", *columns)
        for path in made_files(Path(folder), nonzeros):
            show(path.name, compare(path, repeats))
        paths = sorted(public.glob("*.mps.gz"), key=lambda path: -path.stat().st_size)
        if quick or not paths:
            return
        heading("The largest public models, as LP", "file", *columns)
        for path in as_lp(paths[:6], Path(folder)):
            show(path.name, compare(path, repeats))
    heading("Public models, as gzipped MPS", "file", *columns)
    results = []
    for path in paths:
        results.append(compare(path, repeats))
        show(path.name, results[-1])
    show(f"all {len(paths)}, added up", list(map(sum, zip(*results, strict=True))))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small made models only")
    parser.add_argument("--models", type=Path, default=ROOT.parent / "shared" / "modern")
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--measure", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.measure:
        measure(*arguments.measure)
    else:
        report(arguments.quick, arguments.models, arguments.repeats)
