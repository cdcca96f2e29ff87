"""The definition, stated directly: loads, components, and what makes a counterexample."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Set

from faultcert._model.faults import Counterexample, Edge
from faultcert._model.graph import Adjacency, Graph, Pair
from faultcert._model.instance import Instance

FailedEdges = Mapping[Pair, int]
"""The number of failed copies of each pair u < v."""


class Rejected(Exception):
    """A claim does not hold. The message says why."""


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


def _connected(graph: Adjacency, u: int, v: int, vertices: Set[int], edges: FailedEdges) -> bool:
    """For two survivors. Mostly an edge of their own is left, which spares the search."""
    adjacent = graph[u].get(v, 0) > edges.get(ordered(u, v), 0)
    return adjacent or v in reachable(graph, u, vertices, edges)


def ordered(u: int, v: int) -> Pair:
    return (u, v) if u < v else (v, u)


def number_of(graph: Graph, name: Hashable) -> int:
    if name not in graph.index:
        raise Rejected(f"{name!r} is not a vertex of the graph")
    return graph.index[name]


def numbered_faults(
    graph: Graph, vertices: Iterable[Hashable], edges: Iterable[Edge]
) -> tuple[set[int], Counter[Pair]]:
    """Named faults as vertex numbers. All of them must exist in the graph."""
    failed = Counter(ordered(number_of(graph, u), number_of(graph, v)) for u, v in edges)
    for (u, v), copies in failed.items():
        if copies > graph.adjacency[u].get(v, 0):
            edge = f"{graph.names[u]!r} - {graph.names[v]!r}"
            raise Rejected(f"the edge {edge} fails more often than the graph has it")
    return {number_of(graph, name) for name in vertices}, failed


def check_counterexample(instance: Instance, claim: Counterexample) -> None:
    """Raise `Rejected` unless the faults are legal, and split the pair in H but not in G.

    Where the question is robustness, the pair must be two terminals that are split in G.
    """
    graph = instance.graph
    vertices, edges = numbered_faults(graph, claim.failed_vertices, claim.failed_edges)
    if vertices and instance.faults == "edge":
        raise Rejected("vertices cannot fail under edge faults")
    if edges and instance.faults == "vertex":
        raise Rejected("edges cannot fail under vertex faults")
    for vertex in vertices & instance.policy.vertices:
        raise Rejected(f"{graph.names[vertex]!r} is protected")
    for pair in edges.keys() & instance.policy.pairs:
        raise Rejected("the edge {!r} - {!r} is protected".format(*instance.named(pair)))
    for vertex, load in loads(graph.adjacency, vertices, edges).items():
        if load > (budget := instance.budget(vertex)):
            limit = "its budget of" if vertex in instance.policy.budgets else "f ="
            raise Rejected(f"{graph.names[vertex]!r} has load {load}, above {limit} {budget}")
    u, v = (number_of(graph, name) for name in claim.separated)
    if u in vertices or v in vertices:
        raise Rejected("one of the separated pair has itself failed")
    if v in reachable(instance.kept, u, vertices, edges):
        raise Rejected("the separated pair is still connected in the certificate")
    if instance.terminals is not None:
        if not {u, v} <= instance.terminals:
            raise Rejected("one of the separated pair is not a terminal")
    elif not _connected(graph.adjacency, u, v, vertices, edges):
        raise Rejected("the separated pair is disconnected in the graph too")
