"""The formats of graph files, kept apart so that `--help` need not load NumPy."""

GRAPH_FORMATS = ("edges", "dimacs", "dot", "graphml", "gml")
