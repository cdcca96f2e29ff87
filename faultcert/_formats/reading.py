"""Read a graph, or a graph and its certificate."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from faultcert._formats.assembly import assemble
from faultcert._formats.certificate import Whole, read_certificate
from faultcert._formats.conditions import selected
from faultcert._formats.copies import ListedEdge, named_copies, split_by_choice
from faultcert._formats.detection import TABLES, parse
from faultcert._formats.doubts.names import refuse_error_cells
from faultcert._formats.doubts.reading import Reading
from faultcert._formats.doubts.review import review
from faultcert._formats.naming import name_vertices
from faultcert._formats.options import DEFAULTS, ReadOptions
from faultcert._formats.records import Fields, Records
from faultcert._formats.source import (
    Source,
    StrPath,
    decode,
    display_name,
    load_bytes,
    refuse_guesses,
)
from faultcert._model.errors import InputError
from faultcert._model.graph import Adjacency, Graph

__all__ = ["GraphFile", "GraphPair", "ReadOptions", "read_graph", "read_pair"]

_HOLD_SEVERAL = ("gml", "graphml", "gexf", "dot", "pajek", "graph6", "sparse6")
_APPLIES_TO = {
    "columns": TABLES,
    "port_columns": TABLES,
    "delimiter": (*TABLES, "adjlist", "matrix", "sif"),
    "edge_ends": ("json",),
    "skip": (*TABLES, "adjlist", "matrix", "sif"),
}


@dataclass(eq=False, repr=False)
class GraphFile:
    """`graph.edges[i]` came from the record `origins[i]`, and `key` is what names a vertex."""

    graph: Graph
    notes: list[str]
    format: str
    records: Records
    origins: Sequence[int]
    key: str = "id"

    @cached_property
    def display_names(self) -> list[str]:
        """Each vertex's name for people: `Paducah (230)` where the labels cannot name them."""
        names, labels = list(map(str, self.graph.names)), self.records.labels
        if self.key != "id" or not labels or len(set(labels) - {None}) == len(names):
            return names
        return [
            name if label in (None, name) else f"{label} ({name})"
            for name, label in zip(names, labels, strict=True)
        ]

    def vertex_attributes(self) -> list[Fields]:
        """By vertex number. The dictionaries are the file's own: copy one to change it."""
        return list(self.records.details().vertices) or [{} for _ in self.graph.names]

    def edge_attributes(self) -> list[Fields]:
        """By position in `graph.edges`. The dictionaries are the file's own."""
        found = self.records.details().edges
        return [found[record] if found else {} for record in self.origins]


@dataclass(eq=False, repr=False)
class GraphPair:
    """`kept` is the certificate, on the graph's vertex numbers. `notes` are on both files.

    `listed_edges` gives the certificate's edges with the attributes that its own file has.
    """

    source: GraphFile
    kept: Adjacency
    listed_edges: Callable[[], list[ListedEdge]]
    notes: list[str]

    def named_copies(self, weight: str, lengths: Sequence[Fraction | int]) -> Iterator[int]:
        """The positions in `graph.edges` of the parallel copies that the certificate identifies."""
        graph, attributes = self.source.graph, self.source.edge_attributes()
        for choice in split_by_choice(graph, self.kept, self.listed_edges)[1]:
            yield from named_copies(graph, attributes, choice, weight, lengths)


def read_graph(path: StrPath, options: ReadOptions = DEFAULTS) -> GraphFile:
    return graph_from(decode(display_name(path), load_bytes(path), options.encoding), options)


def graph_from(source: Source, options: ReadOptions = DEFAULTS) -> GraphFile:
    records = parse(source, options)
    if not records.ids:
        raise source.error(None, "the graph file is empty: it has no vertices")
    _check_options_apply(source, records, options)
    records = selected(source, records, options.where)
    refuse_error_cells(source, records)
    key, names = name_vertices(source, records, options.vertex_key)
    edges = assemble(source, records, options.parallel, len(names))
    review(source, Reading(records, names, edges.origins, options))
    if not records.tails:
        source.note(None, "the graph has no edges")
    if options.strict:
        refuse_guesses(source.notes)
    index: dict[Hashable, int] = dict(zip(names, range(len(names)), strict=True))
    graph = Graph(list(names), index, edges.adjacency, edges.pairs, edges.self_loops)
    return GraphFile(graph, source.notes, records.format, records, edges.origins, key)


def _check_options_apply(source: Source, records: Records, options: ReadOptions) -> None:
    if options.index and records.format not in _HOLD_SEVERAL:
        raise source.error(None, f"holds one graph, so --index {options.index} names none")
    for name, formats in _APPLIES_TO.items():
        if getattr(options, name) and records.format not in formats:
            flag = name.replace("_", "-")
            source.note(None, f"this is {records.format}, so --{flag} does not apply")
    if options.sheet and not source.workbook:
        source.note(None, "this is not a workbook, so --sheet does not apply")


def read_pair(
    graph_path: StrPath,
    certificate_path: StrPath,
    options: ReadOptions = DEFAULTS,
    certificate_options: ReadOptions | None = None,
) -> GraphPair:
    """`options` hold for the certificate too where they fit it; its own options always hold."""
    if graph_path == certificate_path == "-":
        raise InputError("only one of the graph and the certificate can be standard input")
    own = certificate_options or DEFAULTS
    file = read_graph(graph_path, options)
    name, data = display_name(certificate_path), load_bytes(certificate_path)
    source = decode(name, data, own.encoding, fallback=options.encoding)
    del data
    return pair_from(file, source, options, own)


def pair_from(
    file: GraphFile, source: Source, options: ReadOptions = DEFAULTS, own: ReadOptions = DEFAULTS
) -> GraphPair:
    whole = Whole(file.graph, file.records, file.key, options.where)
    kept, listed_edges, notes = read_certificate(whole, source, options, own)
    if options.strict or own.strict:
        refuse_guesses(notes)
    return GraphPair(file, kept, listed_edges, file.notes + notes)
