"""Whether a simple graph is 3-connected, in near-linear time.

This is Hopcroft and Tarjan's search for separation pairs, as corrected by Gutwenger and Mutzel.
It stops at the first pair, so it never has to split the graph.
"""

from collections.abc import Iterator


def is_three_connected(size: int, edges: list[tuple[int, int]]) -> bool:
    neighbours: list[list[int]] = [[] for _ in range(size)]
    for one, other in edges:
        neighbours[one].append(other)
        neighbours[other].append(one)
    if size < 4 or min(map(len, neighbours)) < 3:
        return False
    palm = _PalmTree(neighbours)
    return len(palm.parents) == size and not (palm.has_cut_subtree() or palm.has_cut_path())


class _PalmTree:
    """A depth-first tree, its vertices numbered in the order found, with fronds leading up.

    `arcs[v]` holds the children of v and the ends of its fronds. `lows[v]` holds the two lowest
    vertices among v and the ends of fronds from its subtree.
    """

    def __init__(self, neighbours: list[list[int]]) -> None:
        numbers = {0: 0}
        self.parents = [-1]
        self.arcs: list[list[int]] = [[]]
        stack = [(0, iter(neighbours[0]))]
        while stack:
            vertex, remaining = stack[-1]
            for neighbour in remaining:
                number = numbers.setdefault(neighbour, len(numbers))
                if number == len(self.parents):
                    self.arcs[vertex].append(number)
                    self.arcs.append([])
                    self.parents.append(vertex)
                    stack.append((number, iter(neighbours[neighbour])))
                    break
                if number < self.parents[vertex]:
                    self.arcs[vertex].append(number)
            else:
                stack.pop()
        self.sizes = [1] * len(self.parents)
        self.lows = [(0, 0)] * len(self.parents)
        for vertex in reversed(range(len(self.parents))):
            reached = {vertex}
            for end in self.arcs[vertex]:
                reached.update(self.lows[end] if end > vertex else (end,))
                self.sizes[vertex] += self.sizes[end] if end > vertex else 0
            lowest = min(reached)
            self.lows[vertex] = lowest, min(reached - {lowest} | {vertex})

    def has_cut_subtree(self) -> bool:
        """Whether a subtree hangs on its parent and at most one more vertex (a pair of type 1)."""
        size = len(self.parents)
        return self.sizes[1] < size - 1 or any(
            self.lows[child][0] >= self.parents[child]
            or (self.lows[child][1] >= self.parents[child] and self.sizes[child] + 2 < size)
            for child in range(2, size)
        )

    def walk(self) -> Iterator[tuple[int, int, bool, bool]]:
        """Each arc as (vertex, end, starts a path, is being left), with tree arcs on both ways."""
        stack = [(0, iter(self.arcs[0]), True)]
        starts_path = True
        while stack:
            vertex, remaining, started = stack[-1]
            end = next(remaining, None)
            if end is None:
                stack.pop()
                if stack:
                    yield self.parents[vertex], vertex, started, True
                continue
            yield vertex, end, starts_path, False
            if end > vertex:
                stack.append((end, iter(self.arcs[end]), starts_path))
            starts_path = end < vertex

    def rank(self) -> tuple[list[int], list[int]]:
        """Sort the arcs, lowest reach first. Return the ranks, and those of the first fronds in.

        The subtree that is walked first gets the highest ranks.
        """
        for vertex, arcs in enumerate(self.arcs):
            weights = {
                end: 3 * self.lows[end][0] + 2 * (self.lows[end][1] >= vertex)
                if end > vertex
                else 3 * end + 1
                for end in arcs
            }
            arcs.sort(key=weights.__getitem__)
        free = len(self.parents)
        ranks, highs = [0] * free, [-1] * free
        for vertex, end, _, is_left in self.walk():
            if is_left:
                free -= 1
            elif end > vertex:
                ranks[end] = free - self.sizes[end]
            elif highs[end] < 0:
                highs[end] = ranks[vertex]
        return ranks, highs

    def has_cut_path(self) -> bool:
        """Whether two vertices cut off what hangs on the tree path between them (type 2).

        Each open path has a stack of candidates: the highest rank cut off, and the two vertices.
        """
        ranks, highs = self.rank()
        stacks: list[list[tuple[int, int, int]]] = [[]]
        for vertex, end, starts_path, is_left in self.walk():
            stack = stacks[-1]
            if is_left:
                while vertex != 0 and stack and stack[-1][1] == vertex:
                    if self.parents[stack.pop()[2]] != vertex:
                        return True
                if starts_path:
                    stacks.pop()
                    stack = stacks[-1]
                while stack and vertex not in stack[-1][1:] and highs[vertex] > stack[-1][0]:
                    stack.pop()
            elif starts_path:
                upper, lower = self.lows[end][0] if end > vertex else end, vertex
                highest = ranks[end] + self.sizes[end] - 1 if end > vertex else -1
                while stack and stack[-1][1] > upper:
                    popped, _, lower = stack.pop()
                    highest = max(highest, popped)
                stack.append((highest if highest >= 0 else ranks[vertex], upper, lower))
                if end > vertex:
                    stacks.append([])
        return False
