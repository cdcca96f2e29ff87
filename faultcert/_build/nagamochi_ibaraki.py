"""The classical certificate against a total of faults, as a baseline."""

from heapq import heappop, heappush

from faultcert._model.graph import Graph


def forest_positions(graph: Graph, total: int) -> list[int]:
    """The edges of the first `total` + 1 forests of a maximum-adjacency scan, in O(m log n).

    Each forest is a maximal one in what the earlier forests leave (Nagamochi and Ibaraki, 1992),
    so every cut keeps all its edges or `total` + 1 of them. That is no protection against faults
    of bounded degree.
    """
    incident: list[list[tuple[int, int]]] = [[] for _ in graph.names]
    for position, (u, v) in enumerate(graph.edges):
        incident[u].append((v, position))
        incident[v].append((u, position))
    edges_to_scanned = [0] * len(incident)
    scanned = [False] * len(incident)
    queue = [(0, vertex) for vertex in range(len(incident))]
    kept = []
    while queue:
        _, u = heappop(queue)
        if scanned[u]:
            continue
        scanned[u] = True
        for v, position in incident[u]:
            if not scanned[v]:
                edges_to_scanned[v] += 1  # also the number of this edge's forest
                if edges_to_scanned[v] <= total + 1:
                    kept.append(position)
                heappush(queue, (-edges_to_scanned[v], v))
    return sorted(kept)
