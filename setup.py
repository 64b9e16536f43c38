"""Compile every module that has a `.pxd` beside it. A failed compile fails the install."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# GRAPHREAL_CHECKED=1 builds with bounds checks and AddressSanitizer, for fuzzing.
CHECKED = os.environ.get("GRAPHREAL_CHECKED") == "1"
SANITIZE = ["-fsanitize=address", "-fno-omit-frame-pointer"] if CHECKED else []
OPTIMIZE = [] if os.name == "nt" else ["-O1", "-g"] if CHECKED else ["-O3", "-g0"]

# Cython's support for typed memoryviews is compiled once, into this module.
SHARED = "graphreal.core._cython_support"

sources = {
    ".".join(interface.with_suffix("").parts[1:]): [interface.with_suffix(".py").as_posix()]
    for interface in sorted(Path("src").rglob("*.pxd"))
    if interface.stem != "records"  # declares structs and constants only
}
extensions = [
    Extension(name, files, extra_compile_args=OPTIMIZE + SANITIZE, extra_link_args=SANITIZE)
    for name, files in {SHARED: [], **sources}.items()
]

setup(
    ext_modules=cythonize(
        extensions,
        build_dir="build/checked" if CHECKED else "build/cython",
        nthreads=os.cpu_count(),
        include_path=["src"],
        shared_utility_qualified_name=SHARED,
        compiler_directives={
            "language_level": 3,
            "infer_types": True,
            "cdivision": True,
            "wraparound": False,
            "boundscheck": CHECKED,
            "initializedcheck": CHECKED,
            "auto_pickle": False,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
