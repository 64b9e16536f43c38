"""A certificate is checked as a claim from outside, so its indices are not trusted."""

import numpy as np
from numpy.typing import ArrayLike


def are_distinct_indices(indices: ArrayLike, bound: int) -> bool:
    """Whether these are one or more different integers in `range(bound)`."""
    array = np.asarray(indices)
    if array.ndim != 1 or array.dtype.kind not in "iu" or not array.size:
        return False
    return bool(array.min() >= 0 and array.max() < bound and len(np.unique(array)) == len(array))
