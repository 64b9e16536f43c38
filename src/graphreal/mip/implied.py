"""Implied integers: columns that some optimum makes integral without being told to.

A set T of columns is implied integral when

- its entries are ±1 after row scaling, and each of its blocks is network or conetwork;
- each row that meets T then has integer sides and coefficients, and outside T only columns that
  the model forces to be integers;
- its bounds are integers or infinite, and it has no semi-continuous or quadratic column.

Fix everything outside T at an optimum. What is left is a linear program over T with a totally
unimodular matrix and integer sides, so it has an integral optimum.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

from graphreal.matrix.aliases import Indices, Mask
from graphreal.matrix.blocks import find_blocks
from graphreal.matrix.exports import exported
from graphreal.mip.exact import as_written
from graphreal.mip.implied_proof import find_violation
from graphreal.mip.model import CONTINUOUS, INTEGER, Model, Vector
from graphreal.recognition.decomposition import Decomposition


@exported
@dataclass(frozen=True, eq=False)
class ImpliedIntegers:
    """A set of implied integral columns, as ascending indices."""

    columns: Indices
    include_integers: bool = False

    def verify(self, model: Model) -> bool:
        """Recheck every condition of the rule on this model, exactly and apart from the search."""
        return find_violation(_checked(model), self.columns) is None

    def apply(self, model: Model) -> Model:
        """A model with the same optimal value and these columns' types changed.

        They all become integer; with `include_integers`, they all become continuous.
        """
        if violation := find_violation(_checked(model), self.columns):
            raise ValueError(f"the columns are not implied integers of this model: {violation}")
        integrality = model.integrality.copy()
        integrality[self.columns] = CONTINUOUS if self.include_integers else INTEGER
        return replace(model, integrality=integrality)


@exported
def implied_integers(model: Model, include_integers: bool = False) -> ImpliedIntegers:
    """Find the continuous columns that some optimum makes integral.

    With `include_integers`, also find integer columns whose integrality can be dropped, all at
    once, without changing the optimal value.

    >>> model = Model([[1, 2, 0], [0, 2, 1]], [3, 4.5], np.inf, 0, 9, [0, 1, 0], 1)
    >>> implied_integers(model).columns.tolist()   # x + 2z >= 3, but 2z + y >= 4.5
    [0]
    """
    signs = sp.csc_array(_checked(model).matrix.sign().astype(np.int8))
    eligible = _eligible_columns(model)
    chosen = _implied_continuous(signs, ~model.is_integer, eligible)
    if include_integers:
        left_continuous = ~model.is_integer & ~chosen
        candidates = model.is_integer & eligible & ~_sharing_a_row(signs, left_continuous)
        chosen = _with_integers(signs, chosen, candidates)
    return ImpliedIntegers(np.flatnonzero(chosen), bool(include_integers))


def _checked(model: object) -> Model:
    if not isinstance(model, Model):
        raise TypeError(f"expected a model, as read_model returns it, not {type(model).__name__}")
    return model


def _eligible_columns(model: Model) -> Mask:
    """The columns that meet each condition that does not depend on the other members of T."""
    eligible = np.isin(model.integrality, (CONTINUOUS, INTEGER))
    for bounds in (model.column_lower, model.column_upper):
        eligible &= bounds == np.floor(bounds)
    if model.hessian is not None:
        eligible[model.hessian.indices] = False

    # A row's numbers must be whole multiples of T's entries in it, so those are its smallest.
    entries = model.matrix.tocoo()
    magnitudes = abs(entries.data)
    units = np.full(entries.shape[0], np.inf)
    np.minimum.at(units, entries.row, magnitudes)
    units[np.isinf(units)] = 1
    scalable = np.ones(len(units), dtype=bool)
    for sides in (model.row_lower, model.row_upper):
        scalable &= _is_multiple(np.where(np.isinf(sides), 0, abs(sides)), units)
    scalable[entries.row[~_is_multiple(magnitudes, units[entries.row])]] = False
    eligible[entries.col[~scalable[entries.row] | (magnitudes != units[entries.row])]] = False
    return eligible


def _is_multiple(values: NDArray[np.floating[Any]], units: Vector) -> Mask:
    """Which values are whole multiples of their positive units, exactly."""
    result: Mask = (values == 0) | (values == units)
    # Floats only sieve out what is far from a multiple; fractions decide each distinct pair left.
    with np.errstate(all="ignore"):
        ratios = values / units
        far = abs(ratios - np.rint(ratios)) > 1e-9 * ratios
    close = ~result & ~far
    pairs, pair_of = np.unique(values[close] + 1j * units[close], return_inverse=True)
    exact = [as_written(pair.real) % as_written(pair.imag) == 0 for pair in pairs.tolist()]
    result[close] = np.array(exact, dtype=bool)[pair_of]
    return result


def _implied_continuous(signs: Any, continuous: Mask, eligible: Mask) -> Mask:
    """Continuous columns that share a row stand or fall together, so each block is tested whole."""
    blocks = find_blocks(signs[:, continuous])[1]
    candidates = continuous.copy()
    candidates[continuous] = ~np.isin(blocks, blocks[~eligible[continuous]])
    network = _realizable_blocks(signs, candidates, transposed=False)
    return network | _realizable_blocks(signs, candidates & ~network, transposed=True)


def _realizable_blocks(signs: Any, columns: Mask, transposed: bool) -> Mask:
    """Those of these columns whose whole block is network, or conetwork if `transposed`."""
    part = signs[:, columns]
    row_blocks, column_blocks = find_blocks(part)
    accepted = Decomposition("network").add_columns(part.T if transposed else part)
    refused_blocks = (row_blocks if transposed else column_blocks)[~accepted]
    realizable = columns.copy()
    realizable[columns] = ~np.isin(column_blocks, refused_blocks)
    return realizable


def _sharing_a_row(signs: Any, columns: Mask) -> Mask:
    support = abs(signs)
    rows = support @ columns.astype(np.float64)
    return np.asarray(rows @ support > 0)


def _with_integers(signs: Any, continuous: Mask, candidates: Mask) -> Mask:
    """Grow the implied set greedily in several ways, and keep the best in each independent part."""
    in_play = continuous | candidates
    parts = np.zeros(len(in_play), dtype=np.intp)
    parts[in_play] = find_blocks(signs[:, in_play])[1]
    best = continuous
    for order in _orders(signs, candidates):
        for transposed in (False, True):
            grown = _grow(signs, continuous, order, transposed)
            grown = _grow(signs, grown, order[~grown[order]], not transposed)
            gains = np.bincount(parts, grown.astype(np.int8) - best)
            best = np.where(gains[parts] > 0, grown, best)
            if np.array_equal(best, in_play):
                return best
    return best


def _orders(signs: Any, candidates: Mask) -> list[Indices]:
    """The candidates by length, by the number of rivals in their rows, and as in the file."""
    columns = np.flatnonzero(candidates)
    support = abs(signs[:, columns]).astype(np.float64)
    keys = support.sum(axis=0), (support.sum(axis=1) - 1) @ support, columns
    return [columns[np.argsort(key, kind="stable")] for key in keys]


def _grow(signs: Any, chosen: Mask, order: Indices, transposed: bool) -> Mask:
    """Add columns in this order to the network blocks, or the conetwork ones if `transposed`."""
    base = _realizable_blocks(signs, chosen, transposed)
    offered = order[~_sharing_a_row(signs, chosen & ~base)[order]]
    columns = np.concatenate([np.flatnonzero(base), offered])
    forest, part = Decomposition("network"), signs[:, columns]
    grown = chosen.copy()
    grown[columns[forest.add_rows(part.T) if transposed else forest.add_columns(part)]] = True
    return grown
