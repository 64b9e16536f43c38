"""What all parts share: kinds, names, errors, type aliases, the validator, blocks and pivots."""
