"""Checks of certificates that use nothing of graphreal, and matrices to try them on."""

from itertools import combinations, product

import networkx as nx
import numpy as np
import scipy.sparse as sp

from benchmarks import certificates as long_matrices
from tests.samples import FANO, K5, K33, R10, bits, random_matrix, spoiled

KINDS = "graphic", "network", "cographic", "conetwork"

SIGNED_R10 = R10 - 2 * np.eye(5, dtype=int)
R12 = bits("101100 011100 101011 010111 101010 010101") * np.array(
    [[1] * 6, [1] * 6, [1] * 6, [1, -1, 1, -1, 1, 1], [1] * 6, [1, -1, 1, -1, 1, 1]]
)
CLASSICS = {"F7": FANO, "F7*": FANO.T, "M*(K5)": K5.T, "M*(K3,3)": K33.T}


def as_kind(matrix, kind):
    """The matrix that is of this kind if the given one is network."""
    matrix = matrix if kind.endswith("network") else abs(matrix)
    return matrix.T if kind.startswith("co") else matrix


def spoiled_matrices(seed, count, most_rows):
    rng = np.random.default_rng(seed)
    for number in range(count):
        kind = KINDS[number % 4]
        yield as_kind(random_matrix(rng, most_rows), kind), kind


def chained_matrices(seed, count):
    """Long violators with lines added and entries changed, so that most are not quite minimal."""
    rng = np.random.default_rng(seed)
    makers = [make for make, _ in long_matrices.LONG_VIOLATORS]
    for _ in range(count):
        matrix = rng.choice(makers)(int(rng.integers(14, 50))).toarray()
        if rng.random() < 0.4:
            matrix = np.column_stack([matrix, rng.random(len(matrix)) < rng.choice([0.1, 0.9])])
        matrix = matrix.astype(np.int8)
        kind = KINDS[rng.integers(4)]
        matrix = spoiled(rng, matrix, rng.integers(3))
        matrix = matrix[rng.permutation(len(matrix))][:, rng.permutation(matrix.shape[1])]
        yield matrix if kind.endswith("network") else abs(matrix), kind


def peer_accepts(peers, matrix, kind):
    matrix = matrix.T if kind.startswith("co") else matrix
    return peers.cmr_test(sp.csc_array(matrix), kind.endswith("network"))[0]


def peer_finds_minimal(peers, matrix, kind):
    return not peer_accepts(peers, matrix, kind) and all(
        peer_accepts(peers, np.delete(matrix, line, axis), kind)
        for axis in (0, 1)
        for line in range(matrix.shape[axis])
    )


def is_totally_unimodular(matrix):
    return all(
        abs(np.linalg.det(matrix[np.ix_(rows, columns)])) < 1.5
        for size in range(2, min(matrix.shape) + 1)
        for rows, columns in product(*(combinations(range(n), size) for n in matrix.shape))
    )


def after_pivots(matrix, minor):
    """The documented convention, row by row."""
    matrix = (matrix != 0).astype(int)
    for row, column in minor.pivots:
        assert matrix[row, column] == 1
        saved = matrix[:, column].copy()
        for other in np.flatnonzero(saved):
            if other != row:
                matrix[other] ^= matrix[row]
        matrix[:, column] = saved
    return matrix[np.ix_(minor.rows, minor.columns)]


def represents(matrix, name):
    """Whether [I | matrix] has the circuits of the named matroid, up to renaming its elements."""
    if "*" in name:
        return represents(matrix.T, name.replace("*", ""))
    vectors = np.hstack([np.eye(len(matrix), dtype=int), matrix])
    if name == "F7":
        return sorted(map(tuple, vectors.T)) == sorted(product((0, 1), repeat=3))[1:]
    graph = {"M(K5)": nx.complete_graph(5), "M(K3,3)": nx.complete_bipartite_graph(3, 3)}[name]
    return nx.is_isomorphic(_cycle_space(vectors), _cycle_space(nx.incidence_matrix(graph)))


def _cycle_space(vectors):
    """A graph that joins each element to the sets with an even sum that hold it."""
    sets = np.array(list(product((0, 1), repeat=vectors.shape[1])))
    cycles = sets[(vectors @ sets.T % 2 == 0).all(axis=0)]
    return nx.Graph([(element, ~cycle) for cycle, element in np.argwhere(cycles).tolist()])
