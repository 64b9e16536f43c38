"""Medians and Markdown tables."""

import math
import time
from collections.abc import Callable
from statistics import median

PATIENCE = 60  # seconds, after which a peer is ended

_TURN = 5


def medians(*runs: Callable[[], float], most: int = 15, budget: float = 1.5) -> list[float]:
    """The median of the seconds that each reports in up to `most` runs that begin within `budget`.

    They take turns, so that a slow spell of the machine falls on all alike. A turn has several
    runs, since the first pays for the pages and caches that its rival has taken.
    """
    samples: list[list[float]] = [[] for _ in runs]
    for done in range(0, most, _TURN):
        for run, seconds in zip(runs, samples, strict=True):
            while len(seconds) < min(done + _TURN, most) and sum(seconds) < budget:
                seconds.append(run())
    return list(map(median, samples))


def clock(call: Callable[..., object], *arguments: object) -> tuple[object, float]:
    """The result, and the processor seconds: other work on the machine disturbs those least."""
    began = time.process_time()
    result = call(*arguments)
    return result, time.process_time() - began


def median_seconds(*calls: Callable[[], object], most: int = 15) -> list[float]:
    return medians(*(lambda call=call: clock(call)[1] for call in calls), most=most)


def duration(seconds: float) -> str:
    if math.isnan(seconds):
        return "crashes"
    if seconds == math.inf:
        return f"> {PATIENCE} s"
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size or unit == "µs":
            return f"{figure(seconds / size)} {unit}"


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 9.95 else f"{number:.1f}"


def times(ratio: float) -> str:
    return f"{figure(ratio)}×"


def ratio(theirs: float, ours: float) -> str:
    if math.isnan(theirs):
        return "none"
    return f"> {times(PATIENCE / ours)}" if theirs == math.inf else times(theirs / ours)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row("---", *["--:"] * (len(columns) - 1))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
