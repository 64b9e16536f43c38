"""The largest input: within it, every index in the core fits 32 bits."""

MAX_LINES = 100_000_000
MAX_NONZEROS = 2_000_000_000


def check_size(rows: int, columns: int, nonzeros: int = 0) -> None:
    """Refuse a matrix beyond the limits, before anything is allocated for it."""
    if rows + columns > MAX_LINES:
        raise ValueError(
            f"{rows:,} rows and {columns:,} columns are beyond the limit of "
            f"{MAX_LINES:,} rows plus columns"
        )
    if nonzeros > MAX_NONZEROS:
        raise ValueError(f"{nonzeros:,} nonzeros are beyond the limit of {MAX_NONZEROS:,}")
