"""The standard form of a matrix, by exact Gauss-Jordan elimination over GF(2) or the rationals.

A *standard form* has the matrix's row space, independent rows, and for each row a unit column.
Those columns are its *basis*. Only forms of 0 and ±1 can belong to a graph, so None stands for any
other. Sparse elimination comes first, and gives way to dense elimination if the rows fill up.
"""

import heapq
import math
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np
import scipy.sparse as sp

from graphreal.matrix.aliases import Array, Csr, Indices

_MOST_DENSE_BYTES = 1 << 29
_DENSE_BYTES_PER_STEP = 1000  # dense elimination updates so many in the time of one sparse entry


class WholeMatrix(NamedTuple):
    """The nonzeros in reading order. The values are 64-bit or, if need be, Python's integers."""

    shape: tuple[int, int]
    rows: Indices
    columns: Indices
    values: Array


class StandardForm(NamedTuple):
    signs: Csr
    basis: Indices  # row i has its unit in column `basis[i]`


class _FilledUpError(Exception):
    """Sparse elimination has spent what dense elimination would."""


def standard_form(matrix: WholeMatrix, is_binary: bool) -> StandardForm | None:
    """A standard form, or None if one is found with an entry other than 0 and ±1."""
    height, width = matrix.shape
    size = height * width // 8 if is_binary else height * width * 8
    budget = min(height, width) * size / _DENSE_BYTES_PER_STEP
    try:
        rows = _SparseRows(matrix, is_binary, budget if size < _MOST_DENSE_BYTES else math.inf)
        return rows.reduce()
    except _FilledUpError:
        return _reduce_bits(matrix) if is_binary else _reduce_modulo_primes(matrix)


