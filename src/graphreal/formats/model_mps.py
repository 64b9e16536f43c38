"""Checks an MPS file, fixed or free, line by line, and drafts it for HiGHS."""

import re
from collections.abc import Callable, Iterable, Iterator
from math import inf

from graphreal.formats.model_draft import (
    SENSES,
    Draft,
    ModelTextError,
    check_coefficient,
    check_finite,
    check_interval,
    parse_number,
    unsupported,
)
from graphreal.formats.source import quoted

_OBJECTIVE, _FREE_ROW = -1, -2  # in place of a row's index
_UNSUPPORTED = {
    "SOS": "special ordered sets",
    "SETS": "special ordered sets",
    "INDICATORS": "indicator constraints",
    "QCMATRIX": "quadratic constraints",
    "CSECTION": "conic constraints",
    "GENCONS": "general constraints",
    "PWLOBJ": "piecewise linear objectives",
    "USERCUTS": "user cuts",
}
# The only section headers that more may follow on the same line.
_WITH_ARGUMENT = {"NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION"}
# The limits that each type of bound sets; None stands for the value in the line.
_BOUNDS: dict[str, dict[str, float | None]] = {
    **{kind: {"upper": None} for kind in ("UP", "UI", "SC", "SI")},
    **{kind: {"lower": None} for kind in ("LO", "LI")},
    "FX": {"lower": None, "upper": None},
    "FR": {"lower": -inf, "upper": inf},
    "BV": {"lower": 0, "upper": 1},
    "MI": {"lower": -inf},
    "PL": {"upper": inf},
}
_FIXED_LINE = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12})")

_Fields = list[str]


