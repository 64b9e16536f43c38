* One of each part that a model can have.
NAME varied
OBJSENSE
    MAX
ROWS
 N profit
 L at_most
 G at_least
 E exactly
 L between
COLUMNS
    MARKER 'MARKER' 'INTORG'
    count profit 3 at_most 1
    count exactly 1
    switch profit -1 at_least 2.5
    MARKER 'MARKER' 'INTEND'
    flow profit 0.1 exactly -1
    free at_least 1 between 1e-3
    batch at_most 4 between -7
RHS
    rhs profit -10 at_most 20
    rhs at_least -1.5 between 6
RANGES
    range between 4
BOUNDS
 LO bound count -2
 UP bound count 9
 BV bound switch
 FR bound free
 SC bound batch 5
 LO bound batch 2
QUADOBJ
    free free -2
    free batch 0.5
    batch batch -1
ENDATA
