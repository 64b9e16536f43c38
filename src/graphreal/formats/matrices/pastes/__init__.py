"""Matrices as programs print them and as people type them. Nothing is ever evaluated."""
