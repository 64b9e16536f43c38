"""The time and peak memory of one large call, in a process of its own. Needs Linux."""

import re
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import scipy.sparse as sp

import graphreal as gr
from benchmarks.timing import clock


def _memory(field: str) -> int:
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def _measure(lines: sp.sparray, by: str) -> tuple[float, int]:
    forest = gr.Decomposition("network")
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = _memory("VmRSS")
    accepted, seconds = clock(getattr(forest, f"add_{by}"), lines)
    if not accepted.all():
        raise RuntimeError(f"some {by} were refused")
    return seconds, _memory("VmHWM") - before


def measure(matrix: sp.csr_array, by: str) -> tuple[float, int]:
    """The seconds of `add_rows` or `add_columns`, and how many bytes it adds to the peak."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_measure, matrix if by == "rows" else matrix.tocsc(), by).result()
