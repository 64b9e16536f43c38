"""The one tokenizer for all languages, and the tree of a text's brackets."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from graphreal.formats.matrices.pastes.rows import DOTS, NUMBER
from graphreal.matrix.errors import FormatError

DEEPEST = 16
_CLOSERS = {"[": "]", "(": ")", "{": "}"}

_ENTRY = rf"(?:{NUMBER}(?://?\d++)?+[LlFf]?+|(?<=[\s\[,])[{DOTS}])(?![\w.+*/^:'-])"
# A run of entries is one token, so that a large matrix has few.
_TOKEN = re.compile(
    rf"""[^\S\n]*+(?:
      (?P<entries>{_ENTRY}(?:(?:[ \t]*+,\s*+|[ \t]++){_ENTRY}){{0,999}})
    | (?P<operator>(?:(?<=[\])}}])|(?<=[\])}}][ ]))
        (?:%[ ]*+\d++[ \t]*+$ | //[ ]*+(?:\d++|[A-Z]\w*+(?<!Form)(?<!Grid))[ \t;]*+$))
    | (?P<comment>(?:\#|%|//|--[ ]).* | /\*(?s:.*?)(?:\*/|\Z) | \(\*(?s:.*?)(?:\*\)|\Z)
        | \.\.\..*\n | \\[ ]*+\n)
    | (?P<string>"[^"\n]*+" | (?<![\w\])}}.])'[^'\n]*+')
    | (?P<word>\.?\w[\w.]*+(?:::[\w.]++)*+!?)
    | (?P<mark><- | \n | \S)
    )""",
    re.VERBOSE | re.MULTILINE,
)
# NumPy and SymPy wrap each entry of a list in its type.
_TYPED_ENTRY = re.compile(
    rf"\b(?:np\.(?:u?int|float)\d++|Integer)\(({NUMBER})\)|\bnp\.(True|False)_"
)


class Item(NamedTuple):
    """A token, or a group: an opening bracket with the `items` up to its closing one."""

    kind: str  # "group", or the name of its part of _TOKEN
    text: str
    line: int
    items: list["Item"]

    def is_mark(self, *marks: str) -> bool:
        return self.kind == "mark" and self.text in marks

    def spelling(self) -> str:
        inner = "".join(item.spelling() for item in self.items)
        return self.text + inner + (_CLOSERS[self.text] if self.kind == "group" else "")


def parse(file: str, text: str) -> list[Item]:
    """The items outside all brackets."""
    stack = [Item("group", "", 1, [])]
    if "np." in text or "Integer" in text:
        text = _TYPED_ENTRY.sub(r"\1\2", text)
    if "\\" in text:  # GAP wraps its lines even within a number
        text = re.sub(r"(?<=[-\d])(\\ *\n)(\d++)", r"\2\1", text)
    for item in _tokens(text):
        if item.is_mark("[", "(", "{"):
            if len(stack) > DEEPEST:
                cause = f"the brackets are nested more than {DEEPEST} deep"
                raise FormatError(file, cause, item.line)
            group = item._replace(kind="group")
            stack[-1].items.append(group)
            stack.append(group)
        elif item.is_mark("]", ")", "}"):
            opened = stack.pop()
            if _CLOSERS.get(opened.text) != item.text:
                what = f"the {opened.text!r} of line {opened.line}" if stack else "anything"
                raise FormatError(file, f"this {item.text!r} does not close {what}", item.line)
        else:
            stack[-1].items.append(item)
    if len(stack) > 1:
        cause = f"this {stack[-1].text!r} is never closed: the text may be cut short"
        raise FormatError(file, cause, stack[-1].line)
    return stack[0].items


def split(items: list[Item], *marks: str) -> list[list[Item]]:
    """The stretches between these marks, without line ends. Empty ones are left out."""
    parts: list[list[Item]] = [[]]
    for item in items:
        if item.is_mark(*marks):
            parts.append([])
        elif not item.is_mark("\n"):
            parts[-1].append(item)
    return [part for part in parts if part]


def _tokens(text: str) -> Iterator[Item]:
    line = 1
    for token in _TOKEN.finditer(text):
        kind = token.lastgroup or ""
        if kind != "comment":
            yield Item(kind, token[kind], line, [])
        line += token[0].count("\n")