class _SparseRows:
    """`rows[i]` maps a column to its entry, and `holders[j]` has the rows that meet column j.

    A row leaves `holders` once it has its pivot. `budget` is how many entries may yet be updated.
    """

    def __init__(self, matrix: WholeMatrix, is_binary: bool, budget: float) -> None:
        self.is_binary, self.budget = is_binary, budget
        self.rows: list[dict[int, int]] = [{} for _ in range(matrix.shape[0])]
        self.holders: list[set[int]] = [set() for _ in range(matrix.shape[1])]
        for row, column, value in zip(*(part.tolist() for part in matrix[1:]), strict=True):
            self.rows[row][column] = value
            self.holders[column].add(row)

    def reduce(self) -> StandardForm | None:
        """Pivot in the shortest row that is left, and then substitute backwards.

        For a graph this merges small sets of vertices first, which keeps the tree's paths short.
        """
        basis: dict[int, int] = {}
        queue = [(len(entries), row) for row, entries in enumerate(self.rows)]
        heapq.heapify(queue)
        while queue:
            length, pivot = heapq.heappop(queue)
            if pivot in basis or not 0 < length == len(self.rows[pivot]):
                continue  # it has changed, and is queued again
            for column in self.rows[pivot]:
                self.holders[column].remove(pivot)
            column = basis[pivot] = self.cheapest_column(pivot)
            for row in list(self.holders[column]):
                self.clear_entry(row, column, pivot)
                for place in self.rows[pivot]:
                    holders = self.holders[place]
                    (holders.add if place in self.rows[row] else holders.remove)(row)
                heapq.heappush(queue, (len(self.rows[row]), row))
        pivots: dict[int, int] = {}
        for row, own in reversed(basis.items()):
            for column in [column for column in self.rows[row] if column in pivots]:
                self.clear_entry(row, column, pivots[column])
            pivots[own] = row
        return self.as_form(basis)

    def cheapest_column(self, pivot: int) -> int:
        """One that meets the fewest other rows, and of those the shortest."""
        fewest = min(len(self.holders[column]) for column in self.rows[pivot])
        columns = (column for column in self.rows[pivot] if len(self.holders[column]) == fewest)
        return min(columns, key=lambda at: sum(len(self.rows[row]) for row in self.holders[at]))

    def clear_entry(self, row: int, column: int, pivot: int) -> None:
        """Subtract a multiple of the pivot's row, without fractions."""
        target, source = self.rows[row], self.rows[pivot]
        divisor = math.gcd(source[column], target[column]) * (1 if source[column] > 0 else -1)
        scale, factor = source[column] // divisor, target[column] // divisor
        self.budget -= len(source) + (len(target) if scale > 1 else 0)
        if self.budget < 0:
            raise _FilledUpError
        if scale > 1:
            target = self.rows[row] = {place: scale * value for place, value in target.items()}
        for place, value in source.items():
            if rest := target.get(place, 0) - factor * value:
                target[place] = 1 if self.is_binary else rest
            else:
                del target[place]
        if scale > 1 and (divisor := math.gcd(*target.values())) > 1:
            self.rows[row] = {place: value // divisor for place, value in target.items()}

    def as_form(self, basis: dict[int, int]) -> StandardForm | None:
        signs = []
        for row, column in basis.items():
            unit = self.rows[row][column]
            if any(abs(value) != abs(unit) for value in self.rows[row].values()):
                return None
            signs += [value // unit for value in self.rows[row].values()]
        rows = [self.rows[row] for row in basis]
        starts = np.cumsum([0, *map(len, rows)])
        arrays = np.array(signs, np.int8), np.fromiter(chain.from_iterable(rows), np.intp), starts
        shape = len(rows), len(self.holders)
        return StandardForm(sp.csr_array(arrays, shape), np.fromiter(basis.values(), np.intp))


def _reduce_bits(matrix: WholeMatrix) -> StandardForm:
    """Dense elimination over GF(2), with eight entries in a byte."""
    height, width = matrix.shape
    bits = np.zeros((height, (width + 7) // 8), np.uint8)
    masks = (128 >> matrix.columns % 8).astype(np.uint8)
    np.bitwise_or.at(bits, (matrix.rows, matrix.columns // 8), masks)
    pivots, basis = [], []
    for pivot in range(height):
        if bits[pivot].any():
            column = int(np.unpackbits(bits[pivot]).argmax())
            holders = np.flatnonzero(bits[:, column // 8] & (128 >> column % 8))
            bits[holders[holders != pivot]] ^= bits[pivot]
            pivots.append(pivot)
            basis.append(column)
    rows = [np.flatnonzero(np.unpackbits(bits[pivot])) for pivot in pivots]
    starts = np.cumsum([0, *map(len, rows)])
    arrays = np.ones(starts[-1], np.int8), np.concatenate(rows), starts
    return StandardForm(sp.csr_array(arrays, (len(rows), width)), np.array(basis, np.intp))


def _reduce_modulo_primes(matrix: WholeMatrix) -> StandardForm | None:
    """Dense elimination over the rationals, without the long numbers that arise there.

    Columns that are independent modulo a prime are independent. So a form of 0 and ±1 that is found
    modulo a prime is the true one if it gives the matrix back. If it does not, the true form has
    another entry, unless the prime has lowered the rank. Only a prime that divides every minor of
    the next size can do that, and primes whose product exceeds those minors cannot all do so.
    """
    dense = np.zeros(matrix.shape, matrix.values.dtype)
    dense[matrix.rows, matrix.columns] = matrix.values
    rank, product, primes = 0, 1, _large_primes()
    while rank < min(matrix.shape) and (product == 1 or product**2 <= _bound(matrix, rank + 1)):
        prime = next(primes)
        residues, basis = _reduce_residues(dense, prime)
        if (abs(residues) <= 1).all() and _spans(dense, residues, basis):
            return StandardForm(sp.csr_array(residues.astype(np.int8)), basis)
        rank, product = max(rank, len(basis)), product * prime
    return None


def _large_primes() -> Iterator[int]:
    """A product of two residues must fit 64 bits."""
    divisors = np.arange(2, math.isqrt(2**31) + 1)
    return (number for number in range(2**31 - 1, 0, -2) if (number % divisors).all())


def _bound(matrix: WholeMatrix, size: int) -> int:
    """Hadamard's bound on the square of any minor of this size."""
    squares = np.zeros(matrix.shape[0], object)
    np.add.at(squares, matrix.rows, matrix.values.astype(object) ** 2)
    return int(math.prod(sorted(squares)[-size:]))


def _reduce_residues(dense: Array, prime: int) -> tuple[Array, Indices]:
    """The standard form modulo the prime, with −1 for the last residue, and its basis."""
    residues = (dense % prime).astype(np.int64)
    pivots, basis = [], []
    for pivot, row in enumerate(residues):
        if row.any():
            column = int((row != 0).argmax())
            row[:] = row * pow(int(row[column]), -1, prime) % prime
            holders = np.flatnonzero(residues[:, column])
            holders = holders[holders != pivot]
            block = residues[holders, column:]
            residues[holders, column:] = (block - block[:, :1] * row[column:]) % prime
            pivots.append(pivot)
            basis.append(column)
    return (residues[pivots] + 1) % prime - 1, np.array(basis, np.intp)


def _spans(dense: Array, signs: Array, basis: Indices) -> bool:
    """Whether each column of the matrix is the signed sum of basis columns that the form states."""
    if int(abs(dense).max()) * len(basis) >= 2**63:
        dense = dense.astype(object)
    in_basis = dense.T[basis]
    return all(
        np.array_equal(in_basis[terms > 0].sum(0) - in_basis[terms < 0].sum(0), column)
        for terms, column in zip(signs.T, dense.T, strict=True)
    )
