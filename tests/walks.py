"""Random interleavings of rows and columns, for the tests and the soak run."""

import numpy as np
import scipy.sparse as sp


class Walk:
    """Offers a matrix's lines in random order, and keeps its own account of what is held.

    A line names the held lines that it meets, and now and then new ones, which then join.
    """

    def __init__(self, decomposition, matrix, rng):
        self.decomposition, self.matrix, self.rng = decomposition, matrix, rng
        self.grown = np.zeros_like(matrix)
        self.rows, self.columns = (np.zeros(size, bool) for size in matrix.shape)
        self.lines, self.entries, self.verdicts = [], [], []

    def steps(self):
        rows, columns = self.matrix.shape
        lead = self.rng.choice([-1, -0.3, 0, 0, 0.3, 1])  # rows early or late
        times = self.rng.random(rows + columns) + lead * (np.arange(rows + columns) < columns)
        eagerness = self.rng.choice([0, 0, 0.05, 1])
        for line in (np.argsort(times) - columns).tolist():
            if not (self.rows[line] if line >= 0 else self.columns[~line]):
                self.offer(line, self.rng.random() < eagerness)
                yield

    def offer(self, line, names_new):
        if line >= 0:
            add, index, own, crossing = self.decomposition.add_row, line, self.rows, self.columns
            source, target = self.matrix[index], self.grown[index]
        else:
            add, index, own, crossing = (
                self.decomposition.add_column,
                ~line,
                self.columns,
                self.rows,
            )
            source, target = self.matrix[:, index], self.grown[:, index]
        named = self.rng.permutation(np.flatnonzero(source if names_new else source * crossing))
        verdict = add(index, named, source[named])
        if verdict:
            own[index] = crossing[named] = True
            target[named] = source[named]
        self.lines.append(line)
        self.entries.append((named, source[named]))
        self.verdicts.append(verdict)

    def held(self):
        return self.grown[self.rows][:, self.columns]

    def scip_verdicts(self, peers, steps=slice(None)):
        indices, values = (np.concatenate(part) for part in zip(*self.entries, strict=True))
        starts = np.cumsum([0, *(len(named) for named, _ in self.entries)])
        entries = sp.csr_array((values, indices, starts), (len(self.lines), max(self.matrix.shape)))
        lines = np.array(self.lines)[steps]
        return peers.scip_steps(self.matrix.shape, lines, entries[steps])[0].tolist()


def canonical(skeletons):
    """The forest in a form that does not depend on how it was built.

    A virtual edge is named by the rows and columns behind it. A rigid skeleton is given by the
    edges at each vertex, and any other by its edges alone.
    """

    def name(edge):
        behind, pending = set(), [edge]
        while pending:
            edge = pending.pop()
            if edge.twin is None:
                behind.add((edge.kind, edge.index))
            else:
                edges = skeletons[edge.twin[0]].edges
                pending += edges[: edge.twin[1]] + edges[edge.twin[1] + 1 :]
        return frozenset(behind)

    forms = set()
    for skeleton in skeletons:
        named = {(name(edge), edge.tree): edge for edge in skeleton.edges}
        stars = frozenset(
            frozenset(key for key, edge in named.items() if vertex in (edge.tail, edge.head))
            for vertex in range(skeleton.num_vertices if skeleton.type == "R" else 0)
        )
        forms.add((skeleton.type, frozenset(named), stars))
    return forms
