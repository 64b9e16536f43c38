"""Compile every module that has a `.pxd` beside it. A failed compile fails the install.

Most of the C that Cython writes is set-up and glue, not our loops. The settings below keep that
part small and cheap to compile; `python -m benchmarks.install` measures the result.
"""

import gc
import os
import re
import runpy
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# GRAPHREAL_CHECKED=1 builds with assertions, bounds checks and AddressSanitizer, for fuzzing.
CHECKED = os.environ.get("GRAPHREAL_CHECKED") == "1"
SANITIZE = ["-fsanitize=address", "-fno-omit-frame-pointer"] if CHECKED else []
OPTIMIZE = ["-O1", "-g"] if CHECKED else ["-O3", "-g0"]

# Cython's support for typed memoryviews is compiled once, into this module. It has no hot loop.
SHARED = "graphreal.core._cython_support"
OPTIMIZE_SHARED = ["-Og"]

GENERATED = Path("build", "checked" if CHECKED else "cython")
JOINED = Path("build", "joined")

DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "cdivision": True,
    "wraparound": False,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    # Compiled modules are internal, so they do without pickling and introspection.
    "auto_pickle": False,
    "autotestdict": False,
    "binding": False,
    "optimize.unpack_method_calls": False,
}

# Call the interpreter to handle Python objects, instead of inlining its internals at every use.
MACROS = [
    ("CYTHON_FAST_THREAD_STATE", "0"),
    ("CYTHON_UNPACK_METHODS", "0"),
    ("CYTHON_USE_UNICODE_INTERNALS", "0"),
    ("CYTHON_VECTORCALL_TPNEW", "0"),
    *([] if CHECKED else [("CYTHON_WITHOUT_ASSERTIONS", "1")]),
]

# GCC and Clang read this before each module. Cython marks as SMALL_CODE what runs once, on import.
PRELUDE = """
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#ifdef __clang__
#define UNOPTIMIZED __attribute__((optnone))
#else
#define UNOPTIMIZED __attribute__((optimize("O0")))
#endif
#define CYTHON_SMALL_CODE UNOPTIMIZED
"""

# The C of a `def` function, of a type's slot, or of adding to a traceback.
GLUE = re.compile(
    r"^static (?!CYTHON_)[\w *]*\b(__pyx_(pf|tp|memview)_|__Pyx_AddTraceback)\w*\([^;{]*\{.*?^\}",
    re.MULTILINE | re.DOTALL,
)


def spare_glue(path):
    """Leave unoptimized each function that Python calls, unless it has a loop of ours.

    Such a function spends its time in the interpreter, and they are half of all the code.
    """

    def marked(function):
        has_loop = function[2] == "pf" and re.search(r"\b(for|while) \(", function[0])
        return function[0] if has_loop else f"UNOPTIMIZED {function[0]}"

    code = path.read_text(encoding="utf-8")
    if (spared := GLUE.sub(marked, code)) != code:
        path.write_text(spared, encoding="utf-8")


class BuildModules(build_ext):
    """Translates one module after another to C, while compilers work on those that are ready.

    Cython stays in this process, where it warms up once and nothing need be forked or spawned.
    """

    def build_extensions(self):
        self.discard_if_settings_changed()
        self.discard_former_modules()
        flags = self.prepare_flags()
        gc.disable()  # collecting Cython's syntax trees would take a third of its time
        with ThreadPoolExecutor(self.parallel or os.cpu_count()) as compilers:
            jobs = []
            for module in self.extensions:
                module.sources = self.translate(module)
                if flags:
                    spare_glue(Path(module.sources[0]))
                    cheaper = OPTIMIZE_SHARED if module.name == SHARED else []
                    module.extra_compile_args = flags + cheaper
                    module.extra_link_args = SANITIZE
                jobs.append(compilers.submit(self.build_extension, module))
            for job in jobs:
                job.result()
        gc.enable()

    def discard_if_settings_changed(self):
        """Cython and setuptools go by the dates of the sources alone."""
        compiler = getattr(self.compiler, "compiler_so", None)
        settings = repr(
            [sys.version, compiler, OPTIMIZE, OPTIMIZE_SHARED, DIRECTIVES, MACROS, PRELUDE, GLUE]
        )
        record = Path(self.build_temp, "settings.txt")
        if not record.exists() or record.read_text() != settings:
            for folder in (GENERATED, record.parent):
                shutil.rmtree(folder, ignore_errors=True)
            record.parent.mkdir(parents=True)
            record.write_text(settings)

    def discard_former_modules(self):
        """A module that was once compiled would hide its source."""
        current = {Path(self.get_ext_filename(module.name)) for module in self.extensions}
        for folder in (Path("src"), Path(self.build_lib)):
            for built in folder.rglob(self.get_ext_filename("*")):
                if built.relative_to(folder) not in current:
                    built.unlink()

    def prepare_flags(self):
        """The flags for GCC or Clang, whose prelude this writes. MSVC keeps its defaults."""
        if self.compiler.compiler_type == "msvc":
            return []
        flags = [*OPTIMIZE, *SANITIZE, "-pipe", "-Wno-unused-variable"]  # of the assertions
        prelude = Path(self.build_temp, "prelude.h")
        if not prelude.exists():
            prelude.write_text(PRELUDE)
            # GCC finds a precompiled header by itself, and passes over one that does not suit.
            command = self.compiler.compiler_so
            if sys.platform == "linux" and command[0].endswith("gcc"):
                folders = [f"-I{folder}" for folder in self.include_dirs]
                self.spawn([*command, *flags, *folders, str(prelude), "-o", f"{prelude}.gch"])
        return [*flags, "-include", str(prelude)]

    def translate(self, module):
        """The module's C files, written anew if they are out of date."""
        (translated,) = cythonize(
            module,
            build_dir=str(GENERATED),
            force=self.force,
            include_path=[str(JOINED), "src"],
            shared_utility_qualified_name=SHARED,
            compiler_directives=DIRECTIVES,
        )
        return translated.sources


def modules():
    """The longest come first, so that no core waits at the end for a long one."""
    # pip runs this file from elsewhere, so its neighbour cannot be imported.
    sources = runpy.run_path("compiled_sources.py")["compiled_sources"](JOINED)
    by_length = sorted(sources, key=lambda name: -sources[name].stat().st_size)
    found = [
        Extension(name, [sources[name].as_posix()], define_macros=MACROS) for name in by_length
    ]
    found.insert(1, Extension(SHARED, [], define_macros=MACROS))
    return found


setup(ext_modules=modules(), cmdclass={"build_ext": BuildModules})
