"""Ties together the blocks that a new line touches (GraphicRowAugmentation).

Each block gets its own copy of the new edge. Those copies, the line's loose entries and the
line itself then meet in a *hub*: in parallel for a row, in series for a column.
"""

import cython

if not cython.compiled:
    from graphreal.core.lines import Lines
    from graphreal.core.records import NONE
    from graphreal.core.step import Step


def add_checked_line(step: Step, lines: Lines, index: cython.int) -> None:
    """Add the line that has just passed the step's check, under this index."""
    block_count, loose_count = step.tree.group_count - 1, step.tree.loose_count - 1
    if block_count == 0 and loose_count == 0:
        step.forest.hold(step.forest.new_edge(step.is_row, 1), index)
        return
    if block_count == 1 and loose_count == 0:
        edge = step.insert(1)
        step.forest.enlarge_block(step.tree.groups[1].block, 1)
    else:
        hub = join_blocks(step)
        edge = step.surgery.new_edge(hub, step.is_row, 1 if step.is_row else -1)
        add_loose_lines(step, edge, lines)
        step.forest.enlarge_block(step.forest.skeletons[hub].block, loose_count + 1)
        if step.is_row and step.surgery.adjacency.active:
            step.surgery.labels.balance(edge)
    hold_new_line(step, edge, index)


def add_unit_line(step: Step, lines: Lines, line: cython.int, index: cython.int) -> None:
    """Add a line of one entry. It needs no check, since it goes beside that entry's edge."""
    entry = lines.starts[line]
    beside = step.crossing.edge(lines.indices[entry])
    if step.forest.edges[beside].skeleton == NONE:
        step.tree.mark_line(lines, line, step.crossing, False)
        add_checked_line(step, lines, index)
        return
    step.forest.enlarge_block(step.forest.block_of(step.forest.edges[beside].skeleton), 1)
    sign = -lines.values[entry] if step.is_row else lines.values[entry]
    hold_new_line(step, step.surgery.put_beside(beside, step.manner, sign), index)


def hold_new_line(step: Step, edge: cython.int, index: cython.int) -> None:
    step.forest.hold(edge, index)
    if step.surgery.adjacency.active and not step.is_row:
        step.surgery.labels.circulate(edge)


def join_blocks(step: Step) -> cython.int:
    """Make the hub. It hangs from the largest block, and the others are re-rooted below it."""
    largest: cython.int = NONE
    for group in range(1, step.tree.group_count):
        block = step.tree.groups[group].block
        if largest == NONE or step.forest.blocks[block].size > step.forest.blocks[largest].size:
            largest = block
    if largest == NONE:
        largest = step.forest.new_block()
    hub = step.forest.new_skeleton(step.crowded_type, largest)
    for group in range(1, step.tree.group_count):
        block = step.tree.groups[group].block
        edge = step.insert(group)
        twin = step.surgery.new_twin(edge, hub, 1)
        if block == largest:
            step.forest.skeletons[hub].parent = twin
        else:
            step.forest.hang(edge)
            step.forest.unite_blocks(largest, block)
    return hub


def add_loose_lines(step: Step, own: cython.int, lines: Lines) -> None:
    """Put the new and the empty lines that a line names into its hub, before its own edge.

    Long lines of real models are mostly such entries, so the ring is closed only once.
    """
    hub, last = step.forest.edges[own].skeleton, step.forest.edges[own].previous
    tree: cython.int = not step.is_row
    has_labels = step.surgery.adjacency.active
    for position in range(1, step.tree.loose_count):
        entry = step.tree.loose[position]
        index = lines.indices[entry]
        edge = step.crossing.edge(index)
        assert step.forest.edges[edge].skeleton == NONE
        if edge == NONE:
            edge = step.forest.new_edge(tree, 1)
            step.crossing.file(index, edge)
            step.crossing.count += 1
        step.forest.edges[edge].partner = ~index
        step.forest.edges[edge].direction = lines.values[entry]
        step.forest.edges[edge].skeleton = hub
        step.forest.chain(last, edge)
        last = edge
        if has_labels and step.is_row:
            step.surgery.labels.draw(edge)
        elif has_labels:
            step.surgery.labels.erase(edge)
    step.forest.close_ring(last, own, step.tree.loose_count - 1)
