"""Runs the core as plain Python, where a bad index raises: `python -m tests.uncompiled`."""

import sys
from copy import copy
from importlib.util import spec_from_file_location
from pathlib import Path

import numpy as np

from graphreal.core import memory
from tests.routes import ROUTES, forest_with
from tests.samples import assert_realizes, random_matrix
from tests.walks import Walk


class SourceFinder:
    @staticmethod
    def find_spec(name, path, target=None):
        if name.startswith("graphreal.core."):
            return spec_from_file_location(name, Path(path[0], name.split(".")[-1] + ".py"))
        return None


class Table:
    """Records as objects. A negative index is an error, as it is in C."""

    def __init__(self, record, size, zeroed=False):
        self.items = {index: record() for index in range(size)}

    def __getitem__(self, index):
        return self.items[index]


def extended(old, used, new, compiled_version=memory.extended):
    if not isinstance(new, Table):
        return compiled_version(old, used, new)
    assert used <= len(new.items)
    new.items.update((index, copy(old[index])) for index in range(used))
    return new


def main():
    sys.meta_path.insert(0, SourceFinder)
    memory.table, memory.extended = Table, extended
    for seed in range(140):
        rng = np.random.default_rng(seed)
        matrix = random_matrix(rng, 40 if seed % 10 == 0 else 14)
        settings = list(ROUTES.values())[seed % len(ROUTES)][1]
        walk = Walk(forest_with("network", settings), matrix, rng)
        list(walk.steps())
        walk.decomposition.validate()
        assert_realizes(walk.decomposition.copy().realization(), walk.held())
        forest = forest_with("graphic", settings)
        forest.add_rows(abs(matrix))
        rebuilt = forest.realization().matrix().toarray()
        assert np.array_equal(rebuilt, abs(matrix)[forest.rows][:, forest.columns])
    assert sys.modules["graphreal.core.engine"].__file__.endswith(".py")


if __name__ == "__main__":
    main()
