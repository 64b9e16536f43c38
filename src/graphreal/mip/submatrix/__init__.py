"""Large realizable submatrices. Each module builds on those before it:

`pattern` numbers the lines, `growth` adds them greedily, `potentials` and `scaling` find factors on
the way, `local_search` drops and refills, `search` combines them, and `maximal` is the public call.
"""

from graphreal.mip.submatrix.maximal import MaximalSubmatrix, maximal_submatrix

__all__ = ["MaximalSubmatrix", "maximal_submatrix"]
