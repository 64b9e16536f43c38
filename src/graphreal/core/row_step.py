"""A new row, after van der Hulst and Walter: split a vertex (SplitSkeleton, MergeTree).

     \\ | /          \\ |       /
       v      →       v ——— v′       the marked columns, and no others, cross the new edge
      / \\            /       \\

Each skeleton of the reduced tree needs a splittable vertex that meets all its links. These
vertices are glued into one, and that one is split. `sense` is +1 if the new edge is v → v′.
"""

import cython

if not cython.compiled:
    from graphreal.core.forest import Forest
    from graphreal.core.records import NONE, RIGID, SERIES
    from graphreal.core.reduction import ReducedTree
    from graphreal.core.room import Room
    from graphreal.core.split import Split
    from graphreal.core.splittable import Splittable
    from graphreal.core.step import Step
    from graphreal.core.surgery import Surgery


@cython.final
@cython.cclass
class RowStep(Step):
    """Only rigid skeletons need the adjacency and the labels. So the first row that meets one is
    turned down with `lacks_labels` set: the caller must build them, and offer the row again.
    """

    def __init__(self, forest: Forest, tree: ReducedTree, surgery: Surgery) -> None:
        super().__init__(forest, tree, surgery, True)
        self.adjacency = surgery.adjacency
        self.labels = surgery.labels
        self.split = Split(forest, self.adjacency, self.labels)
        self.splittable = Splittable(self.split)
        self.mover_count = 0
        self.lacks_labels = False

    def reserve(self, room: Room) -> None:
        self.movers = room.integers(room.edges + 2 * room.lines)

    def check(self) -> cython.bint:
        self.split.side_count = 0
        return Step.check(self)

    def has_labels(self) -> cython.bint:
        self.lacks_labels = not self.adjacency.active
        return self.adjacency.active

    def rigid_fold_sign(self, node: cython.int, edge: cython.int) -> cython.int:
        """A cut in a rigid skeleton has three edges or more. Often it is a vertex's star."""
        cut_size = self.tree.nodes[node].mark_count + 1
        if cut_size < 3 or not self.has_labels():
            return 0
        vertex = self.forest.edges[edge].left
        for _ in range(2):
            if self.adjacency.vertices[vertex].degree == cut_size:
                sign = self.split.star_sign(self.tree, node, vertex)
                if sign != 0:
                    return sign * self.forest.end_at(edge, vertex)
            vertex = self.forest.edges[edge].right
        self.split.load(self.tree, node)
        if not self.split.is_cut_of(edge):
            return 0
        return self.split.sign_of(self.labels.values[edge].flow)

    def check_rigid(self, node: cython.int) -> cython.bint:
        if not self.has_labels():
            return False
        self.split.load(self.tree, node)
        begin = self.split.side_count
        vertex = self.find_vertex(node)
        if vertex == NONE:
            return False
        sense: cython.int = 0
        if self.tree.nodes[node].mark_count > 0:
            if self.splittable.is_star:
                sense = self.split.star_sign(self.tree, node, vertex)
            else:
                sense = self.split.sign_of(self.split.outflow(vertex, begin))
            if sense == 0:
                return False
        if 2 * (self.split.side_count - begin) > self.adjacency.vertices[vertex].degree:
            self.split.take_other_side(vertex, begin)
            sense = -sense
        self.tree.nodes[node].vertex = vertex
        self.tree.nodes[node].sense = sense if self.forest.is_signed else abs(sense)
        self.tree.nodes[node].begin, self.tree.nodes[node].end = begin, self.split.side_count
        if self.tree.nodes[node].degree > 0:
            self.place_links(node)
        return True

    def find_vertex(self, node: cython.int) -> cython.int:
        """A splittable vertex that meets all links (FindTreeSplittableVertices), or NONE."""
        link = self.tree.nodes[node].first_link
        if link == NONE:
            return self.splittable.find_anywhere()
        one = self.forest.edges[self.tree.links[link].edge].left
        other = self.forest.edges[self.tree.links[link].edge].right
        while link != NONE:
            if self.forest.end_at(self.tree.links[link].edge, one) == 0:
                one = NONE
            if self.forest.end_at(self.tree.links[link].edge, other) == 0:
                other = NONE
            link = self.tree.links[link].next
        return self.splittable.find_among(one, other)

    def place_links(self, node: cython.int) -> None:
        self.split.flag_side(self.tree.nodes[node].begin, self.tree.nodes[node].end, 1)
        link = self.tree.nodes[node].first_link
        while link != NONE:
            edge = self.tree.links[link].edge
            self.tree.links[link].end = self.forest.end_at(edge, self.tree.nodes[node].vertex)
            self.tree.links[link].side = -1 if self.forest.edges[edge].moving else 1
            link = self.tree.links[link].next
        self.split.flag_side(self.tree.nodes[node].begin, self.tree.nodes[node].end, 0)

    def check_plain(self, node: cython.int, sign: cython.int) -> cython.bint:
        """A bundle splits at its left vertex, and a cycle between its two links."""
        self.tree.nodes[node].sense = -sign
        link = self.tree.nodes[node].first_link
        if self.type_of(node) == SERIES:
            self.meet(link, 1, 1)
            self.meet(self.tree.links[link].next, -1, 1 if sign == 0 else -1)
            return self.tree.nodes[node].degree == 2
        while link != NONE:
            self.meet(link, -1, 1)
            link = self.tree.links[link].next
        return True

    def insert_rigid(self, group: cython.int) -> cython.int:
        anchor = self.tree.groups[group].anchor
        sense = self.tree.groups[group].sense
        begin = self.tree.nodes[anchor].begin
        if self.tree.nodes[anchor].degree == 0 and self.tree.nodes[anchor].end == begin + 1:
            # Both ends of this edge are splittable, and the new row lies in series with it.
            edge = self.split.side[begin]
            sign = -sense * self.forest.end_at(edge, self.tree.nodes[anchor].vertex)
            self.splittable.remember(edge)
            # Without signs, which end was found must not show in the result.
            return self.surgery.put_beside(edge, SERIES, sign if self.forest.is_signed else 1)
        self.mover_count = 0
        for position in range(self.tree.groups[group].begin, self.tree.groups[group].end):
            self.merge(self.tree.walk[position])
        return self.split_vertex(self.tree.nodes[anchor].skeleton, anchor, sense)

    def enlist(self, edge: cython.int) -> None:
        self.forest.edges[edge].moving = 1
        self.movers[self.mover_count] = edge
        self.mover_count += 1

    def merge(self, node: cython.int) -> None:
        """Glue a node in, and flag its edges that go to v′. Gluing unflags the links."""
        skeleton_type = self.type_of(node)
        if skeleton_type == RIGID:
            self.enlist_side(node)
            self.glue_rigid(node)
            return
        self.glue_plain(node)
        edge = self.bundle if self.tree.nodes[node].heading > 0 else self.rest
        if skeleton_type != SERIES and edge != NONE:
            self.enlist(edge)

    def enlist_side(self, node: cython.int) -> None:
        for position in range(self.tree.nodes[node].begin, self.tree.nodes[node].end):
            self.enlist(self.split.side[position])
        if self.tree.nodes[node].heading < 0:
            incidence = self.adjacency.vertices[self.tree.nodes[node].vertex].first
            while incidence != NONE:
                if self.forest.edges[incidence >> 1].moving:
                    self.forest.edges[incidence >> 1].moving = 0
                else:
                    self.enlist(incidence >> 1)
                incidence = self.adjacency.incidences[incidence].next

    def split_vertex(
        self, skeleton: cython.int, anchor: cython.int, sense: cython.int
    ) -> cython.int:
        """Move the flagged edges to a new vertex, and join the two (BipartiteSplit)."""
        vertex, new_vertex = self.tree.nodes[anchor].vertex, self.surgery.new_vertex()
        added = self.surgery.new_edge(skeleton, 1, sense)
        if self.adjacency.active:
            self.adjacency.vertices[new_vertex].parent = added
        for position in range(self.mover_count):
            edge = self.movers[position]
            if self.forest.edges[edge].moving:
                self.forest.edges[edge].moving = 0
                self.surgery.move_end(edge, vertex, new_vertex)
                if self.adjacency.active:
                    self.follow_move(edge, added, vertex, new_vertex)
        self.surgery.place(added, vertex, new_vertex)
        assert not self.adjacency.active or self.adjacency.vertices[vertex].degree >= 3
        assert not self.adjacency.active or self.adjacency.vertices[new_vertex].degree >= 3
        return added

    def follow_move(
        self, edge: cython.int, added: cython.int, vertex: cython.int, new_vertex: cython.int
    ) -> None:
        """What ran through a moved edge now runs through the added one too."""
        sign = self.forest.edges[added].direction * self.forest.end_at(edge, new_vertex)
        self.labels.add(added, edge, -sign)
        if edge == self.adjacency.vertices[vertex].parent:
            self.adjacency.vertices[new_vertex].parent = edge
            self.adjacency.vertices[vertex].parent = added
