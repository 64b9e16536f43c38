"""Where the memory of compiled code comes from: NumPy. This module is never compiled."""

from typing import cast

import numpy as np


def integers(size: int, zeroed: bool = False) -> list[int]:
    """An array of C ints, for a typed memoryview. Pages that are never written take no memory."""
    return cast(list[int], (np.zeros if zeroed else np.empty)(size, np.intc).data)


def chunk(size: int, zeroed: bool) -> memoryview:
    """Bytes for a `Room` to cut its arrays from. NumPy asks for huge pages for a large chunk."""
    return (np.zeros if zeroed else np.empty)(size, np.ubyte).data
