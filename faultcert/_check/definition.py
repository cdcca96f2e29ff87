"""What makes a counterexample: the rules allow its faults, and they break the goal."""

from collections import Counter
from collections.abc import Hashable, Iterable

from faultcert._model.faults import Counterexample, Edge
from faultcert._model.graph import Graph, Pair, ordered
from faultcert._model.instance import Instance


class Rejected(Exception):
    """What was offered as a proof does not hold. The message says why."""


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


def check_counterexample(instance: Instance, found: Counterexample) -> None:
    """Raise `Rejected` unless the faults are legal, and break the goal at the separated pair."""
    graph = instance.graph
    vertices, edges = numbered_faults(graph, found.failed_vertices, found.failed_edges)
    if reason := instance.rules.violation(graph, vertices, edges):
        raise Rejected(reason)
    u, v = (number_of(graph, name) for name in found.separated)
    if u in vertices or v in vertices:
        raise Rejected("one of the separated pair has itself failed")
    graphs = graph.adjacency, instance.subgraph
    if reason := instance.goal.why_unbroken(*graphs, vertices, edges, (u, v)):
        raise Rejected(reason)
