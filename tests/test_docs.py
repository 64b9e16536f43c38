"""The examples in the manual and in the docstrings, run in a folder with a copy of `examples/`."""

import ast
import doctest
import importlib
import re
import shlex
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

import graphreal

ROOT = Path(__file__).parents[1]
PAGES = ["README.md", *sorted(f"docs/{page.name}" for page in ROOT.glob("docs/*.md"))]
SOURCE = Path(graphreal.__file__).parent
WITH_EXAMPLES = [path for path in sorted(SOURCE.rglob("*.py")) if b">>>" in path.read_bytes()]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
LAST_STATUS, ALL_STATUSES = "echo $?", "echo ${PIPESTATUS[@]}"
CUT_SHORT = "141"  # the status of a stage whose reader has left, as `head` does


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def run_python(block, names, page):
    test = doctest.DocTestParser().get_doctest(block, names, page, page, 0)
    assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed
    names.update(test.globs)


def run_command(command):
    """What a command prints in a shell, and the exit status of each stage of its pipeline."""
    if not shutil.which("bash"):
        pytest.skip("the manual's commands need bash")
    script = f"""graphreal() {{ {shlex.quote(sys.executable)} -m graphreal "$@"; }}
        {command}
        echo "${{PIPESTATUS[@]}}" >.statuses"""
    done = subprocess.run(
        ["bash", "-c", script], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    )
    assert done.returncode == 0, done.stdout
    return done.stdout, Path(".statuses").read_text().split()


def run_commands(block):
    """Every status must be 0, unless the next command shows it."""
    assert block.startswith("$ ")
    examples = [text.partition("\n")[::2] for text in re.split(r"(?m)^\$ ", block)[1:]]
    for (command, expected), (following, shown) in pairwise([*examples, ("", "")]):
        if command in (LAST_STATUS, ALL_STATUSES):
            continue
        found, statuses = run_command(command)
        assert doctest.OutputChecker().check_output(expected, found, FLAGS), f"{command}\n{found}"
        wanted = shown.split() if following in (LAST_STATUS, ALL_STATUSES) else ["0"]
        if following != ALL_STATUSES:
            statuses[:-1] = [status for status in statuses[:-1] if status not in ("0", CUT_SHORT)]
        assert statuses == wanted, f"the exit status of: {command}"


@pytest.mark.parametrize(
    "block",
    [
        "$ false\n$ echo $?\n1\n",
        "$ yes | head -1\ny\n",
        "$ false | true\n$ echo ${PIPESTATUS[@]}\n1 0\n",
    ],
)
def test_a_status_that_is_shown_passes(block):
    run_commands(block)


@pytest.mark.parametrize(
    "block",
    ["$ false\n", "$ false | true\n", "$ true\n$ echo $?\n1\n", "$ false | true\n$ echo $?\n0\n"],
)
def test_a_status_that_is_hidden_or_wrong_fails(block):
    with pytest.raises(AssertionError, match="exit status"):
        run_commands(block)


@pytest.mark.parametrize("page", PAGES)
def test_page(page):
    text = (ROOT / page).read_text(encoding="utf-8")
    names = {}
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```$", text, re.MULTILINE | re.DOTALL):
        assert language in ("pycon", "console", "sh", "text", "json")
        if language == "pycon":
            run_python(block, names, page)
        if language == "console":
            run_commands(block)
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", re.sub("`.*?`", "", text)):
        linked = (ROOT / page).parent / target if target else ROOT / page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.mark.parametrize("path", WITH_EXAMPLES, ids=lambda path: str(path.relative_to(SOURCE)))
def test_docstrings(path):
    """They are read from the source, as doctest passes over what is compiled or `exported`."""
    name = ".".join(path.relative_to(SOURCE.parent).with_suffix("").parts)
    module = importlib.import_module(name.removesuffix(".__init__"))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            run_python(ast.get_docstring(node) or "", dict(vars(module)), name)


def test_the_reference_names_every_export():
    text = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    assert [name for name in graphreal.__all__ if f"`{name}" not in text] == []
