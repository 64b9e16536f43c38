"""What the compiled scanner of LP files and its callers agree on. It loads no NumPy.

The kind of a token is one letter, so that a regular expression can match a run of statements.
The scanner folds signs and coefficients into what follows them:

    c1: x - 2 y + 3 >= -4    is    : v X N > N
"""

import re

from graphreal.formats.models.syntax import INFINITY_WORDS, SENSES

VARIABLE, TERM, SIGNED_TERM = b"vxX"  # `y`, `2 y`, and either after a sign
NUMBER, SIGNED_NUMBER = b"nN"
SIGN, LABEL, FREE, ARROW, STRAY = b"+:fa?"  # a sign that nothing took in; `->`; any other word
SECTION, END_OF_FILE, TAKEN = b"S$ "  # TAKEN replaces the kind of a token that has been dealt with
# A comparison is its own kind, as `<`, `>` or `=`, and so is each of `[ ] * ^ /`.

LOOKAHEAD = 8  # tokens: more than a bound has, with the two that settle it

# What a section's lines hold.
SUMS, LIMITS, NAMES = range(3)

SECTIONS = {
    **SENSES,
    **dict.fromkeys(("subject to", "such that", "st", "s.t.", "st."), "constraints"),
    "lazy constraints": "constraints",
    "user cuts": "cuts",
    **dict.fromkeys(("bound", "bounds"), "bounds"),
    **dict.fromkeys(("gen", "general", "generals", "integer", "integers"), "general"),
    **dict.fromkeys(("bin", "binary", "binaries"), "binary"),
    **dict.fromkeys(("semi", "semis", "semi-continuous"), "semi-continuous"),
    "sos": "sos",
    **dict.fromkeys(("general constraints", "gencons"), "general constraints"),
    "pwlobj": "piecewise linear objectives",
    "end": "end",
}
# Rarer headers, which count only on a line of their own.
LONE_SECTIONS = {
    **{f"lazy constraints {level}": "constraints" for level in (1, 2, 3)},
    "delayed rows": "constraints",
    "model cuts": "cuts",
    **dict.fromkeys(("general integer", "general integers", "int", "ints"), "general"),
    **dict.fromkeys(("general variables", "integer variables"), "general"),
    "binary variables": "binary",
    "semi continuous": "semi-continuous",
    **dict.fromkeys(("semi integer", "semi integers", "semi-integer"), "semi-integer"),
    **dict.fromkeys(("partial integer", "partial integers"), "partial integers"),
    **{f"{sense} multi-objectives": "several objectives" for sense in ("minimize", "maximize")},
}

# Each keyword's number is its place. From FIRST_HEADER on, they are what a header begins with.
KEYWORDS = (
    *INFINITY_WORDS,
    "free",
    *sorted({header.split()[0] for header in (*SECTIONS, *LONE_SECTIONS, "scenario")}),
)
FREE_WORD, FIRST_HEADER = len(INFINITY_WORDS), len(INFINITY_WORDS) + 1


def _any_of(headers: dict[str, str]) -> str:
    return "|".join(map(re.escape, sorted(headers, key=len, reverse=True))).replace(r"\ ", r"\s+")


# A header is followed by no colon or comparison, for then it would be a label or a variable.
_HEADER = re.compile(
    rf"(?ai)\s*+(?:({_any_of(LONE_SECTIONS)})\s*+:?\s*+$"
    rf"|({_any_of(SECTIONS)})(?:\s*+:\s*+$|(?!\S)(?!\s*+[:<>=])))"
)


def find_header(line: str) -> tuple[str, str, int] | None:
    """The section that a line without comment begins, its header as written, and where it ends."""
    if (match := _HEADER.match(line)) is None:
        return None
    written = match[1] or match[2]
    header = " ".join(written.lower().split())
    return LONE_SECTIONS.get(header) or SECTIONS[header], written, match.end()
