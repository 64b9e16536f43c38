"""Time a first build of this working tree, beside those of earlier commits."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.timing import duration, heading, row

ROOT = Path(__file__).parents[1]


def git(*words: str) -> bytes:
    return subprocess.run(["git", *words], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout


def copy_sources(commit: str | None, folder: Path) -> None:
    """The files of a commit or else of the working tree, with nothing built."""
    if commit:
        subprocess.run(["tar", "-x"], input=git("archive", commit), cwd=folder, check=True)
    else:
        built = shutil.ignore_patterns(".*", "build", "dist", "*.so", "*.pyd", "*.egg-info")
        shutil.copytree(ROOT, folder, ignore=built, dirs_exist_ok=True)


def build(commit: str | None, command: str) -> tuple[int, float, float]:
    """The number of compiled modules, and the wall and processor seconds that they take."""
    with tempfile.TemporaryDirectory() as scratch:
        copy_sources(commit, Path(scratch))
        # Without CC, Python's own compiler runs, and no compiler cache.
        environment = {name: value for name, value in os.environ.items() if name != "CC"}
        before, began = os.times(), time.perf_counter()
        subprocess.run(
            [sys.executable, "setup.py", "--quiet", command],
            cwd=scratch,
            env=environment,
            stdout=subprocess.DEVNULL,
            check=True,
        )
        wall, after = time.perf_counter() - began, os.times()
        processor = after.children_user - before.children_user
        processor += after.children_system - before.children_system
        return len(list(Path(scratch).rglob("*.so"))), wall, processor


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commits", nargs="*", metavar="COMMIT")
    parser.add_argument("--runs", type=int, default=3, help="of each, taking turns (default: 3)")
    parser.add_argument("--quick", action="store_true", help="start setup.py, and compile nothing")
    arguments = parser.parse_args()
    commits = [*arguments.commits, None]
    command, runs = ("--version", 1) if arguments.quick else ("build_ext", arguments.runs)
    turns = [[build(commit, command) for commit in commits] for _ in range(runs)]
    heading(
        f"setup.py {command}, {os.cpu_count()} cores", "sources", "modules", "wall", "processor"
    )
    for commit, samples in zip(commits, zip(*turns, strict=True), strict=True):
        modules, *seconds = map(median, zip(*samples, strict=True))
        row(commit or "working tree", int(modules), *map(duration, seconds))


if __name__ == "__main__":
    main()
