"""The LP format of CPLEX, and the dialects of other solvers."""
