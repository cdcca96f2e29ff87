"""Read the links that are owned, and a file of offers that need not list them, as one graph."""

from collections import Counter
from contextlib import suppress
from dataclasses import fields, replace

from faultcert._formats.options import ReadOptions
from faultcert._formats.reading import GraphFile, GraphPair, graph_from, pair_from, read_graph
from faultcert._formats.records import Details, Fields, Records, ports_in, shown
from faultcert._formats.source import Source, StrPath, decode, display_name, load_bytes
from faultcert._model.errors import InputError
from faultcert._model.graph import Graph, adjacency_of, ordered

_MOST_NAMED = 5  # enough to show a misspelt name


def read_offers_and_owned(
    offers_path: StrPath, owned_path: StrPath, options: ReadOptions, own: ReadOptions
) -> GraphPair:
    """As `read_pair`, but the graph gains the owned vertices and links that it lacks."""
    if offers_path == owned_path == "-":
        raise InputError("only one of the offers and the owned links can be standard input")
    offers = read_graph(offers_path, options)
    name, data = display_name(owned_path), load_bytes(owned_path)
    source = decode(name, data, own.encoding, fallback=options.encoding)
    try:
        return pair_from(offers, source, options, own)
    except InputError:
        pair = _merged(offers, _read_alone(source, offers.graph, options, own), name)
        if pair.source.graph.adjacency == offers.graph.adjacency:
            raise  # nothing was missing, so the error has another cause
        return pair


def _read_alone(source: Source, offers: Graph, options: ReadOptions, own: ReadOptions) -> GraphFile:
    """With or without the offers' options, whichever gives names that fit the offers better."""

    def read(options: ReadOptions) -> GraphFile:
        return graph_from(replace(source, notes=[*source.notes]), options)

    def fit(file: GraphFile) -> tuple[int, int, int]:
        common = len(file.graph.index.keys() & offers.index.keys())
        return common, -len(file.graph.names), len(file.graph.edges)

    given = {f.name: value for f in fields(own) if (value := getattr(own, f.name)) is not None}
    plain = replace(own, parallel=own.parallel or options.parallel)
    readings = []
    for each in (plain, replace(options, **{"where": None, **given})):
        with suppress(InputError):
            readings.append(read(each))
    best = max(readings, key=fit) if readings else read(plain)
    if not fit(best)[0]:
        raise source.error(
            None,
            f"it shares no vertex with the offers: it has {shown(best.graph.names[0])}, and they "
            f"have {shown(offers.names[0])}; --certificate-vertex-key chooses what names a vertex",
        )
    return best


def _merged(offers: GraphFile, owned: GraphFile, name: str) -> GraphPair:
    """A link that both files list is one link, and is owned."""
    graph = Graph()
    vertices: dict[int, Fields] = {}
    labels: dict[int, str | None] = {}
    for file in (offers, owned):
        numbers = list(map(graph.add_vertex, file.graph.names))
        for vertex, attributes in zip(numbers, file.vertex_attributes(), strict=True):
            vertices[vertex] = attributes | vertices.get(vertex, {})
        labels = dict(zip(numbers, file.records.labels, strict=False)) | labels
    listed = [
        (numbers[u], numbers[v], attributes)
        for (u, v), attributes in zip(owned.graph.edges, owned.edge_attributes(), strict=True)
    ]
    edges, unmatched = offers.edge_attributes(), Counter(ordered(*e) for e in offers.graph.edges)
    for u, v in offers.graph.edges:
        graph.add_edge(u, v)
    for u, v, attributes in listed:
        unmatched[ordered(u, v)] -= 1
        if unmatched[ordered(u, v)] < 0:
            graph.add_edge(u, v)
            edges.append(attributes)
    details = Details(owned.records.details().graph, list(vertices.values()), edges)
    records = Records(
        ids=list(map(str, graph.names)),
        tails=[u for u, _ in graph.edges],
        heads=[v for _, v in graph.edges],
        labels=list(map(labels.get, vertices)) if labels else (),
        details=lambda: details,
        ports=ports_in(edges),
    )
    notes = [*offers.notes, *owned.notes, _note(offers.graph, owned.graph, graph, name)]
    return GraphPair(
        source=GraphFile(graph, notes, offers.format, records, range(len(edges))),
        kept=adjacency_of(len(graph.names), ((u, v) for u, v, _ in listed)),
        listed_edges=lambda: [*listed],
        notes=notes,
    )


def _note(offers: Graph, owned: Graph, merged: Graph, name: str) -> str:
    added = len(merged.edges) - len(offers.edges)
    note = f"{name}: merged with the offers, which lack {added:,} of its {len(owned.edges):,} links"
    if added < len(owned.edges):
        note += "; a link that both files list counts once, as owned"
    if new := [shown(vertex) for vertex in offers.names if vertex not in owned.index]:
        more = f" and {len(new) - _MOST_NAMED:,} more" if len(new) > _MOST_NAMED else ""
        note += f"; only the offers have {', '.join(new[:_MOST_NAMED])}{more}"
    return note
