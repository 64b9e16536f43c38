"""The outline that the row step and the column step share (ProcessTree).

**Terms.** A new line *marks* the edges of its nonzeros: a row marks non-tree edges, a column marks
tree edges. In each block, the *reduced tree* is the smallest part of the SPQR tree that holds all
marks. Its skeletons are *nodes*, and the virtual edges between them are *links*. The nodes of one
block are a *group*, and its largest rigid node is the *anchor*.

**Folding.** A virtual edge stands for all that lies behind it. Suppose that a leaf's marks are
exactly the tree path of its link (for a column), or exactly the columns whose paths use its link
(for a row). Seen from the neighbour, they then act as one mark on the link's twin. So the leaf
*folds*: it is dropped, and the twin is marked instead. This is repeated as long as it can be.

**Checking.** Each node that is left must have a place for the new edge that touches its links: a
path of marks from one link to the other, or a vertex to split that is an end of every link. This
depends on that node alone. It leaves two facts on each link: its `end`, which says whether it is
touched at its head or its tail, and its `side`, which says on which side of the split, or at which
end of the path, it lies.

**Orienting.** The places must then be made to meet, and there are just enough choices for that.
Going outward from the anchor, reversing all arcs of a node (its `orientation`) makes the two twins
of a link agree on the end, and swapping its sides or walking its path backward (its `heading`)
makes them agree on the side. Without signs, the line is now accepted. With signs, the marks of
each node also dictate a direction for the new edge (its `sense`), and all must dictate the same.

**Inserting.** A group of one S or P node gets the new edge beside one that stands for the marks.
Any other group is glued into its anchor, and so becomes one rigid skeleton with the new edge.

**Example.** Rows a, b, c, d have the columns x = {a, b} and y = {a, b, c, d}. The SPQR tree is a
path, in which e, e′ and f, f′ are twins:

    S: a b e  ——  P: e′ x f  ——  S: f′ c d y

A column {a, b, c} marks both cycles. The path of the non-tree edge e is a, b, so the first cycle
folds into a mark on e′. That is the path of f, so the bundle folds into a mark on f′. One node is
left, with f′ and c marked. They move to a cycle of their own, and the column goes parallel to the
virtual edge that stands for them. With {b, c} instead, nothing folds. The first cycle puts b next
to e, the last puts c next to f′, and in the bundle the path passes from e′ to f at one vertex. All
three are glued into one rigid skeleton, with the column from the far end of b to that of c.

The two steps are dual. A row can mark many edges of a P skeleton, but only one of an S skeleton,
and its edge may end up in series with another. For a column, swap S and P, and series and parallel.
"""

import cython

if not cython.compiled:
    from graphreal.core.forest import Forest
    from graphreal.core.records import NONE, PARALLEL, RIGID, SERIES
    from graphreal.core.reduction import ReducedTree
    from graphreal.core.surgery import Surgery


