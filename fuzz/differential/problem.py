"""A graph with its fault model and policy, in the forms that faultcert and the references take."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from random import Random
from typing import Any

import networkx as nx

from faultcert._model.faults import FaultModel
from faultcert._model.goals import CERTIFICATE, Robust
from faultcert._model.graph import Graph, Pair, adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.policy import NO_POLICY, Policy
from faultcert._model.rules import FaultRules

Edges = tuple[Pair, ...]


@dataclass(frozen=True)
class Problem:
    """G is on 0..vertices-1. Every pair has its smaller end first, and stands once for a copy."""

    vertices: int
    edges: Edges
    f: int
    faults: FaultModel
    multigraph: bool = False
    policy: Policy = NO_POLICY

    def budget(self, vertex: int) -> int:
        return self.policy.budgets.get(vertex, self.f)

    def dropped(self, kept: Iterable[Pair]) -> list[Pair]:
        return list(Counter(self.edges) - Counter(kept))

    def instance(self, kept: Iterable[Pair], terminals: frozenset[int] | None = None) -> Instance:
        numbers, adjacency = range(self.vertices), adjacency_of(self.vertices, self.edges)
        graph = Graph(list(numbers), {v: v for v in numbers}, adjacency, list(self.edges))
        rows = adjacency_of(self.vertices, kept)
        goal = CERTIFICATE if terminals is None else Robust(terminals)
        return Instance(graph, rows, FaultRules(self.f, self.faults, self.policy), goal)

    def to_networkx(self, edges: Iterable[Pair] | None = None) -> "nx.Graph[int]":
        graph: nx.Graph[int] = nx.MultiGraph() if self.multigraph else nx.Graph()
        graph.add_nodes_from(range(self.vertices))
        graph.add_edges_from(self.edges if edges is None else edges)
        return graph

    def written_policy(self) -> dict[str, Any]:
        """The policy as a user gives it."""
        protected = {"vertices": sorted(self.policy.vertices), "edges": sorted(self.policy.pairs)}
        return {"protected": protected, "budgets": dict(self.policy.budgets)}


def draw_policy(random: Random, vertices: int, edges: Iterable[Pair], f: int) -> Policy:
    """None in three cases of five. Each table of a policy may be empty, sparse or dense."""
    if random.random() < 0.6:
        return NO_POLICY
    protected, spared, special = (random.choice((0, 0.1, 0.1, 0.4)) for _ in range(3))
    loads = (0, max(0, f - 1), f + 1, f + 1, f + 2)
    return Policy(
        frozenset(v for v in range(vertices) if random.random() < protected),
        frozenset(pair for pair in sorted(set(edges)) if random.random() < spared / 2),
        {v: random.choice(loads) for v in range(vertices) if random.random() < special},
    )
