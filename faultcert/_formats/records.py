"""What a parser finds in a file, before any edge is merged or any vertex is given its name."""

from collections.abc import Callable, Container, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from faultcert._formats import limits
from faultcert._formats.cabling import Cabling, Ports, find_cabling
from faultcert._formats.source import Source
from faultcert._formats.values import text_of
from faultcert._model.graph import Adjacency, Pair

Fields = dict[str, Any]
Item = TypeVar("Item")
MOST_SAMPLED_VALUES = 250
"""A column with more values than this holds numbers or names, and no status or kind of link."""
LABEL_FIELDS = ("label", "Label", "name")
PORT_FIELDS = ("source_port", "target_port")


@dataclass(eq=False, repr=False)
class Details:
    """What only a writer or an error message needs. A sequence is empty if there is nothing."""

    graph: Fields = field(default_factory=dict)
    vertices: Sequence[Fields] = ()
    edges: Sequence[Fields] = ()
    vertex_lines: Sequence[int] = ()
    edge_lines: Sequence[int] = ()
    integer_ids: bool = False


@dataclass(eq=False, repr=False)
class Records:
    """Edge record i runs from vertex `tails[i]` to vertex `heads[i]`, as positions in `ids`.

    `undirected` holds the positions of the records that the file declares undirected. `labels` is
    empty if no vertex has one, and `label_field` is the attribute they came from. `details` may
    read the file again. `format` is set by a parser that reads several.
    `columns` are a table's endpoint columns, `header` their titles, and `port_header` its ports'.

    Where `details` would read the file again, `samples` gives the attributes of a few edges at
    once. Among them is every value of each attribute that has few values. For the same reason,
    `places` has a table's columns about sites and racks, whole and by title.

    `ports` is empty, or has each record's ports at its tail and its head; an unknown one is "".
    `mirrored` says that the format may list an edge at both of its ends, so merging is no guess.
    `has_literal_names` says that the file asks for its names to be taken to the letter.
    `may_have_positions` says that the edges' ends, read as ids, could be positions instead.
    """

    ids: list[str]
    tails: list[int]
    heads: list[int]
    undirected: Container[int] = ()
    labels: Sequence[str | None] = ()
    label_field: str = "label"
    format: str = ""
    columns: Sequence[int] = ()
    header: Sequence[str] = ()
    has_extra_columns: bool = False
    may_have_counts: bool = False
    details: Callable[[], Details] = Details
    ports: Sequence[Ports] = ()
    mirrored: bool = False
    port_header: Sequence[str] = ()
    samples: Callable[[], Sequence[Fields]] | None = None
    places: dict[str, list[str]] = field(default_factory=dict)
    may_have_positions: bool = False
    has_literal_names: bool = False

    @cached_property
    def cabling(self) -> Cabling:
        """For records that have `ports`."""
        return find_cabling(self.tails, self.heads, self.ports)

    def edge_line(self, record: int) -> int | None:
        lines = self.details().edge_lines
        return lines[record] if lines else None

    def vertex_line(self, vertex: int) -> int | None:
        if lines := self.details().vertex_lines:
            return lines[vertex]
        ends = enumerate(zip(self.tails, self.heads, strict=True))
        return next((self.edge_line(record) for record, pair in ends if vertex in pair), None)

    def values(self, name: str) -> list[str | None]:
        """Each vertex's value of one attribute, or an empty list if none has it."""
        values = field_values(self.details().vertices, name)
        return values if any(value is not None for value in values) else []


@dataclass(eq=False, repr=False)
class Edges:
    """The edges that records stand for. `origins[i]` is the record that `pairs[i]` came from."""

    adjacency: Adjacency
    pairs: list[Pair]
    origins: Sequence[int]
    self_loops: int
    repeated_cables: int = 0


