"""Between networkx graphs and the model. networkx is imported only when it is used."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from faultcert._api.exact import Exact, exact_number
from faultcert._model.errors import InputError
from faultcert._model.graph import Adjacency, Graph, link
from faultcert._model.instance import Instance
from faultcert._model.rules import checked_rules

if TYPE_CHECKING:
    import networkx as nx


def require_undirected(argument: str, graph: nx.Graph[Any]) -> None:
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise InputError(
            f"{argument} must be a networkx Graph or MultiGraph, not {type(graph).__name__}"
        )
    if graph.is_directed():
        raise InputError(f"{argument} is directed; pass {argument}.to_undirected()")


def from_networkx(graph: nx.Graph[Any]) -> Graph:
    """The model of `graph`, with edges in the order of `graph.edges`."""
    return with_edge_attributes(graph)[0]


def with_edge_attributes(graph: nx.Graph[Any]) -> tuple[Graph, list[dict[str, Any]]]:
    """`from_networkx`, and the attributes of each of its edges."""
    require_undirected("graph", graph)
    model = Graph()
    for name in graph:
        model.add_vertex(name)
    attributes = []
    for first, second, fields in graph.edges(data=True):
        model.add_edge(u := model.index[first], v := model.index[second])
        if u != v:
            attributes.append(fields)
    return model, attributes


def adjacency_in(graph: Graph, certificate: nx.Graph[Any]) -> Adjacency:
    """`certificate` on the vertex numbers of `graph`, of which it must be a subgraph."""
    require_undirected("certificate", certificate)
    for name in certificate:
        if name not in graph.index:
            raise InputError(f"the certificate's vertex {name!r} is not in the graph")
    subgraph: Adjacency = [{} for _ in graph.names]
    for first, second in certificate.edges():
        u, v = graph.index[first], graph.index[second]
        if u == v:
            continue
        link(subgraph, u, v)
        if subgraph[u][v] > (copies := graph.adjacency[u].get(v, 0)):
            fault = (
                f"has more copies than the graph's {copies}" if copies else "is not in the graph"
            )
            raise InputError(f"the certificate's edge ({first!r}, {second!r}) {fault}")
    return subgraph


def instance_of(graph: nx.Graph[Any], certificate: nx.Graph[Any], f: int, faults: str) -> Instance:
    rules, converted = checked_rules(f, faults), from_networkx(graph)
    return Instance(converted, adjacency_in(converted, certificate), rules)


def positions_of(graph: nx.Graph[Any], edges: Iterable[Any]) -> list[int]:
    """Where these edges are in `from_networkx(graph).edges`; self-loops are left out.

    An edge (u, v, key) is that copy if `graph` has it, and otherwise the first that is still free.
    """
    free: defaultdict[frozenset[Hashable], dict[Hashable, int]] = defaultdict(dict)
    for position, (u, v, *key, _) in enumerate(edge_records(graph)):
        free[frozenset((u, v))][key[0] if key else None] = position
    wanted = []
    for edge in edges:
        if not isinstance(edge, tuple | list) or len(edge) < 2 or not all(map(_hashable, edge[:2])):
            raise InputError(f"{edge!r} is not an edge: expected a pair of vertices")
        if len(ends := frozenset(edge[:2])) == 2 or edge[0] not in graph:
            keyed = len(edge) > 2 and _hashable(edge[2])
            wanted.append((edge, free[ends], free[ends].pop(edge[2], None) if keyed else None))
    positions = []
    for edge, copies, named in wanted:
        if named is None and not copies:
            raise InputError(f"the edge {edge!r} is listed more often than the graph has it")
        positions.append(copies.pop(next(iter(copies))) if named is None else named)
    return positions


def named_copies(
    graph: nx.Graph[Any], certificate: nx.Graph[Any], weight: str, lengths: Sequence[Exact]
) -> Iterator[int]:
    """The positions in `from_networkx(graph).edges` of the copies that the certificate identifies.

    An edge does so by its weight or, if it has none, by its key. The keys 0, 1, ... that networkx
    hands out unasked identify nothing.
    """
    from faultcert._api.files import GUESSED_COPY
    from faultcert._formats.values import value_at

    free: defaultdict[frozenset[Hashable], dict[Hashable, int]] = defaultdict(dict)
    for position, (u, v, *key, _) in enumerate(edge_records(graph)):
        free[frozenset((u, v))][key[0] if key else None] = position
    records = [record for record in edge_records(certificate) if not record[-1].get(GUESSED_COPY)]
    records.sort(key=lambda record: value_at(record[-1], weight) is not None)
    for u, v, *key, attributes in records:
        copies = free[frozenset((u, v))]
        if (value := value_at(attributes, weight)) is not None:
            with suppress(ValueError, StopIteration):
                length = exact_number(value)
                yield copies.pop(next(k for k, p in copies.items() if lengths[p] == length))
        elif key and key[0] in copies and not _has_default_keys(certificate[u][v]):
            yield copies.pop(key[0])


def _has_default_keys(copies: Collection[Hashable]) -> bool:
    return set(copies) == set(range(len(copies)))


def _hashable(value: object) -> bool:
    return isinstance(value, Hashable)


def edge_records(graph: nx.Graph[Any]) -> list[Any]:
    """(u, v, attributes) or (u, v, key, attributes), for each edge but the self-loops."""
    view: Any = graph.edges
    records = view(keys=True, data=True) if graph.is_multigraph() else view(data=True)
    return [record for record in records if len({record[0], record[1]}) == 2]


def subgraph_of(graph: nx.Graph[Any], positions: Iterable[int]) -> nx.Graph[Any]:
    """All vertices, and the edges at these positions of `from_networkx(graph).edges`.

    Attributes and multigraph keys are copied.
    """
    import networkx as nx

    subgraph: nx.Graph[Any] = nx.MultiGraph() if graph.is_multigraph() else nx.Graph()
    records = edge_records(graph)
    subgraph.graph.update(graph.graph)
    subgraph.add_nodes_from(graph.nodes(data=True))
    subgraph.add_edges_from(records[position] for position in positions)
    return subgraph
