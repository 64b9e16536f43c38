"""The SPQR forest of a numbered graph, as a few arrays. No object is made for a skeleton."""

from typing import NamedTuple

import numpy as np

from graphreal.core.kernel import PalmTree, Triconnected
from graphreal.core.records import PARALLEL, RIGID, SERIES
from graphreal.matrix.aliases import Array, Indices, Ints


class Components(NamedTuple):
    """Skeletons are numbered block by block, each after its parent. Loops come last.

    A *link* is a pair of twins. *Slots* are the edges of all skeletons in turn: those of skeleton s
    are `range(starts[s], starts[s + 1])`, with the real ones first.
    """

    types: Array  # of each skeleton, as a letter
    blocks: Indices  # of each skeleton
    starts: Indices
    links: Indices  # the parent and the child of each link
    poles: Ints  # the two vertices of each link, ascending
    indices: Indices  # of each slot's edge, or of its link
    ends: Ints  # of each slot
    twins: Indices  # the skeleton and the position of each slot's twin, or −1 and −1


def find_components(ends: Ints, vertex_count: int) -> Components:
    edge_count = len(ends)
    pieces = Triconnected(PalmTree(ends.ravel().data, vertex_count))
    count = pieces.piece_count
    holders, roots = np.asarray(pieces.holders), np.asarray(pieces.roots)[:count]
    leaders = np.asarray(pieces.leaders)[:count]
    kept = np.flatnonzero(leaders == np.arange(count))[::-1]
    kept = kept[np.argsort(-roots[kept], kind="stable")]
    numbers = np.empty(count, np.intp)
    numbers[kept] = np.arange(len(kept))
    numbers = numbers[leaders]  # the skeleton of each piece

    is_loop = holders[:edge_count] < 0
    loop_count = np.count_nonzero(is_loop)
    homes = np.empty(edge_count, np.intp)
    homes[~is_loop] = numbers[holders[:edge_count][~is_loop]]
    homes[is_loop] = len(kept) + np.arange(loop_count)
    is_root = np.append(roots[kept] == kept, np.ones(loop_count, np.bool_))
    children = np.flatnonzero(~is_root)
    parents = numbers[holders[edge_count + kept[children]]]
    poles = np.sort(np.asarray(pieces.poles).reshape(-1, 2)[kept[children]])

    # Before they are sorted into slots, the edges are: real ones, twins in children, in parents.
    homes = np.concatenate([homes, children, parents])
    order = np.argsort(homes, kind="stable")
    sizes = np.bincount(homes, minlength=len(is_root))
    starts = np.append(0, np.cumsum(sizes))
    positions = np.empty(len(homes), np.intp)
    positions[order] = np.arange(len(homes)) - np.repeat(starts[:-1], sizes)
    twins = np.full((len(homes), 2), -1, np.intp)
    twins[edge_count:, 0] = np.roll(homes[edge_count:], len(children))
    twins[edge_count:, 1] = np.roll(positions[edge_count:], len(children))
    indices = np.concatenate([np.arange(edge_count), *[np.arange(len(children))] * 2])

    types = np.full(len(sizes), "Q")
    for code, letter in ((SERIES, "S"), (PARALLEL, "P"), (RIGID, "R")):
        types[: len(kept)][np.asarray(pieces.types)[kept] == code] = letter
    types[sizes <= 2] = "Q"
    return Components(
        types,
        np.cumsum(is_root) - 1,
        starts,
        np.column_stack([parents, children]),
        poles,
        indices[order],
        np.concatenate([ends, poles, poles]).take(order, axis=0),
        twins.take(order, axis=0),
    )


def cutting_links(components: Components) -> Indices:
    """One link for each pair of poles that has vertices on both sides.

    The links of a bundle share their poles. With just one link, it has no vertex on its own side.
    """
    links = components.links
    is_bundle = components.types[links] == "P"
    bundles = links[is_bundle]  # no link has a bundle at both ends
    _, firsts, counts = np.unique(bundles, return_index=True, return_counts=True)
    is_cutting = ~is_bundle.any(axis=1)
    is_cutting[np.flatnonzero(~is_cutting)[firsts[counts > 1]]] = True
    return np.flatnonzero(is_cutting)


def shared_vertices(components: Components) -> Indices:
    """The vertices that lie in several blocks other than loops, ascending."""
    blocks = np.repeat(components.blocks, np.diff(components.starts))
    is_link = components.ends[:, 0] != components.ends[:, 1]
    vertices, blocks = components.ends[is_link].ravel(), np.repeat(blocks[is_link], 2)
    some_block = np.zeros(vertices.max(initial=0) + 1, np.intp)
    some_block[vertices] = blocks
    return np.unique(vertices[some_block[vertices] != blocks]).astype(np.intp)
