"""Writes a model as MPS or LP, in such a way that it reads back as the same model."""

import io
import re
from collections.abc import Container, Iterable, Iterator
from math import inf

import numpy as np
import scipy.sparse as sp

from graphreal.formats.models.detection import output_format
from graphreal.formats.models.draft import INFINITY_WORDS
from graphreal.formats.models.lp_tokens import LABEL, NAME
from graphreal.formats.models.reading import parse_model
from graphreal.formats.text.numerals import spell_number
from graphreal.formats.text.output import write_file
from graphreal.formats.text.source import PathLike, Source, quoted
from graphreal.matrix.errors import FormatError
from graphreal.matrix.exports import exported
from graphreal.mip.exact import decimal_sum
from graphreal.mip.model import Model
from graphreal.mip.parts import INTEGER, SEMI_CONTINUOUS, SEMI_INTEGER

_LINE_WIDTH = 100
_SEMI = (SEMI_CONTINUOUS, SEMI_INTEGER)
_VECTORS = ("row_lower", "row_upper", "column_lower", "column_upper", "integrality", "objective")


@exported
def write_model(model: Model, path: PathLike) -> None:
    """Write a model, whole or not at all, in the format that the name ends in: .mps or .lp.

    A further .gz, .bz2 or .xz compresses it, and "-" is MPS on standard output. A model that the
    format cannot hold, such as one with a ranged row for LP, raises `ValueError`.

    >>> import graphreal, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_model(graphreal.read_model("examples/stable_set.lp"), f"{folder}/a.mps.gz")
    ...     graphreal.read_model(f"{folder}/a.mps.gz")
    <Model: 6 rows, 6 columns (6 integer), 12 nonzeros>
    """
    format = output_format(path)
    if not isinstance(model, Model):
        raise TypeError(f"expected a model, not {type(model).__name__}")
    fault = next(_lp_faults(model), None) if format == "lp" else None
    if fault is None:
        lines = _lp_lines(model) if format == "lp" else _mps_lines(model)
        data = "".join(f"{line}\n" for line in lines).encode(errors="backslashreplace")
        fault = _reading_fault(data, format, model)
    if fault is not None:
        raise ValueError(f"{path}: this model cannot be written as {format.upper()}: {fault}")
    write_file(path, data)


def _reading_fault(data: bytes, format: str, model: Model) -> str | None:
    """Why these bytes do not read back as the model; None if they do."""
    try:
        copy = parse_model(Source("", io.BytesIO(data)), format)
    except FormatError as error:
        for name in (*model.row_names, *model.column_names, model.objective_name or "-"):
            if name.split() != [name]:
                return f"the name {quoted(name)} is empty or holds a space"
        return error.cause
    for field in ("row_names", "column_names", *_VECTORS):
        ours, theirs = getattr(model, field), getattr(copy, field)
        if ours != theirs if isinstance(ours, tuple) else not np.array_equal(ours, theirs):
            return f"its {field} would change"
    return "its matrix would change" if (copy.matrix - model.matrix).nnz else None


