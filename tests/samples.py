"""Small matrices, seeded and classical, and checks that use nothing of graphreal."""

from itertools import product

import numpy as np


def bits(text):
    """A 0/1 matrix from its rows, as in "110 011"."""
    return np.array([[int(digit) for digit in row] for row in text.split()])


FANO = bits("1101 1011 0111")
K5 = bits("111000 100110 010101 001011")
K33 = bits("1100 1111 0011 1010 0101")
R10 = bits("11001 11100 01110 00111 10011")


def all_matrices(rows, columns, alphabet):
    for entries in product(alphabet, repeat=rows * columns):
        yield np.array(entries, np.int8).reshape(rows, columns)


def paths_matrix(tree, others):
    """The network matrix of a graph, by a plain search from each column's tail."""
    arcs = {}
    for row, (tail, head) in enumerate(tree):
        arcs.setdefault(tail, []).append((head, row, 1))
        arcs.setdefault(head, []).append((tail, row, -1))
    matrix = np.zeros((len(tree), len(others)), np.int8)
    for column, (tail, head) in enumerate(others):
        steps, queue = {tail: None}, [tail]
        for vertex in queue:
            for neighbour, row, sign in arcs.get(vertex, ()):
                if neighbour not in steps:
                    steps[neighbour] = vertex, row, sign
                    queue.append(neighbour)
        while head != tail:
            head, row, sign = steps[head]
            matrix[row, column] = sign
    return matrix


def assert_realizes(graph, matrix):
    """Check that a realization has exactly this dense matrix."""
    tree, others = graph.row_edges.tolist(), graph.column_edges.tolist()
    if graph.kind.startswith("co"):
        tree, others, matrix = others, tree, np.transpose(matrix)
    assert graph.num_vertices >= len(tree) + 1
    rebuilt = paths_matrix(tree, others)
    assert np.array_equal(rebuilt if graph.kind.endswith("network") else abs(rebuilt), matrix)


def random_network(rng, rows, columns):
    """A shuffled network matrix: deep or shallow tree, with loops, parallel edges and blocks."""
    reach = rng.choice([1, 2, 4, rows + 1])
    hubs = rng.choice([0, 0, 1, 3])
    tree = []
    for vertex in range(1, rows + 1):
        is_spoke = hubs and rng.random() < 0.6
        parent = rng.integers(min(hubs, vertex)) if is_spoke else vertex - 1 - rng.integers(reach)
        tree.append((vertex, max(int(parent), 0))[:: rng.choice([1, -1])])
    span = rng.choice([2, 3, 6, rows + 1])
    tails = rng.integers(0, rows + 1, columns)
    heads = (tails + rng.integers(-span, span + 1, columns)) % (rows + 1)
    if rng.random() < 0.3:
        heads[rng.random(columns) < 0.5] = rng.integers(rows + 1)
    matrix = paths_matrix(tree, list(zip(tails.tolist(), heads.tolist(), strict=True)))
    return matrix[rng.permutation(rows)]


def spoiled(rng, matrix, count):
    """A copy with some entries changed, and now and then a sign."""
    matrix = matrix.copy()
    for _ in range(count if matrix.size else 0):
        nonzeros = np.argwhere(matrix)
        if len(nonzeros) and rng.random() < 0.4:
            matrix[tuple(rng.choice(nonzeros))] *= rng.choice([-1, -1, 0])
        else:
            matrix[tuple(rng.integers(matrix.shape))] = rng.choice([-1, 1])
    return matrix


def random_matrix(rng, most_rows, most_spoiled=4):
    """A matrix that is network, or nearly so."""
    rows = int(rng.integers(1, most_rows + 1))
    columns = max(1, int(rows * rng.choice([0.5, 1, 1, 2, 4])))
    return spoiled(rng, random_network(rng, rows, columns), rng.integers(most_spoiled + 1))
