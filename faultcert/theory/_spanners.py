"""Fault-degree spanners, by enumerating every fault set. For graphs of up to about 7 vertices."""

from __future__ import annotations

from collections.abc import Set
from math import inf
from typing import TYPE_CHECKING, Any

from faultcert._api.convert import from_networkx, instance_of, subgraph_of
from faultcert._check.enumeration import legal_fault_sets
from faultcert._model.damage import FailedEdges
from faultcert._model.faults import FaultModel, checked_count
from faultcert._model.graph import Adjacency, Pair, link, ordered
from faultcert._model.rules import checked_rules

if TYPE_CHECKING:
    import networkx as nx


def _detour(
    graph: Adjacency, kept: Adjacency, edge: Pair, vertices: Set[int], edges: FailedEdges
) -> float:
    """The distance in `kept` between the ends of an edge of `graph`, or 1 if that edge fails."""
    u, v = edge
    if u in vertices or v in vertices or edges.get(ordered(u, v), 0) == graph[u][v]:
        return 1
    seen, layer, distance = {u, *vertices}, {u}, 0
    while layer and v not in layer:
        layer = {
            y
            for x in layer
            for y, copies in kept[x].items()
            if y not in seen and copies > edges.get(ordered(x, y), 0)
        }
        seen |= layer
        distance += 1
    return distance if layer else inf


def stretch_under_faults(
    graph: nx.Graph[Any], subgraph: nx.Graph[Any], f: int, *, faults: FaultModel = "mixed"
) -> float:
    """The most that any faults of degree f stretch a distance in `subgraph`, counted in edges.

    It is finite exactly when `subgraph` is a certificate. The worst pair is always a dropped edge.
    """
    instance = instance_of(graph, subgraph, f, faults)
    whole, dropped = instance.graph.adjacency, instance.dropped_pairs()
    return max(
        (
            _detour(whole, instance.subgraph, pair, *failed)
            for failed in legal_fault_sets(whole, instance.rules)
            for pair in dropped
        ),
        default=1,
    )


def greedy_spanner(
    graph: nx.Graph[Any], f: int, *, stretch: int, faults: FaultModel = "mixed"
) -> nx.Graph[Any]:
    """Keep an edge if some faults of degree f leave it no detour of at most `stretch` edges."""
    model, stretch = from_networkx(graph), checked_count("stretch", stretch, least=1)
    whole = model.adjacency
    fault_sets = list(legal_fault_sets(whole, checked_rules(f, faults)))
    kept: Adjacency = [{} for _ in whole]
    positions = []
    for position, edge in enumerate(model.edges):
        if any(_detour(whole, kept, edge, *failed) > stretch for failed in fault_sets):
            positions.append(position)
            link(kept, *edge)
    return subgraph_of(graph, positions)
