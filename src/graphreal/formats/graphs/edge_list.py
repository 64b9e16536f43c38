"""CMR's edge lists: a line for each arc, with its tail, its head and perhaps `r3` or `c7`."""

import re
import unicodedata
import warnings
from collections import Counter
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import NamedTuple

from graphreal.core.limits import MAX_LINES
from graphreal.formats.matrices.market import has_banner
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
from graphreal.formats.text.source import PathLike, open_source, quoted
from graphreal.matrix.errors import FormatError
from graphreal.matrix.kinds import Kind, is_transposed
from graphreal.matrix.names import NamedMatrix, with_names
from graphreal.recognition.representation import representation_matrix, spanning_forest

_MARK = re.compile(r"([rc])([0-9]+)", re.IGNORECASE)
_NAMED_LINE = re.compile(r"([^#]*[\s,;][rcRC][0-9]+)\s+# (.*)")
_HEADINGS = re.compile(
    r"(?i)tail head|from to|source target|source destination|src dst|start end|node_?1 node_?2"
)
_NOUNS = {"r": "row", "c": "column"}


class Edge(NamedTuple):
    line: int
    ends: tuple[str, str]
    axis: str  # "r", "c", or "" if the file does not say
    number: int  # from 1
    name: str


def read_graph_matrix(path: PathLike, kind: Kind) -> NamedMatrix:
    """The matrix of the graph in an edge list. Unmarked edges are split by a spanning forest."""
    with open_source(path) as source:
        blocks = source.blocks()
        opening = next(blocks, "")
        if has_banner(opening):
            raise source.error("this is a Matrix Market file, not an edge list")
        lines = chain.from_iterable(block[:-1].split("\n") for block in chain([opening], blocks))
        delimiter = best_delimiter(sample_lines(opening), _is_edge)
        edges = _read_edges(source.name, lines, delimiter)
    if any(edge.axis for edge in edges):
        rows, columns = (_marked(source.name, edges, axis) for axis in "rc")
        tree, others = (columns, rows) if is_transposed(kind) else (rows, columns)
    else:
        in_tree = spanning_forest([edge.ends for edge in edges]).tolist()
        tree = [edge for edge, is_chosen in zip(edges, in_tree, strict=True) if is_chosen]
        others = [edge for edge, is_chosen in zip(edges, in_tree, strict=True) if not is_chosen]
        rows, columns = (others, tree) if is_transposed(kind) else (tree, others)
    try:
        matrix = representation_matrix([e.ends for e in tree], [e.ends for e in others], kind)
    except ValueError as error:
        raise _tree_error(source.name, tree, others, kind) or error from None
    return with_names(matrix, map(_label, rows), map(_label, columns))


def _read_edges(file: str, lines: Iterator[str], delimiter: str) -> list[Edge]:
    names = {}

    def without_names() -> Iterator[str]:
        for number, line in enumerate(lines, 1):
            if " # " in line and (named := _NAMED_LINE.fullmatch(line)):
                line, names[number] = named[1], named[2].strip()
            yield line

    rows = [
        row._replace(cells=without_padding(row.cells))
        for row in split_rows(file, without_names(), delimiter)
        if any(row.cells)
    ]
    start = _title_length(rows)
    title, rows = rows[:start], rows[start:]
    if not rows or (len(rows) == 1 and not title and _is_heading(rows[0].cells)):
        raise FormatError(file, "there is no edge in it")
    _check_field_order(file, [*title[-1:], rows[0]], rows[1:][-10:] or rows)
    return [_edge(file, row, names.get(row.line, "")) for row in rows]


def _check_field_order(file: str, possible_headings: list[Row], edges: list[Row]) -> None:
    """Refuses a list that begins with its edges' marks or names, which would pass for tails."""
    for line, cells, _ in possible_headings:
        if len(cells) == 3 and (_is_heading(cells[1:]) or _is_heading(cells[::2])):
            raise FormatError(file, "the tail and the head must be the first two fields", line)
    if all(_is_mark_first(row.cells) for row in edges):
        raise FormatError(file, "r3 or c7 must follow the tail and the head", edges[-1].line)


def _title_length(rows: list[Row]) -> int:
    """How many rows at the top are a title or headings: unlike the edges, and apart from them."""
    if not rows:
        return 0
    last = rows[-1].cells
    degrees = Counter(cell for row in rows for cell in set(row.cells[:2]))
    is_numbered = 2 * sum(map(is_number, degrees)) > len(degrees)
    for index, (row, below) in enumerate(pairwise(rows)):
        cells = row.cells
        is_short = len(cells) <= 3 and not below.follows_gap
        is_attached = any(degrees[cell] > 1 for cell in cells[: 2 if is_short else 1])
        if _has_mark(cells) or is_attached or all(map(is_number, cells)):
            return index
        is_unlike = len(cells) != len(last) or (is_numbered and all(map(is_text, cells)))
        if not (_is_heading(cells) or is_unlike or _has_mark(last)):
            return index
    return len(rows) - 1


