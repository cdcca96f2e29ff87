"""What the finders of doubts are given, and what they give back."""

import shlex
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from faultcert._formats.options import ReadOptions
from faultcert._formats.records import MOST_SAMPLED_VALUES, Fields, Records, shown
from faultcert._formats.values import text_of

_PLAIN = (str, int, float)


class Doubt(NamedTuple):
    """`kind` is one of `DOUBTS`, `records` are the rows that show it, and `remedy` resolves it."""

    kind: str
    records: Sequence[int]
    problem: str
    remedy: str


@dataclass(eq=False, repr=False)
class Reading:
    """`names` go with `records.ids`, and `edges` are the records that became edges."""

    records: Records
    names: Sequence[str]
    edges: Sequence[int]
    options: ReadOptions

    @cached_property
    def values(self) -> dict[str, set[str]]:
        """The values of each edge attribute, as text. They are all there unless they are many."""
        return values_by_key(self.samples)

    @cached_property
    def samples(self) -> Sequence[Fields]:
        """The attributes of enough records to show each of `values`, and each key's absence."""
        return (self.records.samples or self._all_fields)()

    def _all_fields(self) -> Sequence[Fields]:
        return self.records.details().edges

    def column(self, key: str) -> Sequence[str]:
        """Each record's value of one attribute, as text."""
        if key in self.records.places:
            return self.records.places[key]
        return [text_of(fields.get(key, "")) for fields in self._all_fields()]

    def records_with(self, key: str, values: set[str]) -> list[int]:
        found = enumerate(self._all_fields())
        return [r for r, fields in found if key in fields and text_of(fields[key]) in values]

    def records_at(self, *vertices: int) -> list[int]:
        wanted = set(vertices)
        ends = enumerate(zip(self.records.tails, self.records.heads, strict=True))
        return [record for record, (u, v) in ends if u in wanted or v in wanted]

    def name(self, vertex: int) -> str:
        return shown(self.names[vertex])

    def pair(self, record: int) -> str:
        ends = self.records.tails[record], self.records.heads[record]
        return " - ".join(map(self.name, ends))


def values_by_key(
    items: Sequence[Fields], is_wanted: Callable[[str], bool] = lambda _: True
) -> dict[str, set[str]]:
    """Each wanted key's first few plain values, as text."""
    found: defaultdict[str, list[object]] = defaultdict(list)
    for fields in items:
        for key, value in fields.items():
            found[key].append(value)
    values = {}
    for key in filter(is_wanted, found):
        texts = (text_of(value) for value in found[key] if isinstance(value, _PLAIN))
        few: set[str] = set()
        for text in texts:
            few.add(text)
            if len(few) > MOST_SAMPLED_VALUES:
                break
        if few:
            values[key] = few
    return values


def where_not(key: str, *values: str) -> str:
    """The options that leave out the edges with these values, ready for a shell."""
    conditions = (f"{key}!={value}" for value in values[:4])
    return " ".join(
        f"--where {shlex.quote(text) if text.isprintable() and len(text) < 80 else shown(text)}"
        for text in conditions
    )
