"""The four kinds of matrix, and the check of arguments that name a choice."""

from collections.abc import Sequence
from typing import Literal, get_args

Kind = Literal["graphic", "network", "cographic", "conetwork"]
Method = Literal["auto", "rows", "columns"]

KINDS: tuple[Kind, ...] = get_args(Kind)
METHODS: tuple[Method, ...] = get_args(Method)


def check_choice(argument: str, value: object, choices: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(
            f"{argument} must be one of {', '.join(map(repr, choices))}, not {value!r}"
        )


def is_signed(kind: Kind) -> bool:
    """Whether arcs have directions, so that entries may be −1."""
    return kind in ("network", "conetwork")


def is_transposed(kind: Kind) -> bool:
    """Whether the columns, rather than the rows, are the tree edges."""
    return kind in ("cographic", "conetwork")
