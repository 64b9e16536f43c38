"""What the checks of MPS and LP files share: the draft that they hand to HiGHS, and numbers."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf
from typing import TYPE_CHECKING

from graphreal.formats.text.source import quoted

if TYPE_CHECKING:
    from graphreal.mip.parts import Sense

UNSIGNED_NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
INFINITY_WORDS = ("inf", "infinity", "∞")
SENSES: dict[str, "Sense"] = {
    **dict.fromkeys(("min", "minimize", "minimise", "minimum"), "minimize"),
    **dict.fromkeys(("max", "maximize", "maximise", "maximum"), "maximize"),
}
INFINITE_FROM = 1e20
DROPPED_UP_TO = 1e-12  # the least that HiGHS lets `small_matrix_value` be

_NUMBER = re.compile(rf"[-+]?(?:{UNSIGNED_NUMBER}|{'|'.join(INFINITY_WORDS)})")


class ModelTextError(ValueError):
    """A fault in the line being read. The reader adds the file and the line number."""


@dataclass
class Draft:
    """A checked model file in a form that HiGHS cannot misread, with what that form leaves out.

    In `text`, row i is called `r<i>` and column j `c<j>`, so no name can pass for a keyword.
    A ranged row stands there with its lower side alone, since HiGHS reads no range in an LP file,
    and rounds one in an MPS file: `row_uppers` has the upper sides.
    """

    text: list[str] = field(default_factory=list)
    rows: dict[str, int] = field(default_factory=dict)
    columns: dict[str, int] = field(default_factory=dict)
    row_uppers: dict[int, float] = field(default_factory=dict)
    sense: "Sense" = "minimize"
    name: str = ""
    objective_name: str = ""


def plain_number(text: str) -> str:
    """A number in any spelling, Fortran's `1D3` included, as `float` takes it."""
    plain = text.lower().replace("−", "-").replace("–", "-").replace("d", "e")
    if not _NUMBER.fullmatch(plain):  # HiGHS would read `1,5` as 1, and a word as 0
        hint = ": write a decimal point, and no commas" if "," in text else ""
        raise ModelTextError(f"{quoted(text)} is not a number{hint}")
    return plain.replace("∞", "inf")


@lru_cache(maxsize=1 << 12)
def read_number(text: str) -> float:
    plain = plain_number(text)
    value = float(plain)
    if value == 0 and plain.partition("e")[0].strip("+-.0"):
        raise ModelTextError(f"{quoted(text)} is too small for a floating-point number")
    return value


def check_coefficient(value: float) -> float:
    if value and not DROPPED_UP_TO < abs(value) < inf:
        fault = "so small that HiGHS would drop it" if abs(value) < 1 else "not finite"
        raise ModelTextError(f"the coefficient {value:g} is {fault}")
    return value


def check_finite(value: float) -> float:
    if not abs(value) < inf:
        raise ModelTextError("a number in the objective is infinite")
    return value


def check_interval(lower: float, upper: float) -> None:
    if not (lower < INFINITE_FROM and upper > -INFINITE_FROM):
        raise ModelTextError("a lower limit of +infinity or an upper one of -infinity is never met")


def unsupported(what: str) -> ModelTextError:
    return ModelTextError(f"{what} are not supported, and the model would change without them")
