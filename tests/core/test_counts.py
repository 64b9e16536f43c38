"""How many matrices of each small size are graphic or network, against CMR's counts."""

from itertools import product

import pytest

import graphreal as gr


def count_accepted(kind, by, length, lines):
    """Extend each accepted prefix by every line. The last line is only asked about."""
    alphabet = (0, 1, -1) if kind == "network" else (0, 1)
    offers = [(list(range(length)), list(values)) for values in product(alphabet, repeat=length)]
    add, can_add = (
        getattr(gr.Decomposition, f"add_{by}"),
        getattr(gr.Decomposition, f"can_add_{by}"),
    )

    def count(forest, line):
        passing = [offer for offer in offers if can_add(forest, *offer)]
        if line == lines - 1:
            return len(passing)
        total = 0
        for offer in passing:
            larger = forest.copy()
            assert add(larger, line, *offer)
            total += count(larger, line + 1)
        return total

    return count(gr.Decomposition(kind), 0)


@pytest.mark.parametrize("by", ["row", "column"])
@pytest.mark.parametrize(
    ("kind", "rows", "columns", "expected"),
    [
        ("graphic", 3, 4, 4_072),
        ("graphic", 4, 3, 4_072),
        ("graphic", 4, 4, 63_112),
        ("network", 2, 2, 73),
        ("network", 3, 3, 10_155),
        ("network", 3, 4, 168_801),
        ("network", 4, 3, 168_801),
        pytest.param("graphic", 4, 5, 937_936, marks=pytest.mark.slow),
        pytest.param("graphic", 5, 4, 941_176, marks=pytest.mark.slow),
        pytest.param("graphic", 5, 5, 25_135_472, marks=pytest.mark.slow),
    ],
)
def test_count(kind, rows, columns, expected, by):
    length, lines = (columns, rows) if by == "row" else (rows, columns)
    assert count_accepted(kind, by, length, lines) == expected
