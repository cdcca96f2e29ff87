"""What the finders of doubts are given, and what they give back."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from faultcert._formats.options import ReadOptions
from faultcert._formats.records import Fields, Records, shown
from faultcert._formats.values import text_of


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
        return values_by_key((self.records.samples or self._all_fields)())

    def _all_fields(self) -> Sequence[Fields]:
        return self.records.details().edges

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


def values_by_key(items: Sequence[Fields]) -> dict[str, set[str]]:
    values: dict[str, set[str]] = {}
    for fields in items:
        for key, value in fields.items():
            if value is not None and not isinstance(value, dict | list):
                values.setdefault(key, set()).add(text_of(value))
    return values


def where_not(key: str, *values: str) -> str:
    """The options that leave out the edges with these values, ready for a shell."""
    conditions = (f"{key}!={value}" for value in values[:4])
    return " ".join(
        f"--where {shlex.quote(text) if text.isprintable() and len(text) < 80 else shown(text)}"
        for text in conditions
    )
