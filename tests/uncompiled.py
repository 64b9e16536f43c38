"""Runs the core as plain Python, where a bad index or a broken invariant raises.

Run it as `python -m tests.uncompiled`.
"""

import sys
from importlib.util import spec_from_file_location
from pathlib import Path

import numpy as np

import graphreal as gr
from tests.changes import check_changes
from tests.routes import ROUTES, forest_with
from tests.samples import assert_realizes, random_matrix
from tests.walks import Walk


class SourceFinder:
    @staticmethod
    def find_spec(name, path, target=None):
        if name.startswith("graphreal.core."):
            return spec_from_file_location(name, Path(path[0], name.split(".")[-1] + ".py"))
        return None


def main():
    sys.meta_path.insert(0, SourceFinder)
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
        assert gr.is_network(matrix) == gr.is_network(matrix, "rows")
        if seed % 2:
            check_changes(forest_with("network", settings), matrix, rng, rounds=4)
    assert sys.modules["graphreal.core.kernel"].__file__.endswith(".py")


if __name__ == "__main__":
    main()
