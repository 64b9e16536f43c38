* Fixed-charge flow: ship 14 units from a plant P, through depots A and B, to a shop S.
* An arc carries flow only if it is open, and opening it has a price.
NAME          FIXEDCHARGE
ROWS
 N  cost
 E  node_P
 E  node_A
 E  node_B
 E  node_S
 L  cap_PA
 L  cap_PB
 L  cap_AB
 L  cap_AS
 L  cap_BS
COLUMNS
    flow_PA   cost                 2   cap_PA               1
    flow_PA   node_P               1   node_A              -1
    flow_PB   cost                 3   cap_PB               1
    flow_PB   node_P               1   node_B              -1
    flow_AB   cost                 1   cap_AB               1
    flow_AB   node_A               1   node_B              -1
    flow_AS   cost                 2   cap_AS               1
    flow_AS   node_A               1   node_S              -1
    flow_BS   cost                 1   cap_BS               1
    flow_BS   node_B               1   node_S              -1
    MARKER    'MARKER'                 'INTORG'
    open_PA   cost                30   cap_PA             -12
    open_PB   cost                20   cap_PB              -9
    open_AB   cost                 5   cap_AB              -6
    open_AS   cost                25   cap_AS             -10
    open_BS   cost                15   cap_BS              -8
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       node_P              14   node_S             -14
BOUNDS
 UP BOUND     open_PA              1
 UP BOUND     open_PB              1
 UP BOUND     open_AB              1
 UP BOUND     open_AS              1
 UP BOUND     open_BS              1
ENDATA
