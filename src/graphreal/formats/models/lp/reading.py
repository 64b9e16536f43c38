"""Reads a file in the LP format of CPLEX, section by section."""

from collections.abc import Iterable

import numpy as np

from graphreal.formats.models.lp import codes
from graphreal.formats.models.lp.columns import TYPES, Columns
from graphreal.formats.models.lp.matrix import row_names, row_sides, sums
from graphreal.formats.models.lp.statements import Statements
from graphreal.formats.models.lp.tokens import Tokens
from graphreal.formats.models.names import all_words
from graphreal.formats.models.notes import Notes
from graphreal.formats.models.syntax import SENSES, Doubts, unsupported
from graphreal.matrix.names import with_names
from graphreal.mip.arguments import Arguments, hessian_of


def read_lp(blocks: Iterable[str], doubts: Doubts) -> tuple[Arguments, Notes]:
    """The arguments of the `Model`, and the notes to apply to it."""
    tokens = Tokens(blocks, doubts)
    sections = tokens.sections[1:]
    if not sections or sections[0].start > 2 or sections[0].name not in SENSES:
        if sections and sections[0].name == "several objectives":
            raise unsupported("several objectives", tokens.lines[sections[0].start - 1])
        raise tokens.unexpected(1, "Minimize or Maximize, as in the LP format of CPLEX")
    statements, columns = Statements(tokens, doubts), Columns(tokens, doubts)
    objective_name, objective = statements.read_objective(sections[0].start)
    _read_sections(tokens, statements, columns)

    body = sections[1].start - 1  # where the objective ends
    costs = sums(tokens, 0, np.array([body])).toarray()[0]
    ends, row_lower, row_upper = row_sides(tokens, statements.odd_rows)
    matrix = sums(tokens, body, ends)
    column_lower, column_upper, integrality = columns.finish()
    return Arguments(
        matrix=with_names(matrix, row_names(tokens, body, ends), all_words(tokens.columns)),
        row_lower=row_lower,
        row_upper=row_upper,
        column_lower=column_lower,
        column_upper=column_upper,
        integrality=integrality,
        objective=costs,
        sense=SENSES[sections[0].name],
        offset=objective.constant + 0.0,  # no negative zero
        hessian=hessian_of(objective.products, tokens.columns.count),
        objective_name=objective_name,
        special_sets=tokens.sets.finish(),
        indicators=statements.indicators,
        quadratic_rows=statements.quadratic_rows,
    ), tokens.notes


def _read_sections(tokens: Tokens, statements: Statements, columns: Columns) -> None:
    """Read what follows the objective. Afterwards only the tokens of linear rows are not TAKEN."""
    sections = tokens.sections[2:]
    ends = [*(section.start - 1 for section in sections[1:]), len(tokens.kinds) - 1]
    for (name, start, known_columns), end in zip(sections, ends, strict=True):
        if name in ("constraints", "cuts"):
            statements.read_constraints(start, are_cuts=name == "cuts")
            continue
        if name == "bounds":
            columns.read_bounds(start, end)
        elif name in TYPES:
            columns.read_types(name, start, end, known_columns)
        elif name in SENSES:
            raise unsupported("several objectives", tokens.lines[start - 1])
        elif start < end:
            raise unsupported(name, tokens.lines[start])
        tokens.kinds[start:end] = bytes([codes.TAKEN]) * (end - start)
    if sections[-1].name != "end":
        raise tokens.unexpected(ends[-1], "End")
