"""How much a picture can hold and still be read."""

from graphreal.matrix.errors import TooLargeError

MOST_VERTICES, MOST_EDGES = 200, 500
MOST_LABELS = 150
MOST_SKELETONS, MOST_SKELETON_EDGES = 80, 40
# Of a Seymour decomposition; the rest is summed up.
MOST_NODES, MOST_LEVELS, MOST_CHILDREN, MOST_LEAF_EDGES = 25, 7, 6, 20


def check_graph_size(vertices: int, edges: int) -> None:
    if vertices > MOST_VERTICES or edges > MOST_EDGES:
        raise TooLargeError(
            f"the graph has {vertices:,} vertices and {edges:,} edges, too many to read in a "
            f"picture (the limits are {MOST_VERTICES} and {MOST_EDGES}): try the view 'spqr' or "
            f"'matrix', or write the graph as DOT"
        )