class Collector:
    """Gathers the records of a format that lists its nodes and then refers to them by id."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.graph: Fields = {}
        self._index: dict[str, int] = {}
        self._vertices: list[Fields] = []
        self._vertex_lines: list[int] = []
        self._ends: list[str] = []
        self._edges: list[Fields] = []
        self._edge_lines: list[int] = []
        self._directed: list[bool | None] = []

    def add_vertex(self, name: object, fields: Fields, line: int) -> None:
        if name is None:
            raise self.source.error(line, "a node has no id")
        if self._index.setdefault(str(name), len(self._vertices)) != len(self._vertices):
            raise self.source.error(line, f"a second node has the id {shown(name)}")
        self._vertices.append(fields)
        self._vertex_lines.append(line)

    def add_edge(
        self, tail: object, head: object, fields: Fields, line: int, directed: bool | None = None
    ) -> None:
        if tail is None or head is None:
            raise self.source.error(line, "an edge needs both a source and a target")
        self._ends += str(tail), str(head)
        self._edges.append(fields)
        self._edge_lines.append(line)
        self._directed.append(directed)

    def declare(self, name: str, line: int) -> Fields:
        """The attributes of a vertex, for formats in which any mention makes one."""
        if name not in self._index:
            self.add_vertex(name, {}, line)
        return self._vertices[self._index[name]]

    def __contains__(self, name: str) -> bool:
        return name in self._index

    def has_records(self) -> bool:
        return bool(self._vertices or self._edges)

    def finish(self, *, directed: bool) -> Records:
        """`directed` holds for the edges that did not say. A file may list no nodes at all."""
        if not self._vertices:
            for position, name in enumerate(self._ends):
                if name not in self._index:
                    self.add_vertex(name, {}, self._edge_lines[position // 2])
        try:
            ends = [self._index[name] for name in self._ends]
        except KeyError as error:
            line = self._edge_lines[self._ends.index(error.args[0]) // 2]
            raise self.source.error(
                line, f"an edge ends at {shown(error.args[0])}, and no node has that id"
            ) from None
        undirected: Container[int]
        if set(self._directed) <= {None, directed}:
            undirected = () if directed else range(len(self._edges))
        else:
            flags = (directed if flag is None else flag for flag in self._directed)
            undirected = {record for record, flag in enumerate(flags) if not flag}
        details = Details(
            self.graph, self._vertices, self._edges, self._vertex_lines, self._edge_lines
        )
        records = Records(list(self._index), ends[::2], ends[1::2], undirected)
        records.details = lambda: details
        for name in LABEL_FIELDS:
            if any(values := field_values(self._vertices, name)):
                records.labels, records.label_field = values, name
                break
        return records


def ports_in(edges: Iterable[Fields], keys: tuple[str, str] = PORT_FIELDS) -> list[Ports]:
    def port(fields: Fields, key: str) -> str:
        return "" if (value := fields.get(key)) is None else text_of(value)

    ports = [(port(fields, keys[0]), port(fields, keys[1])) for fields in edges]
    return ports if any(map(all, ports)) else []


def field_values(vertices: Iterable[Fields], name: str) -> list[str | None]:
    """Each vertex's value of one attribute as text, or None where it has none."""
    values = (fields.get(name) for fields in vertices)
    return [None if v is None or v == "" or isinstance(v, dict | list) else str(v) for v in values]


def typed(text: str) -> object:
    """The number that is spelled exactly so, or else the text."""
    if text[-1:].isdigit() and len(text) < 40:
        for kind in (int, float):
            with suppress(ValueError):
                if str(number := kind(text)) == text:
                    return number
    return text


def numbered(source: Source, line: int, count: int, first: int = 1) -> list[str]:
    """The ids of a format that only declares how many vertices there are."""
    check_declared(source, line, count)
    return list(map(str, range(first, first + count)))


def check_declared(source: Source, line: int, vertices: int, edges: int = 0) -> None:
    for count, limit, noun in (
        (vertices, limits.MAX_DECLARED_VERTICES, "vertices"),
        (edges, limits.MAX_EDGES, "edges"),
    ):
        if count > limit:
            raise source.error(line, f"{count:,} {noun} are past the limit of {limit:,}")


def shown(value: object) -> str:
    """A piece of a file, safe for a terminal and of bounded length."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def chosen(source: Source, graphs: Sequence[Item], index: int | None) -> Item:
    """The one graph that is meant, of those in a file."""
    choice = f"--index N, from 0 to {len(graphs) - 1}"
    if index is None and len(graphs) > 1:
        raise source.error(None, f"holds {len(graphs):,} graphs; choose one with {choice}")
    if (index or 0) >= len(graphs):
        raise source.error(None, f"has no graph number {index}; give {choice}")
    return graphs[index or 0]
