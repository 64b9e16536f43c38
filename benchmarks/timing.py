"""Medians and Markdown tables."""

import time
from collections.abc import Callable
from statistics import median


def median_of(run: Callable[[], float], most: int = 9, budget: float = 5.0) -> float:
    """The median of the seconds that up to `most` runs report, as many as begin within `budget`."""
    seconds = [run()]
    while len(seconds) < most and sum(seconds) < budget:
        seconds.append(run())
    return median(seconds)


def clock(call: Callable[..., object], *arguments: object) -> tuple[object, float]:
    began = time.perf_counter()
    result = call(*arguments)
    return result, time.perf_counter() - began


def median_seconds(call: Callable[[], object], most: int = 9) -> float:
    return median_of(lambda: clock(call)[1], most)


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size or unit == "µs":
            return f"{figure(seconds / size)} {unit}"


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 9.95 else f"{number:.1f}"


def times(ratio: float) -> str:
    return f"{figure(ratio)}×"


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row("---", *["--:"] * (len(columns) - 1))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
