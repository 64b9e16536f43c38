"""The reduced tree: the part of the SPQR forest that a new line involves (ReduceTree).

It is a view, rebuilt for each line in time near its own size; the forest does not change.
"""

import cython

if not cython.compiled:
    from graphreal.core.forest import Forest
    from graphreal.core.held import Held
    from graphreal.core.lines import Lines
    from graphreal.core.records import NONE, RIGID, SERIES, prefetch
    from graphreal.core.room import Room


@cython.final
@cython.cclass
class ReducedTree:
    """A node for each involved skeleton, and a group of nodes for each involved block.

    Entries in lines that are new or empty mark nothing: they are *loose*. A `…_count` is one more
    than the highest index used. A skeleton notes its node, and a block its group, as that index
    plus the forest's `epoch`, which then moves past all such notes: so none needs erasing.
    """

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        self.mark_count = self.node_count = self.group_count = self.loose_count = 1
        self.signs_clash = False

    def clear(self) -> None:
        self.forest.advance_epoch(self.node_count)
        self.mark_count = self.node_count = self.group_count = self.loose_count = 1
        self.signs_clash = False

    def reserve(self, room: Room) -> None:
        self.marks = room.new_marks(2 * room.lines)
        self.nodes = room.new_nodes(room.lines)
        self.links = room.new_links(2 * room.lines)
        self.groups = room.new_groups(room.lines // 2)
        self.walk = room.integers(room.lines)
        self.loose = room.integers(room.lines)

    def mark_line(
        self, lines: Lines, line: cython.int, crossing: Held, held_only: cython.bint
    ) -> None:
        """Start afresh with a line's entries. `loose` gets the positions of the loose ones."""
        self.clear()
        is_large: cython.bint = self.forest.edge_count + lines.width // 8 > 50_000  # for the cache
        is_far: cython.bint = is_large and lines.width <= crossing.bound
        last_ahead = lines.nonzeros - 24 if is_far else 0
        for position in range(lines.starts[line], lines.starts[line + 1]):
            if position < last_ahead:
                self.look_ahead(lines, position, crossing)
            edge = crossing.edge(lines.indices[position])
            if self.forest.edges[edge].skeleton != NONE:
                self.mark(edge, lines.values[position])
                if self.signs_clash:
                    return
            elif edge != NONE or not held_only:
                self.loose[self.loose_count] = position
                self.loose_count += 1

    def look_ahead(self, lines: Lines, position: cython.int, crossing: Held) -> None:
        """Marking waits on memory thrice in a row, so later entries start their loads now."""
        prefetch(cython.address(crossing.edges[lines.indices[position + 24]]))
        prefetch(cython.address(self.forest.edges[crossing.edges[lines.indices[position + 16]]]))
        skeleton = self.forest.edges[crossing.edges[lines.indices[position + 8]]].skeleton
        prefetch(cython.address(self.forest.skeletons[skeleton]))

    def mark(self, edge: cython.int, sign: cython.int) -> None:
        """Mark an edge. The marks of a cycle or a bundle must all point the same way."""
        assert abs(sign) == 1
        assert self.forest.edges[edge].marked == 0
        node = self.node_of(self.forest.edges[edge].skeleton)
        way = sign * self.forest.edges[edge].direction
        if self.nodes[node].mark_count == 0:
            self.nodes[node].sign = way
        elif self.forest.is_signed and self.nodes[node].type != RIGID:
            self.signs_clash |= way != self.nodes[node].sign
        mark = self.mark_count
        self.mark_count += 1
        self.marks[mark].edge = edge
        self.marks[mark].sign = sign
        self.marks[mark].next = self.nodes[node].first_mark
        self.nodes[node].first_mark = mark
        self.nodes[node].mark_count += 1

    def node_of(self, skeleton: cython.int) -> cython.int:
        node = self.forest.skeletons[skeleton].node - self.forest.epoch
        if node > 0:
            assert node < self.node_count
            return node
        node = self.node_count
        self.forest.skeletons[skeleton].node = self.forest.epoch + node
        self.node_count += 1
        self.nodes[node].skeleton = skeleton
        self.nodes[node].type = self.forest.skeletons[skeleton].type
        self.nodes[node].sign = self.nodes[node].firm_links = 0
        self.nodes[node].first_mark = self.nodes[node].first_link = NONE
        self.nodes[node].parent = self.nodes[node].exits = self.nodes[node].entry = NONE
        self.nodes[node].mark_count = self.nodes[node].degree = self.nodes[node].bends = 0
        prefetch(cython.address(self.forest.edges[self.forest.skeletons[skeleton].parent]))
        prefetch(cython.address(self.forest.skeletons[self.forest.skeletons[skeleton].hint]))
        return node

    def group_of(self, block: cython.int) -> cython.int:
        group = self.forest.blocks[block].group - self.forest.epoch
        if group > 0:
            assert self.groups[group].block == block
            return group
        group = self.group_count
        self.forest.blocks[block].group = self.forest.epoch + group
        self.group_count += 1
        self.groups[group].block = block
        self.groups[group].climbers = self.groups[group].leaves = 0
        self.groups[group].top = NONE
        self.groups[group].weight = -1
        return group

    def connect(self, is_row: cython.bint) -> cython.bint:
        """Add the skeletons between the marked ones, unless that shows the line to be hopeless.

        A climber sets out from each marked skeleton, and ends where it meets another's trail. All
        climb in turn until one is left in the block, so nobody walks on to the root. New nodes go
        last, which makes the list of nodes the queue of climbers.
        """
        if self.signs_clash:
            return False
        for marked in range(1, self.node_count):
            group = self.group_of(self.forest.block_of(self.nodes[marked].skeleton))
            self.nodes[marked].group = group
            self.groups[group].climbers += 1
            self.groups[group].most_bends = self.groups[group].climbers
        if self.is_scattered():
            return True
        node: cython.int = 1
        while node < self.node_count:
            if not self.climb(node, is_row):
                return False
            node += 1
        for group in range(1, self.group_count):
            top = self.groups[group].top
            while self.nodes[top].mark_count == 0 and self.nodes[top].degree == 1:
                top = self.peel(top)
        return True

    def is_scattered(self) -> cython.bint:
        """Whether each block has just one node, as is common. Then node i is alone in group i."""
        return self.node_count == self.group_count

    def climb(self, node: cython.int, is_row: cython.bint) -> cython.bint:
        """Go up from a node, or stop there as the top. False if a second climber must stop.

        A *bend* is an unmarked rigid skeleton that a trail enters and leaves by edges with no
        common end. Between two marks it refuses the line, unless another trail joins there or all
        marks fold into it. So a trail with more bends than there were climbers must lead above all
        marks, and only one trail can. This spares the long walk between far-apart marks.
        """
        group = self.nodes[node].group
        upward = self.forest.skeletons[self.nodes[node].skeleton].parent
        bends = self.nodes[node].bends
        if (
            upward == NONE
            or self.groups[group].climbers == 1
            or bends > self.groups[group].most_bends
        ):
            is_first: cython.bint = self.groups[group].top == NONE
            self.groups[group].top = node
            return is_first
        downward = self.forest.edges[upward].partner
        assert self.forest.edges[downward].partner == upward
        known = self.node_count
        above = self.forest.edges[downward].skeleton
        self.forest.skeletons[self.nodes[node].skeleton].hint = above
        parent = self.node_of(above)
        if parent < known:
            self.groups[group].climbers -= 1
            if self.forks_thrice(parent, downward, is_row):
                return False
        else:
            self.nodes[parent].bends = bends + self.is_bend(node, upward)
        self.nodes[parent].group = group
        self.nodes[parent].degree += 1
        self.nodes[parent].exits ^= downward
        self.nodes[node].parent = parent
        self.nodes[node].degree += 1
        self.nodes[node].exits ^= upward
        return True

    def forks_thrice(self, node: cython.int, edge: cython.int, is_row: cython.bint) -> cython.bint:
        """Count a trail that joins a node by this edge, and say whether it is one too many.

        Only an edge of the sort that the line marks can fold away; any other is a *firm* link.
        A column passes through two links at most, and a row splits a cycle between two.
        """
        if self.forest.edges[edge].tree == is_row and (
            self.nodes[node].type == SERIES or not is_row
        ):
            self.nodes[node].firm_links += 1
        return self.nodes[node].firm_links > 2

    def is_bend(self, node: cython.int, upward: cython.int) -> cython.bint:
        if self.nodes[node].type != RIGID or self.nodes[node].mark_count > 0:
            return False
        entry = self.nodes[node].exits
        return self.nodes[node].degree == 1 and not self.forest.share_an_end(entry, upward)

    def peel(self, leaf: cython.int) -> cython.int:
        """Drop a leaf, and return its neighbour."""
        assert self.nodes[leaf].degree == 1
        twin = self.forest.edges[self.nodes[leaf].exits].partner
        neighbour = self.forest.skeletons[self.forest.edges[twin].skeleton].node - self.forest.epoch
        self.nodes[leaf].degree = -1
        self.nodes[neighbour].degree -= 1
        self.nodes[neighbour].exits ^= twin
        return neighbour

    def fold(self, leaf: cython.int, sign: cython.int) -> cython.int:
        """Replace a leaf by a mark on its twin edge, and return its neighbour."""
        self.mark(self.forest.edges[self.nodes[leaf].exits].partner, sign)
        return self.peel(leaf)

    def link_nodes(self) -> None:
        """Link the nodes that are left, and anchor each group at its largest rigid skeleton."""
        link: cython.int = 2
        for node in range(1, self.node_count):
            if self.nodes[node].degree < 0:
                continue
            group = self.nodes[node].group
            size = self.forest.skeletons[self.nodes[node].skeleton].size
            weight = size if self.nodes[node].type == RIGID else 0
            if weight > self.groups[group].weight:
                self.groups[group].anchor, self.groups[group].weight = node, weight
            parent = self.nodes[node].parent
            if parent != NONE and self.nodes[parent].degree > 0:
                upward = self.forest.skeletons[self.nodes[node].skeleton].parent
                self.add_link(link, node, upward)
                self.add_link(link + 1, parent, self.forest.edges[upward].partner)
                link += 2

    def add_link(self, link: cython.int, node: cython.int, edge: cython.int) -> None:
        self.links[link].edge = edge
        self.links[link].node = node
        self.links[link].next = self.nodes[node].first_link
        self.nodes[node].first_link = link

    def list_walk(self, group: cython.int) -> None:
        """List a group's nodes from its anchor outward, after those of the group before."""
        position = self.groups[group].begin = self.groups[group - 1].end if group > 1 else 0
        self.walk[position] = self.groups[group].anchor
        end = position + 1
        while position < end:
            node = self.walk[position]
            position += 1
            link = self.nodes[node].first_link
            while link != NONE:
                if link != self.nodes[node].entry:
                    self.walk[end] = self.links[link ^ 1].node
                    self.nodes[self.walk[end]].entry = link ^ 1
                    end += 1
                link = self.links[link].next
        self.groups[group].end = end
