"""Network structure in optimization models."""