def _unused(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "_"
    return name


def _objective_name(model: Model) -> str:
    return _unused(model.objective_name or "obj", model.row_names)


def _rows(model: Model) -> Iterator[tuple[str, float, float]]:
    return zip(model.row_names, model.row_lower.tolist(), model.row_upper.tolist(), strict=True)


def _columns(model: Model) -> Iterator[tuple[str, float, float, int]]:
    vectors = model.column_lower, model.column_upper, model.integrality
    return zip(model.column_names, *(vector.tolist() for vector in vectors), strict=True)


def _quadratic_terms(model: Model) -> Iterator[tuple[str, str, float]]:
    if model.hessian is not None:
        triangle = sp.triu(model.hessian, format="csr").tocoo()
        for first, second, value in zip(triangle.row, triangle.col, triangle.data, strict=True):
            yield model.column_names[first], model.column_names[second], value


def _limit(value: float) -> str:
    """A side or bound. Every solver knows 1e30 for infinity, where not all know `inf`."""
    return spell_number(value).replace("inf", "1e30")


def _row_type(lower: float, upper: float) -> str:
    return "E" if lower == upper else "L" if lower == -inf and upper < inf else "G"


def _card(kind: str, first: str, second: str, value: str = "") -> str:
    """A line of free MPS that is also fixed MPS, if its names and its number are short enough."""
    return f" {kind:2} {first:8}  {second:8}  {value:>12}".rstrip()


def _mps_lines(model: Model) -> Iterator[str]:
    objective, rows = _objective_name(model), list(_rows(model))
    yield " ".join(["NAME         ", *model.name.split()]).rstrip()
    if model.sense == "maximize":
        yield from ("OBJSENSE", "    MAX")
    yield from ("ROWS", f" N  {objective}")
    yield from (f" {_row_type(lower, upper)}  {name}" for name, lower, upper in rows)
    yield from _mps_columns(model, objective)
    yield "RHS"
    vector = _unused("RHS", (*model.row_names, objective))
    if model.offset:
        yield _card("", vector, objective, spell_number(-model.offset))
    for name, lower, upper in rows:
        if side := upper if _row_type(lower, upper) == "L" else lower:
            yield _card("", vector, name, _limit(side))
    if ranged := [row for row in rows if -inf < row[1] < row[2] < inf]:
        yield "RANGES"
        for name, lower, upper in ranged:
            yield _card("", vector, name, str(decimal_sum(upper, -lower)))
    yield from _mps_bounds(model)
    if model.hessian is not None:
        yield "QUADOBJ"
        for first, second, value in _quadratic_terms(model):
            yield _card("", first, second, spell_number(value))
    yield "ENDATA"


def _mps_columns(model: Model, objective: str) -> Iterator[str]:
    matrix, row_names = model.matrix.tocsc(), model.row_names
    starts, rows, values = matrix.indptr.tolist(), matrix.indices.tolist(), matrix.data.tolist()
    marker = "    MARKER    'MARKER'                 '{}'"
    is_integer = [*model.is_integer.tolist(), False]  # False before the first and after the last
    yield "COLUMNS"
    for column, (name, cost) in enumerate(zip(model.column_names, model.objective, strict=True)):
        entries = range(starts[column], starts[column + 1])
        if is_integer[column] and not is_integer[column - 1]:
            yield marker.format("INTORG")
        if cost or not entries:
            yield _card("", name, objective, spell_number(cost))
        for entry in entries:
            yield _card("", name, row_names[rows[entry]], spell_number(values[entry]))
        if is_integer[column] and not is_integer[column + 1]:
            yield marker.format("INTEND")


def _mps_bounds(model: Model) -> Iterator[str]:
    """Solvers differ on the default bounds of an integer and below a negative upper bound."""
    vector = _unused("BOUND", model.column_names)
    yield "BOUNDS"
    for name, lower, upper, code in _columns(model):
        if (lower, upper) == (-inf, inf) and code not in _SEMI:
            yield _card("FR", vector, name)
            continue
        if lower == -inf:
            yield _card("MI", vector, name)
        elif lower or upper < 0:
            yield _card("LO", vector, name, spell_number(lower))
        if code in _SEMI:
            yield _card("SC" if code == SEMI_CONTINUOUS else "SI", vector, name, _limit(upper))
        elif upper < inf:
            yield _card("UP", vector, name, spell_number(upper))
        elif code == INTEGER:
            yield _card("PL", vector, name)


def _lp_faults(model: Model) -> Iterator[str]:
    """What solvers cannot read from an LP file."""
    for name in model.column_names:
        if not re.fullmatch(NAME, name) or name.lower() in INFINITY_WORDS:
            yield f"it has no way to name a variable {quoted(name)}; write .mps"
    for name in (_objective_name(model), *model.row_names):
        if not re.fullmatch(LABEL, name):
            yield f"it has no way to name a row {quoted(name)}; write .mps"
    for name, lower, upper in _rows(model):
        if -inf < lower != upper < inf:
            yield f"the row {quoted(name)} has two sides; write .mps"


def _wrapped(pieces: Iterable[str]) -> Iterator[str]:
    line = ""
    for piece in pieces:
        if line and len(line) + len(piece) >= _LINE_WIDTH:
            yield line
            line = "  "
        line += f" {piece}"
    yield line


def _term(value: float, variable: str) -> str:
    factor = "" if abs(value) == 1 and variable else spell_number(abs(value))
    return " ".join(filter(None, ("-" if value < 0 else "+", factor, variable)))


def _lp_objective(model: Model) -> Iterator[str]:
    yield f"{_objective_name(model)}:"
    yield from map(_term, model.objective, model.column_names)  # zeros too: they fix the order
    if model.hessian is not None:
        yield "+ ["
        for first, second, value in _quadratic_terms(model):
            if first == second:
                yield _term(value, f"{first}^2")
            else:
                yield _term(2 * value, f"{first} * {second}")
        yield "]/2"
    if model.offset:
        yield _term(model.offset, "")


def _lp_lines(model: Model) -> Iterator[str]:
    matrix, names = model.matrix, model.column_names
    if model.name:
        yield " ".join(["\\ Problem name:", *model.name.split()])
    yield model.sense.title()
    yield from _wrapped(_lp_objective(model))
    yield "Subject To"
    for row, (name, lower, upper) in enumerate(_rows(model)):
        span = slice(matrix.indptr[row], matrix.indptr[row + 1])
        terms = list(map(_term, matrix.data[span], (names[j] for j in matrix.indices[span])))
        kind = _row_type(lower, upper)
        symbol = {"E": "=", "L": "<=", "G": ">="}[kind]
        side = f"{symbol} {_limit(upper if kind == 'L' else lower)}"
        first, *others = terms or [_term(0, names[0] if names else "")]
        yield from _wrapped([f"{name}: {first}", *others, side])
    yield "Bounds"
    for name, lower, upper, _ in _columns(model):
        if (lower, upper) != (0, inf):
            yield f" {spell_number(lower)} <= {name} <= {spell_number(upper)}"
    for section, codes in (("Generals", (INTEGER, SEMI_INTEGER)), ("Semi-continuous", _SEMI)):
        if members := [name for name, _, _, code in _columns(model) if code in codes]:
            yield from (section, *_wrapped(members))
    yield "End"
