"""Checks an MPS file, fixed or free, line by line, and drafts it for HiGHS."""

import re
from collections.abc import Callable, Iterable
from math import inf

from graphreal.formats.models.draft import (
    DROPPED_UP_TO,
    SENSES,
    Draft,
    ModelTextError,
    check_coefficient,
    check_finite,
    check_interval,
    plain_number,
    read_number,
    unsupported,
)
from graphreal.formats.models.mps_bounds import TYPES_WITH_VALUE, TYPES_WITHOUT_VALUE, MpsBounds
from graphreal.formats.text.numerals import spell_number
from graphreal.formats.text.source import quoted
from graphreal.mip.exact import decimal_sum

_OBJECTIVE = -1  # in place of a row's index; further N rows have lower numbers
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
        self._row_ids: dict[str, str] = {}
        self._coefficients: dict[str, str] = {}  # the plain spelling of those that have passed
        self._column, self._column_id, self._column_rows = "", "", set[str]()
        self._is_integer = False
        self._set_names: dict[str, str] = {}
        self._vectors: dict[str, dict[int, str]] = {"RHS": {}, "RANGES": {}}
        self._bounds = MpsBounds()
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
            self._rows[name] = _OBJECTIVE if name == draft.objective_name else -2 - len(self._rows)
        else:
            self._rows[name] = draft.rows[name] = len(draft.rows)
            self._row_types.append(kind)
        self._row_ids[name] = f"r{self._rows[name]}"

    def _read_entries(self, fields: _Fields) -> None:
        """Most lines of a file come here, so a line of known rows and numbers is only looked up."""
        ids, numbers = self._row_ids, self._coefficients
        try:
            if len(fields) == 5:
                name, row, value, other_row, other_value = fields
                text = f"{ids[row]} {numbers[value]} {ids[other_row]} {numbers[other_value]}"
            else:
                name, row, value = fields
                text, other_row = f"{ids[row]} {numbers[value]}", None
        except (KeyError, ValueError):
            if len(fields) not in (3, 5):
                raise self._misfit(fields, "a column with pairs of row and value") from None
            if len(fields) == 3 and row not in ids and "MARKER" in row.upper():
                return self._read_marker(value)
            text = " ".join(map(self._entry_text, fields[1::2], fields[2::2]))
            other_row = fields[3] if len(fields) == 5 else None
        if name != self._column:
            self._open_column(name)
        seen = self._column_rows
        if row in seen or other_row in seen or row == other_row:
            twice = quoted(str(other_row) if other_row in seen else row)
            raise ModelTextError(
                f"the entry of column {quoted(name)} in row {twice} is given twice"
            )
        seen.add(row)
        if other_row:
            seen.add(other_row)
        self._entries.append(f"{self._column_id}{text}\n")

    def _entry_text(self, row: str, number: str) -> str:
        is_constraint, value = self._row_index(row) >= 0, read_number(number)
        text = spell_number(check_coefficient(value) if is_constraint else check_finite(value))
        if is_constraint or abs(value) > DROPPED_UP_TO:
            self._coefficients[number] = text
        return f"{self._row_ids[row]} {text}"

    def _open_column(self, name: str) -> None:
        columns = self._draft.columns
        if name in columns:
            raise ModelTextError(f"the entries of the column {quoted(name)} are not adjacent")
        if self._is_integer:
            self._bounds.integers.add(len(columns))
        self._column, self._column_id, self._column_rows = name, f" c{len(columns)} ", set()
        columns[name] = len(columns)

    def _read_marker(self, marker: str) -> None:
        marker = marker.strip("'\"\u2018\u2019").upper()
        if marker.startswith("SOS"):
            raise unsupported("special ordered sets")
        if marker != (expected := "INTEND" if self._is_integer else "INTORG"):
            raise ModelTextError(f"expected the marker {expected!r}, not {quoted(marker)}")
        self._is_integer, self._column = not self._is_integer, ""
        self._entries.append(f" M 'MARKER' '{marker}'\n")

    def _read_vector(self, fields: _Fields) -> None:
        if not 2 <= len(fields) <= 5:
            raise self._misfit(fields, "a set name with one or two pairs of row and value")
        start, vector = len(fields) % 2, self._vectors[self._section]
        pairs = [
            (fields[place], self._row_index(fields[place]), plain_number(fields[place + 1]))
            for place in range(start, len(fields), 2)
        ]
        self._check_set(fields[:start])
        for name, row, number in pairs:
            if row in vector:
                raise ModelTextError(f"the row {quoted(name)} is given twice in {self._section}")
            vector[row], value = number, read_number(number)
            if self._section == "RHS" and row == _OBJECTIVE:
                check_finite(value)
            elif self._section == "RHS" and row >= 0:
                kind = self._row_types[row]
                check_interval(-inf if kind == "L" else value, inf if kind == "G" else value)

    def _read_bound(self, fields: _Fields) -> None:
        kind, rest = fields[0].upper(), fields[1:]
        needs_value = kind in TYPES_WITH_VALUE
        if not (needs_value or kind in TYPES_WITHOUT_VALUE) or not needs_value < len(rest) <= 3:
            raise self._misfit(fields, "a known type, a set name, a column and a value")
        columns, value = self._draft.columns, 0.0
        has_no_set = len(rest) == 2 and rest[0] in columns and rest[1] not in columns
        if needs_value or len(rest) == 3 or has_no_set:
            value = read_number(rest.pop())
        name = rest.pop()
        column = self._column_index(name)
        self._check_set(rest)
        self._bounds.add(kind, column, name, value)

    def _read_quadratic(self, fields: _Fields) -> None:
        if len(fields) != 3:
            raise self._misfit(fields, "two columns and a value")
        first, second = map(self._column_index, fields[:2])
        value = check_coefficient(read_number(fields[2]))
        if (first, second) in self._hessian:
            raise ModelTextError("this quadratic term is given twice")
        self._hessian[first, second] = value
        if self._section != "QMATRIX":  # the others list one triangle
            self._hessian[second, first] = value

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
        draft.text += [f" N r{row}\n" for row in self._rows.values() if row < _OBJECTIVE]
        sides = self._sides()
        draft.text += [f" {kind} r{row}\n" for row, kind in enumerate(self._row_types)]
        draft.text += ["COLUMNS\n", *self._entries]
        draft.text += ["RHS\n", *(f" S r{row} {side}\n" for row, side in sides.items())]
        draft.text += ["BOUNDS\n", *self._bounds.lines()]
        if hessian:
            terms = sorted(term for term in hessian.items() if term[0][0] <= term[0][1])
            draft.text += ["QUADOBJ\n", *(f" c{i} c{j} {value}\n" for (i, j), value in terms)]
        draft.text.append("ENDATA\n")
        return draft

    def _sides(self) -> dict[int, float]:
        """The right-hand sides, once each ranged row is made a G row with an upper side."""
        written = self._vectors["RHS"]
        sides = {row: float(side) for row, side in written.items() if row >= _OBJECTIVE}
        for row, width in self._vectors["RANGES"].items():
            if row >= 0:
                kind, side = self._row_types[row], written.get(row, "0")
                is_downward = kind == "L" or (kind == "E" and width.startswith("-"))
                other_side = decimal_sum(side, "-" * is_downward + width.lstrip("+-"))
                sides[row], self._draft.row_uppers[row] = sorted((float(side), float(other_side)))
                check_interval(sides[row], self._draft.row_uppers[row])
                self._row_types[row] = "G"
        return sides


def _fixed_fields(line: str, free_fields: _Fields) -> _Fields:
    """The fields at the fixed format's positions, if they differ from the free ones."""
    match = _FIXED_LINE.fullmatch(line.rstrip().ljust(61))
    fields = [field.strip() for field in match.groups() if field.strip()] if match else []
    if not fields or fields == free_fields:
        raise ModelTextError("the line has no other reading")
    return fields
