"""Proofs that a matrix has no realization."""
