"""A cursor over the tokens of a text, for the two graph formats that nest."""

import re
from collections.abc import Iterator

from graphreal.formats.text.source import quoted
from graphreal.matrix.errors import FormatError

DEEPEST = 32


class Tokens:
    """`kind` is the name of the pattern's group that matched, or "end"; `text` is what it matched.

    The pattern must match at every place. What its group "space" matches is passed over.
    """

    def __init__(self, file: str, text: str, pattern: re.Pattern[str]) -> None:
        self.file, self.line = file, 1
        self.kind = self.text = ""
        self._matches: Iterator[re.Match[str]] = pattern.finditer(text)
        self.take()

    def take(self) -> str:
        """Move on, and return the text that was current."""
        taken = self.text
        self.line += taken.count("\n")
        for match in self._matches:
            if match.lastgroup != "space":
                self.kind, self.text = match.lastgroup or "", match[0]
                return taken
            self.line += match[0].count("\n")
        self.kind, self.text = "end", ""
        return taken

    def skip(self, *texts: str) -> bool:
        """Move on if the current token is one of these, and say so."""
        return self.text in texts and bool(self.take())

    def unexpected(self, expected: str) -> FormatError:
        if self.kind == "end":
            return FormatError(self.file, f"it ends where {expected} should follow")
        return FormatError(self.file, f"expected {expected}, not {quoted(self.text)}", self.line)

    def check_depth(self, depth: int) -> None:
        if depth > DEEPEST:
            raise FormatError(self.file, f"brackets nest more than {DEEPEST} deep", self.line)
