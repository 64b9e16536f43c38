"""Takes a model out of PuLP."""

from math import inf

import numpy as np
import pulp

from graphreal.mip.arguments import Arguments, limits
from graphreal.mip.parts import SpecialSet
from graphreal.mip.solvers.rows import Rows

MODEL_CLASSES = (pulp.LpProblem,)


def extract(problem: pulp.LpProblem) -> Arguments:
    """The columns are in the order of `problem.variables()`, which sorts by name."""
    sets = [
        (str(name), kind, weights)
        for kind, family in ((1, problem.sos1), (2, problem.sos2))
        for name, weights in family.items()
    ]
    members = (variable for *_, weights in sets for variable in weights)
    # Names may repeat, and `==` makes a constraint, so a variable is known by its identity.
    variables = list({id(each): each for each in (*problem.variables(), *members)}.values())
    places = {id(variable): place for place, variable in enumerate(variables)}

    def columns(terms: dict[pulp.LpVariable, float]) -> tuple[int, ...]:
        return tuple(places[id(variable)] for variable in terms)

    rows = Rows()
    for name, row in _constraints(problem).items():
        terms, side = dict(row.items()), 0.0 - row.constant
        lower = -inf if row.sense == pulp.LpConstraintLE else side
        upper = inf if row.sense == pulp.LpConstraintGE else side
        rows.add(name, columns(terms), terms.values(), lower, upper)
    objective = pulp.LpAffineExpression(problem.objective)
    costs = np.zeros(len(variables))
    costs[list(columns(objective))] = list(objective.values())
    return Arguments(
        matrix=rows.matrix([variable.name for variable in variables]),
        row_lower=limits(rows.lower),
        row_upper=limits(rows.upper),
        column_lower=limits(
            [-inf if each.lowBound is None else each.lowBound for each in variables]
        ),
        column_upper=limits([inf if each.upBound is None else each.upBound for each in variables]),
        integrality=[variable.cat == pulp.LpInteger for variable in variables],
        objective=costs,
        sense="maximize" if problem.sense == pulp.LpMaximize else "minimize",
        offset=objective.constant,
        hessian=None,
        name=problem.name,
        objective_name=getattr(problem.objective, "name", None) or "",
        special_sets=[
            SpecialSet(name, kind, columns(weights), tuple(weights.values()))
            for name, kind, weights in sets
        ],
        variables=variables,
    )


def _constraints(problem: pulp.LpProblem) -> dict[str, pulp.LpConstraint]:
    """By name. In PuLP 3.3 the public mapping warns, and the public list lacks names."""
    return dict(problem._constraints if hasattr(problem, "_constraints") else problem.constraints)
