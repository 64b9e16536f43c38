"""Time `read_matrix` beside `scipy.io.mmread` on the same entries, and measure its memory."""

import argparse
import gzip
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse as sp

from benchmarks.timing import duration, heading, medians, row, times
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
    table = "".join(" ".join(cells) + "\n" for cells in square.tolist())
    yield "mtx, array", array, array
    yield "CMR dense", (size + table).encode(), array
    yield "CSV", table.replace(" ", ",").encode(), array
    named = "".join(f"y{at} {line}\n" for at, line in enumerate(table.splitlines()))
    header = "".join(f" x{at}" for at in range(side))
    yield "CSV with names", f"{header}\n{named}".replace(" ", ",").encode(), array
    yield "nested lists", str(square.astype(int).tolist()).encode(), array
    yield "MATLAB", "A = [{}];".format(table.replace("\n", ";\n")).encode(), array


def processor_seconds(call: Callable[[], object]) -> float:
    began = time.process_time()
    call()
    return time.process_time() - began


def peak_bytes(call: Callable[[], object]) -> int:
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def report_memory(quick: bool) -> None:
    side = 100 if quick else 4000
    heading(f"An identity matrix of {side:,} rows", "file", "peak memory", "for each cell")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "matrix")
        for name, zero, one, delimiter in [("CSV", "0", "1", ","), ("spaces", "0.0", "1.0", " ")]:
            rows = ([zero] * at + [one] + [zero] * (side - at - 1) for at in range(side))
            path.write_text("".join(delimiter.join(cells) + "\n" for cells in rows))
            peak = peak_bytes(partial(read_matrix, path))
            row(f"{name}, as {zero}", f"{peak / 1e6:.0f} MB", f"{peak / side**2:.1f} bytes")


def report(quick: bool) -> None:
    entries, repeats = (10_000, 1) if quick else (1_000_000, 9)
    heading(f"Reading {entries:,} entries", "file", "read_matrix", "mmread", "ratio")
    with tempfile.TemporaryDirectory() as folder:
        for name, text, market in cases(entries):
            ours = Path(folder, "matrix")
            theirs = Path(folder, "matrix.mtx.gz" if name.endswith("gzip") else "matrix.mtx")
            ours.write_bytes(text)
            theirs.write_bytes(market)
            calls = [partial(read_matrix, ours), partial(scipy.io.mmread, theirs)]
            if (calls[0]() != sp.csr_array(calls[1]())).nnz:
                sys.exit(f"{name}: the two readers disagree")
            own, peer = medians(*(partial(processor_seconds, call) for call in calls), most=repeats)
            row(name, duration(own), duration(peer), times(own / peer))
    report_memory(quick)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small files, to see that it runs")
    report(parser.parse_args().quick)
