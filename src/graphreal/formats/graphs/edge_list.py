"""Edge lists: each edge with its tail, its head, and perhaps a mark, a name or a weight.

The mark, `r3` or `c7`, is CMR's way to say that the edge is row 3 or column 7.
"""

import re
import unicodedata
from collections.abc import Iterator
from itertools import chain, count
from typing import cast

from graphreal.core.limits import MAX_LINES
from graphreal.formats.graphs.arrows import arrow_rows
from graphreal.formats.graphs.brackets import bracket_rows
from graphreal.formats.graphs.graph_file import Edge, GraphFile
from graphreal.formats.graphs.headings import MARK, has_mark, split_heading
from graphreal.formats.text.cells import (
    Row,
    best_delimiter,
    is_number,
    is_text,
    sample_lines,
    split_rows,
    without_padding,
)
from graphreal.formats.text.numerals import parse_number, spell_number
from graphreal.formats.text.source import quoted
from graphreal.matrix.errors import FormatError
from graphreal.matrix.kinds import KINDS, Kind, is_signed

_NAMED_LINE = re.compile(r"([^#]*[\s,;][rcRC][0-9]+)\s+# (.*)")
_PLAIN_PAIRS = re.compile(r"((?:[#%] .*+\n)*+)((?:[0-9]{1,18}+[ \t,][0-9]{1,18}+\n)++)\s*+")
_KIND_LINE = re.compile(rf"(?im)^[ \t]*+# ?kind ?[=:] ?({'|'.join(KINDS)})\b(, ?matroid)?")
_ATTRIBUTES = re.compile(r"""[\s,;|]"?\{(?:['"].*)?\}"?\s*$""")  # as NetworkX writes them
_WHOLE = re.compile(r"[+\u2212-]?\d{1,15}([.,]0+)?")
_SAVED_WHOLE = re.compile(r"\d\.\d{18}e\+\d\d")  # as `numpy.savetxt` writes it
# What is left when a line of another notation is cut into cells: `(1`, `2)`, `->`, `a:`.
_DEBRIS = re.compile(r"[(\[{][^)\]}]*|[^(\[{]*[)\]}]|<?[-=]+>|<-+|--+|\.\.\.|.*:")


def read_edge_list(file: str, text: str, header: bool | None) -> GraphFile:
    """`header` says whether the first line is no edge; None leaves that to be told."""
    if header is None and (plain := _plain_edges(text)):
        return GraphFile(file, plain)
    graph = GraphFile(file)
    names: dict[int, str] = {}
    heading = None
    rows = arrow_rows(graph, text) or bracket_rows(file, text)
    if rows is None:
        heading, rows = split_heading(file, _table_rows(file, text, names), header, graph.notes)
    rows = _without_weights(graph, heading, rows)
    graph.edges = [_edge(file, row, names.get(row.line, "")) for row in rows]
    graph.notes += _likely_slips(graph.edges)
    if recorded := _KIND_LINE.search(text):
        graph.kind, graph.is_matroid = cast(Kind, recorded[1].lower()), bool(recorded[2])
        graph.is_directed = is_signed(graph.kind)
    return graph


def _plain_edges(text: str) -> list[Edge] | None:
    """A short cut for bare pairs of numbers under comments, which is how large graphs come."""
    found = _PLAIN_PAIRS.fullmatch(text)
    if found is None or _KIND_LINE.search(found[1]):
        return None
    words = found[2].replace(",", " ").split()
    if len(words) // 2 - 1 in map(int, words[:2]):  # the first line may hold the counts
        return None
    pairs = zip(words[::2], words[1::2], strict=True)
    return list(map(Edge, count(found[1].count("\n") + 1), pairs))


def _table_rows(file: str, text: str, names: dict[int, str]) -> list[Row]:
    """The names that follow a mark as comments are entered in `names`, by their line."""

    def bare(lines: list[str], names: dict[int, str]) -> Iterator[str]:
        for number, line in enumerate(lines, 1):
            if " # " in line and (named := _NAMED_LINE.fullmatch(line)):
                line, names[number] = named[1], named[2].strip()
            yield _without_attributes(line) if "}" in line else line

    delimiter = best_delimiter(list(bare(sample_lines(text), {})), _is_edge)
    rows = [
        row if row.cells[-1] else row._replace(cells=without_padding(row.cells))
        for row in split_rows(file, bare(text.split("\n"), names), delimiter)
        if any(row.cells)
    ]
    has_margin = not any(row.cells[0] for row in rows)  # as a table in Markdown has
    return [row._replace(cells=row.cells[1:]) for row in rows] if has_margin else rows


def _without_attributes(line: str) -> str:
    found = _ATTRIBUTES.match(line, max(line.find("{") - 1 - ('"{' in line), 0))
    return line[: found.start()] if found else line


