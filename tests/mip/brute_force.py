"""Tiny models rich in equations, and a test of a claim on them that needs neither rule nor solver.

A claim says that with its columns continuous, every vertex left by fixing the kept integers is
integral in them. So the test tries every value of the kept integers, and every basis.
"""

from itertools import combinations, product

import numpy as np

from graphreal.mip.model import Model


def tiny_mip(rng):
    """It is bounded, and mostly feasible. Its numbers are exact in binary."""
    rows, columns = rng.integers(1, 5), rng.integers(2, 6)
    matrix = rng.choice(
        [0, 1, -1, 2, -3, 0.5], (rows, columns), p=[0.4, 0.28, 0.18, 0.08, 0.04, 0.02]
    )
    activity = np.rint(matrix @ rng.choice([0, 0.5, 1], columns, p=[0.35, 0.3, 0.35]))
    activity += 0.5 * (rng.random(rows) < 0.1)
    is_equation = rng.random(rows) < 0.6
    scale = rng.choice([1, 1, 3, 0.25], rows)
    return Model(
        matrix * scale[:, None],
        np.where(is_equation, activity, -np.inf) * scale,
        activity * scale,
        rng.choice([0, -1, -0.5], columns, p=[0.75, 0.2, 0.05]),
        rng.choice([0, 1, 2, 1.5], columns, p=[0.05, 0.5, 0.35, 0.1]),
        rng.random(columns) < rng.choice([0.3, 0.6, 1]),
        rng.normal(size=columns),
    )


def vertices(model, kept):
    """The vertices of the polytopes that are left when the kept columns take integer values."""
    free = np.flatnonzero(~kept)
    normals = np.vstack([model.matrix.toarray(), np.eye(len(kept))])
    lower = np.append(model.row_lower, model.column_lower)
    upper = np.append(model.row_upper, model.column_upper)
    fixings = np.array([*product(*((-1, 0, 1, 2) if is_kept else (0,) for is_kept in kept))], float)
    found = [np.zeros((0, len(kept)))]
    for tight in map(list, combinations(range(len(normals)), len(free))):
        basis = normals[np.ix_(tight, free)]
        if abs(np.linalg.det(basis)) < 1e-9:
            continue
        sides = np.array([*product(*({lower[k], upper[k]} - {-np.inf} for k in tight))])
        points = np.repeat(fixings, len(sides), axis=0)
        targets = np.tile(sides, (len(fixings), 1)) - points @ normals[tight].T
        points[:, free] = targets @ np.linalg.inv(basis).T
        activities = points @ normals.T
        found.append(
            points[((activities > lower - 1e-9) & (activities < upper + 1e-9)).all(axis=1)]
        )
    return np.vstack(found)


def claim_holds(model, columns):
    """True or False, or None if the model is infeasible even with these columns continuous."""
    kept = model.is_integer.copy()
    kept[columns] = False
    values = vertices(model, kept)[:, columns]
    return bool((abs(values - np.rint(values)) < 1e-7).all()) if len(values) else None
