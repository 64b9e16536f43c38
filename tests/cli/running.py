"""Runs the command, in this process or in one of its own."""

import io
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

from graphreal.cli.main import main

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


class Result(NamedTuple):
    status: int
    out: str
    err: str


def run(*words):
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with redirect_stdout(out), redirect_stderr(err):
        status = main(list(map(str, words)))
    return Result(status, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())


def spawn(*words, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([sys.executable, "-m", "graphreal", *words], check=False, **options)