def _is_heading(cells: list[str]) -> bool:
    """Reversing every arc changes no matrix, so the head's heading may come first."""
    orders = cells[:2], cells[1::-1]
    return not _has_mark(cells) and any(_HEADINGS.fullmatch(" ".join(words)) for words in orders)


def _has_mark(cells: list[str]) -> bool:
    return len(cells) > 2 and _MARK.fullmatch(cells[2]) is not None


def _is_mark_first(cells: list[str]) -> bool:
    return [_MARK.fullmatch(cell) is not None for cell in cells] == [True, False, False]


def _is_edge(cells: list[str]) -> bool:
    cells = without_padding(cells)
    if any(cell in ";,|" for cell in cells) or len(cells) < 2:
        return False
    if len(cells) == 2:
        return not re.search(r"\s[rc]\d+$", cells[1])
    return _has_mark(cells) or (len(cells) == 3 and is_text(cells[2]) and " " not in cells[1])


def _edge(file: str, row: Row, name: str) -> Edge:
    line, cells, _ = row
    if len(cells) < 2 or not all(cells[:2]):
        raise FormatError(file, "an edge needs a tail and a head", line)
    ends = _vertex(cells[0]), _vertex(cells[1])
    mark = _MARK.fullmatch(cells[2]) if len(cells) > 2 else None
    if len(cells) > (4 if mark else 3):
        raise FormatError(file, f"{quoted(cells[-1])} is too much for one edge", line)
    if mark is None:
        if cells[2:] and is_number(cells[2]):
            cause = f"the third field is {quoted(cells[2])}, but must be r3, c7 or a name"
            raise FormatError(file, cause, line)
        return Edge(line, ends, "", 0, "".join(cells[2:]))
    if not 1 <= float(mark[2]) <= MAX_LINES:
        cause = (
            f"{quoted(mark[0])} is out of range: numbers run from 1 to the limit of {MAX_LINES:,}"
        )
        raise FormatError(file, cause, line)
    return Edge(line, ends, mark[1].lower(), int(mark[2].lstrip("0")), "".join(cells[3:]) or name)


def _vertex(cell: str) -> str:
    """One spelling for names that look alike, and for 7 and 7.0; but 1.1 is not 1.10."""
    if cell.isascii() and cell.isalnum():
        return cell
    if re.fullmatch(r"[+\u2212-]?\d{1,15}([.,]0+)?", cell):
        return spell_number(parse_number(cell) or 0)
    return unicodedata.normalize("NFC", " ".join(cell.split()))


def _marked(file: str, edges: list[Edge], axis: str) -> list[Edge]:
    """The edges of the rows or of the columns, in the order of their numbers."""
    chosen: dict[int, Edge] = {}
    for edge in edges:
        if not edge.axis:
            found = quoted(edge.name) if edge.name else "nothing"
            cause = f"other edges are marked as in r3 or c7, but this has {found}"
            raise FormatError(file, cause, edge.line)
        if edge.axis == axis and (first := chosen.setdefault(edge.number, edge)) is not edge:
            cause = f"{axis}{edge.number} is repeated: line {first.line} gives it too"
            raise FormatError(file, cause, edge.line)
    if len(chosen) < max(chosen, default=0):
        missing = next(number for number in range(1, len(chosen) + 1) if number not in chosen)
        message = f"{file} has no {axis}{missing}: only the {_NOUNS[axis]}s that it has are written"
        warnings.warn(message, stacklevel=2)
    return [chosen[number] for number in sorted(chosen)]


def _label(edge: Edge) -> str:
    return edge.name or (f"{edge.axis}{edge.number}" if edge.axis else "-".join(edge.ends))


def _tree_error(file: str, tree: list[Edge], others: list[Edge], kind: Kind) -> FormatError | None:
    """Names the first edge that keeps `tree` from being a spanning forest."""
    noun = "column" if is_transposed(kind) else "row"
    wrong = _first_misfit(tree, others)
    if wrong is None:
        return None
    if wrong.axis == noun[0]:
        cause = f"{wrong.axis}{wrong.number} closes a cycle of {noun} edges, which must be a forest"
    else:
        cause = f"no path of {noun} edges joins the ends of {wrong.axis}{wrong.number}"
    if _first_misfit(others, tree) is None:
        other = "graphic or network" if is_transposed(kind) else "cographic or conetwork"
        cause += f"; the other edges are a spanning forest, which suits --kind {other}"
    return FormatError(file, cause, wrong.line)


def _first_misfit(tree: list[Edge], others: list[Edge]) -> Edge | None:
    edges = [*tree, *others]
    in_forest = spanning_forest([edge.ends for edge in edges])
    in_forest[: len(tree)] ^= True
    return edges[in_forest.argmax()] if in_forest.any() else None
