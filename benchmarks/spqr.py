"""SPQR trees of graphs, against Sage and OGDF: `python -m benchmarks.spqr [--quick]`.

Each program gets a graph of its own type, built beforehand, and runs in a process of its own, since
OGDF's recursion overflows the stack on large graphs. Times are processor seconds.

The peers come from `pip install passagemath-graphs ogdf-py`, and are skipped if missing.
They may be in another environment, with nothing else in it: name its Python with `--peers`.
"""

import argparse
import json
import subprocess
import sys
import time
from collections import Counter
from itertools import pairwise, product
from math import isqrt
from statistics import median

from benchmarks.timing import duration, figure, heading, row, times

_TURNS = 3
_TIME_LIMIT = 120


def ladder(edges):
    rungs = edges // 3
    return [(2 * i, 2 * i + 1) for i in range(rungs)] + [(i, i + 2) for i in range(2 * rungs - 2)]


def circular_ladder(edges):
    last = 2 * (edges // 3) - 2
    return [*ladder(edges), (last, 0), (last + 1, 1)]


def wheel(edges):
    rim = edges // 2
    return [edge for i in range(rim) for edge in ((i, (i + 1) % rim), (i, rim))]


def grid(edges):
    side = isqrt(edges // 2) + 1
    across = [(i, i + 1) for i in range(side * side) if (i + 1) % side]
    return across + [(i, i + side) for i in range(side * side - side)]


FAMILIES = {
    make.__name__.replace("_", " "): make for make in (ladder, circular_ladder, wheel, grid)
}


def ours(edges):
    import networkx as nx

    from graphreal import spqr_tree

    graph = nx.Graph(edges)
    return lambda: spqr_tree(graph).type_counts


def ours_read_out(edges):
    """Also makes the Python objects of every skeleton and edge."""
    import networkx as nx

    from graphreal import spqr_tree

    graph = nx.Graph(edges)
    return lambda: Counter(skeleton.type for skeleton in list(spqr_tree(graph)))


def sage(edges):
    from sage.graphs.connectivity import TriconnectivitySPQR
    from sage.graphs.graph import Graph

    graph = Graph(edges)
    return lambda: Counter(node[0] for node in TriconnectivitySPQR(graph).get_spqr_tree())


def ogdf(edges):
    """It builds its skeletons in C++, and hands over only their counts."""
    import ogdf

    graph = ogdf.Graph()
    nodes = [graph.new_node() for _ in range(max(map(max, edges)) + 1)]
    for tail, head in edges:
        graph.new_edge(nodes[tail], nodes[head])
    return lambda: ogdf.spqr_tree_summary(graph)


PROGRAMS = {program.__name__: program for program in (ours, ours_read_out, sage, ogdf)}


def work(program, family, size):
    """Print the median seconds and the counts of S, P and R, or null if the program is missing."""
    try:
        PROGRAMS[program](FAMILIES[family](30))()  # so that no import is timed
    except ImportError:
        print("null")
        return
    run, seconds = PROGRAMS[program](FAMILIES[family](int(size))), []
    while len(seconds) < 5 and sum(seconds) < 1:
        began = time.process_time()
        counts = run()
        seconds.append(time.process_time() - began)
    print(json.dumps([median(seconds), [counts.get(letter, 0) for letter in "SPR"]]))


def measure(python, program, family, size):
    """The seconds and the counts, or a word for why there are none."""
    command = [python, "-m", "benchmarks.spqr", "--work", program, family, str(size)]
    try:
        done = subprocess.run(command, capture_output=True, timeout=_TIME_LIMIT, check=False)
    except subprocess.TimeoutExpired:
        return f"over {_TIME_LIMIT} s"
    if done.returncode < 0 and not program.startswith("ours"):
        return "crashes"
    if done.returncode:
        raise RuntimeError(done.stderr.decode())
    return json.loads(done.stdout) or "not installed"


def compare(peers, size, families, turns):
    columns = "graphreal", "with all skeletons read out", "Sage", "OGDF"
    heading(f"{size:,} edges", "Graph", *columns, "Sage over ours", "OGDF over ours")
    for family in families:
        results = {program: [] for program in PROGRAMS}
        for _ in range(turns):
            for program, own in results.items():
                python = sys.executable if program.startswith("ours") else peers
                if not own or not isinstance(own[0], str):
                    own.append(measure(python, program, family, size))
        finished = {name: own for name, own in results.items() if not isinstance(own[-1], str)}
        counts = {tuple(counts) for own in finished.values() for _, counts in own}
        assert len(counts) == 1, f"the programs disagree on the {family}: {results}"
        seconds = {name: median(result[0] for result in own) for name, own in finished.items()}
        cells = [duration(seconds[p]) if p in seconds else results[p][-1] for p in PROGRAMS]
        ratios = [
            times(seconds[p] / seconds["ours"]) if p in seconds else "" for p in ("sage", "ogdf")
        ]
        row(family, *cells, *ratios)


def scale(peers, sizes, families):
    columns = [f"{size:,} edges" for size in sizes]
    heading("Microseconds per edge", "Graph", *columns, "Worst step", f"OGDF at {sizes[-1]:,}")
    for family in families:
        costs = [
            1e6 * measure(sys.executable, "ours", family, size)[0] / len(FAMILIES[family](size))
            for size in sizes
        ]
        step = max(later / earlier for earlier, later in pairwise(costs))
        peer = measure(peers, "ogdf", family, sizes[-1])
        peer = peer if isinstance(peer, str) else figure(1e6 * peer[0] / sizes[-1])
        row(family, *(f"{cost:.2f}" for cost in costs), times(step), peer)


def matroids(sizes, families):
    """Incidence matrices as they are, and with half of their rows added to others."""
    import numpy as np
    import scipy.sparse as sp

    from graphreal import realize_matroid
    from graphreal.graphs.incidence import incidence_matrix

    columns = [f"{size:,} edges" for size in sizes]
    heading("realize_matroid, microseconds per nonzero", "Incidence matrix", *columns)
    for family, is_mixed in product(families, (False, True)):
        cells = []
        for size in sizes[: -1 if is_mixed else None]:
            edges = np.array(FAMILIES[family](size))
            matrix = incidence_matrix(edges.max() + 1, edges, is_signed=True)
            if is_mixed:
                half = matrix.shape[0] // 2
                matrix = matrix + 2 * sp.eye_array(matrix.shape[0], k=half + 1) @ matrix
            began = time.process_time()
            graph = realize_matroid(matrix, "network")
            cells.append(f"{1e6 * (time.process_time() - began) / matrix.nnz:.2f}")
            assert graph.num_vertices == matrix.shape[0]
        row(family + ", after row operations" * is_mixed, *cells, *[""] * is_mixed)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--quick", action="store_true", help="one small graph, in a few seconds")
    parser.add_argument("--peers", default=sys.executable, metavar="PYTHON")
    parser.add_argument("--work", nargs=3, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.work:
        work(*arguments.work)
    elif arguments.quick:
        compare(arguments.peers, 3000, ["grid"], turns=1)
        scale(arguments.peers, [1000, 10_000], ["grid"])
        matroids([1000, 10_000], ["grid"])
    else:
        compare(arguments.peers, 45_000, FAMILIES, _TURNS)
        scale(arguments.peers, [10_000, 100_000, 1_000_000], FAMILIES)
        matroids([10_000, 100_000, 1_000_000], ["circular ladder", "grid"])


if __name__ == "__main__":
    main()
