"""Model files: MPS and LP."""
