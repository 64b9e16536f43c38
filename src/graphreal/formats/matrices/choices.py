"""The names of the matrix formats, kept apart so that `--help` need not load NumPy."""

MATRIX_FORMATS = ("mtx", "dense", "sparse", "table", "npy", "npz")
