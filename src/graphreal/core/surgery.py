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

    def place(self, edge: cython.int, left: cython.int, right: cython.int) -> None:
        """Give an edge its ends."""
        self.forest.edges[edge].left = left
        self.forest.edges[edge].right = right
        if self.lookup.active:
            self.lookup.insert(edge)
        if self.adjacency.active:
            self.adjacency.insert(edge)

    def move_end(self, edge: cython.int, old: cython.int, new: cython.int) -> None:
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
        if self.lookup.active:
            self.lookup.remove(edge)
        if self.adjacency.active:
            self.adjacency.remove(edge)
        self.forest.remove(edge)
        self.forest.free_edge(edge)

    def open_offshoot(self, source: cython.int) -> cython.int:
        """An empty skeleton, to move some edges of an S or P skeleton into."""
        return self.forest.new_skeleton(
            self.forest.skeletons[source].type, self.forest.skeletons[source].block
        )

    def close_offshoot(self, source: cython.int, offshoot: cython.int) -> cython.int:
        """Tie an offshoot to its source; return the edge there that stands for the moved edges."""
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

    def lay_out(self, source: cython.int, offshoot: cython.int) -> None:
        """Turn an offshoot, and one edge for the rest of its source, into a graph to be glued.

        A cycle's edges run from left to right in the order in which they were moved.
        """
        if self.forest.skeletons[source].size > 1:
            self.close_offshoot(source, offshoot)
        else:
            if self.forest.skeletons[source].size == 1:
                self.forest.move(self.forest.skeletons[source].first, offshoot)
            self.forest.skeletons[offshoot].parent = self.forest.skeletons[source].parent
            self.forest.free_skeleton(source)
        is_series: cython.bint = self.forest.skeletons[offshoot].type == SERIES
        origin = left = self.forest.new_vertex()
        right = self.forest.new_vertex()
        edge = self.forest.skeletons[offshoot].first
        for remaining in range(self.forest.skeletons[offshoot].size - 1, -1, -1):
            self.place(edge, left, right)
            edge = self.forest.edges[edge].next
            if is_series:
                left = right
                right = self.forest.new_vertex() if remaining > 1 else origin
        self.forest.skeletons[offshoot].type = RIGID
        if self.adjacency.active:
            self.adjacency.grow_tree(origin)

    def glue(self, edge: cython.int, orientation: cython.int) -> None:
        """Merge the graph of a virtual edge into that of its twin, and delete both edges.

              a           a'               a
          host :  +      : guest   =   host  guest
              b           b'               b

        The guest's arcs flip first if `orientation` is −1. The time is that of the guest's size.
        """
        twin = self.forest.edges[edge].partner
        guest, host = self.forest.edges[edge].skeleton, self.forest.edges[twin].skeleton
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
            self.forest.edges[member].direction *= orientation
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
        if manner == SERIES:
            self.labels.balance(added)
        return added

    def reread_pair(self, edge: cython.int, manner: cython.int) -> None:
        """Two edges are both a cycle and a bundle: switch from one reading to the other."""
        skeleton, other = self.forest.edges[edge].skeleton, self.forest.edges[edge].next
        self.forest.skeletons[skeleton].type = manner
        self.forest.skeletons[skeleton].lone ^= edge ^ other
        self.forest.edges[other].direction *= -1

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
