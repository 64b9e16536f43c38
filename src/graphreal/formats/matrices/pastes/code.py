"""Finds the one matrix in a few lines of a program, or of a program's output in brackets."""

import re

from graphreal.formats.matrices.doubts import check_title
from graphreal.formats.matrices.pastes.brackets import DEEPEST, Item, parse, split
from graphreal.formats.matrices.pastes.literals import Literal
from graphreal.formats.matrices.pastes.rows import (
    DOTS,
    NOT_EVALUATED,
    NUMBER,
    SECOND_MATRIX,
    rows_above,
)
from graphreal.formats.text.cells import is_number
from graphreal.formats.text.source import quoted
from graphreal.matrix.errors import FormatError
from graphreal.matrix.names import NamedMatrix

_LONGEST_LABEL = 40  # tokens
_ENTRIES = rf"{NUMBER}(?:[ \t,]++{NUMBER})"
_COMMENT_LINE = re.compile(r"(?m)^[ \t]*+(?:#|%|//).*")
# A bracket that entries or a further bracket follow.
_OPENING = re.compile(
    rf"[\[({{][\s|]*+(?:[#%].*+\s*+)*+(?:{NUMBER}|[{DOTS}] |np\.|Integer\(|[\[({{])"
)
_BRACKET = re.compile(r"[\[\](){}]")
_LAST_CELL = re.compile(rf'"?(?:{NUMBER}|[{DOTS}])"?')
# Where MATLAB's rows begin if they have no brackets. `1;0;1` is cells, and so is `1,0;2,5`.
_BARE_ROWS = re.compile(
    rf"""^[ \t]*+ (?:\w++[ ]*+=[ ]*+)?+ (?=
      {NUMBER} (?:[ \t]++|,[ ]) {NUMBER} (?:[ \t,]++{NUMBER})*+ [ \t]*+;   # 1 0;
    | {NUMBER} , {NUMBER} (?:,{NUMBER})++ [ \t]*+;                          # 1,0,1;
    | -?[01],-?[01]; [ \t]*+$                                              # 1,0; alone
    | (?=.*,-?1) (?:-?[01],-?[01];)++ -?[01],-?[01] [ \t]*+\n\s*+\Z         # 1,0;0,1
    )""",
    re.MULTILINE | re.VERBOSE,
)
_BARRED_ROW = re.compile(rf"(?m)^([ \t]*+)\|([ \t]*+{_ENTRIES}++[ \t]*+)\|[ \t]*$")
_IDLE_ROW = re.compile(r"(?m)^[ \t]*+\[(?:[ \t]++|-[-+]*+)\][ \t]*$")  # SymPy's gaps, Sage's rules
# A whole matrix in a string, as from mat2str or for numpy.matrix.
_QUOTED = re.compile(
    r"""(['"])(?:(?P<list>\[[\[\]\d ,;.-]++(?<=\]))|(?P<rows>[\d ,.-]++;[\d ,;.-]++))"""
    r"\1(?=\)|\s*+\Z)"
)
_BULLET = re.compile(r"(?m)^[ \t]*+- (?=\[)")


def is_code(text: str) -> bool:
    """Whether the entries, and not just a table's names, stand in brackets or MATLAB's rows."""
    text = _with_brackets(_COMMENT_LINE.sub("", text))
    if not (opening := _OPENING.search(text)):
        return False
    start = text.rfind("\n", 0, opening.start()) + 1
    pieces, depth, position = [], 0, start
    for bracket in _BRACKET.finditer(text, start):
        if not depth:
            pieces.append(text[position : bracket.start()] + "_")
        depth, position = max(0, depth + (1 if bracket[0] in "[({" else -1)), bracket.end()
        if depth > DEEPEST:
            return True
    outside = "".join(pieces) + ("" if depth else text[position:])
    return _table_rows(text[:start]) < 2 and not _table_rows(outside)


def read_code(file: str, text: str) -> NamedMatrix:
    text = _with_brackets(text)
    statements = split(parse(file, text), "\n", ";")
    parts = list(map(_label_and_expression, statements))
    places = [at for at, (_, expression) in enumerate(parts) if any(map(_has_list, expression))]
    if not places:
        raise FormatError(file, "this is not a matrix: there is no list of numbers in it")
    first, last = places[0], places[-1]
    if last > first:
        _check_rows(file, parts[first : last + 1])
    label = next((label for label, _ in parts[first : last + 1] if label), [])
    _check_before(file, statements[:first], label)
    _check_after(file, statements[last + 1 :], label)

    literal = Literal(file)
    sizes = re.search(r"\[(\d{1,9})\]\[(\d{1,9})\]=$", "".join(map(Item.spelling, label)))
    if sizes:  # as C declares them
        literal.height, literal.width = map(int, sizes.groups())
    matrix = literal.read([expression for _, expression in parts[first : last + 1]])
    line = statements[first][0].line
    check_title(file, rows_above(text, line), (line, matrix.shape[1]))
    return matrix


def _table_rows(text: str) -> int:
    """How many lines end in an entry that is neither assigned nor an operand."""
    count = 0
    for line in text.split("\n"):
        cells = re.findall(r"[^\s,;|]+", re.split(r"[ \t](?:#|%|//)", line)[0])
        if cells and "=" not in line and _LAST_CELL.fullmatch(cells[-1]):
            count += len(cells) == 1 or cells[-2][-1] not in "*%/^+-"
    return count