@cython.cclass
class Step:
    """`check` changes nothing in the forest. After it has passed, `insert` cannot fail."""

    def __init__(self, forest: Forest, tree: ReducedTree, surgery: Surgery, is_row: bool) -> None:
        self.forest = forest
        self.tree = tree
        self.surgery = surgery
        self.is_row = is_row
        self.own = forest.rows if is_row else forest.columns
        self.crossing = forest.columns if is_row else forest.rows
        self.crowded_type = PARALLEL if is_row else SERIES  # can hold many marks
        self.manner = SERIES if is_row else PARALLEL  # how the new edge sits beside an old one

    def rigid_fold_sign(self, node: cython.int, edge: cython.int) -> cython.int:
        """±1 if the marks of a rigid leaf amount to ± its virtual edge, else 0."""
        return 0

    def check_rigid(self, node: cython.int) -> cython.bint:
        """Check a rigid skeleton, and set its `sense` and each link's `end` and `side`."""
        return False

    def check_plain(self, node: cython.int, sign: cython.int) -> cython.bint:
        """Likewise for an S or P skeleton with neighbours, whose marks have this common sign."""
        return False

    def insert_rigid(self, group: cython.int) -> cython.int:
        """Add the new edge to a group that is one rigid skeleton or several, and return it."""
        return NONE

    def check(self) -> cython.bint:
        """Whether the marked line can be added."""
        if not self.tree.connect(self.is_row):
            return False
        if self.tree.is_scattered():
            return self.check_lone_nodes()
        if not self.fold_leaves():
            return False
        self.tree.link_nodes()
        for node in range(1, self.tree.node_count):
            if self.tree.nodes[node].degree >= 0 and not self.check_node(node):
                return False
        for group in range(1, self.tree.group_count):
            self.tree.list_walk(group)
            if not self.orient(group):
                return False
        return True

    def check_lone_nodes(self) -> cython.bint:
        """All that is left of `check` if there is nothing to fold, link or glue."""
        for node in range(1, self.tree.node_count):
            if not self.check_node(node):
                return False
            self.tree.nodes[node].heading = 1
            self.tree.groups[node].anchor = self.tree.walk[node] = node
            self.tree.groups[node].begin, self.tree.groups[node].end = node, node + 1
            self.tree.groups[node].sense = self.tree.nodes[node].sense
        return True

    def type_of(self, node: cython.int) -> cython.int:
        return self.tree.nodes[node].type

    def fold_leaves(self) -> cython.bint:
        """Fold each leaf that can be. False if three stay for a column, whose path has two ends."""
        for node in range(1, self.tree.node_count):
            leaf = node
            while leaf <= node and self.tree.nodes[leaf].degree == 1:  # later nodes get their turn
                sign = self.fold_sign(leaf, self.tree.nodes[leaf].exits)
                if sign == 0:
                    group = self.tree.nodes[leaf].group
                    leaves = self.tree.groups[group].leaves = self.tree.groups[group].leaves + 1
                    if leaves > 2 and not self.is_row:
                        return False
                    break
                leaf = self.tree.fold(leaf, sign)
        return not self.tree.signs_clash

    def fold_sign(self, leaf: cython.int, edge: cython.int) -> cython.int:
        """±1 if the marks are exactly ± the virtual edge's cut (row) or path (column), else 0."""
        if self.forest.edges[edge].tree != self.is_row:
            return 0
        skeleton_type = self.type_of(leaf)
        if skeleton_type == RIGID:
            return self.rigid_fold_sign(leaf, edge)
        if skeleton_type == self.crowded_type and not self.is_full(leaf):
            return 0
        sign = self.tree.nodes[leaf].sign * self.forest.edges[edge].direction
        return sign if skeleton_type == PARALLEL else -sign

    def is_full(self, node: cython.int) -> cython.bint:
        """Whether all edges of a skeleton but one are marked."""
        size = self.forest.skeletons[self.tree.nodes[node].skeleton].size
        return self.tree.nodes[node].mark_count == size - 1

    def check_node(self, node: cython.int) -> cython.bint:
        if self.type_of(node) == RIGID:
            return self.check_rigid(node)
        sign = self.tree.nodes[node].sign
        if self.tree.nodes[node].degree == 0:
            self.tree.nodes[node].sense = sign
            return True
        return self.check_plain(node, sign)

    def meet(self, link: cython.int, at_right: cython.int, side: cython.int) -> None:
        """Note that a link of an S or P skeleton is met at its right (+1) or left (−1) end."""
        direction = self.forest.edges[self.tree.links[link].edge].direction
        self.tree.links[link].end = at_right * direction
        self.tree.links[link].side = side

    def orient(self, group: cython.int) -> cython.bint:
        """Decide how each skeleton is glued; check that all give the new edge one direction.

        Twins must be met at the same end, or else the far skeleton's arcs flip. In a row, twins
        land on the same side of the split; in a column, one's path ends where the other's starts.
        """
        anchor = self.tree.groups[group].anchor
        self.tree.nodes[anchor].heading = self.tree.nodes[anchor].orientation = 1
        agreed: cython.int = self.tree.nodes[anchor].sense
        for position in range(self.tree.groups[group].begin + 1, self.tree.groups[group].end):
            node = self.tree.walk[position]
            link = self.tree.nodes[node].entry
            before = self.tree.links[link ^ 1].node
            flip = self.tree.links[link].end * self.tree.links[link ^ 1].end
            turn = self.tree.links[link].side * self.tree.links[link ^ 1].side
            assert abs(flip) == 1
            assert abs(turn) == 1
            orientation = self.tree.nodes[before].orientation * flip
            heading = self.tree.nodes[before].heading * (turn if self.is_row else -turn)
            self.tree.nodes[node].orientation = orientation
            self.tree.nodes[node].heading = heading
            sense = self.tree.nodes[node].sense * heading * orientation
            if agreed == 0:
                agreed = sense
            elif sense == -agreed and self.forest.is_signed:
                return False
        self.tree.groups[group].sense = agreed
        return True

    def is_redundant(self) -> cython.bint:
        """Whether the column just checked would rule out no realization, and so no later column.

        That is so if its ends are two vertices of one rigid skeleton, or those of an edge.
        """
        if self.tree.group_count > 2 or self.tree.loose_count > 1:
            return False
        if self.tree.group_count == 1:
            return True
        node = self.tree.groups[1].anchor
        if self.tree.nodes[node].degree > 0:
            return False
        is_edge: cython.bint = self.tree.nodes[node].mark_count == 1 or self.is_full(node)
        return is_edge or self.type_of(node) == RIGID

    def insert(self, group: cython.int) -> cython.int:
        """Add the new edge to one block, and return it."""
        assert abs(self.tree.groups[group].sense) == 1
        node = self.tree.groups[group].anchor
        if self.tree.nodes[node].degree > 0 or self.type_of(node) == RIGID:
            return self.insert_rigid(group)
        skeleton_type = self.type_of(node)
        if skeleton_type == self.crowded_type and self.is_full(node):
            edge = self.forest.skeletons[self.tree.nodes[node].skeleton].lone
        else:
            edge = self.bundle_marks(node)
        sign = self.tree.groups[group].sense * self.forest.edges[edge].direction
        return self.surgery.put_beside(
            edge, self.manner, sign if self.forest.edges[edge].tree else -sign
        )

    def bundle_marks(self, node: cython.int) -> cython.int:
        """One edge for all the marks of an S or P skeleton (ReduceSeries, ReduceParallel)."""
        mark = self.tree.nodes[node].first_mark
        if self.tree.nodes[node].mark_count == 1:
            return self.tree.marks[mark].edge
        offshoot = self.surgery.open_offshoot(self.tree.nodes[node].skeleton)
        while mark != NONE:
            self.forest.move(self.tree.marks[mark].edge, offshoot)
            mark = self.tree.marks[mark].next
        return self.surgery.close_offshoot(self.tree.nodes[node].skeleton, offshoot)

    def glue_plain(self, node: cython.int) -> None:
        """Bring an S or P node into the anchor: its links, and an edge each for its marks and rest.

        Those two edges, or NONE, are left in `bundle` and `rest`. A cycle gets the order: first
        link, marks, second link, rest. The node's `vertex` is the one that follows the marks.
        """
        source, first = self.tree.nodes[node].skeleton, self.tree.nodes[node].first_link
        source_type = self.type_of(node)
        has_bundle: cython.bint = (
            self.tree.nodes[node].mark_count > 0 and source_type == self.crowded_type
        )
        self.bundle = self.bundle_marks(node) if has_bundle else NONE
        entry_link = self.tree.nodes[node].entry
        if entry_link == NONE:
            entry_link = first
            self.tree.nodes[node].skeleton = self.surgery.open_host(self.tree.links[first].edge)
        entry = self.tree.links[entry_link].edge
        twin = self.forest.edges[entry].partner
        self.forest.edges[twin].moving = 0
        at_right: cython.int = 1 if source_type == SERIES and entry_link == first else -1
        at_right *= self.tree.nodes[node].orientation * self.forest.edges[entry].direction
        is_right: cython.bint = at_right == self.forest.edges[twin].direction
        vertex = self.forest.edges[twin].right if is_right else self.forest.edges[twin].left
        if has_bundle:
            vertex = self.surgery.pull(self.bundle, entry, vertex)
        self.tree.nodes[node].vertex = vertex
        link = first
        while link != NONE:
            if link != entry_link:
                self.surgery.pull(self.tree.links[link].edge, entry, vertex)
            link = self.tree.links[link].next
        self.rest = twin if self.forest.skeletons[source].size > 0 else NONE
        if self.forest.skeletons[source].size == 2:
            self.rest = self.forest.edges[entry].next
            self.surgery.pull(self.rest, entry, vertex)

    def glue_rigid(self, node: cython.int) -> None:
        """Merge a node into the anchor, which the nodes before it in the walk have joined."""
        link = self.tree.nodes[node].entry
        if link != NONE:
            self.surgery.glue(self.tree.links[link].edge, self.tree.nodes[node].orientation)
