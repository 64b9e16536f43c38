"""A submatrix with its scale factors, on the lines of a `Bipartite`.

Each line has a *potential*: a row's factor, or the reciprocal of a column's. Scaling thus turns the
entry a into a × (its row's potential) / (its column's potential).
"""

from typing import NamedTuple

import numpy as np

from graphreal.matrix.aliases import Mask, Reals


class Selection(NamedTuple):
    """A realizable submatrix: for each line, whether it is held, and its potential."""

    held: Mask
    potentials: Reals

    def where(self, mask: Mask, other: "Selection") -> "Selection":
        """This selection on the lines of the mask, and the other one elsewhere."""
        return Selection(
            np.where(mask, self.held, other.held), np.where(mask, self.potentials, other.potentials)
        )
