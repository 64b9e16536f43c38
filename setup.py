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

# Cython's support for typed memoryviews is compiled once, into this module.
SHARED = "graphreal.core._cython_support"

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
#define OUT_OF_LINE __attribute__((noinline, unused))
#define CYTHON_SMALL_CODE UNOPTIMIZED
"""

# A function in Cython's C, and three sorts of them by name.
FUNCTION = re.compile(
    r"^static (?P<hint>CYTHON_INLINE )?(?!CYTHON_)[\w *]*\b(?P<name>\w+)\([^;{]*\{.*?^\}",
    re.MULTILINE | re.DOTALL,
)
GLUE = re.compile(r"__pyx_(pf|tp|memview)_|__Pyx_AddTraceback")  # `def` functions, slots of types
CONVERSION = re.compile(r"__Pyx_(PyObject_|PyLong_As_|Parse|X?CLEAR_MEMVIEW|[GS]etItem)")
PER_CALL = re.compile(r"BufFmt|[iI]nit_memviewslice|Keyword|memoryview.*(new|cinit|dealloc)|tp_new")


def spare_optimizer(path, is_shared):
    """Mark the functions in a C file that optimizing or inlining would not make faster.

    Glue without a loop of ours spends its time in the interpreter. A conversion between Python and
    C is long, and used in many places. Of the shared module, little runs in every call.
    """

    def marked(function):
        text, name = function[0], function["name"]
        if function["hint"]:
            is_long = CONVERSION.match(name) and text.count("\n") > 8
            return f"OUT_OF_LINE {text.replace('CYTHON_INLINE ', '', 1)}" if is_long else text
        if is_shared:
            return text if PER_CALL.search(name) else f"UNOPTIMIZED {text}"
        has_loop = name.startswith("__pyx_pf_") and re.search(r"\b(for|while) \(", text)
        return f"UNOPTIMIZED {text}" if GLUE.match(name) and not has_loop else text

    code = path.read_text(encoding="utf-8")
    if (spared := FUNCTION.sub(marked, code)) != code:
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
                    spare_optimizer(Path(module.sources[0]), module.name == SHARED)
                    module.extra_compile_args, module.extra_link_args = flags, SANITIZE
                jobs.append(compilers.submit(self.build_extension, module))
            for job in jobs:
                job.result()
        gc.enable()

    def discard_if_settings_changed(self):
        """Cython and setuptools go by the dates of the sources alone."""
        compiler = getattr(self.compiler, "compiler_so", None)
        settings = repr(
            [
                sys.version,
                compiler,
                OPTIMIZE,
                DIRECTIVES,
                MACROS,
                PRELUDE,
                GLUE,
                CONVERSION,
                PER_CALL,
            ]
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
        # Assertions leave unused variables behind, and OUT_OF_LINE overrules a prototype.
        flags = [*OPTIMIZE, *SANITIZE, "-pipe", "-Wno-unused-variable", "-Wno-attributes"]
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
    """The longest come first, so that no core waits at the end for a long one.

    Only the shared module is before them: it keeps a compiler busy while Cython is at the longest.
    """
    # pip runs this file from elsewhere, so its neighbour cannot be imported.
    sources = runpy.run_path("compiled_sources.py")["compiled_sources"](JOINED)
    by_length = sorted(sources, key=lambda name: -sources[name].stat().st_size)
    found = [
        Extension(name, [sources[name].as_posix()], define_macros=MACROS) for name in by_length
    ]
    return [Extension(SHARED, [], define_macros=MACROS), *found]


setup(ext_modules=modules(), cmdclass={"build_ext": BuildModules})
