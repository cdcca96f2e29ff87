"""The classical certificate against a total of faults (Nagamochi and Ibaraki, 1992).

Scan next the vertex u that is most strongly linked to those scanned. If an unscanned neighbour v
has i links by then, the first i forests hold i paths between u and v. They share no edge, and if
each neighbour counts as one link, no vertex either. So the pair needs `total` + 1 - i copies of its
own edge at most. That is no protection against faults of bounded degree.
"""

from heapq import heappop, heappush

from faultcert._model.faults import FaultModel
from faultcert._model.graph import Graph


def forest_positions(graph: Graph, total: int, faults: FaultModel = "edge") -> list[int]:
    """The edges of the first `total` + 1 forests of a maximum-adjacency scan, in O(m log n)."""
    incident: list[dict[int, list[int]]] = [{} for _ in graph.names]
    for position, (u, v) in enumerate(graph.edges):
        incident[u].setdefault(v, []).append(position)
        incident[v].setdefault(u, []).append(position)
    links = [0] * len(incident)
    scanned = [False] * len(incident)
    queue = [(0, vertex) for vertex in range(len(incident))]
    kept = []
    while queue:
        _, u = heappop(queue)
        if scanned[u]:
            continue
        scanned[u] = True
        for v, copies in incident[u].items():
            if not scanned[v]:
                if (needed := total + 1 - links[v]) > 0:
                    kept += copies[: 1 if faults == "vertex" else needed]
                links[v] += len(copies) if faults == "edge" else 1
                heappush(queue, (-links[v], v))
    return sorted(kept)
