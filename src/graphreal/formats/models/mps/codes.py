"""The numbers by which the compiled scanner of MPS files and its caller understand each other."""

# The shapes of a section's lines. The caller reads those of OTHER itself.
OTHER, ROWS, COLUMNS, SIDES, BOUNDS, PRODUCTS = range(6)

# Why the scanner stopped. From MISFIT on, it stands before a line that it could not read.
DONE, FULL, MISFIT, NOT_NUMBER, UNKNOWN_ROW, UNKNOWN_COLUMN = range(6)
ROW_TWICE, ENTRY_TWICE, NOT_ADJACENT = range(6, 9)

# Each keyword's number is its place. The types of bound before SC need a value.
KEYWORDS = (
    *("N", "L", "G", "E"),
    *("LO", "LI", "UP", "UI", "FX", "SC", "SI", "FR", "BV", "MI", "PL"),
    *("'MARKER'", "'INTORG'", "'INTEND'"),
)
FREE_ROW, AT_MOST, AT_LEAST, EQUAL = range(4)
LO, LI, UP, UI, FX, SC, SI, FR, BV, MI, PL = range(4, 15)
MARKER, INTORG, INTEND = range(15, 18)

# The tags of an entry of COLUMNS.
SAME_COLUMN, NEW_CONTINUOUS, NEW_INTEGER = range(3)

CAPACITY = 1 << 14  # records that the scanner holds before it stops as FULL
