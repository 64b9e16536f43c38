"""The `graphreal` command."""
