"""Grids that spell their entries with signs, dots or bare digits.

+ 0 - +        1 . -1 1        1101
+ - 0 0        1 -1 . .        1011
"""

import re

from graphreal.formats.matrices.pastes.rows import DOTS, NUMBER
from graphreal.formats.text.cells import is_comment, is_number, is_rule

SIGNS = {"+": "1", "-": "-1", "0": "0"} | dict.fromkeys(DOTS, "0")

_DOT = re.compile(rf"(?<!\S)[{DOTS}](?!\S)")
_DOTTED_ROW = re.compile(rf"\s*+(?:\S++\s++)?(?:(?:{NUMBER}|[{DOTS}])(?:\s++|$))++(?:[#%].*)?")
_SIGN = re.compile(rf"(?<![^\s,])[-+{DOTS}](?![^\s,])")
_SIGNED_ROW = re.compile(rf"\s*+(?:([^\s,]++)[\s,]++)??(?:[-+0{DOTS}](?:[\s,]++|$))++")
_PACKED_ROW = re.compile(rf"\s*+(?:(\S++)\s++(?=\S))?([-+01{DOTS}]{{2,}}+)\s*")


def is_grid(text: str) -> bool:
    return in_numbers(text) is not text


def in_numbers(text: str) -> str:
    """The text with its grid spelled in numbers, or the very same text if it is no grid."""
    lines = text.split("\n")
    filled = [at for at, line in enumerate(lines) if line.strip() and not is_comment(line)]
    for spelled in _packed, _signed, _dotted:
        if rows := spelled([lines[at] for at in filled]):
            for at, row in zip(filled[-len(rows) :], rows, strict=True):
                lines[at] = row
            return "\n".join(lines)
    return text


def _last_matches(pattern: re.Pattern[str], lines: list[str]) -> list[re.Match[str]]:
    """The matches of the lines at the end, up from the last line that does not match."""
    matches = []
    for line in reversed(lines):
        if not (match := pattern.fullmatch(line)):
            break
        matches.append(match)
    return matches[::-1]


def _packed(lines: list[str]) -> list[str]:
    """Rows without spaces between their entries."""
    matches = _last_matches(_PACKED_ROW, lines)
    has_digits = any("1" in match[2] for match in matches)
    if has_digits and not matches[0][2].strip("-"):  # a rule
        del matches[0]
    words = [match[2] for match in matches]
    if (
        len(words) < 2
        or all(map(is_rule, words))
        or any(match[1] and is_number(match[1]) for match in matches)
    ):
        return []
    # Among digits, a minus belongs to a 1.
    entry = rf"-?1|[0{DOTS}]" if has_digits else rf"[-+0{DOTS}]"
    rows = [re.findall(entry, word) for word in words]
    if any("".join(row) != word for row, word in zip(rows, words, strict=True)):
        return []
    if "0" in (joined := "".join(words)) and "." in joined:  # then a dot is no zero
        return []
    has_stray_dots = len({*map(len, words)}) == 1 < len({word.find(".") for word in words}) - 1
    is_odd = has_stray_dots or any(re.match(r"-?0\d", word) for word in words)
    if all(map(is_number, words)) and not is_odd:
        # These may be one column of numbers, and are if they have names or differ in length.
        above = lines[-len(words) - 1].strip() if len(lines) > len(words) else ""
        is_named = matches[0][1] or re.fullmatch(r"\w+|[-+\d.,e\s]+", above)
        if is_named or len({*map(len, rows)}) > 1 or not all(map(str.isdecimal, words)):
            return []
    return [
        " ".join([match[1] or "", *(SIGNS.get(cell, cell) for cell in row)])
        for match, row in zip(matches, rows, strict=True)
    ]


def _signed(lines: list[str]) -> list[str]:
    """Rows of signs and zeros. Beside a 1, a dash may as well stand for a zero."""
    matches = _last_matches(_SIGNED_ROW, lines)
    if matches and matches[0][1] and not matches[-1][1]:  # a title such as "Example 0"
        del matches[0]
    above = lines[: len(lines) - len(matches)]
    signs = set(_SIGN.findall("\n".join(match[0] for match in matches)))
    if not signs & {"+", "-"}:
        return []
    if "+" not in signs and (
        any(is_number(match[1] or "") for match in matches)
        or any(re.search(r"(?<!\S)-?1(?!\S)", line) for line in above)
    ):
        return []
    return [_SIGN.sub(lambda sign: SIGNS[sign[0]], match[0]) for match in matches]


def _dotted(lines: list[str]) -> list[str]:
    """Rows with dots for zeros. Between commas, a dot is rather a value that is missing."""
    rows = [
        _DOT.sub("0", line) if _DOT.search(line) and _DOTTED_ROW.fullmatch(line) else line
        for line in lines
    ]
    return rows if rows != lines else []
