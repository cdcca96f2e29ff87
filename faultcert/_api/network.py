"""What was read, in one shape, whether it came from files or from networkx."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from faultcert._api.convert import adjacency_in, named_copies, with_edge_attributes
from faultcert._api.exact import Exact
from faultcert._model.graph import Adjacency, Graph

if TYPE_CHECKING:
    import networkx as nx

    from faultcert._formats.reading import GraphFile, GraphPair

Attributes = Callable[[], Sequence[Mapping[Any, Any]]]
"""Gives one mapping for each vertex, or for each of `Graph.edges`. It may read the file again."""

NamedCopies = Callable[[str, Sequence[Exact]], Iterable[int]]
"""Given the weight's name and G's exact lengths, the positions in `Graph.edges` of those parallel
copies that the certificate identifies as its own. It is called only if the choice matters."""


def _no_copies(weight: str, lengths: Sequence[Exact]) -> Iterable[int]:
    return ()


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
    named_copies: NamedCopies = _no_copies


def network_of_file(file: GraphFile) -> Network:
    return _of_file(file, None, file.notes)


def network_of_pair(pair: GraphPair) -> Network:
    return replace(_of_file(pair.source, pair.kept, pair.notes), named_copies=pair.named_copies)


def _of_file(file: GraphFile, subgraph: Adjacency | None, notes: Sequence[str]) -> Network:
    graph = file.graph
    named = zip(graph.names, file.records.labels, strict=False)
    labels = {name: label for name, label in named if label and label != name}
    return Network(
        graph, subgraph, file.vertex_attributes, file.edge_attributes, notes, labels, file
    )


def network_of_graph(graph: nx.Graph[Any]) -> Network:
    """Attributes are listed at once, since a result may be shown after the graph has changed."""
    model, edges = with_edge_attributes(graph)
    vertices = [attributes for _, attributes in graph.nodes(data=True)]
    return Network(model, None, lambda: vertices, lambda: edges)


def network_of_graphs(graph: nx.Graph[Any], certificate: nx.Graph[Any]) -> Network:
    network = network_of_graph(graph)
    return replace(
        network,
        subgraph=adjacency_in(network.graph, certificate),
        named_copies=partial(named_copies, graph, certificate),
    )
