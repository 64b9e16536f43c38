"""The one extension module into which this package's compiled files are joined, as in `core`."""

import cython

if not cython.compiled:
    from graphreal.unimodularity.composition import Composer
    from graphreal.unimodularity.cuts import Cuts
    from graphreal.unimodularity.linked import LinkedMatrix
    from graphreal.unimodularity.peeling import Peeler
    from graphreal.unimodularity.series_parallel import SeriesParallel
    from graphreal.unimodularity.splitting import Splitter
    from graphreal.unimodularity.subdeterminants import Subdeterminants

__all__ = [
    "Composer",
    "Cuts",
    "LinkedMatrix",
    "Peeler",
    "SeriesParallel",
    "Splitter",
    "Subdeterminants",
]
