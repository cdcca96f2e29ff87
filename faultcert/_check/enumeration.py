"""The brute-force verifier: every legal fault set in turn. For tiny graphs."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from faultcert._model.damage import loads
from faultcert._model.faults import Counterexample
from faultcert._model.graph import Adjacency, Pair
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules


def legal_fault_sets(
    graph: Adjacency, rules: FaultRules
) -> Iterator[tuple[set[int], dict[Pair, int]]]:
    """Every fault set that the rules allow.

    An edge at a failed vertex is gone already and loads nobody, so it is never listed as failed.
    """
    budget = [rules.budget(vertex) for vertex in range(len(graph))]
    total = math.inf if rules.total is None else rules.total
    fallible = list(filter(rules.can_fail, range(len(graph))))
    for size in range(int(min(len(fallible), total)) + 1):
        for vertices in map(set, combinations(fallible, size)):
            load = loads(graph, vertices, {})
            if any(load[v] > budget[v] for v in load):
                continue
            pairs = [
                (u, v)
                for u, row in enumerate(graph)
                for v in row
                if u < v and u not in vertices and v not in vertices and rules.can_cut(u, v)
            ]
            for edges in _edge_faults(graph, pairs, load, budget, total - size):
                yield vertices, edges


def _edge_faults(
    graph: Adjacency, pairs: list[Pair], load: Counter[int], budget: list[int], left: float
) -> Iterator[dict[Pair, int]]:
    yield {}
    for position, (u, v) in enumerate(pairs):
        most = int(min(graph[u][v], budget[u] - load[u], budget[v] - load[v], left))
        for copies in range(1, most + 1):
            heavier = load + Counter({u: copies, v: copies})
            for rest in _edge_faults(graph, pairs[position + 1 :], heavier, budget, left - copies):
                yield {(u, v): copies, **rest}


def enumerate_counterexample(instance: Instance) -> Counterexample | None:
    """The first legal fault set that breaks the goal, if there is one."""
    graph, names = instance.graph.adjacency, instance.graph.names
    for vertices, edges in legal_fault_sets(graph, instance.rules):
        if pair := instance.goal.broken_pair(graph, instance.subgraph, vertices, edges):
            return Counterexample(
                tuple(names[vertex] for vertex in sorted(vertices)),
                tuple(instance.named(edge) for edge in Counter(edges).elements()),
                instance.named(pair),
            )
    return None
