"""Total unimodularity, by Seymour's theorem. `docs/unimodularity.md` has the method and its proof.

1. `search` takes the support apart until each piece is graphic, cographic or R10. It gets its sides
   from `peeling`, which is quick, or else from `sure_sides`, which cannot miss. Both ask `cuts`,
   and hand the answer to `splitting`. All work on one `linked` matrix.
2. `signing` directs the leaves' graphs, and has `composition` put them together with signs.
3. `comparison` tells whether the given signs are those, up to negating lines.

`verdict` runs these steps, or the shortcut in `subdeterminants`. The proof of a yes is made in
`assembly`, held in `decomposition` and checked in `verification`. That of a no is in `violators`.
"""