def _with_brackets(text: str) -> str:
    """The text with brackets in place of whatever else marks its rows."""
    if "'" in text or '"' in text:
        text = _QUOTED.sub(lambda match: match["list"] or f"[{match['rows']}]", text)
    code = re.sub("[#%].*", "", text)
    if "[" in code:
        text = _IDLE_ROW.sub("", text)
        return _BULLET.sub("", text) if len(_BULLET.findall(text)) > 1 else text
    if ";" in code and "(" not in code and (row := _BARE_ROWS.search(text)):
        is_first = not re.search(r"(?m)^[^#%\n]*;", text[: row.start()])
        if is_first and _are_alike(text[row.end() :].split("\n", 4)[:4]):
            return f"{text[: row.end()]}[{text[row.end() :]}]\n"
    return _BARRED_ROW.sub(r"\1[\2]", text) if "|" in text else text


def _are_alike(lines: list[str]) -> bool:
    """Whether semicolons part these lines into rows, and not into a name like "1 2" and cells."""
    lines = [re.split("[#%]", line)[0].strip().removesuffix(";") for line in lines]
    rows = [row for line in lines if line for row in line.split(";")]
    styles = {("," in row, len(row.replace(",", " ").split())) for row in rows}
    return len(styles) == 1 or not any(";" in line for line in lines)


def _label_and_expression(statement: list[Item]) -> tuple[list[Item], list[Item]]:
    """`A =` or `The matrix is`, and what follows it without the final punctuation."""
    start = 0
    for at, item in enumerate(statement[:-1][:_LONGEST_LABEL]):
        if item.is_mark("=", "<-", ":") or (item.kind == "word" and item.text == "is"):
            is_compound = at and statement[at - 1].is_mark(*"+-*/^<>=!~")  # as in `+=`
            # Before `=`, numbers in brackets are a size or an index. Elsewhere they are entries.
            follows_entries = not item.is_mark("=") and any(map(_has_list, statement[:at]))
            if not is_compound and not follows_entries:
                start = at + 1
    expression = [item for item in statement[start:] if not item.is_mark("$")]
    while expression and expression[-1].is_mark(".", ",", ":", "?"):
        expression.pop()
    return statement[:start], expression


def _has_list(item: Item) -> bool:
    """Whether numbers are listed in this group. The one in `GF(2)` is no list."""
    return item.kind == "group" and any(
        _has_list(inner)
        or (inner.kind == "string" and item.text == "[" and is_number(inner.text[1:-1]))
        or (inner.kind == "entries" and (item.text != "(" or re.search(r"[\s,]", inner.text)))
        for inner in item.items
    )


def _check_rows(file: str, parts: list[tuple[list[Item], list[Item]]]) -> None:
    """Several lists make a matrix if each is a bare row, as Sage prints them."""
    labels = 0
    for at, (label, expression) in enumerate(parts):
        labels += bool(label)
        is_row = len(expression) == 1 and not any(map(_has_list, expression[0].items))
        if labels > 1 or not is_row:
            culprit = parts[max(at, 1)]
            items = culprit[0] + culprit[1] or label + expression
            raise FormatError(file, SECOND_MATRIX, items[0].line if items else None)


def _check_before(file: str, statements: list[list[Item]], label: list[Item]) -> None:
    """Refuse a matrix that is an operand of the line above, or only a part of another."""
    last = statements[-1] if statements else []
    if last and last[-1].is_mark(*"+-*/@") and not last[0].is_mark("-"):  # that would be a rule
        raise FormatError(file, NOT_EVALUATED.format(quoted(last[-1].text)), last[-1].line)
    has_value = sum(item.is_mark("=") for item in label) > 1 and any(map(_has_list, label))
    if has_value or (label and label[0].kind == "group"):  # as in `A = [1 0] = [0 1]`
        raise FormatError(file, SECOND_MATRIX, label[-1].line)
    if len(label) > 2 and label[1].items and label[-2].kind == "group":  # as in `A(1, :) =`
        cause = NOT_EVALUATED.format("an assignment to a part of a matrix")
        raise FormatError(file, cause, label[0].line)


def _check_after(file: str, statements: list[list[Item]], label: list[Item]) -> None:
    """Refuse later statements that may change the matrix, build on it, or hold entries of it."""
    # The variable is the last word before `=`, or the first in Python's `A: type =`.
    words = [item.text for item in label if item.kind == "word"] or [""]
    variable = words[0] if any(item.is_mark(":") for item in label[:2]) else words[-1]
    for statement in statements:
        first, text = statement[0], " ".join(map(Item.spelling, statement))
        if first.is_mark("$"):
            continue
        used = re.findall(r"\w+", text)
        is_assignment = any(item.is_mark("=", "<-") for item in statement)
        has_effect = variable in (used if is_assignment else used[:1]) and text != variable
        goes_on = first.kind == "mark" or first.text.startswith(".")
        if has_effect or goes_on or any(item.kind == "entries" for item in statement):
            cause = f"{quoted(text)} follows the matrix, and is not evaluated: keep only the matrix"
            raise FormatError(file, cause, first.line)
