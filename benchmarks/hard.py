"""Families that are built to be hard for the row step, in the order that they are built."""

import numpy as np
import scipy.sparse as sp

from benchmarks import families
from benchmarks.families import Rng, network_matrix


def _comb(length: int) -> np.ndarray:
    """The parents of a path of even vertices, each with the next odd vertex as a tooth."""
    vertices = np.arange(2 * length)
    return np.maximum(vertices - 2 + vertices % 2, 0)


def ladder(rows: int, rng: Rng) -> sp.csr_array:
    """The SPQR tree is one long path of series and parallel skeletons."""
    teeth = np.arange(1, rows // 2 * 2 - 2, 2)
    return network_matrix(_comb(rows // 2), teeth, teeth + 2)


def braced_ladder(rows: int, rng: Rng) -> sp.csr_array:
    """Both diagonals in each square make it one long path of rigid skeletons."""
    teeth = np.arange(1, rows // 2 * 2 - 2, 2)
    tails = np.stack([teeth, teeth, teeth - 1], axis=1).ravel()
    heads = np.stack([teeth + 2, teeth + 1, teeth + 2], axis=1).ravel()
    return network_matrix(_comb(rows // 2), tails, heads)


def hub_chain(rows: int, rng: Rng) -> sp.csr_array:
    """A path of hubs with a hundred branches each: its cuts have two large sides."""
    vertices = np.arange(rows + 1)
    parent = np.maximum(vertices - 1, 0) // 100 * 100
    tails = np.repeat(vertices, 3)
    heads = np.clip(tails + rng.integers(-100, 101, len(tails)), 0, rows)
    return network_matrix(parent, tails, heads)


def long_paths(rows: int, rng: Rng) -> sp.csr_array:
    """Short intervals, and ten that span most of the path, five first and five last."""
    starts = rng.integers(0, rows // 10, 10)
    heads = np.r_[starts[:5], np.arange(rows - 2), starts[5:]]
    tails = np.r_[rows - starts[:5], np.arange(rows - 2) + 3, rows - starts[5:]]
    return network_matrix(np.maximum(np.arange(rows + 1) - 1, 0), tails, heads)


def long_series(rows: int, rng: Rng) -> sp.csr_array:
    """`long_paths`, then as many rows that only its ten long columns use.

    If they come early they lie in series. If they come last, each is refused after a long walk.
    """
    matrix = long_paths(rows // 2, rng)
    repeated = sp.csr_array(matrix[[rows // 4]])
    lengths = np.diff(sp.csc_array(matrix).indptr)
    repeated = sp.csr_array(repeated.multiply(lengths > 3))
    repeated.eliminate_zeros()
    return sp.csr_array(sp.vstack([matrix, repeated[np.zeros(rows // 2, int)]]))


def _with_random_rows(base: sp.csr_array, count: int, width: int, rng: Rng) -> sp.csr_array:
    columns = rng.integers(base.shape[1], size=(count, 1)) + np.arange(width) * rng.integers(
        1, base.shape[1] // width, size=(count, 1)
    )
    places = np.repeat(np.arange(count), width), columns.ravel() % base.shape[1]
    noise = sp.csr_array((rng.choice([-1, 1], count * width), places), (count, base.shape[1]))
    return sp.csr_array(sp.vstack([base, noise]), dtype=np.int8)


def refused_random(rows: int, rng: Rng) -> sp.csr_array:
    """`random`, then nine times as many random rows."""
    return _with_random_rows(families.random(rows // 10, rng), rows - rows // 10, 4, rng)


def refused_grid(rows: int, rng: Rng) -> sp.csr_array:
    """`grid`, then nine times as many random rows."""
    return _with_random_rows(families.grid(rows // 10, rng), rows - rows // 10, 4, rng)


def refused_ladder(rows: int, rng: Rng) -> sp.csr_array:
    """`braced_ladder`, then nine times as many random rows, which mark far-apart skeletons."""
    return _with_random_rows(braced_ladder(rows // 10, rng), rows - rows // 10, 4, rng)


FAMILIES = {
    family.__name__: family
    for family in (
        *(families.interval, families.grid, ladder, braced_ladder, hub_chain),
        *(long_paths, long_series, refused_random, refused_grid, refused_ladder),
    )
}
ORDERS = ("sorted", "reversed", "shuffled")


def make(name: str, rows: int, order: str) -> sp.csr_array:
    rng = np.random.default_rng(0)
    matrix = FAMILIES[name](rows, rng)
    if order == "reversed":
        matrix = matrix[::-1][:, ::-1]
    if order == "shuffled":
        matrix = matrix[rng.permutation(matrix.shape[0])][:, rng.permutation(matrix.shape[1])]
    matrix.sort_indices()
    return sp.csr_array(matrix, dtype=np.int8)
