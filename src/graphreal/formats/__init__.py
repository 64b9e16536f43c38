"""Reading and writing matrices, graphs and models."""
