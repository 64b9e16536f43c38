"""Makes tables of words for the scanners, reads them out, and tells equal names apart."""

from collections.abc import Container, Iterable, Sequence

from graphreal.formats.models.kernel import Words

_AT_ONCE = 1 << 14  # words to decode, so that the text of all names is never held twice


def keyword_table(keywords: Iterable[str]) -> Words:
    """A table that numbers these words by their places, in any letter case."""
    table = Words(ignores_case=True)
    for keyword in keywords:
        table.lookup(keyword, adds=True)
    return table


def taken_words(table: Words) -> list[str]:
    """All words of a table. It is emptied, so that its memory and theirs do not add up."""
    table.forget_slots()
    words: list[str] = []
    for first in range(0, table.count, _AT_ONCE):
        words += table.spelled(first, min(_AT_ONCE, table.count - first)).split("\n")
    table.clear()
    return words


def unused(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "_"
    return name


def distinct_names(labels: Sequence[str]) -> Sequence[str]:
    """Row names that differ. An empty label becomes `r7` in row 7, and a repeated `c` `c_7`."""
    taken = set(labels)
    if len(taken) == len(labels) and "" not in taken:
        return labels
    unclaimed = taken - {""}
    names = []
    for place, label in enumerate(labels, 1):
        if label in unclaimed:
            unclaimed.remove(label)
            names.append(label)
        else:
            names.append(unused(f"{label}_{place}" if label else f"r{place}", taken))
            taken.add(names[-1])
    return names