def _is_edge(cells: list[str]) -> bool:
    """Whether a delimiter has cut a line soundly."""
    cells = without_padding(cells[1:] if cells[:1] == [""] else cells)
    if any(cell in ";,|" for cell in cells) or len(cells) < 2:
        return False
    if any(map(_DEBRIS.fullmatch, cells[:2])):
        return False
    if len(cells) == 2:
        return not re.search(r"\s[rc]\d+$", cells[1]) and not _is_cut_weight(cells)
    is_named = len(cells) == 3 and is_text(cells[2]) and " " not in cells[1]
    is_weighted = all(map(is_number, cells[2:])) and not re.fullmatch(r"\d+ \d+", cells[1])
    return has_mark(cells) or is_named or is_weighted


def _is_cut_weight(cells: list[str]) -> bool:
    """Whether a line like `a b 2,5` was cut at its decimal comma."""
    words = cells[0].split()
    return len(words) == 3 and words[2].isdecimal() and cells[1].isdecimal()


def _without_weights(graph: GraphFile, heading: Row | None, rows: list[Row]) -> list[Row]:
    """Leave out a number after the ends, or all further fields that have headings.

    Numbers without headings might also be a matrix, or lists of neighbours. Those are refused.
    """
    headings = heading.cells if heading else []
    width = max((len(row.cells) for row in rows), default=0)
    if width < 3 or any(has_mark(row.cells) for row in rows):
        return rows
    weighted = [row for row in rows if len(row.cells) > 2 and is_number(row.cells[2])]
    if width <= len(headings) and (weighted or width > 3):
        ignored = ", ".join(map(quoted, headings[2:]))
        graph.notes.append(f"only the ends of each edge count, not {ignored}")
    elif weighted:
        if all(parse_number(cell) in (0, 1, -1) for row in rows for cell in row.cells):
            raise FormatError(graph.name, "this looks like a matrix, not an edge list")
        for line, cells, _ in rows:
            if len(cells) != 3 or not is_number(cells[2]):
                cause = (
                    f"line {weighted[0].line} has a number after its tail and head, but unless "
                    f"headings name the fields, each edge must then have exactly one"
                )
                raise FormatError(graph.name, cause, line)
        graph.notes.append("the third field of each edge is taken as a weight, and ignored")
    else:
        return rows
    return [row._replace(cells=row.cells[:2]) for row in rows]


def _likely_slips(edges: list[Edge]) -> Iterator[str]:
    """Notes on what was read as it stands, but may have been meant otherwise."""
    vertices = dict.fromkeys(chain.from_iterable(edge.ends for edge in edges))
    names = [edge.name for edge in edges if edge.name and not edge.axis]
    if 2 * sum(name in vertices for name in names) > len(names):
        yield "third fields are taken as names of edges, though most name vertices too"
    firsts: dict[str, str] = {}
    for vertex in vertices:
        if len(vertex) > 2 and not vertex.isdecimal():
            likeness = unicodedata.normalize("NFKC", vertex).casefold().rstrip(".")
            if (first := firsts.setdefault(likeness, vertex)) != vertex:
                yield f"{quoted(first)} and {quoted(vertex)} are taken as different vertices"
                return


def _edge(file: str, row: Row, name: str) -> Edge:
    line, cells, _ = row
    if len(cells) < 2 or not cells[0] or not cells[1]:
        raise FormatError(file, "an edge needs a tail and a head", line)
    ends = _vertex(cells[0]), _vertex(cells[1])
    mark = MARK.fullmatch(cells[2]) if len(cells) > 2 else None
    if len(cells) > (4 if mark else 3):
        raise FormatError(file, f"{quoted(cells[-1])} is too much for one edge", line)
    if mark is None:
        for cell in ends:
            if not cell.isalnum() and _DEBRIS.fullmatch(cell):
                raise FormatError(file, f"{quoted(cell)} does not look like a vertex", line)
        return Edge(line, ends, "".join(cells[2:]))
    if not 1 <= float(mark[2]) <= MAX_LINES:
        cause = (
            f"{quoted(mark[0])} is out of range: numbers run from 1 to the limit of {MAX_LINES:,}"
        )
        raise FormatError(file, cause, line)
    return Edge(line, ends, "".join(cells[3:]) or name, mark[1].lower(), int(mark[2].lstrip("0")))


def _vertex(cell: str) -> str:
    """One spelling for names that look alike, and for 7 and 7.0; but 1.1 is not 1.10."""
    if cell.isascii() and cell.isalnum():
        return cell
    if _WHOLE.fullmatch(cell) or _SAVED_WHOLE.fullmatch(cell):
        return spell_number(parse_number(cell) or 0)
    return unicodedata.normalize("NFC", " ".join(cell.split()))
