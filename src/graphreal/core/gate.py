"""How a caller adds a condition of its own to the lines that the engine is offered."""

import cython


@cython.cclass
class Gate:
    """A condition on the lines of an order, which it knows by their positions."""

    def admits(self, position: cython.int) -> cython.bint:
        """Whether to offer this line. It may be asked twice in a row."""
        return True

    def take(self, position: cython.int) -> None:
        """The line just admitted has been accepted."""
