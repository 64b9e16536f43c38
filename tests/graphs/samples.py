"""Random graphs with every kind of skeleton, and what independent methods say of them."""

from collections import Counter
from itertools import combinations, pairwise

import networkx as nx
import numpy as np

import graphreal as gr


def random_edges(rng, size):
    """A few random edges, or pieces glued along edges, which has far more separation pairs."""
    if rng.random() < 0.3:
        vertices = rng.randint(1, size)
        count = rng.randint(0, 2 * vertices + 2)
        return [(rng.randrange(vertices), rng.randrange(vertices)) for _ in range(count)]
    edges, count = [(0, 1), (0, 1)], 2
    while count < size:
        place = rng.randrange(len(edges))
        names = [*edges[place], *range(count, count + rng.randint(0, 4))]
        count += len(names) - 2
        if rng.random() < 0.6:
            edges.pop(place)
        path = [names[0], *names[2:], names[1]]
        edges += pairwise(path)
        edges += [tuple(rng.sample(names, 2)) for _ in range(rng.choice([0, 0, 1, 3, 8]))]
    edges += [(rng.randrange(count), rng.randrange(count + 1)) for _ in range(rng.randint(0, 3))]
    return shuffled(rng, edges)[0]


def shuffled(rng, edges):
    """The edges renamed, turned and reordered, and the former position of each."""
    vertices = sorted({vertex for edge in edges for vertex in edge})
    names = dict(zip(vertices, rng.sample(vertices, len(vertices)), strict=True))
    order = rng.sample(range(len(edges)), len(edges))
    return [tuple(names[end] for end in rng.sample(edges[place], 2)) for place in order], order


def census(tree, order=None):
    """The type, size and real edges of each skeleton."""
    return Counter(
        (
            skeleton.type,
            len(skeleton.vertices),
            len(skeleton.edges),
            frozenset(order[e.index] if order else e.index for e in skeleton.edges if not e.twin),
        )
        for skeleton in tree
    )


def census_by_matrix(edges):
    """The same from the engine, which shares no code with the search on the graph."""
    leaders, lines = nx.utils.UnionFind(), {"row": [], "column": []}
    for place, (tail, head) in enumerate(edges):
        lines["column" if leaders[tail] == leaders[head] else "row"].append(place)
        leaders.union(tail, head)
    matrix = gr.representation_matrix(*([edges[place] for place in own] for own in lines.values()))
    forest = gr.Decomposition()
    forest.add_columns(matrix)
    for row in np.setdiff1d(range(matrix.shape[0]), forest.rows):
        forest.add_row(row, [])
    return Counter(
        (
            skeleton.type,
            skeleton.num_vertices,
            len(skeleton.edges),
            frozenset(lines[e.kind][e.index] for e in skeleton.edges if not e.twin),
        )
        for skeleton in forest.skeletons()
    )


def separation_pairs_by_trial(edges):
    graph = nx.Graph(edge for edge in edges if edge[0] != edge[1])
    return sorted(
        pair
        for block in nx.biconnected_components(graph)
        if len(block) > 3
        for pair in combinations(sorted(block), 2)
        if not nx.is_connected(graph.subgraph(block - set(pair)))
    )


def assert_glues_to(tree, edges):
    """Give each skeleton vertices of its own, and identify only the ends of twins."""
    glued, real, links = nx.utils.UnionFind(), {}, nx.empty_graph(len(tree))
    for number, skeleton in enumerate(tree):
        ends = [end for edge in skeleton.edges for end in edge[:2]]
        assert sorted(skeleton.vertices) == sorted(set(ends))
        for position, edge in enumerate(skeleton.edges):
            if not edge.is_virtual:
                real[edge.index] = edge[:2]
                continue
            neighbour = tree[edge.twin[0]]
            assert neighbour.edges[edge.twin[1]] == edge._replace(twin=(number, position))
            assert neighbour.block == skeleton.block
            links.add_edge(number, edge.twin[0])
            for end in edge[:2]:
                glued.union((number, end), (edge.twin[0], end))
    assert real == dict(enumerate(edges))
    assert sum(len(each.edges) for each in tree) == len(edges) + 2 * len(links.edges)
    assert nx.number_connected_components(links) == tree.num_blocks == len(tree) - len(links.edges)
    copies = [(n, each.block, vertex) for n, each in enumerate(tree) for vertex in each.vertices]
    assert len({glued[n, vertex] for n, _, vertex in copies}) == len({each[1:] for each in copies})