class MpsChecker:
    """`check` raises `ModelTextError` for the line `line_number`."""

    def __init__(self) -> None:
        self.line_number = 0
        self._draft = Draft()
        self._rows: dict[str, int] = {}  # with the N rows, which the draft leaves out
        self._row_types: list[str] = []
        self._entries: list[str] = []
        self._column, self._column_rows = "", set[str]()
        self._is_integer = False
        self._set_names: dict[str, str] = {}
        self._vectors: dict[str, dict[int, float]] = {"RHS": {}, "RANGES": {}}
        self._semi_continuous: set[int] = set()
        self._integers: set[int] = set()
        self._limits: dict[str, dict[int, float]] = {"lower": {}, "upper": {}}
        self._hessian: dict[tuple[int, int], float] = {}
        self._section = ""
        self._sections_seen: set[str] = set()
        self._handlers: dict[str, Callable[[_Fields], None]] = {
            "NAME": self._read_name,
            "OBJNAME": self._read_objective_name,
            **dict.fromkeys(("OBJSENSE", "OBJSENS"), self._read_sense),
            **dict.fromkeys(("ROWS", "LAZYCONS"), self._read_row),
            "COLUMNS": self._read_entries,
            **dict.fromkeys(self._vectors, self._read_vector),
            "BOUNDS": self._read_bound,
            **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION"), self._read_quadratic),
            **dict.fromkeys(_UNSUPPORTED, self._refuse_section),
            "ENDATA": lambda fields: None,  # some MIPLIB files end with notes
        }

    def check(self, lines: Iterable[str]) -> Draft:
        handler: Callable[[_Fields], None] = self._refuse_start
        for self.line_number, line in enumerate(lines, 1):
            fields = line.split()
            if not fields or line[0] == "*" or fields[0] == "*":
                continue
            if (len(fields) == 1 or line[0] != " " or not self._rows) and self._opens(fields):
                handler = self._handlers[self._section]
                continue
            if "$" in line and "$" in fields[2:]:
                fields = fields[: fields.index("$", 2)]
            try:
                handler(fields)
            except ModelTextError as error:
                try:  # in the fixed format, a name may hold spaces
                    handler(_fixed_fields(line, fields))
                except ModelTextError:
                    raise error from None
        if self._section != "ENDATA":
            raise ModelTextError("the file ends without ENDATA: it may be cut short")
        return self._finish()

    def _opens(self, fields: _Fields) -> bool:
        """Whether this line is a section header; if so, the section begins."""
        word, rest = fields[0].upper(), fields[1:]
        most = 1 if self._rows else inf  # a column may be called NAME
        if word not in self._handlers or (
            rest and (word not in _WITH_ARGUMENT or len(rest) > most)
        ):
            return False
        if self._section == "ENDATA":
            raise ModelTextError(f"the section {word} stands after ENDATA")
        if word == "ENDATA" and "ROWS" not in self._sections_seen:
            raise ModelTextError("there is no ROWS section before ENDATA")
        self._section = word
        self._sections_seen.add(word)
        if word == "QSECTION" and rest:
            if self._row_index(rest[0]) != _OBJECTIVE:
                raise unsupported("quadratic constraints")
        elif rest:
            self._handlers[word](rest)
        return True

    def _refuse_start(self, fields: _Fields) -> None:
        raise ModelTextError(f"an MPS file begins with NAME or ROWS, not {quoted(fields[0])}")

    def _refuse_section(self, fields: _Fields) -> None:
        raise unsupported(_UNSUPPORTED[self._section])

    def _misfit(self, fields: _Fields, shape: str) -> ModelTextError:
        line = quoted(" ".join(fields))
        return ModelTextError(f"{line} is neither a section nor, as in {self._section}, {shape}")

    def _read_name(self, fields: _Fields) -> None:
        if self._draft.name:
            raise ModelTextError(f"expected ROWS, not {quoted(fields[0])}")
        self._draft.name = " ".join(fields)

    def _read_objective_name(self, fields: _Fields) -> None:
        if len(fields) > 1 or self._draft.objective_name:
            raise ModelTextError("OBJNAME takes one name, and must come before ROWS")
        self._draft.objective_name = fields[0]

    def _read_sense(self, fields: _Fields) -> None:
        if len(fields) > 1 or fields[0].lower() not in SENSES:
            raise self._misfit(fields, "MIN or MAX")
        self._draft.sense = SENSES[fields[0].lower()]

    def _read_row(self, fields: _Fields) -> None:
        kind, name, draft = fields[0].upper(), fields[-1], self._draft
        if len(fields) != 2 or kind not in ("N", "L", "G", "E"):
            raise self._misfit(fields, "a type (N, L, G or E) and a name")
        if name in self._rows:
            raise ModelTextError(f"the row {quoted(name)} is declared twice")
        if kind == "N":
            draft.objective_name = draft.objective_name or name
            self._rows[name] = _OBJECTIVE if name == draft.objective_name else _FREE_ROW
        else:
            self._rows[name] = draft.rows[name] = len(draft.rows)
            self._row_types.append(kind)

    def _read_entries(self, fields: _Fields) -> None:
        if len(fields) == 3 and fields[1] not in self._rows and "MARKER" in fields[1].upper():
            return self._read_marker(fields[2].strip("'\"‘’").upper())  # noqa: RUF001
        if len(fields) not in (3, 5):
            raise self._misfit(fields, "a column with one or two pairs of row and value")
        pairs, name, draft = self._pairs(fields[1:]), fields[0], self._draft
        if name != self._column:
            if name in draft.columns:
                raise ModelTextError(f"the entries of the column {quoted(name)} are not adjacent")
            self._column, self._column_rows = name, set()
            draft.columns[name] = len(draft.columns)
            self._entries.append(f" c{draft.columns[name]} r{_OBJECTIVE} 0\n")
            if self._is_integer:
                self._integers.add(draft.columns[name])
        for row_name, row, value in pairs:
            if row_name in self._column_rows:
                place = f"column {quoted(name)} in the row {quoted(row_name)}"
                raise ModelTextError(f"the entry of the {place} is given twice")
            self._column_rows.add(row_name)
            if row != _FREE_ROW and value:
                check_coefficient(value) if row >= 0 else check_finite(value)
                draft.nonzeros += row >= 0
                self._entries.append(f" c{len(draft.columns) - 1} r{row} {value}\n")

    def _read_marker(self, marker: str) -> None:
        if marker.startswith("SOS"):
            raise unsupported("special ordered sets")
        if marker != (expected := "INTEND" if self._is_integer else "INTORG"):
            raise ModelTextError(f"expected the marker {expected!r}, not {quoted(marker)}")
        self._is_integer, self._column = not self._is_integer, ""
        self._entries.append(f" M 'MARKER' '{marker}'\n")

    def _read_vector(self, fields: _Fields) -> None:
        if not 2 <= len(fields) <= 5:
            raise self._misfit(fields, "a set name with one or two pairs of row and value")
        pairs, vector = self._pairs(fields[len(fields) % 2 :]), self._vectors[self._section]
        self._check_set(fields[: len(fields) % 2])
        for name, row, value in pairs:
            if row in vector:
                raise ModelTextError(f"the row {quoted(name)} is given twice in {self._section}")
            if self._section == "RHS" and row == _OBJECTIVE:
                vector[row] = check_finite(value)
            elif row >= 0:
                vector[row] = value
                if self._section == "RHS":
                    kind = self._row_types[row]
                    check_interval(-inf if kind == "L" else value, inf if kind == "G" else value)

    def _read_bound(self, fields: _Fields) -> None:
        kind, rest = fields[0].upper(), fields[1:]
        limits = _BOUNDS.get(kind, {})
        needs_value = None in limits.values()
        if not limits or not 1 + needs_value <= len(rest) <= 3:
            raise self._misfit(fields, "a known type, a set name, a column and a value")
        columns, value = self._draft.columns, 0.0
        ends_in_value = len(rest) == 2 and rest[0] in columns and rest[1] not in columns
        if needs_value or len(rest) == 3 or ends_in_value:
            value = parse_number(rest.pop())
        column = self._column_index(rest[-1])
        self._check_set(rest[:-1])
        given = {side: value if limit is None else limit for side, limit in limits.items()}
        check_interval(given.get("lower", -inf), given.get("upper", inf))
        for side, limit in given.items():
            if self._limits[side].setdefault(column, limit) != limit:
                raise ModelTextError(f"the column {quoted(rest[-1])} has two {side} bounds")
        if kind in ("BV", "LI", "UI", "SI"):
            self._integers.add(column)
        if kind in ("SC", "SI"):
            self._semi_continuous.add(column)

    def _read_quadratic(self, fields: _Fields) -> None:
        if len(fields) != 3:
            raise self._misfit(fields, "two columns and a value")
        first, second = map(self._column_index, fields[:2])
        value = check_coefficient(parse_number(fields[2]))
        if (first, second) in self._hessian:
            raise ModelTextError("this quadratic term is given twice")
        self._hessian[first, second] = value
        if self._section != "QMATRIX":  # the others list one triangle
            self._hessian[second, first] = value

    def _pairs(self, fields: _Fields) -> list[tuple[str, int, float]]:
        pairs = [(fields[0], self._row_index(fields[0]), parse_number(fields[1]))]
        if len(fields) > 2:
            pairs.append((fields[2], self._row_index(fields[2]), parse_number(fields[3])))
        return pairs

    def _row_index(self, name: str) -> int:
        if name not in self._rows:
            raise ModelTextError(f"the row {quoted(name)} is not declared in ROWS")
        return self._rows[name]

    def _column_index(self, name: str) -> int:
        if name not in self._draft.columns:
            raise ModelTextError(f"the column {quoted(name)} is not declared in COLUMNS")
        return self._draft.columns[name]

    def _check_set(self, names: _Fields) -> None:
        for name in names:
            if name != (first := self._set_names.setdefault(self._section, name)):
                sets = f"{quoted(first)} and {quoted(name)}"
                raise ModelTextError(f"{self._section} holds two sets, {sets}: keep one")

    def _finish(self) -> Draft:
        draft, hessian = self._draft, self._hessian
        if draft.objective_name and self._rows.get(draft.objective_name) != _OBJECTIVE:
            raise ModelTextError(f"OBJNAME names {quoted(draft.objective_name)}, not an N row")
        if any(hessian.get((j, i), 0) != value for (i, j), value in hessian.items()):
            raise ModelTextError("QMATRIX is not symmetric")
        draft.text += ["NAME\nROWS\n", f" N r{_OBJECTIVE}\n"]
        draft.text += [f" {kind} r{row}\n" for row, kind in enumerate(self._row_types)]
        draft.text += ["COLUMNS\n", *self._entries]
        for section, vector in self._vectors.items():
            draft.text += [f"{section}\n", *(f" S r{i} {value}\n" for i, value in vector.items())]
        draft.text += ["BOUNDS\n", *self._bound_lines()]
        if hessian:
            terms = sorted(term for term in hessian.items() if term[0][0] <= term[0][1])
            draft.text += ["QUADOBJ\n", *(f" c{i} c{j} {value}\n" for (i, j), value in terms)]
        draft.text.append("ENDATA\n")
        return draft

    def _bound_lines(self) -> Iterator[str]:
        """Each limit once, since HiGHS skips a line that repeats one, even with a new type."""
        lowers, uppers = self._limits["lower"], self._limits["upper"]
        for column in sorted({*lowers, *uppers}):
            upper = uppers.get(column, inf)
            kinds = ("LI", "UI", "SI") if column in self._integers else ("LO", "UP", "SC")
            yield f" {kinds[0]} B c{column} {lowers.get(column, -inf if upper < 0 else 0)}\n"
            yield f" {kinds[1 + (column in self._semi_continuous)]} B c{column} {upper}\n"


def _fixed_fields(line: str, free_fields: _Fields) -> _Fields:
    """The fields at the fixed format's positions, if they differ from the free ones."""
    match = _FIXED_LINE.fullmatch(line.rstrip().ljust(61))
    fields = [field.strip() for field in match.groups() if field.strip()] if match else []
    if not fields or fields == free_fields:
        raise ModelTextError("the line has no other reading")
    return fields
