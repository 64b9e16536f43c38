"""Edges with an arrow or a dash: `a -> b`, `a -- b`, `a -> b -> c`, `{1 <-> 2, 2 <-> 3}`."""

import re
from collections.abc import Iterator
from itertools import pairwise

from graphreal.formats.text.cells import Row, is_comment, sample_lines
from graphreal.matrix.errors import FormatError

_ARROW = r"<?-{1,3}>|<?={1,2}>|<-{1,2}|(?<!-)--(?!-)|[→←↔⟶—]|(?<=\s)(?:[-–]|---)(?=\s)"
_SPLIT = re.compile(rf'("[^"]*+"|\[[^\[\]]*+\])|({_ARROW})|([,;])|(\s(?:#|%|//)\s.*)')
# A name with spaces may precede only an arrow between spaces: `a b a->b` is an edge with a name.
_BEGINS_EDGE = re.compile(
    rf'\s*+(?:(?:"[^"]*+"|[^\s,;|"]{{1,200}}?)(?:{_ARROW})|[^,;|#"\t]{{1,200}}?\s(?:{_ARROW})\s)\s*+\S'
)
_HYPHENATED = re.compile(r"(?m)^[ \t]*+(\w++)-(\w++)[ \t]*+$")
_LIST = re.compile(r"\s*+(?:Graph\[)?\{(.*)\}\]?\s*", re.DOTALL)
_FORWARD, _BACKWARD = re.compile(r"[-=]+>|[→⟶]"), re.compile(r"<-+|←")


def arrow_rows(file: str, text: str) -> tuple[list[Row], bool] | None:
    """A row for each edge and whether any is directed, or None if the text is not of this kind."""
    sample = sample_lines(text)
    if sample and all(map(_HYPHENATED.fullmatch, sample)):
        text = _HYPHENATED.sub(r"\1 -- \2", text)
    elif 2 * sum(map(_is_chain, sample)) < max(len(sample), 1):
        return None
    if listed := _LIST.fullmatch(text):
        text = "\n" * text.count("\n", 0, listed.start(1)) + listed[1]
    rows: list[Row] = []
    is_directed = False
    for number, line in enumerate(text.split("\n"), 1):
        for names, arrows in () if is_comment(line) else _chains(line):
            if not arrows and not rows:  # a title
                continue
            if not arrows or not all(names):
                raise FormatError(file, "an edge needs a tail, an arrow and a head", number)
            for ends, arrow in zip(pairwise(names), arrows, strict=True):
                is_backward = _BACKWARD.fullmatch(arrow) is not None
                is_directed |= is_backward or _FORWARD.fullmatch(arrow) is not None
                rows.append(Row(number, list(ends[::-1] if is_backward else ends), False))
    return _with_last_fields(rows), is_directed


def _is_chain(line: str) -> bool:
    """A hyphen between spaces is often part of a name, so it counts only where nothing else cuts."""
    if not _BEGINS_EDGE.match(line):
        return False
    chains = [arrows for _, arrows in _chains(line)]
    is_cut = len(chains) > 1 or "\t" in line.strip()
    return all(chains) and not (is_cut and {"-", "–"} & set(chains[0]))


def _chains(line: str) -> Iterator[tuple[list[str], list[str]]]:
    """The names and the arrows between them, for each part of a line between commas."""
    names, arrows, done = [], [], 0
    for match in _SPLIT.finditer(line + ";"):
        if match[1]:
            continue
        names.append(line[done : match.start()].strip())
        done = match.end()
        if match[2]:
            arrows.append(match[2])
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
