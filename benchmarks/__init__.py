"""Benchmarks, and the matrix families and peers that the tests share with them."""
