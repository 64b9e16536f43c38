"""What MPS and LP files share: senses, numbers, faults and doubts. It loads no NumPy."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from graphreal.formats.text.source import quoted

INFINITY_WORDS = ("inf", "infinity", "∞")
SENSES: dict[str, Literal["minimize", "maximize"]] = {
    **dict.fromkeys(("min", "minimize", "minimise", "minimum"), "minimize"),
    **dict.fromkeys(("max", "maximize", "maximise", "maximum"), "maximize"),
}
NEVER_MET = "a lower limit of +infinity or an upper one of -infinity is never met"

_NUMBER = re.compile(r"[-+]?(?:(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?|inf|infinity)")
_OTHER_SPACE = re.compile(r"[^\S\x00-\x7f]")


class ModelTextError(ValueError):
    """A fault in a model file. The reader adds the file's name."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


class Doubts:
    """Where solvers read a file differently. Only the first place of each kind is kept."""

    def __init__(self) -> None:
        self.first: dict[str, tuple[int, str]] = {}

    def add(self, kind: str, line: int, cause: str) -> None:
        self.first.setdefault(kind, (int(line), cause))


@contextmanager
def at_line(line: int) -> Iterator[None]:
    """Give this line to a fault that has none."""
    try:
        yield
    except ModelTextError as error:
        error.line = error.line or line
        raise


def read_number(text: str) -> float:
    """A number in any spelling, Fortran's `1D3` included."""
    plain = text.lower().replace("−", "-").replace("–", "-").replace("d", "e").replace("∞", "inf")
    if not _NUMBER.fullmatch(plain):
        hint = ": write a decimal point, and no commas" if "," in text else ""
        raise ModelTextError(f"{quoted(text)} is not a number{hint}")
    value = float(plain)
    if value == 0 and plain.partition("e")[0].strip("+-.0"):
        raise ModelTextError(f"{quoted(text)} is too small for a floating-point number")
    return value


def with_plain_spaces(text: str) -> str:
    """The text with ASCII spaces for all others, such as the no-break ones of a web page."""
    return text if text.isascii() else _OTHER_SPACE.sub(" ", text)


def unsupported(what: str, line: int | None = None) -> ModelTextError:
    cause = f"{what} are not supported, and the model would change without them"
    return ModelTextError(cause, line)
