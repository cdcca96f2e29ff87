"""What was read, in one shape, whether it came from files or from networkx."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from faultcert._api.convert import adjacency_in, edge_records, from_networkx
from faultcert._model.graph import Adjacency, Graph

if TYPE_CHECKING:
    import networkx as nx

    from faultcert._formats.reading import GraphFile, GraphPair

Attributes = Callable[[], Sequence[Mapping[Any, Any]]]
"""Gives one mapping for each vertex, or for each of `Graph.edges`. It may read the file again."""


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """G and, if one was given, the certificate `subgraph`.

    `labels` holds the label of each vertex that had to be named by its id. `file` is None for a
    networkx graph.
    """

    graph: Graph
    subgraph: Adjacency | None
    vertex_attributes: Attributes
    edge_attributes: Attributes
    notes: Sequence[str] = ()
    labels: Mapping[Hashable, str] = field(default_factory=dict)
    file: GraphFile | None = None


def network_of_file(file: GraphFile) -> Network:
    return _of_file(file, None, file.notes)


def network_of_pair(pair: GraphPair) -> Network:
    return _of_file(pair.source, pair.kept, pair.notes)


def _of_file(file: GraphFile, subgraph: Adjacency | None, notes: Sequence[str]) -> Network:
    graph = file.graph
    named = zip(graph.names, file.records.labels, strict=False)
    labels = {name: label for name, label in named if label and label != name}
    return Network(
        graph, subgraph, file.vertex_attributes, file.edge_attributes, notes, labels, file
    )


def network_of_graph(graph: nx.Graph[Any]) -> Network:
    model = from_networkx(graph)
    return _of_networkx(graph, model, None)


def network_of_graphs(graph: nx.Graph[Any], certificate: nx.Graph[Any]) -> Network:
    model = from_networkx(graph)
    return _of_networkx(graph, model, adjacency_in(model, certificate))


def _of_networkx(graph: nx.Graph[Any], model: Graph, subgraph: Adjacency | None) -> Network:
    return Network(
        model,
        subgraph,
        lambda: [graph.nodes[name] for name in model.names],
        lambda: [record[-1] for record in edge_records(graph)],
    )
