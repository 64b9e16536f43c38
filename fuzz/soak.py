"""Compares random interleavings of rows and columns with SCIP: `python -m fuzz.soak`."""

import argparse
from itertools import count

import numpy as np
import scipy.sparse as sp

import graphreal as gr
from benchmarks import peers
from tests.changes import check_changes
from tests.samples import assert_realizes, random_matrix
from tests.walks import Walk


def check_batch(matrix: sp.csr_array, by: str, seed: int) -> None:
    """SCIP is offered the accepted lines and the first refused one, and must agree on each."""
    accepted = getattr(gr.Decomposition("network"), f"add_{by}")(matrix)
    offered = accepted.copy()
    offered[accepted.argmin()] = True
    part = matrix[offered] if by == "rows" else matrix[:, offered]
    is_same = np.array_equal(peers.scip_greedy(part, by)[0], accepted[offered])
    if not is_same or gr.is_network(matrix) != accepted.all():
        raise SystemExit(f"seed {seed} differs from SCIP in a batch of {by}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=10_000_000)
    parser.add_argument("--seed", type=int, default=0, help="of the first matrix")
    arguments = parser.parse_args()
    steps = refusals = 0
    for seed in count(arguments.seed):
        rng = np.random.default_rng(seed)
        matrix = random_matrix(rng, rng.choice([8, 20, 50, 200]), rng.choice([2, 8, 40]))
        walk = Walk(gr.Decomposition("network"), matrix, rng)
        steps += sum(1 for _ in walk.steps())
        refusals += walk.verdicts.count(False)
        disputed = np.flatnonzero(np.not_equal(walk.verdicts, walk.scip_verdicts(peers)))
        for step in disputed:
            # A refused line can leave a trace in SCIP 10, so it is asked again without those.
            again = [*np.flatnonzero(walk.verdicts[:step]), step]
            if walk.scip_verdicts(peers, again)[-1] != walk.verdicts[step]:
                raise SystemExit(f"seed {seed} differs from SCIP in step {step}")
            print(f"seed {seed}, step {step}: SCIP agrees only without the earlier refused lines")
        if seed % 10 == 0 or len(disputed):
            walk.decomposition.validate()
            assert_realizes(walk.decomposition.realization(), walk.held())
        if seed % 25 == 0:
            kind, signs = ("network", matrix) if seed % 2 else ("graphic", abs(matrix))
            spread = rng.choice([1, 997])
            check_changes(gr.Decomposition(kind), signs[:30, :50], rng, rounds=4, spread=spread)
        by = "rows" if seed % 2 else "columns"
        check_batch(sp.csr_array(matrix), by, seed)
        if steps >= arguments.steps:
            break
    matrices = seed - arguments.seed + 1
    print(f"{steps:,} steps on {matrices:,} matrices, {refusals:,} refusals, SCIP agrees")


if __name__ == "__main__":
    main()
