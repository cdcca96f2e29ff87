"""What the formats that number their vertices share."""

from array import array
from collections.abc import Iterator
from itertools import islice

from faultcert._formats.records import (
    MOST_SAMPLED_VALUES,
    Details,
    Fields,
    Records,
    check_declared,
    numbered,
    shown,
    typed,
)
from faultcert._formats.source import Source
from faultcert._model.errors import InputError


def lines(source: Source, comment: str) -> Iterator[tuple[int, list[str]]]:
    """The number and the words of each line that is not a comment. Blank lines count."""
    text, start, number = source.text, 0, 0
    while start < len(text):
        stop = text.find("\n", start + (1 << 16)) + 1 or len(text)
        for line in text[start:stop].removesuffix("\n").split("\n"):
            number += 1
            words = line.split()
            if not words or words[0][0] not in comment:
                yield number, words
        start = stop


def whole(source: Source, line: int, word: str) -> int:
    if not (word.isascii() and word.isdigit() and len(word) < 100):
        raise source.error(line, f"expected a whole number, found {shown(word)}")
    return int(word)


class Numbered:
    """Gathers edges between the vertices 1 to n, against the counts that a header declares."""

    def __init__(self, source: Source, line: int, vertices: int, declared: int) -> None:
        check_declared(source, line, vertices, declared)
        self.source, self.line, self.vertices, self.declared = source, line, vertices, declared
        self.tails: list[int] = []
        self.heads: list[int] = []
        self._lines = array("L")
        self._weights: list[str] = []
        self._seen: dict[str, int] = {}

    def vertex(self, line: int, word: str) -> int:
        if (vertex := self._seen.get(word)) is None:
            vertex = self._seen[word] = whole(self.source, line, word) - 1
            if not 0 <= vertex < self.vertices:
                raise self.source.error(
                    line,
                    f"vertex {word} is outside 1 to {self.vertices}, as line {self.line} has it",
                )
        return vertex

    def add(self, line: int, tail: int, head: int, weight: str = "") -> None:
        self.tails.append(tail)
        self.heads.append(head)
        self._lines.append(line)
        self._weights.append(weight)

    def miscount(self, found: int, declared: int, noun: str) -> InputError:
        cause = "the file is cut off: " if found < declared else ""
        return self.source.error(
            self.source.last_line(),
            f"{cause}line {self.line} declares {declared:,} {noun}, but there are {found:,}",
        )

    def malformed(self, line: int, words: list[str], expected: str) -> InputError:
        cause = "the file is cut off: " if line == self.source.last_line() else ""
        return self.source.error(
            line, f"{cause}expected {expected}, found {shown(' '.join(words))}"
        )

    def finish(self, *, undirected: bool) -> Records:
        ids = numbered(self.source, self.line, self.vertices)
        declared = range(len(self.tails)) if undirected else ()
        records = Records(ids, self.tails, self.heads, declared, details=self._details)
        records.samples = self._samples
        return records

    def _samples(self) -> list[Fields]:
        words = islice(filter(None, dict.fromkeys(self._weights)), MOST_SAMPLED_VALUES)
        return [{"weight": typed(word)} for word in words]

    def _details(self) -> Details:
        edges: list[Fields] = [{"weight": typed(word)} if word else {} for word in self._weights]
        return Details(edges=edges, edge_lines=self._lines)
