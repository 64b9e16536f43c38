"""Matrices that need sums, and an oracle from the definition."""

from itertools import combinations

import numpy as np

import graphreal as gr
from benchmarks import sums

R10 = sums.R10.toarray()
R12 = np.array(
    [
        [1, 0, 1, 1, 0, 0],
        [0, 1, 1, 1, 0, 0],
        [1, 0, 1, 0, 1, 1],
        [0, -1, 0, -1, 1, 1],
        [1, 0, 1, 0, 1, 0],
        [0, -1, 0, -1, 0, 1],
    ]
)
F7 = np.array([[1, 1, 0, 1], [1, 0, 1, 1], [0, 1, 1, 1]])


def by_determinants(matrices):
    """Whether each of a stack of small matrices is totally unimodular."""
    matrices = np.asarray(matrices, float)
    height, width = matrices.shape[-2:]
    passes = np.ones(matrices.shape[:-2], bool)
    for size in range(1, min(height, width) + 1):
        rows, columns = (np.array(list(combinations(range(n), size))) for n in (height, width))
        squares = matrices[..., rows[:, None, :, None], columns[None, :, None, :]]
        passes &= (abs(np.linalg.det(squares)) < 1.5).all(axis=(-1, -2))
    return passes


def pivoted(matrix, rng):
    """After a random pivot over the integers, which keeps total unimodularity and its absence."""
    row, column = rng.choice(np.argwhere(abs(matrix) == 1))
    result = matrix - np.outer(matrix[:, column], matrix[row]) * matrix[row, column]
    result[row], result[:, column] = matrix[row], matrix[:, column]
    result[row, column] *= -1
    return result


def disguised(matrix, rng, pivots=3):
    """Pivoted, permuted, with lines negated, and perhaps transposed."""
    for _ in range(pivots):
        matrix = pivoted(matrix, rng)
    height, width = matrix.shape
    matrix = matrix * rng.choice([1, -1], (height, 1)) * rng.choice([1, -1], width)
    matrix = matrix[rng.permutation(height)][:, rng.permutation(width)]
    return matrix.T if rng.random() < 0.5 else matrix


def random_sum(rng):
    """A few small pieces, joined by 2- and 3-sums."""
    builder = sums.Builder(rng)
    pieces = [builder.graphic(int(rng.integers(4, 8)), 3)]
    for number in range(rng.integers(1, 4)):
        host, size = pieces[rng.integers(len(pieces))], int(rng.integers(4, 8))
        if rng.random() < 0.1:
            piece = builder.place(sums.R10)
        else:
            piece = builder.graphic(size, 3) if number % 2 else builder.cographic(size)
        can_take_three = host.triangles and piece.triangles and rng.random() < 0.8
        (builder.three_sum if can_take_three else builder.two_sum)(host, piece)
        pieces.append(piece)
    return builder.matrix().toarray().astype(int)


def has_no_graph(support):
    return not gr.is_graphic(support) and not gr.is_cographic(support)


def thinned(matrix, rng, tries):
    """Pivot and drop lines for as long as the support is neither graphic nor cographic."""
    for _ in range(tries):
        matrix = pivoted(matrix, rng)
        axis = rng.integers(2)
        smaller = np.delete(matrix, rng.integers(matrix.shape[axis]), axis)
        matrix = smaller if has_no_graph(abs(smaller)) else matrix
    return matrix


def hard_unimodular(rng):
    """Totally unimodular, and neither network nor conetwork."""
    while not has_no_graph(abs(matrix := random_sum(rng))):
        pass
    return disguised(thinned(matrix, rng, rng.integers(60)), rng)


def hard_support(rng):
    """Neither graphic nor cographic. Half of them get a further line, which often spoils them."""
    support = abs(hard_unimodular(rng))
    if rng.random() < 0.5:
        few = support[rng.choice(len(support), rng.integers(2, 4), replace=False)]
        support = np.vstack([support, few.sum(axis=0) % 2])
    return support
