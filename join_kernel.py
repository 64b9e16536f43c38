"""Joins the engine's files into one for `setup.py`. `graphreal/core/kernel.py` says why."""

import re
from pathlib import Path

CORE = Path("src", "graphreal", "core")
APART = {"gate", "lines", "records"}  # other modules cimport these too


def kernel_parts(name="kernel"):
    """The names of this file and of all that it cimports, each after those that it needs."""
    interface = (CORE / f"{name}.pxd").read_text(encoding="utf-8")
    needed = re.findall(r"^from graphreal\.core\.(\w+) cimport", interface, re.MULTILINE)
    below = [part for other in needed if other not in APART for part in kernel_parts(other)]
    return [*dict.fromkeys(below), name]


def join_kernel(folder):
    """Write `kernel.py` and `kernel.pxd` below this folder if they change; return the former."""
    parts = kernel_parts()
    inner = re.compile(
        rf"^from (__future__|graphreal\.core\.({'|'.join(parts)})) c?import .*", re.M
    )
    target = Path(folder, "graphreal", "core")
    target.mkdir(parents=True, exist_ok=True)
    for package in (target, target.parent):  # or else Cython prefers the `kernel.pxd` in src
        (package / "__init__.py").touch()
    for suffix, text in ((".py", "from __future__ import annotations\n"), (".pxd", "")):
        for part in parts:
            source = CORE / f"{part}{suffix}"
            text += f"# {source.as_posix()}\n{inner.sub('', source.read_text(encoding='utf-8'))}"
        joined = target / f"kernel{suffix}"
        if not joined.exists() or joined.read_text(encoding="utf-8") != text:
            joined.write_text(text, encoding="utf-8")
    return target / "kernel.py"
