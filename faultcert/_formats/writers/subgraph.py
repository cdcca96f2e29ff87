"""What a writer is given: all of a graph's vertices and some of its edges, with attributes."""

import json
import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from faultcert._formats.cabling import find_cabling
from faultcert._formats.reading import GraphFile
from faultcert._formats.records import LABEL_FIELDS, PORT_FIELDS, Fields
from faultcert._formats.tables.cables import place_columns
from faultcert._formats.values import LongDecimal
from faultcert._model.graph import Pair


@dataclass
class Subgraph:
    file: GraphFile
    positions: Sequence[int]
    weight: str | None = None
    """The attribute that even a format of names alone must keep."""

    @cached_property
    def names(self) -> list[str]:
        return [str(name) for name in self.file.graph.names]

    @cached_property
    def pairs(self) -> list[Pair]:
        """Parallel edges all run the same way, since a list's u-v and v-u would be one edge."""
        first: dict[Pair, Pair] = {}
        edges = (self.file.graph.edges[position] for position in self.positions)
        return [first.setdefault((min(pair), max(pair)), pair) for pair in edges]

    @property
    def has_parallel_edges(self) -> bool:
        return len(set(self.pairs)) < len(self.pairs)

    @property
    def ids(self) -> list[str]:
        """The ids by which networkx knows the graph's vertices: for GML, those are its labels."""
        records = self.file.records
        keeps_ids = self.file.key == records.label_field and self.file.format != "gml"
        return records.ids if keeps_ids else self.names

    def isolated(self) -> list[int]:
        used = {vertex for pair in self.pairs for vertex in pair}
        return [vertex for vertex in range(len(self.names)) if vertex not in used]

    def graph_fields(self) -> Fields:
        return dict(self.file.records.details().graph)

    def vertex_fields(self) -> Iterator[Fields]:
        """What can name a vertex is written as the text that it was read as."""
        found, keys = self.file.records.details().vertices, {*LABEL_FIELDS, self.file.key}
        for fields in found or [{}] * len(self.names):
            nested = [key for key in keys if isinstance(fields.get(key), dict | list)]
            yield {
                key: str(value) if key in keys and value is not None else value
                for key, value in unreserved(fields, nested).items()
            }

    def edge_fields(self) -> Iterator[Fields]:
        found = self.file.records.details().edges
        for position, pair in zip(self.positions, self.pairs, strict=True):
            fields = found[self.file.origins[position]] if found else {}
            renamed = {} if pair == self.file.graph.edges[position] else _opposites(tuple(fields))
            yield {renamed.get(name, name): value for name, value in fields.items()}

    def clashing(self, *names: str) -> tuple[str, ...]:
        """These attributes, if a reader that tells parallel edges apart by them would lose one."""
        if not self.has_parallel_edges:
            return ()
        seen: dict[Pair, list[tuple[str, ...]]] = {}
        for pair, fields in zip(self.pairs, self.edge_fields(), strict=True):
            values = [fields.get(name) for name in names]
            if not all(type(value) in (int, str, type(None)) for value in values):
                return names
            seen.setdefault(pair, []).append(tuple(str(v) for v in values if v is not None))
        used = (keys for keys in seen.values() if any(keys) and len(keys) > 1)
        return names if any(len(set(keys) - {()}) < len(keys) for keys in used) else ()

    def clashing_ports(self, near: str, far: str) -> tuple[str, ...]:
        """These attributes, if a reader that took them for ports would find fewer cables."""
        if not self.has_parallel_edges:
            return ()
        ports = [
            tuple("" if fields.get(key) is None else as_text(fields[key]) for key in (near, far))
            for fields in self.edge_fields()
        ]
        tails, heads = zip(*self.pairs, strict=True)
        cables = find_cabling(tails, heads, [(p, q) for p, q in ports]).cables
        return (near, far) if len(cables) < len(ports) else self.clashing(near, far)


@lru_cache(maxsize=64)
def _opposites(keys: tuple[str, ...]) -> dict[str, str]:
    """Ports and sites change sides with an edge that is written the other way round."""
    pairs = [PORT_FIELDS, *((keys[i], keys[j]) for i, j in place_columns(keys))]
    return dict(pairs) | {far: near for near, far in pairs}


def unreserved(fields: Fields, reserved: Collection[str]) -> Fields:
    """An attribute whose name the format uses itself gains an underscore."""
    renamed: Fields = {}
    for name, value in fields.items():
        if name in reserved:
            while name in reserved or name in fields or name in renamed:
                name += "_"
        renamed[name] = value
    return renamed


def plain(value: Any) -> Any:
    """The value in JSON's terms."""
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, int) and value.bit_length() > 10_000:
        return hex(value)  # Python refuses to print so many digits
    return value if value is None or type(value) in (str, int, bool) else str(value)


def as_text(value: Any) -> str:
    """For formats whose attributes are flat. Lists and objects become JSON."""
    value = plain(value)
    if isinstance(value, str | LongDecimal):
        return str(value)
    return json.dumps(value, ensure_ascii=False)


def is_integer(name: str) -> bool:
    digits = name.removeprefix("-")
    return digits.isascii() and digits.isdigit() and len(name) < 19 and str(int(name)) == name
