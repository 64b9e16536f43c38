"""Questions that reduce to graph realization: SPQR trees, consecutive ones, matroids."""
