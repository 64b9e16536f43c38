"""Prints a matrix of 0 and ±1 in each kind of paste. Where a library is at hand, it prints."""

import json
import sys
import textwrap

import numpy as np
import pandas as pd
import scipy.sparse as sp


def _grid(matrix, zero="0", width=3):
    return ["".join(str(value or zero).rjust(width) for value in row) for row in matrix.tolist()]


def _joined(matrix, between_entries, between_rows):
    return between_rows.join(between_entries.join(map(str, row)) for row in matrix.tolist())


def _numpy(spell, dtype):
    def printer(matrix):
        with np.printoptions(linewidth=30, threshold=sys.maxsize):
            return spell(matrix.astype(dtype))

    return printer


def _panels(matrix, width=5):
    return [(start, matrix[:, start : start + width]) for start in range(0, matrix.shape[1], width)]


def _matlab_display(matrix):
    lines = [">> A", "", "A =", ""]
    for start, panel in _panels(matrix):
        first, last = start + 1, start + panel.shape[1]
        if matrix.shape != panel.shape:
            lines += [
                f"  Column {last}" if first == last else f"  Columns {first} through {last}",
                "",
            ]
        lines += [*_grid(panel, width=6), ""]
    return "\n".join(lines)


def _r_display(matrix, is_sparse=False):
    height, width = matrix.shape
    lines = [f'{height} x {width} sparse Matrix of class "dgCMatrix"'] if is_sparse else []
    for start, panel in _panels(matrix):
        names = "".join(f"[,{start + at + 1}]".rjust(6) for at in range(panel.shape[1]))
        lines.append(" " * 5 + ("" if is_sparse else names))
        rows = enumerate(_grid(panel, "." if is_sparse else "0", 6), 1)
        lines += [f"[{number},]".rjust(5) + row for number, row in rows]
    return "\n".join(lines)


def _triples(matrix, template):
    return "\n".join(template.format(i + 1, j + 1, matrix[i, j]) for j, i in np.argwhere(matrix.T))


def _octave_sparse(matrix):
    sizes = "rows = {}, cols = {}, nnz = {}".format(*matrix.shape, np.count_nonzero(matrix))
    return f"Compressed Column Sparse ({sizes})\n\n" + _triples(matrix, "  ({}, {}) -> {}")


def _scipy(matrix):
    entries = sp.coo_array(matrix)
    entries.maxprint = sys.maxsize
    return str(entries)


def _named_frame(matrix):
    height, width = matrix.shape
    return pd.DataFrame(matrix, [f"y{i}" for i in range(height)], [f"x{j}" for j in range(width)])


def _markdown(matrix):
    names = "".join(f" x{column} |" for column in range(matrix.shape[1]))
    rows = _joined(matrix, " | ", " |\n| ")
    return f"|{names}\n|{':-:|' * matrix.shape[1]}\n| {rows} |"


def _signs(matrix, gap):
    return "\n".join(gap.join("0+-"[value] for value in row) for row in matrix.tolist())


PRINTERS = {
    "python": lambda m: f"A = {m.tolist()}",
    "python, wrapped": lambda m: textwrap.fill(str(m.tolist()), 20, break_on_hyphens=False),
    "json": lambda m: json.dumps({"A": m.tolist()}, indent=1),
    "numpy": _numpy(str, int),
    "numpy, floats": _numpy(str, float),
    "numpy, repr": _numpy(repr, np.int8),
    "numpy, scalars": lambda m: str([list(row) for row in m]),
    "scipy": _scipy,
    "pandas": lambda m: pd.DataFrame(m).to_string(show_dimensions=True),
    "pandas, bare": lambda m: pd.DataFrame(m).to_string(),
    "pandas, floats": lambda m: pd.DataFrame(m, dtype=float).to_string(),
    "pandas, wrapped": lambda m: pd.DataFrame(m).to_string(line_width=30),
    "pandas, named": lambda m: _named_frame(m).to_string(line_width=30),
    "pandas, json": lambda m: _named_frame(m).to_json(orient="split"),
    "sage": lambda m: "\n".join(f"[{row}]" for row in _grid(m)),
    "sympy": lambda m: "\n⎢ ⎥\n".join(f"⎢{row}⎥" for row in _grid(m)),
    "sizes first": lambda m: "Matrix({}, {}, {})".format(*m.shape, m.ravel().tolist()),
    "matlab": lambda m: f"A = [{_joined(m, ' ', '; ')}];",
    "matlab, lines": lambda m: "A = [\n{};\n];".format(_joined(m, ", ", "; % row\n")),
    "matlab, display": _matlab_display,
    "octave, sparse": _octave_sparse,
    "julia": lambda m: "\n".join(["{}×{} Matrix{{Int64}}:".format(*m.shape), *_grid(m, "⋅")]),
    "r": lambda m: f"A <- matrix(c({_joined(m.T, ', ', ', ')}), {len(m)}, {m.shape[1]})",
    "r, display": _r_display,
    "r, sparse": lambda m: _r_display(m, is_sparse=True),
    "c": lambda m: "int A[{}][{}] = {{{{{}}}}};".format(*m.shape, _joined(m, ", ", "},\n {")),
    "mathematica": lambda m: f"Out[1]= {{{{{_joined(m, ', ', '}, {')}}}}}",
    "latex": lambda m: "\\begin{pmatrix}\n" + _joined(m, " & ", " \\\\\n") + "\n\\end{pmatrix}",
    "markdown": _markdown,
    "unicode minus": lambda m: str(m.tolist()).replace("-", "−"),
}
# These say neither their size nor their kind, which takes two rows and two columns to show.
UNMARKED_PRINTERS = {
    "matlab, rows": lambda m: _joined(m, " ", ";\n") + ";",
    "matlab, sparse": lambda m: _triples(m, "   ({},{})       {:2}"),
    "macaulay2": lambda m: "\n".join(f"|{row} |" for row in _grid(m)),
    "dots": lambda m: "A =\n" + "\n".join(_grid(m, ".")),
    "signs": lambda m: _signs(m, " "),
    "signs, packed": lambda m: _signs(m, ""),
    "digits": lambda m: _joined(m, "", "\n"),
}
NAMES = [*PRINTERS, *UNMARKED_PRINTERS]


def random_case(name, rng, largest=13):
    """A matrix, and its text from the printer of this name."""
    is_marked = name in PRINTERS
    shape = rng.integers(1 if is_marked else 2, largest, 2)
    matrix = rng.choice([-1, 1], shape) * (rng.random(shape) < rng.choice([0.1, 0.5, 1]))
    if not is_marked:
        matrix[-1, -1] = 1
    if name == "signs, packed":  # or every row might be a rule
        matrix[0, 0] = 0
    if name == "digits":
        matrix = abs(matrix)
    return matrix, (PRINTERS | UNMARKED_PRINTERS)[name](matrix) + "\n"
