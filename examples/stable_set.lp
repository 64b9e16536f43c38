\ A heaviest stable set in a 5-cycle with a pendant vertex.
\ Without one vertex of the cycle the graph is bipartite, so one binary variable is enough.
Maximize
 weight: 3 a + 3 b + 3 c + 3 d + 3 e + f
Subject To
 ab: a + b <= 1
 bc: b + c <= 1
 cd: c + d <= 1
 de: d + e <= 1
 ea: e + a <= 1
 af: a + f <= 1
Binaries
 a b c d e f
End
