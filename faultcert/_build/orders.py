"""Orders in which the greedy takes the edges, as positions in `Graph.edges`."""

import random

from faultcert._model.errors import InputError
from faultcert._model.graph import Graph
from faultcert._model.instance import Instance
from faultcert._search.orders import adjacency_order

ORDERS = ("adjacency", "input", "random")


def edge_order(graph: Graph, order: str, seed: int = 0) -> list[int]:
    positions = list(range(len(graph.edges)))
    if order == "adjacency":
        # Most vertices then have enough earlier neighbours to join their cluster.
        rank, n = [0] * len(graph.names), len(graph.names)
        for place, vertex in enumerate(adjacency_order(graph.adjacency)):
            rank[vertex] = place
        keys = [
            rank[u] * n + rank[v] if rank[u] > rank[v] else rank[v] * n + rank[u]
            for u, v in graph.edges
        ]
        positions.sort(key=keys.__getitem__)
    elif order == "random":
        random.Random(seed).shuffle(positions)
    elif order != "input":
        raise InputError(f"order={order!r} must be 'adjacency', 'input', 'random' or G's edges")
    return positions


def kept_and_missing(instance: Instance) -> tuple[list[int], list[int]]:
    """The positions of H's edges, and those of the others in the default order."""
    unmatched = [dict(row) for row in instance.subgraph]
    kept, missing = [], []
    for position in edge_order(instance.graph, "adjacency"):
        u, v = sorted(instance.graph.edges[position])
        if unmatched[u].get(v):
            unmatched[u][v] -= 1
            kept.append(position)
        else:
            missing.append(position)
    return kept, missing
