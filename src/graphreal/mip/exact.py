"""Arithmetic on a model's numbers as its file writes them, in decimal."""

from decimal import Context, Decimal
from fractions import Fraction

_WIDE = Context(prec=700, traps=[])  # enough digits for the sum of any two floats


def as_written(value: float) -> Fraction:
    """The shortest decimal that gives this float: a file's 0.1 is one tenth."""
    return Fraction(repr(float(value)))


def exact_sum(first: float, second: float) -> float:
    """The float nearest to the sum as written: 0.1 and 0.2 make 0.3."""
    if not first or not second:
        return first + second
    return float(_WIDE.add(Decimal(repr(first)), Decimal(repr(second))))
