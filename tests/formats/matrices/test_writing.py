import pytest
import scipy.sparse as sp

from graphreal.formats.matrices.writing import write_matrix

MATRIX = sp.csr_array([[1, 0], [-1, 1]])


@pytest.mark.parametrize("name", ["m.xlsx", "m.MAT", "m.json.gz", "m.lp"])
def test_a_suffix_of_another_format_is_refused(tmp_path, name):
    with pytest.raises(ValueError, match=r"cannot be written as .*\.mtx, \.csv, .* or \.npz"):
        write_matrix(tmp_path / name, MATRIX)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("name", "format"), [("m", None), ("m.txt", None), ("m.mat", "mtx")])
def test_other_names_get_matrix_market(tmp_path, name, format):
    write_matrix(tmp_path / name, MATRIX, format)
    assert (tmp_path / name).read_text().startswith("%%MatrixMarket")
