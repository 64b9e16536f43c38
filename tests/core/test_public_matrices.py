"""The ±1 rows of ten public models, against CMR's verdicts and SCIP's greedy counts."""

import csv

import graphreal as gr


def test_expected_results(shared):
    with open(shared / "matrices" / "expected.csv", newline="") as file:
        table = list(csv.DictReader(file))
    assert table
    for expected in table:
        matrix = gr.read_matrix(shared / "matrices" / expected.pop("file"))
        for method in ("rows", "columns"):
            found = {
                "rows": matrix.shape[0],
                "columns": matrix.shape[1],
                "nonzeros": matrix.nnz,
                "support_graphic": gr.is_graphic(abs(matrix), method),
                "network": gr.is_network(matrix, method),
                "support_cographic": gr.is_cographic(abs(matrix), method),
                "conetwork": gr.is_conetwork(matrix, method),
                "greedy_network_rows": gr.Decomposition("network").add_rows(matrix).sum(),
                "greedy_network_columns": gr.Decomposition("network").add_columns(matrix).sum(),
            }
            assert found == {key: int(value) for key, value in expected.items()}
