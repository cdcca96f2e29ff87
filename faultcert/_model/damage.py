"""What a fault set, on vertex numbers, does to a graph: its loads, and the components it leaves."""

from collections import Counter
from collections.abc import Mapping, Set

from faultcert._model.graph import Adjacency, Pair, ordered

FailedEdges = Mapping[Pair, int]
"""The number of failed copies of each pair u < v."""


def loads(graph: Adjacency, vertices: Set[int], edges: FailedEdges) -> Counter[int]:
    """For each survivor: its failed neighbours, plus its failed edges to surviving neighbours."""
    load: Counter[int] = Counter()
    for failed in vertices:
        load.update(v for v in graph[failed] if v not in vertices)
    for (u, v), copies in edges.items():
        if u not in vertices and v not in vertices:
            load[u] += copies
            load[v] += copies
    return load


def fault_count(vertices: Set[int], edges: FailedEdges) -> int:
    """The failed vertices, plus the failed edge copies between survivors."""
    return len(vertices) + sum(n for pair, n in edges.items() if vertices.isdisjoint(pair))


def reachable(graph: Adjacency, start: int, vertices: Set[int], edges: FailedEdges) -> set[int]:
    """The component of the survivor `start`, once the faults are removed."""
    seen, stack = {start}, [start]
    while stack:
        u = stack.pop()
        for v, copies in graph[u].items():
            if v not in seen and v not in vertices and copies > edges.get(ordered(u, v), 0):
                seen.add(v)
                stack.append(v)
    return seen
