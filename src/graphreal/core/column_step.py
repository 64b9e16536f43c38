"""A new column, after Bixby and Wagner: line up its rows as a path, and join the path's ends.

The reduced tree must itself be a path. In each skeleton the marked edges, if any, lead from an
end of the first link to an end of the second, or in a leaf to a free end.
"""

import cython

if not cython.compiled:
    from graphreal.core.forest import Forest
    from graphreal.core.records import NONE, PARALLEL, RIGID, SERIES
    from graphreal.core.reduction import ReducedTree
    from graphreal.core.room import Room
    from graphreal.core.step import Step
    from graphreal.core.surgery import Surgery


@cython.final
@cython.cclass
class ColumnStep(Step):
    def __init__(self, forest: Forest, tree: ReducedTree, surgery: Surgery) -> None:
        super().__init__(forest, tree, surgery, False)
        self.start = self.finish = NONE

    def reserve(self, room: Room) -> None:
        self.surplus = room.zeros(room.vertices)

    def find_path(self, node: cython.int) -> cython.bint:
        """Whether the marks of a rigid skeleton form a path; it runs from `start` to `finish`.

        They lie in a tree, so it is enough that all vertices but two are balanced: as many arcs
        in as out, or without signs an even number of edges.
        """
        assert self.tree.nodes[node].mark_count > 0
        odd_ends: cython.int = 0
        mark = self.tree.nodes[node].first_mark
        while mark != NONE:
            edge = self.tree.marks[mark].edge
            sign = self.tree.marks[mark].sign * self.forest.edges[edge].direction
            left, right = self.forest.edges[edge].left, self.forest.edges[edge].right
            self.surplus[left] += sign
            self.surplus[right] -= sign
            odd_ends ^= left ^ right
            mark = self.tree.marks[mark].next
        relevant: cython.int = -1 if self.forest.is_signed else 1
        imbalance: cython.int = 0
        start: cython.int = NONE
        mark = self.tree.nodes[node].first_mark
        while mark != NONE:
            edge = self.tree.marks[mark].edge
            left, right = self.forest.edges[edge].left, self.forest.edges[edge].right
            at_left, at_right = self.surplus[left] & relevant, self.surplus[right] & relevant
            self.surplus[left] = self.surplus[right] = 0
            imbalance += abs(at_left) + abs(at_right)
            start = left if at_left > 0 else start
            start = right if at_right > 0 else start
            mark = self.tree.marks[mark].next
        self.start, self.finish = start, start ^ odd_ends
        return imbalance == 2

    def rigid_fold_sign(self, node: cython.int, edge: cython.int) -> cython.int:
        if not self.find_path(node) or self.forest.end_at(edge, self.start) == 0:
            return 0
        return self.forest.end_at(edge, self.finish)

    def check_rigid(self, node: cython.int) -> cython.bint:
        if self.tree.nodes[node].degree > 2:
            return False
        if self.tree.nodes[node].mark_count == 0:
            edge = self.tree.links[self.tree.nodes[node].first_link].edge
            left, right = self.forest.edges[edge].left, self.forest.edges[edge].right
            return self.route(node, left, left, 0) or self.route(node, right, right, 0)
        if not self.find_path(node):
            return False
        if self.tree.nodes[node].degree == 0:
            self.tree.nodes[node].begin, self.tree.nodes[node].end = self.start, self.finish
            self.tree.nodes[node].sense = 1
            return True
        return self.route(node, self.start, self.finish, 1) or self.route(
            node, self.finish, self.start, -1
        )

    def route(
        self, node: cython.int, near: cython.int, far: cython.int, sense: cython.int
    ) -> cython.bint:
        """Whether `near` is an end of the first link, and `far` of the second if there is one."""
        self.tree.nodes[node].vertex = far
        self.tree.nodes[node].sense = sense
        first = self.tree.nodes[node].first_link
        second = self.tree.links[first].next
        return self.touch(first, near, 1) and (second == NONE or self.touch(second, far, -1))

    def touch(self, link: cython.int, vertex: cython.int, side: cython.int) -> cython.bint:
        self.tree.links[link].end = self.forest.end_at(self.tree.links[link].edge, vertex)
        self.tree.links[link].side = side
        return self.tree.links[link].end != 0

    def check_plain(self, node: cython.int, sign: cython.int) -> cython.bint:
        if self.tree.nodes[node].degree > 2:
            return False
        self.tree.nodes[node].sense = sign
        first = self.tree.nodes[node].first_link
        second = self.tree.links[first].next
        is_series: cython.bint = self.type_of(node) == SERIES
        self.meet(first, 1 if is_series else -1, 1)
        if second != NONE:
            crosses_bundle: cython.bint = not is_series and sign != 0
            self.meet(second, 1 if crosses_bundle else -1, -1)
        return True

    def insert_rigid(self, group: cython.int) -> cython.int:
        anchor = self.tree.groups[group].anchor
        if self.tree.nodes[anchor].degree == 0:
            start, finish = self.tree.nodes[anchor].begin, self.tree.nodes[anchor].end
            edge = self.tree.marks[self.tree.nodes[anchor].first_mark].edge
            if self.tree.nodes[anchor].mark_count > 1:
                edge = self.surgery.lookup.find(start, finish)
            if edge != NONE:
                return self.surgery.put_beside(edge, PARALLEL, self.forest.end_at(edge, finish))
        else:
            self.glue_path(group)
            start, finish = self.start, self.finish
        skeleton = self.tree.nodes[anchor].skeleton
        edge = self.surgery.new_edge(skeleton, 0, self.tree.groups[group].sense)
        self.surgery.place(edge, start, finish)
        return edge

    def glue_path(self, group: cython.int) -> None:
        """Glue a group into one graph, in which the path runs from `start` to `finish`."""
        for position in range(self.tree.groups[group].begin, self.tree.groups[group].end):
            node = self.tree.walk[position]
            if self.type_of(node) == RIGID:
                self.glue_rigid(node)
            else:
                self.glue_plain(node)
            if self.tree.nodes[node].degree == 1:
                if self.tree.nodes[node].heading > 0:
                    self.finish = self.tree.nodes[node].vertex
                else:
                    self.start = self.tree.nodes[node].vertex
