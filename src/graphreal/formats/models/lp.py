"""Checks a file in the LP format of CPLEX, statement by statement, and drafts it for HiGHS."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import inf, isfinite
from typing import TypeVar

from graphreal.formats.models.draft import (
    INFINITY_WORDS,
    SENSES,
    Draft,
    ModelTextError,
    check_coefficient,
    check_finite,
    check_interval,
    read_number,
    unsupported,
)
from graphreal.formats.models.lp_tokens import Token, split_tokens
from graphreal.formats.text.source import quoted
from graphreal.mip.exact import exact_sum

_Key = TypeVar("_Key")
_Interval = dict[str, float]  # a "lower" limit, an "upper" one or both
_OPPOSITE = {"lower": "upper", "upper": "lower"}


@dataclass
class _Sum:
    linear: dict[int, float] = field(default_factory=dict)
    quadratic: dict[tuple[int, int], float] = field(default_factory=dict)  # inside [ ] / 2
    constant: float = 0.0


class LpChecker:
    """`check` raises `ModelTextError` for the line `line_number`."""

    def __init__(self) -> None:
        self.line_number = 0
        self._draft = Draft()
        self._labels: dict[str, int] = {}
        self._constraints: list[str] = []
        self._bounds: dict[int, _Interval] = {}
        self._types = {kind: set[int]() for kind in ("general", "binary", "semi-continuous")}

    def check(self, lines: Iterable[str]) -> Draft:
        self._tokens = split_tokens(lines, self._draft.columns)
        self._next = next(self._tokens)
        objective = self._read_objective()
        while (section := self._expect("section", "a sign, a section or End").text) != "end":
            if section in SENSES:
                raise unsupported("several objectives")
            while self._next.kind not in ("section", "end of file"):
                self._read_statement(section)
        if self._next.kind != "end of file":
            raise self._unexpected("nothing after End")
        return self._finish(objective)

    def _take(self) -> Token:
        token, self._next = self._next, next(self._tokens)
        self.line_number = token.line
        return token

    def _accept(self, text: str) -> bool:
        return self._next.text.lower() == text and self._next.kind != "label" and bool(self._take())

    def _expect(self, kind: str, description: str) -> Token:
        if self._next.kind != kind:
            raise self._unexpected(description)
        return self._take()

    def _unexpected(self, expected: str) -> ModelTextError:
        kind, text, self.line_number = self._next
        if kind == "end of file":
            return ModelTextError("the file ends without End: it may be cut short")
        if kind == "arrow":
            return unsupported("indicator constraints")
        hints = {",": " (write a decimal point, and no commas)", ";": " (as in lp_solve's format)"}
        found = f"the section {text}" if kind == "section" else quoted(text) + hints.get(text, "")
        return ModelTextError(f"expected {expected}, not {found}")

    def _read_objective(self) -> _Sum:
        if self._next.kind != "section" or self._next.text not in SENSES:
            raise self._unexpected("Minimize or Maximize, as in the LP format of CPLEX")
        self._draft.sense = SENSES[self._take().text]
        if self._next.kind == "label":
            self._draft.objective_name = self._take().text
        objective = self._read_sum()
        for value in (*objective.linear.values(), objective.constant):
            check_finite(value)
        for value in objective.quadratic.values():
            check_coefficient(value / 2)
        return objective

    def _read_statement(self, section: str) -> None:
        if section == "constraints":
            self._read_constraint()
        elif section == "bounds":
            self._read_bound()
        elif section in self._types:
            self._types[section].add(self._read_column())
        else:
            self._take()
            raise unsupported(section)

    def _read_constraint(self) -> None:
        row = len(self._constraints)
        if self._next.kind == "label":
            label = self._take().text
            if self._labels.setdefault(label, row) != row:
                raise ModelTextError(f"the row {quoted(label)} is declared twice")
        body = self._read_sum()
        if body.linear or body.quadratic:
            sides = self._read_comparison()
        else:
            left, sides = body.constant, self._read_comparison(body.constant)
            if self._next.kind not in ("sign", "number", "name"):
                raise self._unexpected("a number or a variable")
            body = self._read_sum()
            if self._next.kind == "comparison":
                sides = _joined(sides, self._read_comparison())
            elif not body.linear:  # an empty row, whose side is on the right
                sides = {_OPPOSITE[side]: body.constant for side in sides}
                body.constant = left
        if self._next.line == self.line_number and self._next.kind not in ("label", "end of file"):
            raise self._unexpected("the end of the constraint, after one number on its right")
        if body.quadratic:
            raise unsupported("quadratic constraints")
        self._add_row(body, sides)

    def _add_row(self, body: _Sum, sides: _Interval) -> None:
        if not isfinite(body.constant):
            raise ModelTextError("a constant in a sum is infinite")
        lower = exact_sum(sides["lower"], -body.constant) if "lower" in sides else -inf
        upper = exact_sum(sides["upper"], -body.constant) if "upper" in sides else inf
        check_interval(lower, upper)
        terms = {column: value for column, value in body.linear.items() if check_coefficient(value)}
        row = len(self._constraints)
        self._draft.row_uppers[row] = upper
        self._constraints.append(f" r{row}:{_linear_text(terms)} >= {lower}\n")

    def _read_bound(self) -> None:
        limits: _Interval = {}
        if self._next.kind != "name" or self._next.text.lower() in INFINITY_WORDS:
            limits = self._read_comparison(self._read_signed_number())
        column = self._read_column()
        if not limits and self._accept("free"):
            limits = {"lower": -inf, "upper": inf}
        elif not limits or self._next.kind == "comparison":
            limits = _joined(limits, self._read_comparison())
        check_interval(limits.get("lower", -inf), limits.get("upper", inf))
        self._bounds.setdefault(column, {}).update(limits)

    def _read_comparison(self, left: float | None = None) -> _Interval:
        """The limits set by a comparison with the number `left`, or else the one that follows."""
        symbol = self._expect("comparison", "a sign or a comparison").text
        value = self._read_signed_number() if left is None else left
        if "<" not in symbol and ">" not in symbol:
            return {"lower": value, "upper": value}
        return {"upper" if ("<" in symbol) == (left is None) else "lower": value}

    def _read_sign(self) -> float:
        sign = 1.0
        while self._next.kind == "sign":
            sign = -sign if self._take().text == "-" else sign
        return sign

    def _at_number(self) -> bool:
        return self._next.kind == "number" or (
            self._next.kind == "name" and self._next.text.lower() in INFINITY_WORDS
        )

    def _read_signed_number(self) -> float:
        sign = self._read_sign()
        if not self._at_number():
            raise self._unexpected("a number")
        return sign * read_number(self._take().text)

    def _read_column(self) -> int:
        columns = self._draft.columns
        return columns.setdefault(self._expect("name", "a variable").text, len(columns))

    def _signs(self) -> Iterator[float]:
        """The sign of each term of a sum; the caller reads the term."""
        if self._next.kind in ("number", "name") or self._next.text == "[":
            yield 1.0
        while self._next.kind == "sign":
            yield self._read_sign()

    def _read_sum(self) -> _Sum:
        total = _Sum()
        for value in self._signs():
            if self._accept("["):
                self._read_quadratic(value, total.quadratic)
                continue
            if self._at_number():
                value *= read_number(self._take().text)
                if not self._accept("*") and self._next.kind != "name":
                    total.constant = exact_sum(total.constant, value)
                    continue
            _add_term(total.linear, self._read_column(), value)
        return total

    def _read_quadratic(self, sign: float, total: dict[tuple[int, int], float]) -> None:
        terms = []
        for value in self._signs():
            if self._at_number():
                value *= read_number(self._take().text)
            first = self._read_column()
            if self._accept("*"):
                second = self._read_column()
            elif self._accept("^") and self._accept("2"):
                second = first
            else:
                raise self._unexpected("^ 2 or * and a variable")
            terms.append(((min(first, second), max(first, second)), sign * value))
        if not self._accept("]"):
            raise self._unexpected("a sign or ]")
        is_halved = self._accept("/")
        if is_halved and self._read_signed_number() != 2:
            raise ModelTextError("only / 2 may follow quadratic terms")
        for pair, value in terms:
            _add_term(total, pair, value if is_halved else 2 * value)

    def _finish(self, objective: _Sum) -> Draft:
        draft, text = self._draft, self._draft.text
        draft.rows = _row_names(self._labels, len(self._constraints))
        # Listing every column in the objective fixes their order.
        costs = dict.fromkeys(draft.columns.values(), 0.0) | objective.linear
        text.append(f"min\n obj:{_linear_text(costs)} {objective.constant:+}")
        if objective.quadratic:
            terms = (f" {value:+} c{i} * c{j}" for (i, j), value in objective.quadratic.items())
            text += [" + [", *terms, " ] / 2"]
        text += ["\nst\n", *self._constraints, "bounds\n"]
        binaries = self._types["binary"]
        for column in sorted({*self._bounds, *binaries}):
            limits = self._bounds.get(column, {})
            lower, upper = limits.get("lower", 0.0), limits.get("upper", inf)
            if column in binaries:
                lower, upper = max(lower, 0), min(upper, 1)
            text.append(f" {lower} <= c{column} <= {upper}\n")
        text += ["general\n", *(f" c{column}\n" for column in self._types["general"] | binaries)]
        text += ["semi\n", *(f" c{column}\n" for column in self._types["semi-continuous"]), "end\n"]
        return draft


def _add_term(terms: dict[_Key, float], key: _Key, value: float) -> None:
    terms[key] = exact_sum(terms[key], value) if key in terms else value


def _joined(left: _Interval, right: _Interval) -> _Interval:
    if left.keys() & right.keys():
        raise ModelTextError("the two comparisons of a range must both be <=, or both >=")
    return left | right


def _linear_text(terms: dict[int, float]) -> str:
    return "".join(f" {value:+} c{column}" for column, value in terms.items())


def _row_names(labels: dict[str, int], count: int) -> dict[str, int]:
    """A row without a label is called `r1`, `r2` and so on, by its place."""
    by_row = {row: label for label, row in labels.items()}
    names = {}
    for row in range(count):
        name = by_row.get(row, f"r{row + 1}")
        while labels.get(name, row) != row:
            name += "_"
        names[name] = row
    return names
