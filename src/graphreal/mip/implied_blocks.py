"""Sorts the connected blocks that a set of a model's columns forms. Sets of columns are masks."""

import numpy as np

from graphreal.matrix.aliases import Csc, Indices, Mask
from graphreal.matrix.blocks import find_blocks
from graphreal.mip.model import Model
from graphreal.recognition.decomposition import Decomposition


def signs_of(model: Model) -> Csc:
    """The signs of the matrix, which are its entries wherever scaling rows makes those ±1."""
    signs: Csc = model.matrix.sign().astype(np.int8).tocsc()
    return signs


def without_empty_rows(signs: Csc) -> Csc:
    """The rows that have an entry."""
    return signs[np.flatnonzero(np.bincount(signs.indices)), :]


def block_numbers(signs: Csc, columns: Mask) -> Indices:
    """A number for each block of these columns, by column. The other columns have 0."""
    numbers = np.zeros(len(columns), np.intp)
    numbers[columns] = find_blocks(signs[:, columns])[1] + 1
    return numbers


def blocks_within(signs: Csc, columns: Mask, allowed: Mask) -> Mask:
    """The blocks of these columns that hold only allowed ones."""
    numbers = block_numbers(signs, columns)
    return columns & ~np.isin(numbers, numbers[columns & ~allowed])


def sharing_a_row(signs: Csc, columns: Mask) -> Mask:
    """The columns that have an entry in a row where one of these has."""
    support = abs(signs)
    rows = support @ columns.astype(np.float64)
    return np.asarray(rows @ support > 0)


def network_blocks(signs: Csc, columns: Mask, transposed: bool) -> Mask:
    """The blocks of these columns that are network matrices, or conetwork if `transposed`."""
    found = columns.copy()
    if columns.any():
        part = signs[:, columns]
        accepted = Decomposition("network").add_columns(part.T if transposed else part)
        if not accepted.all():
            row_blocks, column_blocks = find_blocks(part)
            refused = (row_blocks if transposed else column_blocks)[~accepted]
            found[columns] = ~np.isin(column_blocks, refused)
    return found


def unimodular_blocks(signs: Csc, columns: Mask) -> Mask:
    """The blocks of these columns that are totally unimodular."""
    found = network_blocks(signs, columns, transposed=False)
    return found | network_blocks(signs, columns & ~found, transposed=True)
