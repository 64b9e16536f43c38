"""Takes lines out of the forest, by erasing their blocks and adding what is left of those anew."""

import cython

if not cython.compiled:
    from graphreal.core.builder import Builder
    from graphreal.core.joining import add_checked_line
    from graphreal.core.lines import Lines
    from graphreal.core.records import NONE


@cython.final
@cython.cclass
class Removal:
    """`doomed` lists distinct held lines: row i as i, and column j as ~j.

    The nodes of the reduced tree serve as the list of the skeletons in their blocks.
    """

    def __init__(self, builder: Builder, doomed: memoryview) -> None:
        self.builder, self.forest, self.tree = builder, builder.forest, builder.tree
        self.doomed = doomed

    def count_lines(self) -> cython.int:
        """Find the blocks, and return how many lines they have. An empty line is in no block."""
        self.tree.clear()
        for position in range(len(self.doomed)):
            skeleton = self.forest.edges[self.forest.edge_of(self.doomed[position])].skeleton
            if skeleton != NONE:
                self.tree.node_of(skeleton)
                self.tree.group_of(self.forest.block_of(skeleton))
        line_count: cython.int = 0
        node: cython.int = 1
        while node < self.tree.node_count:
            edge = self.forest.skeletons[self.tree.nodes[node].skeleton].first
            for _ in range(self.forest.skeletons[self.tree.nodes[node].skeleton].size):
                partner = self.forest.edges[edge].partner
                if partner > 0:
                    self.tree.node_of(self.forest.edges[partner].skeleton)
                else:
                    line_count += 1
                edge = self.forest.edges[edge].next
            node += 1
        return line_count

    def list_lines(self, array: memoryview) -> None:
        """Write the lines that were counted, named as in `doomed`."""
        lines = array
        count: cython.int = 0
        for node in range(1, self.tree.node_count):
            edge = self.forest.skeletons[self.tree.nodes[node].skeleton].first
            for _ in range(self.forest.skeletons[self.tree.nodes[node].skeleton].size):
                partner = self.forest.edges[edge].partner
                if partner < 0:
                    lines[count] = ~partner if self.forest.edges[edge].tree else partner
                    count += 1
                edge = self.forest.edges[edge].next

    def replace(self, rows: memoryview, columns: memoryview, entries: Lines) -> None:
        """Put these rows, and these columns with their entries, in the place of the blocks.

        They are a submatrix of what goes, so they have room and are accepted. Nothing can fail or
        interrupt, and so no line is lost.
        """
        kept_rows, kept_columns = rows, columns
        step = self.builder.column_step
        with cython.nogil:
            self.erase()
            for position in range(len(kept_rows)):
                self.forest.hold(self.forest.new_edge(1, 1), kept_rows[position])
            for position in range(len(kept_columns)):
                self.tree.mark_line(entries, position, self.forest.rows, False)
                if step.check():
                    add_checked_line(step, entries, kept_columns[position])
                assert self.forest.columns.edge(kept_columns[position]) != NONE

    def erase(self) -> None:
        for position in range(len(self.doomed)):
            edge = self.forest.edge_of(self.doomed[position])
            if self.forest.edges[edge].skeleton == NONE:
                self.erase_edge(edge)
        first_freed = self.forest.spare_vertex_count
        for node in range(1, self.tree.node_count):
            skeleton = self.tree.nodes[node].skeleton
            while self.forest.skeletons[skeleton].size > 0:
                self.erase_edge(self.forest.skeletons[skeleton].first)
            self.forest.free_skeleton(skeleton)
        for position in range(first_freed, self.forest.spare_vertex_count):
            self.builder.column_step.surplus[self.forest.spare_vertices[position]] = 0
        for group in range(1, self.tree.group_count):
            self.forest.free_block(self.tree.groups[group].block)

    def erase_edge(self, edge: cython.int) -> None:
        if self.forest.edges[edge].partner < 0:
            self.forest.release(edge)
        if self.forest.edges[edge].left != NONE:
            self.free_once(self.forest.edges[edge].left)
            self.free_once(self.forest.edges[edge].right)
            self.builder.surgery.discard(edge)
            return
        if self.forest.edges[edge].skeleton != NONE:
            self.forest.remove(edge)
        self.forest.free_edge(edge)

    def free_once(self, vertex: cython.int) -> None:
        """The column step's `surplus`, which is zero between steps, flags the vertices freed."""
        if self.builder.column_step.surplus[vertex] == 0:
            self.builder.column_step.surplus[vertex] = 1
            self.forest.free_vertex(vertex)
