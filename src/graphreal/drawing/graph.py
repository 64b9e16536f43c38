"""The picture of a realization."""

from matplotlib.figure import Figure

from graphreal.drawing.canvas import blank_page, legible
from graphreal.drawing.geometry import shelve
from graphreal.drawing.limits import MOST_LABELS, check_graph_size
from graphreal.drawing.sketch import Sketch, Stroke
from graphreal.matrix.extras import import_extra
from graphreal.recognition.realization import Realization


def draw_graph(realization: Realization, labels: bool | None) -> Figure:
    edge_count = len(realization.rows) + len(realization.columns)
    check_graph_size(realization.num_vertices, edge_count)
    if labels is None:
        labels = edge_count <= MOST_LABELS
    graph = realization.to_networkx()
    sketches = []
    for component in import_extra("networkx", "plot").connected_components(graph.to_undirected()):
        numbers = {vertex: number for number, vertex in enumerate(sorted(component))}
        strokes = [
            Stroke(numbers[tail], numbers[head], legible(edge["label"]) * labels, edge["tree"])
            for tail, head, edge in graph.edges(list(numbers), data=True)
        ]
        names = [str(vertex) if labels else None for vertex in numbers]
        sketches.append(Sketch(names, strokes, graph.is_directed()))
    corners, size = shelve([sketch.size for sketch in sketches], gap=24)
    figure, axes = blank_page(size)
    for sketch, corner in zip(sketches, corners, strict=True):
        sketch.paint(axes, corner)
    return figure
