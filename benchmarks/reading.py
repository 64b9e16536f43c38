"""Time `read_matrix` beside `scipy.io.mmread` on the same entries, and `graphreal --help`.

python -m benchmarks.reading [--quick]
"""

import argparse
import gzip
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse as sp

from graphreal import read_matrix


def cases(entries: int) -> Iterator[tuple[str, bytes, bytes]]:
    """A name, our file, and the Matrix Market file of the same entries."""
    rng = np.random.default_rng(0)
    shape = entries // 10, entries // 5
    positions = np.sort(rng.choice(shape[0] * shape[1], entries, replace=False))
    rows, columns = ((indices + 1).tolist() for indices in np.divmod(positions, shape[1]))
    signs, reals = rng.choice([-1, 1], entries).tolist(), rng.normal(size=entries).tolist()

    def coordinates(field: str, template: str, values: list[float]) -> bytes:
        lines = "".join(map(f"{{}} {{}}{template}\n".format, rows, columns, values))
        banner = f"%%MatrixMarket matrix coordinate {field} general"
        return f"{banner}\n{shape[0]} {shape[1]} {entries}\n{lines}".encode()

    integers = coordinates("integer", " {}", signs)
    for name, text in {
        "mtx, integer": integers,
        "mtx, integer, gzip": gzip.compress(integers, 1),
        "mtx, pattern": coordinates("pattern", "", signs),
        "mtx, real, as 1.0": coordinates("real", " {:.1f}", signs),
        "mtx, real, as 1.000000000000000e+00": coordinates("real", " {:.15e}", signs),
        "mtx, real, random with 17 digits": coordinates("real", " {!r}", reals),
    }.items():
        yield name, text, text
    yield "CMR sparse", integers.partition(b"\n")[2], integers

    side = round(entries**0.5)
    square = rng.choice(["0", "0", "0", "0", "1", "-1"], (side, side))
    size = f"{side} {side}\n"
    banner = "%%MatrixMarket matrix array integer general\n"
    array = (banner + size + "\n".join(square.T.ravel().tolist()) + "\n").encode()
    table = "".join(" ".join(row) + "\n" for row in square.tolist())
    yield "mtx, array", array, array
    yield "CMR dense", (size + table).encode(), array
    yield "CSV", table.replace(" ", ",").encode(), array


def median_seconds(calls: list[Callable[[], object]], repeats: int) -> list[float]:
    """The calls take turns, so that a busy spell of the machine slows them all."""
    seconds: list[list[float]] = [[] for _ in calls]
    for _ in range(repeats):
        for call, times in zip(calls, seconds, strict=True):
            start = time.perf_counter()
            call()
            times.append(time.perf_counter() - start)
    return list(map(statistics.median, seconds))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--quick", action="store_true", help="10,000 entries, not a million")
    entries, repeats = (10_000, 1) if parser.parse_args().quick else (1_000_000, 7)

    print("| File | read_matrix | mmread | Ratio |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for name, text, market in cases(entries):
            ours = Path(folder, "matrix")
            theirs = Path(folder, "matrix.mtx.gz" if name.endswith("gzip") else "matrix.mtx")
            ours.write_bytes(text)
            theirs.write_bytes(market)
            calls = [partial(read_matrix, ours), partial(scipy.io.mmread, theirs)]
            if (calls[0]() != sp.csr_array(calls[1]())).nnz:
                sys.exit(f"{name}: the two readers disagree")
            own, peer = median_seconds(calls, repeats)
            print(f"| {name} | {own:.3f} s | {peer:.3f} s | {own / peer:.1f}× |", flush=True)

    commands = [sys.executable, "-m", "graphreal", "--help"], [sys.executable, "-c", "pass"]
    calls = [partial(subprocess.run, words, check=True, capture_output=True) for words in commands]
    usage, python = median_seconds(calls, repeats)
    print(f"\ngraphreal --help: {usage:.3f} s; Python alone starts in {python:.3f} s")


if __name__ == "__main__":
    main()
