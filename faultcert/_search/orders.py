"""Ways to find the dense parts of a graph."""

from collections.abc import Iterator, Set
from heapq import heappop, heappush

from faultcert._model.graph import Adjacency


def by_rising_degree(adjacency: Adjacency) -> list[int]:
    """Among equals, the lowest number comes last."""
    degree = list(map(len, adjacency))
    return sorted(range(len(adjacency) - 1, -1, -1), key=degree.__getitem__)


def core(adjacency: Adjacency, vertices: Set[int], least_degree: int) -> set[int]:
    """The largest subset in which every vertex has at least this many neighbours."""
    remaining = set(vertices)
    degree = {v: len(adjacency[v].keys() & remaining) for v in remaining}
    peeled = [v for v in remaining if degree[v] < least_degree]
    for vertex in peeled:
        for neighbour in adjacency[vertex].keys() & remaining:
            degree[neighbour] -= 1
            if degree[neighbour] == least_degree - 1:
                peeled.append(neighbour)
    return remaining.difference(peeled)


def peeling_order(adjacency: Adjacency, vertices: Set[int]) -> list[int]:
    """Remove a vertex of least degree again and again. The last one removed comes first."""
    remaining = set(vertices)
    degree = {v: len(adjacency[v].keys() & remaining) for v in remaining}
    by_degree: list[list[int]] = [[] for _ in range(max(degree.values(), default=0) + 1)]
    for vertex, count in degree.items():
        by_degree[count].append(vertex)
    order, least = [], 0
    while remaining:
        if not by_degree[least]:
            least += 1
        elif (vertex := by_degree[least].pop()) in remaining:
            remaining.remove(vertex)
            order.append(vertex)
            for neighbour in adjacency[vertex].keys() & remaining:
                degree[neighbour] -= 1
                by_degree[degree[neighbour]].append(neighbour)
            least = max(0, least - 1)
    return order[::-1]


def adjacency_order(adjacency: Adjacency, within: Set[int] | None = None) -> Iterator[int]:
    """Visit next the vertex with the most visited neighbours; among equals, the best connected."""
    n = len(adjacency)
    vertices = range(n) if within is None else sorted(within)
    by_degree = sorted(vertices, key=lambda vertex: -len(adjacency[vertex]))
    key = [0] * n  # its place in `by_degree`, less n for each visited neighbour
    waiting = [False] * n
    for place, vertex in enumerate(by_degree):
        key[vertex], waiting[vertex] = place, True
    for start in by_degree:
        heap = [key[start]]
        while heap:
            vertex = by_degree[heappop(heap) % n]
            if waiting[vertex]:
                waiting[vertex] = False
                yield vertex
                for neighbour in adjacency[vertex]:
                    if waiting[neighbour]:
                        key[neighbour] -= n
                        heappush(heap, key[neighbour])
