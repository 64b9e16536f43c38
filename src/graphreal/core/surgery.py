"""The operations that reshape skeletons, shared by the row step and the column step.

Each keeps the SPQR tree rooted, and keeps up the lookup, adjacency and labels that are active.
"""

import cython

if not cython.compiled:
    from graphreal.core.adjacency import Adjacency
    from graphreal.core.forest import Forest
    from graphreal.core.labels import Labels
    from graphreal.core.lookup import Lookup
    from graphreal.core.records import NONE, PARALLEL, RIGID, SERIES


@cython.final
@cython.cclass
class Surgery:
    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        self.lookup = Lookup(forest)
        self.adjacency = Adjacency(forest)
        self.labels = Labels(forest, self.adjacency)

    def new_edge(self, skeleton: cython.int, tree: cython.int, direction: cython.int) -> cython.int:
        edge = self.forest.new_edge(tree, direction)
        self.forest.append(skeleton, edge)
        if self.adjacency.active:
            self.labels.erase(edge)
        return edge

    def new_twin(self, edge: cython.int, skeleton: cython.int, direction: cython.int) -> cython.int:
        twin = self.new_edge(skeleton, 1 - self.forest.edges[edge].tree, direction)
        self.forest.set_partner(edge, twin)
        if self.adjacency.active:
            self.labels.copy(twin, edge, -1)
        return twin

    def new_vertex(self) -> cython.int:
        vertex = self.forest.new_vertex()
        if self.adjacency.active:
            self.adjacency.isolate(vertex)
        return vertex

    def place(self, edge: cython.int, left: cython.int, right: cython.int) -> None:
        """Give an edge its ends."""
        assert NONE != left != right != NONE
        assert self.forest.skeletons[self.forest.edges[edge].skeleton].type == RIGID
        self.forest.edges[edge].left = left
        self.forest.edges[edge].right = right
        if self.lookup.active:
            self.lookup.insert(edge)
        if self.adjacency.active:
            self.adjacency.insert(edge)

    def move_end(self, edge: cython.int, old: cython.int, new: cython.int) -> None:
        assert self.forest.end_at(edge, old) != 0
        if self.lookup.active:
            self.lookup.remove(edge)
        incidence = 2 * edge
        if self.forest.edges[edge].left == old:
            self.forest.edges[edge].left = new
        else:
            self.forest.edges[edge].right = new
            incidence += 1
        if self.lookup.active:
            self.lookup.insert(edge)
        if self.adjacency.active:
            self.adjacency.detach(incidence, old)
            self.adjacency.attach(incidence, new)

    def discard(self, edge: cython.int) -> None:
        """Delete an edge that has ends."""
        assert self.forest.edges[edge].left != NONE
        if self.lookup.active:
            self.lookup.remove(edge)
        if self.adjacency.active:
            self.adjacency.remove(edge)
        self.forest.remove(edge)
        self.forest.free_edge(edge)

    def open_offshoot(self, source: cython.int) -> cython.int:
        """An empty skeleton, to move some edges of an S or P skeleton into."""
        assert self.forest.skeletons[source].type != RIGID
        return self.forest.new_skeleton(
            self.forest.skeletons[source].type, self.forest.skeletons[source].block
        )

    def close_offshoot(self, source: cython.int, offshoot: cython.int) -> cython.int:
        """Tie an offshoot to its source; return the edge there that stands for the moved edges."""
        assert self.forest.skeletons[offshoot].size >= 2
        is_series: cython.bint = self.forest.skeletons[source].type == SERIES
        has_lone: cython.bint = self.forest.skeletons[offshoot].lone != NONE
        inner = self.new_edge(offshoot, 1 if has_lone == is_series else 0, -1 if is_series else 1)
        if self.adjacency.active:
            self.labels.balance(inner)
        outer = self.new_twin(inner, source, 1)
        upward = self.forest.skeletons[source].parent
        if upward != NONE and self.forest.edges[upward].skeleton == offshoot:
            self.forest.skeletons[offshoot].parent = upward
            self.forest.skeletons[source].parent = outer
        else:
            self.forest.skeletons[offshoot].parent = inner
        return outer

    def open_host(self, edge: cython.int) -> cython.int:
        """Put a graph of two parallel edges between a virtual edge and its twin, to glue into."""
        moved = self.extract(edge, PARALLEL)
        host, twin = self.forest.edges[moved].skeleton, self.forest.edges[edge].partner
        self.forest.skeletons[host].type = RIGID
        left, right = self.new_vertex(), self.new_vertex()
        self.place(moved, left, right)
        self.place(twin, left, right)
        if self.adjacency.active:
            self.adjacency.vertices[left].parent = NONE
            self.adjacency.vertices[right].parent = moved if self.forest.edges[moved].tree else twin
        return host

    def pull(self, edge: cython.int, entry: cython.int, near: cython.int) -> cython.int:
        """Move an edge of an S or P skeleton into the graph that holds the twin of `entry`.

               twin                   edge     twin                     / edge \\
        near - - - - o    →    near ------ o - - - o    or    near o            o
                                                                        \\ twin /

        The twin goes on to stand for the other edges, and the last edge replaces it. Returns the
        vertex at which the next edge of a cycle belongs.
        """
        twin = self.forest.edges[entry].partner
        source, host = self.forest.edges[entry].skeleton, self.forest.edges[twin].skeleton
        assert self.forest.edges[edge].skeleton == source
        assert self.forest.skeletons[source].type != RIGID
        is_series: cython.bint = self.forest.skeletons[source].type == SERIES
        if self.forest.skeletons[source].parent == edge:
            self.forest.skeletons[host].parent = edge
            self.forest.skeletons[source].parent = entry
        self.forest.move(edge, host)
        sign = self.forest.edges[edge].direction * self.forest.edges[entry].direction
        direction = sign * self.forest.edges[twin].direction
        self.forest.edges[edge].direction = -direction if is_series else direction
        is_last: cython.bint = self.forest.skeletons[source].size == 1
        if not is_last and self.forest.skeletons[source].lone == NONE:
            self.make_lone(entry)
        if is_series and not is_last:
            return self.subdivide(twin, edge, near)
        self.place(edge, self.forest.edges[twin].left, self.forest.edges[twin].right)
        if self.adjacency.active and self.forest.edges[edge].tree:
            self.adjacency.hand_over(twin, edge)
        if is_last:
            if self.forest.skeletons[host].parent == twin:
                self.forest.skeletons[host].parent = self.forest.skeletons[source].parent
            self.discard(twin)
            self.forest.free_edge(entry)
            self.forest.free_skeleton(source)
        elif self.adjacency.active:
            self.labels.add(entry, edge, sign)
            self.labels.add(twin, edge, -sign)
        return near

    def make_lone(self, entry: cython.int) -> None:
        """The lone edge has left through this one, which so swaps roles with its twin."""
        twin = self.forest.edges[entry].partner
        self.forest.skeletons[self.forest.edges[entry].skeleton].lone = entry
        if self.lookup.active:
            self.lookup.remove(twin)
        self.forest.edges[entry].tree = self.forest.edges[twin].tree
        self.forest.edges[twin].tree = 1 - self.forest.edges[entry].tree
        if self.lookup.active:
            self.lookup.insert(twin)

    def subdivide(self, old: cython.int, new: cython.int, near: cython.int) -> cython.int:
        """Place an edge between another one and its end `near`, and return the new vertex."""
        middle = self.new_vertex()
        if self.forest.edges[old].left == near:
            self.place(new, near, middle)
        else:
            self.place(new, middle, near)
        self.move_end(old, near, middle)
        if self.adjacency.active:
            if self.adjacency.vertices[near].parent == old:
                self.adjacency.vertices[near].parent = new
                self.adjacency.vertices[middle].parent = old
            else:
                self.adjacency.vertices[middle].parent = new if self.forest.edges[new].tree else old
        return middle

    def glue(self, edge: cython.int, orientation: cython.int) -> None:
        """Merge the rigid skeleton of a virtual edge into the graph of its twin; delete both edges.

              a           a'               a
          host :  +      : guest   =   host  guest
              b           b'               b

        The guest's arcs flip first if `orientation` is −1. The time is that of the guest's size.
        """
        twin = self.forest.edges[edge].partner
        guest, host = self.forest.edges[edge].skeleton, self.forest.edges[twin].skeleton
        assert guest != host
        assert self.forest.skeletons[guest].type == RIGID
        left, right = self.forest.edges[edge].left, self.forest.edges[edge].right
        if self.forest.edges[edge].direction * orientation != self.forest.edges[twin].direction:
            left, right = right, left
        host_left, host_right = self.forest.edges[twin].left, self.forest.edges[twin].right
        if self.adjacency.active:
            if self.adjacency.vertices[host_left].parent == twin:
                self.graft(right, left, host_left)
            elif self.adjacency.vertices[host_right].parent == twin:
                self.graft(left, right, host_right)
            else:
                self.adjacency.make_root(left)
        if self.forest.skeletons[host].parent == twin:
            self.forest.skeletons[host].parent = self.forest.skeletons[guest].parent
        self.discard(edge)
        self.discard(twin)
        member = self.forest.skeletons[guest].first
        for _ in range(self.forest.skeletons[guest].size):
            following = self.forest.edges[member].next
            self.forest.append(host, member)
            self.forest.turn(member, orientation)
            one, other = self.forest.edges[member].left, self.forest.edges[member].right
            if one == left or other == left:
                self.move_end(member, left, host_left)
            if one == right or other == right:
                self.move_end(member, right, host_right)
            member = following
        self.forest.free_vertex(left)
        self.forest.free_vertex(right)
        self.forest.free_skeleton(guest)

    def graft(self, upper: cython.int, lower: cython.int, orphan: cython.int) -> None:
        """Let the guest's tree path from `lower` to `upper` replace the orphan's parent edge."""
        self.adjacency.make_root(upper)
        self.adjacency.vertices[orphan].parent = self.adjacency.vertices[lower].parent

    def put_beside(self, edge: cython.int, manner: cython.int, sign: cython.int) -> cython.int:
        """Add a tree edge in SERIES with an edge, or a non-tree edge in PARALLEL with it.

        The new edge points the same way as the old one if `sign` is +1.
        """
        skeleton = self.forest.edges[edge].skeleton
        twin = self.forest.edges[edge].partner
        if self.forest.skeletons[skeleton].type != manner:
            if self.forest.skeletons[skeleton].size == 2:
                self.reread_pair(edge, manner)
            elif (
                twin > 0 and self.forest.skeletons[self.forest.edges[twin].skeleton].type == manner
            ):
                edge = twin
                if manner == SERIES:  # what stands for the edge runs against the twin
                    sign = -sign
            else:
                edge = self.extract(edge, manner)
        direction = sign * self.forest.edges[edge].direction
        added = self.new_edge(self.forest.edges[edge].skeleton, manner == SERIES, direction)
        if manner == SERIES and self.adjacency.active:
            self.labels.balance(added)
        return added

    def reread_pair(self, edge: cython.int, manner: cython.int) -> None:
        """Two edges are both a cycle and a bundle: switch from one reading to the other."""
        assert self.forest.skeletons[self.forest.edges[edge].skeleton].size == 2
        skeleton, other = self.forest.edges[edge].skeleton, self.forest.edges[edge].next
        self.forest.skeletons[skeleton].type = manner
        self.forest.skeletons[skeleton].lone = self.forest.skeletons[skeleton].lone ^ edge ^ other
        self.forest.turn(other, -1)

    def extract(self, edge: cython.int, skeleton_type: cython.int) -> cython.int:
        """Move what an edge stands for to a new skeleton, and return its edge there.

        The old record stays where it is and turns virtual, so that its ends need no work.
        """
        source = self.forest.edges[edge].skeleton
        skeleton = self.forest.new_skeleton(skeleton_type, self.forest.skeletons[source].block)
        moved = self.new_edge(skeleton, self.forest.edges[edge].tree, 1)
        self.forest.set_partner(moved, self.forest.edges[edge].partner)
        if self.adjacency.active:
            self.labels.copy(moved, edge, 1)
        twin = self.new_twin(edge, skeleton, 1 if skeleton_type == PARALLEL else -1)
        is_upward: cython.bint = self.forest.skeletons[source].parent == edge
        self.forest.skeletons[skeleton].parent = moved if is_upward else twin
        return moved
