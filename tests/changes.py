"""Random batches and removals, each compared with a forest that is built afresh."""

import numpy as np
import scipy.sparse as sp

import graphreal as gr
from tests.samples import assert_realizes
from tests.walks import canonical


def check_changes(forest, matrix, rng, rounds, spread=1):
    """Keep a submatrix in an empty forest, with its row or column i under the index spread·i."""
    fits = getattr(gr, f"is_{forest.kind}")
    held = {"row": np.zeros(matrix.shape[0], bool), "column": np.zeros(matrix.shape[1], bool)}
    rows, columns = held.values()
    wide = _spread_out(matrix, spread, spread)

    def would_fit(side, index):
        held[side][index] = True
        held[side][index] = fits(matrix[rows][:, columns])
        return held[side][index]

    for _ in range(rounds):
        free = [(side, int(index)) for side in held for index in np.flatnonzero(~held[side])]
        order = [free[place] for place in rng.permutation(len(free)) if rng.random() < 0.8]
        way = rng.choice(["lines", "lines", "row", "column"])
        if way == "lines":
            accepted = forest.add_lines(wide, [(side, spread * index) for side, index in order])
        else:
            order = [(side, index) for side, index in order if side == way]
            indices = np.array([index for _, index in order], int)
            if way == "row":
                batch = _spread_out((matrix * columns)[indices], 1, spread)
                accepted = forest.add_rows(batch, indices=spread * indices)
            else:
                batch = _spread_out((matrix.T * rows)[indices].T, spread, 1)
                accepted = forest.add_columns(batch, indices=(spread * indices).tolist())
        assert accepted.tolist() == [would_fit(*line) for line in order]
        share = rng.choice([0.05, 0.2, 1], p=[0.5, 0.45, 0.05])
        gone = [np.flatnonzero(mask & (rng.random(len(mask)) < share)) for mask in held.values()]
        forest.remove(spread * gone[0], spread * gone[1])
        rows[gone[0]] = columns[gone[1]] = False

        fresh = gr.Decomposition(forest.kind)
        everything = [(side, spread * i) for side in held for i in np.flatnonzero(held[side])]
        assert fresh.add_lines(wide, everything).all()
        assert np.array_equal(forest.rows, spread * np.flatnonzero(rows))
        assert np.array_equal(forest.columns, spread * np.flatnonzero(columns))
        assert forest.validate()
        assert canonical(forest.skeletons()) == canonical(fresh.skeletons())
        assert_realizes(forest.realization(), matrix[rows][:, columns])


def _spread_out(matrix, down, across):
    rows, columns = matrix.nonzero()
    shape = down * matrix.shape[0], across * matrix.shape[1]
    return sp.csr_array((matrix[rows, columns], (down * rows, across * columns)), shape)
