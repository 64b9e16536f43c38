"""The compiled engine: a minimal SPQR forest that grows by rows and by columns.

A graph with a spanning tree has a matrix: a row for each tree edge, a column for each other
edge, and in each column the tree path between that edge's ends. Many graphs share a matrix.
For each connected block of the matrix, one SPQR tree stands for them all. Its nodes are
*skeletons*: cycles (series, S), bundles (parallel, P) and 3-connected graphs (rigid, R). Two
adjacent skeletons share a pair of *twin* virtual edges, each of which stands for everything
behind the other. Exactly one twin is a tree edge.

A new line (row or column) *marks* the edges of its nonzeros. A row is accepted when some
vertex can be split so that exactly the marked columns cross the new tree edge (van der Hulst
and Walter). A column is accepted when the marked rows can be lined up as a path (Bixby and
Wagner). Both steps have the same outline, in `step`:

1. `reduction` finds the part of each SPQR tree that the marks involve.
2. `row_step` or `column_step` checks each of its skeletons, changing nothing.
3. `surgery` glues them into one and adds the edge; `joining` ties the blocks together.

Conventions:

- Records live in arrays and are named by index. Index 0, `NONE`, is no record.
- A sign, a direction and a side are +1 or −1. Twins are identified tail with tail.
- Capacity is reserved before a step, so a step neither allocates nor fails halfway.
- A file with a `.pxd` is typed Python, and the `.pxd` declares its C interface; see `kernel`. It
  also runs uncompiled, where `self.edges[e]` is a reference and not a copy: never bind a record to
  a name.
- An `assert` states an invariant. It runs uncompiled and in the checked build, and costs nothing in
  the normal one.
"""
