"""What a graph file holds, in whichever format."""

from dataclasses import dataclass, field
from typing import NamedTuple

from graphreal.graphs.edges import NumberedGraph, number_edges
from graphreal.matrix.kinds import Kind


class Edge(NamedTuple):
    line: int  # 0 where it is not known
    ends: tuple[str, str]
    name: str = ""
    axis: str = ""  # "r" or "c" if it is marked as a row or a column
    number: int = 0  # of that row or column, from 1

    @property
    def label(self) -> str:
        """Its name, or else its mark, or else nothing."""
        return self.name or (f"{self.axis}{self.number}" if self.axis else "")


@dataclass
class GraphFile:
    name: str
    edges: list[Edge] = field(default_factory=list)
    vertices: list[str] = field(default_factory=list)  # those that it declares, with edges or not
    is_directed: bool = False  # whether it says so
    kind: Kind | None = None  # as `check --graph` records it
    is_matroid: bool = False  # whether `check --matroid` wrote it
    notes: list[str] = field(default_factory=list)  # what was assumed or left out

    def numbered(self) -> NumberedGraph:
        """With the edges' labels for keys."""
        graph = number_edges((edge.ends for edge in self.edges), self.vertices)
        return graph._replace(keys=[edge.label or None for edge in self.edges])
