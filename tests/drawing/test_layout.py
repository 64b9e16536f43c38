"""The placing of vertices, judged by plain geometry."""

from itertools import combinations

import numpy as np
import pytest

from graphreal.drawing.geometry import shelve
from graphreal.drawing.layout import place_vertices

nx = pytest.importorskip("networkx")


def placed(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    pairs = np.array(graph.edges)
    return place_vertices(len(graph), pairs, *np.ones((2, len(pairs)))), pairs.tolist()


def crossings(points, pairs):
    count = 0
    for (a, b), (c, d) in combinations(pairs, 2):
        one, other, gap = points[b] - points[a], points[d] - points[c], points[c] - points[a]
        area = (one.conjugate() * other).imag
        if len({a, b, c, d}) == 4 and abs(area) > 1e-9:
            count += all(0 < (gap.conjugate() * side).imag / area < 1 for side in (one, other))
    return count


def random_planar(seed, size=14):
    rng = np.random.default_rng(seed)
    graph = nx.Graph((vertex, int(rng.integers(vertex))) for vertex in range(1, size))
    for tail, head in rng.integers(size, size=(2 * size, 2)).tolist():
        if tail != head and nx.is_planar(nx.Graph([*graph.edges, (tail, head)])):
            graph.add_edge(tail, head)
    return graph


PLANAR = {
    "complete": nx.complete_graph(4),
    "cycle": nx.Graph([(0, 3), (3, 1), (1, 4), (4, 2), (2, 0)]),
    "dodecahedron": nx.dodecahedral_graph(),
    "icosahedron": nx.icosahedral_graph(),
    "path": nx.path_graph(3),
    "star": nx.star_graph(12),
    "theta": nx.complete_bipartite_graph(2, 6),
    **{f"random{seed}": random_planar(seed) for seed in range(3)},
}


@pytest.mark.parametrize("name", PLANAR)
def test_a_planar_graph_has_no_crossing_and_no_vertex_on_an_edge(name):
    points, pairs = placed(PLANAR[name])
    assert crossings(points, pairs) == 0
    for tail, head in pairs:
        edge = np.linspace(points[tail], points[head], 200)
        assert abs(np.delete(points, [tail, head])[:, None] - edge).min() > 0.15


@pytest.mark.parametrize(
    ("graph", "most"),
    [(nx.complete_graph(5), 1), (nx.complete_bipartite_graph(3, 3), 1), (nx.petersen_graph(), 3)],
)
def test_other_graphs_have_few_crossings(graph, most):
    assert 1 <= crossings(*placed(graph)) <= most


def test_shelved_boxes_do_not_overlap():
    sizes = (np.random.default_rng(0).uniform(1, 90, (30, 2)) @ [1, 1j]).tolist()
    corners, total = shelve(sizes, gap=5)
    boxes = [(corner, corner + size) for corner, size in zip(corners, sizes, strict=True)]
    for low, high in boxes:
        assert min(low.real, low.imag, (total - high).real, (total - high).imag) > -1e-9
    for (low, high), (other_low, other_high) in combinations(boxes, 2):
        gaps = other_low - high, low - other_high
        assert max(max(gap.real, gap.imag) for gap in gaps) > 4.9
