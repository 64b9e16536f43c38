"""Edges with an arrow or a dash: `a -> b`, `a -- b`, `a -> b -> c`, `{1 <-> 2, 2 <-> 3}`."""

import re
from collections.abc import Iterator
from itertools import pairwise

from graphreal.formats.graphs.graph_file import GraphFile
from graphreal.formats.text.cells import Row, is_comment, is_text, sample_lines
from graphreal.formats.text.source import quoted
from graphreal.matrix.errors import FormatError

_ARROW = (
    r"<?-{1,3}>|<?={1,2}>|<-{1,2}|(?<!-)--(?!-)|[→←↔⟶—]"
    r"|(?<=\s)(?:[-–]|---)(?=\s)"  # these only between spaces
)
_SPLIT = re.compile(
    r'(?P<enclosed>"[^"]*+"|\[[^\[\]]*+\])'
    rf"|(?P<arrow>{_ARROW})"
    r"|[,;]|\s(?:#|%|//)\s.*"  # the end of a chain
)
# A name with spaces may precede only an arrow between spaces: `a b a->b` is an edge with a name.
_WORD, _WORDS = r'"[^"]*+"|[^\s,;|"]{1,200}?', r'[^,;|#"\t]{1,200}?|"[^"]*+"'
_BEGINS_EDGE = re.compile(rf"\s*+(?:(?:{_WORD})(?:{_ARROW})|(?:{_WORDS})\s(?:{_ARROW})\s)\s*+\S")
_HYPHENATED = re.compile(r"(?m)^[ \t]*+(\w++)-(\w++)[ \t]*+$")
_LIST = re.compile(r"\s*+(?:Graph\[)?\{(.*)\}\]?\s*", re.DOTALL)
_FORWARD, _BACKWARD = re.compile(r"[-=]+>|[→⟶]"), re.compile(r"<-+|←")
_NO_ARROW = "an edge needs a tail, an arrow and a head"


def arrow_rows(graph: GraphFile, text: str) -> list[Row] | None:
    """A row for each edge, or None if the text is not of this kind. Sets `graph.is_directed`."""
    sample = sample_lines(text)
    if sample and all(map(_HYPHENATED.fullmatch, sample)):
        text = _HYPHENATED.sub(r"\1 -- \2", text)
    elif 2 * sum(map(_is_chain, sample)) < max(len(sample), 1):
        return None
    if listed := _LIST.fullmatch(text):
        text = "\n" * text.count("\n", 0, listed.start(1)) + listed[1]
    rows: list[Row] = []
    titles: dict[int, str] = {}
    for number, line in enumerate(text.split("\n"), 1):
        for names, arrows in () if is_comment(line) else _chains(line):
            if not arrows and not rows:
                titles.setdefault(number, line)
                continue
            if not arrows or not all(names):
                raise FormatError(graph.name, _NO_ARROW, number)
            for ends, arrow in zip(pairwise(names), arrows, strict=True):
                is_backward = _BACKWARD.fullmatch(arrow) is not None
                graph.is_directed |= is_backward or _FORWARD.fullmatch(arrow) is not None
                rows.append(Row(number, list(ends[::-1] if is_backward else ends), False))
    vertices = {cell for row in rows for cell in row.cells}
    for number, title in titles.items():
        if vertices.issuperset(title.replace(",", " ").split()):
            raise FormatError(graph.name, _NO_ARROW, number)
    rows = _with_last_fields(rows)
    if named := next((row for row in rows if any(map(is_text, row.cells[2:]))), None):
        number, (_, head, name, *_), _ = named
        graph.notes.append(
            f"in line {number}, {quoted(head)} is taken as the head and {quoted(name)} as the "
            f"edge's name; put a name with spaces in double quotes"
        )
    return rows


def _is_chain(line: str) -> bool:
    """A hyphen between spaces may be part of a name, so it counts only where nothing else cuts."""
    if not _BEGINS_EDGE.match(line):
        return False
    chains = [arrows for _, arrows in _chains(line)]
    is_cut = len(chains) > 1 or "\t" in line.strip()
    return all(chains) and not (is_cut and {"-", "–"} & set(chains[0]))


def _chains(line: str) -> Iterator[tuple[list[str], list[str]]]:
    """The names and the arrows between them, for each part of a line between commas."""
    names, arrows, done = [], [], 0
    for match in _SPLIT.finditer(line + ";"):
        if match["enclosed"]:
            continue
        names.append(line[done : match.start()].strip())
        done = match.end()
        if match["arrow"]:
            arrows.append(match["arrow"])
        elif arrows or names[0]:
            yield names, arrows
            names, arrows = [], []
        else:
            names = []


def _with_last_fields(rows: list[Row]) -> list[Row]:
    """Tell a head with spaces, `a -> New York`, from a head and one more field, `a -> b 2.5`.

    It is a field if it follows a colon, or a word that is a vertex elsewhere, or every head.
    """
    cells = [list(map(_fields, row.cells)) for row in rows]
    tails = {row.cells[0] for row in rows}
    vertices = {fields[0] for ends in cells for fields in ends if len(fields) == 1}
    is_usual = all(len(tail) == 1 < len(head) for tail, head in cells)
    split = []
    for row, (tail, head) in zip(rows, cells, strict=True):
        has_colon = len(head) > 1 and (head[0].endswith(":") or head[1] == ":")
        if has_colon:
            head = [head[0].removesuffix(":"), " ".join(head[1:]).lstrip(": ")]
        elif row.cells[1] in tails or not (is_usual or head[0] in vertices):
            head = [" ".join(head)]
        split.append(row._replace(cells=[" ".join(tail), *head]))
    return split


def _fields(text: str) -> list[str]:
    """The words of a name. Attributes in brackets at its end, as in DOT, are left out."""
    text = re.sub(r"(?<=[^\s\[])\s*+\[[^\[\]=]*+=[^\[\]]*+\]$", "", text)
    return [match[1] or match[0] for match in re.finditer(r'"([^"]++)"|\S++', text)]
