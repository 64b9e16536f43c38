from graphreal.core.batch cimport Batch
from graphreal.core.glance cimport verdict_on_pairs
from graphreal.core.gluing cimport Gluing
from graphreal.core.ordering cimport Ordering
from graphreal.core.removal cimport Removal
from graphreal.core.rooted cimport RootedForest
