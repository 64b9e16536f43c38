"""Tells the first edge of a list from what stands above it: a title, headings, or counts."""

import re
from collections import Counter
from itertools import pairwise, takewhile

from graphreal.formats.text.cells import Row, is_number, is_text
from graphreal.formats.text.source import quoted
from graphreal.matrix.errors import FormatError

MARK = re.compile(r"([rc])([0-9]+)", re.IGNORECASE)

_END_WORDS = re.compile(
    r"(?i)(?:(?:node|vertex)[ _]?)?(?:tail|head|from|to|source|src|target|tgt|destination|dest|dst"
    r"|origin|sink|start|end|parent|child)(?:[ _]?(?:node|vertex))?(?:[ _]?id)?"
    r"|(?:node|vertex|end)[ _]?[12ab]"
)
_SHOWN_WORDS, _MOST_HEADINGS = 3, 3


def has_mark(cells: list[str]) -> bool:
    return len(cells) > 2 and MARK.fullmatch(cells[2]) is not None


def split_heading(
    file: str, rows: list[Row], header: bool | None, notes: list[str]
) -> tuple[Row | None, list[Row]]:
    """The last row that is no edge, if any, and the edges. Each doubt is added to `notes`."""
    start = int(header) if header is not None else _title_length(rows)
    if header is None and start < len(rows):
        if _names_ends(rows[start].cells) and len(rows) == 1:
            start += 1
        elif not has_mark(rows[-1].cells) and not (start and _names_ends(rows[start - 1].cells)):
            start += _unlike_rows(rows[start:], notes)
            start += len(rows) > start + 1 and _is_counts(file, rows[start:], notes)
    heading, rows = rows[start - 1] if start and rows else None, rows[start:]
    if heading and heading.cells[0] == "" and _names_ends(heading.cells[1:]):  # a frame's index
        heading, *rows = (row._replace(cells=row.cells[1:]) for row in (heading, *rows))
    if rows:
        _check_field_order(
            file, [heading, *rows[:1]] if heading else rows[:1], rows[1:][-10:] or rows
        )
    return heading, rows


def _title_length(rows: list[Row]) -> int:
    """How many rows at the top are surely no edges: unlike the edges, and apart from them."""
    if not rows or has_mark(rows[0].cells) or all(map(is_number, rows[0].cells)):
        return 0
    last = rows[-1].cells
    degrees = Counter(cell for row in rows for cell in set(row.cells[:2]))
    is_numbered = 2 * sum(map(is_number, degrees)) > len(degrees)
    for index, (row, below) in enumerate(pairwise(rows)):
        cells = row.cells
        is_short = len(cells) <= 3 and not below.follows_gap
        is_attached = any(degrees[cell] > 1 for cell in cells[: 2 if is_short else 1])
        if has_mark(cells) or is_attached or all(map(is_number, cells)):
            return index
        is_unlike = len(cells) != len(last) or (is_numbered and all(map(is_text, cells)))
        names_weight = any(map(is_text, cells[2:3])) and any(map(is_number, below.cells[2:]))
        is_index = cells[0] == "" and _names_ends(cells[1:])
        if not (_names_ends(cells) or is_unlike or names_weight or is_index or has_mark(last)):
            return index
    return len(rows) - 1


def _is_counts(file: str, rows: list[Row], notes: list[str]) -> bool:
    """Whether the first row gives the number of edges or of vertices, or both."""
    line, cells, _ = rows[0]
    if len(cells) > 3 or not all(cell.isdecimal() and len(cell) < 19 for cell in cells):
        return False
    counts, edge_count = list(map(int, cells)), len(rows) - 1
    vertices = {cell for row in rows[1:] for cell in row.cells[:2]}
    labels = [int(cell) for cell in vertices if cell.isdecimal() and len(cell) < 19]
    least = max([len(vertices), *labels])  # vertices that the counts must allow for
    if len(counts) == 1:
        return counts[0] == edge_count or len(vertices) == least <= counts[0] <= least + 1
    if len(counts) == 3:
        if counts[2] == edge_count > 1 and max(labels, default=0) <= max(counts[:2]):
            cause = "this looks like the shape and the entries of a sparse matrix"
            raise FormatError(file, f"{cause}; --no-header reads all lines as edges", line)
        return False
    if edge_count not in counts or sum(counts) - edge_count < least:
        return False
    # Two numbers may also be an edge, most likely if the count of edges could be a vertex.
    is_counts = len(rows[-1].cells) != 2 or edge_count > least or not labels
    notes.append(_doubt(rows[0], "the counts of vertices and edges", is_counts))
    return is_counts


def _unlike_rows(rows: list[Row], notes: list[str]) -> int:
    """How many rows of words that are no vertices elsewhere are headings, by their spelling."""
    tops = list(takewhile(lambda row: all(map(is_text, row.cells[:2])), rows[:_MOST_HEADINGS]))
    degrees = Counter(cell for row in rows for cell in row.cells[:2]) if tops else Counter()
    tops = list(takewhile(lambda row: all(degrees[cell] == 1 for cell in row.cells[:2]), tops))
    if not tops or max(degrees.values()) == 1:  # or else each edge stands apart like these
        return 0
    spellings = {_spelling(cell) for row in rows[len(tops) :] for cell in row.cells[:2]}
    for count, row in enumerate(tops):
        words = row.cells[:2]
        is_usual = words in (["u", "v"], ["i", "j"]) or any(map(_END_WORDS.fullmatch, words))
        is_heading = is_usual or spellings.isdisjoint(map(_spelling, words))
        if is_heading or count == 0:
            notes.append(_doubt(row, "headings", is_heading))
        if not is_heading:
            return count
    return len(tops)


def _spelling(name: str) -> tuple[bool, ...]:
    return len(name) < 3, name.islower(), name.isupper(), any(map(str.isdigit, name))


def _doubt(row: Row, other_reading: str, is_taken: bool) -> str:
    shown = f"line {row.line}, {quoted(' '.join(row.cells[:_SHOWN_WORDS]))},"
    if is_taken:
        return f"{shown} is taken as {other_reading}; --no-header takes it as an edge"
    return f"{shown} is taken as an edge; if it holds {other_reading}, give --header"


def _names_ends(cells: list[str]) -> bool:
    """Reversing every arc changes no matrix, so the head's heading may come first."""
    return len(cells) > 1 and not has_mark(cells) and all(map(_END_WORDS.fullmatch, cells[:2]))


def _check_field_order(file: str, possible_headings: list[Row], edges: list[Row]) -> None:
    """Refuses a list that begins with its edges' marks or names, which would pass for tails."""
    for line, cells, _ in possible_headings:
        ends = [cell for cell in cells if _END_WORDS.fullmatch(cell)]
        if len(ends) == 2 and ends != cells[:2] and len(cells) == len(edges[-1].cells):
            raise FormatError(file, "the tail and the head must be the first two fields", line)
    if all(_is_mark_first(row.cells) for row in edges):
        raise FormatError(file, "r3 or c7 must follow the tail and the head", edges[-1].line)


def _is_mark_first(cells: list[str]) -> bool:
    return [MARK.fullmatch(cell) is not None for cell in cells] == [True, False, False]
