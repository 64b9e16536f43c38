"""Graphviz's language. Of the attributes, only an edge's `label` is kept, as its name."""

import re
from itertools import pairwise, product

from graphreal.formats.graphs.graph_file import Edge, GraphFile
from graphreal.formats.graphs.tokens import Tokens
from graphreal.matrix.errors import FormatError

_TOKEN = re.compile(
    r"""(?P<space>\s++|(?://|\#).*+|/\*(?s:.*?)(?:\*/|\Z))
    |(?P<arrow>--|->)
    |(?P<word>-?[\w.\x80-\U0010ffff]++)
    |(?P<string>"(?:[^"\\]++|\\(?s:.))*+")
    |(?P<html><(?:[^<>]++|<[^<>]*+>)*+>)
    |(?P<mark>.)""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r'\\[\n"\\]|&amp;')
_UNESCAPED = {"\\\n": "", '\\"': '"', "\\\\": "\\", "&amp;": "&"}
_MOST_IMPLIED_EDGES = 1_000_000  # {a b c} -> {d e f} stands for nine


def read_dot(file: str, text: str) -> GraphFile:
    return _Parser(file, text).read()


class _Parser:
    def __init__(self, file: str, text: str) -> None:
        self.tokens = Tokens(file, text, _TOKEN)
        self.graph = GraphFile(file)
        self.most_edges = len(text) + _MOST_IMPLIED_EDGES

    def read(self) -> GraphFile:
        tokens, graph = self.tokens, self.graph
        is_strict = self.keyword("strict")
        graph.is_directed = self.keyword("digraph")
        if not graph.is_directed and not self.keyword("graph"):
            raise tokens.unexpected("graph or digraph")
        graph.vertices = list(self.body(0))
        tokens.skip(";")
        if tokens.kind != "end":
            raise tokens.unexpected("the end of the file after one graph")
        if is_strict:  # which forbids parallel edges
            identity = tuple if graph.is_directed else frozenset
            firsts: dict[object, Edge] = {}
            for edge in graph.edges:
                firsts.setdefault(identity(edge.ends), edge)
            graph.edges = list(firsts.values())
        return graph

    def keyword(self, *words: str) -> bool:
        return self.tokens.text.lower() in words and bool(self.tokens.take())

    def body(self, depth: int) -> dict[str, None]:
        """Read a graph's or a subgraph's optional name and its braces. Returns its vertices."""
        self.tokens.check_depth(depth)
        if self.tokens.text != "{":
            self.name()
        if not self.tokens.skip("{"):
            raise self.tokens.unexpected("{")
        vertices: dict[str, None] = {}
        while not self.tokens.skip("}"):
            if self.keyword("graph", "node", "edge"):
                self.attributes()
            elif not self.tokens.skip(";"):
                vertices |= dict.fromkeys(self.statement(depth))
        return vertices

    def statement(self, depth: int) -> list[str]:
        """Read a vertex, a chain of edges or a setting. Returns the vertices that it names."""
        tokens, line = self.tokens, self.tokens.line
        groups = [self.group(depth)]
        if tokens.skip("="):
            self.name()
            return []
        while tokens.kind == "arrow":
            tokens.take()
            groups.append(self.group(depth))
        label = self.attributes().get("label", "")
        for tails, heads in pairwise(groups):
            if len(self.graph.edges) + len(tails) * len(heads) > self.most_edges:
                cause = f"its subgraphs stand for more than {_MOST_IMPLIED_EDGES:,} edges"
                raise FormatError(tokens.file, cause, line)
            self.graph.edges += [Edge(line, ends, label) for ends in product(tails, heads)]
        return [vertex for group in groups for vertex in group]

    def group(self, depth: int) -> list[str]:
        """Read a subgraph, or vertices between commas."""
        if self.keyword("subgraph") or self.tokens.text == "{":
            return list(self.body(depth + 1))
        vertices: list[str] = []
        while not vertices or self.tokens.skip(","):
            vertices.append(self.name())
            while self.tokens.skip(":"):  # a port only says where to draw the edge
                self.name()
        return vertices

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.tokens.skip("["):
            while not self.tokens.skip("]"):
                key = self.name()
                found[key] = self.name() if self.tokens.skip("=") else ""
                self.tokens.skip(",", ";")
        return found

    def name(self) -> str:
        tokens = self.tokens
        if tokens.kind == "word":
            return tokens.take()
        if tokens.kind == "html":
            return tokens.take()[1:-1]
        parts: list[str] = []
        while not parts or tokens.skip("+"):
            if tokens.kind != "string":
                raise tokens.unexpected("a name")
            parts.append(_ESCAPE.sub(lambda match: _UNESCAPED[match[0]], tokens.take()[1:-1]))
        return "".join(parts)
