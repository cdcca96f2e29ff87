"""A graph with its fault rules and goal, in the forms that faultcert and the references take."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random
from typing import Any

import networkx as nx

from faultcert._model.faults import FaultModel
from faultcert._model.goals import CERTIFICATE, Robust
from faultcert._model.graph import Graph, Pair, adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.policy import NO_POLICY, Policy
from faultcert._model.rules import FaultRules

Edge = tuple[int, ...]
"""(u, v) with u < v, or (u, v, length) in a weighted problem. A length counts tenths."""
Edges = tuple[Edge, ...]

WEIGHT = "km"


def pair_of(edge: Edge) -> Pair:
    return min(edge[:2]), max(edge[:2])


def pairs_of(edges: Iterable[Any]) -> tuple[Pair, ...]:
    return tuple(map(pair_of, edges))


def length_of(edge: Edge) -> int:
    return edge[2] if len(edge) > 2 else 1


@dataclass(frozen=True)
class Problem:
    """G is on 0..vertices-1, and `edges` has an entry for each parallel copy."""

    vertices: int
    edges: Edges
    f: int | None
    faults: FaultModel
    multigraph: bool = False
    policy: Policy = NO_POLICY
    total: int | None = None
    stretch: float | None = None

    @property
    def weighted(self) -> bool:
        return bool(self.edges) and len(self.edges[0]) > 2

    def budget(self, vertex: int) -> int | None:
        return self.policy.budgets.get(vertex, self.f)

    def longest_detour(self, length: int) -> int:
        return int(Fraction(str(self.stretch)) * length)

    def dropped(self, kept: Iterable[Edge]) -> list[Edge]:
        return list(Counter(self.edges) - Counter(kept))

    def restricted_to(self, kept: Edges) -> "Problem":
        """H as a graph of its own."""
        policy = replace(self.policy, pairs=self.policy.pairs.intersection(pairs_of(kept)))
        return replace(self, edges=kept, policy=policy)

    def instance(self, kept: Iterable[Edge], terminals: frozenset[int] | None = None) -> Instance:
        """For the checks of connectivity that call the search directly."""
        numbers, pairs = range(self.vertices), list(pairs_of(self.edges))
        adjacency = adjacency_of(self.vertices, pairs)
        graph = Graph(list(numbers), {v: v for v in numbers}, adjacency, pairs)
        rules = FaultRules(self.f, self.faults, self.policy, self.total)
        goal = CERTIFICATE if terminals is None else Robust(terminals)
        return Instance(graph, adjacency_of(self.vertices, pairs_of(kept)), rules, goal)

    def to_networkx(self, edges: Iterable[Edge] | None = None) -> "nx.Graph[int]":
        """A parallel copy has its position in G as its key. Weights are floats such as 0.3, whose
        sums are not exact."""
        graph: nx.Graph[int] = nx.MultiGraph() if self.multigraph else nx.Graph()
        graph.add_nodes_from(range(self.vertices))
        positions = defaultdict(list)
        for position, edge in enumerate(self.edges):
            positions[edge].append(position)
        for edge in self.edges if edges is None else edges:
            key = [positions[edge].pop(0)] if self.multigraph else []
            record: Any = (*edge[:2], *key, {WEIGHT: edge[2] / 10} if edge[2:] else {})
            graph.add_edges_from([record])
        return graph

    def edges_in(self, graph: "nx.Graph[int]") -> Edges:
        """The inverse of `to_networkx`."""
        if not self.weighted:
            return pairs_of(graph.edges())
        records = graph.edges(data=True)
        return tuple((*pair_of((u, v)), round(10 * data[WEIGHT])) for u, v, data in records)

    def arguments(self) -> dict[str, Any]:
        """The question as keyword arguments of the public functions."""
        arguments: dict[str, Any] = {"f": self.f, "total": self.total, "faults": self.faults}
        if self.stretch is not None:
            arguments |= {"stretch": self.stretch, "weight": WEIGHT if self.weighted else None}
        return arguments | {"policy": self.written_policy() if self.policy else None}

    def written_policy(self) -> dict[str, Any]:
        """The policy as a user gives it."""
        protected = {"vertices": sorted(self.policy.vertices), "edges": sorted(self.policy.pairs)}
        return {"protected": protected, "budgets": dict(self.policy.budgets)}


def draw_policy(random: Random, vertices: int, edges: Iterable[Edge], f: int) -> Policy:
    """None in three cases of five. Each table of a policy may be empty, sparse or dense."""
    if random.random() < 0.6:
        return NO_POLICY
    protected, spared, special = (random.choice((0, 0.1, 0.1, 0.4)) for _ in range(3))
    loads = (0, max(0, f - 1), f + 1, f + 1, f + 2)
    return Policy(
        frozenset(v for v in range(vertices) if random.random() < protected),
        frozenset(pair for pair in sorted(set(pairs_of(edges))) if random.random() < spared / 2),
        {v: random.choice(loads) for v in range(vertices) if random.random() < special},
    )


def with_total(random: Random, problem: Problem) -> Problem:
    """A total in place of f, or beside it: below f, just above it, or far above."""
    f = problem.f or 0
    if random.random() < 0.5:
        return replace(problem, f=None, total=f + random.choice((0, 0, 1, 2)))
    return replace(problem, total=max(0, f + random.choice((-1, 1, 1, 2, 2, 3, 4, 6))))


def with_stretch(random: Random, problem: Problem) -> Problem:
    """Few lengths, so that a detour is often exactly as long as the stretch allows."""
    if random.random() < 0.4:
        problem = with_total(random, problem)
    lengths = random.choice(((), (), (1, 2, 3), (0, 1, 1, 2), (0, 0, 1), (2, 3, 4, 7, 10, 11)))
    if not lengths:
        return replace(problem, stretch=random.choice((1, 2, 2, 2.5, 3, 3, 3, 4, 5)))
    edges = tuple((*edge, random.choice(lengths)) for edge in problem.edges)
    return replace(problem, edges=edges, stretch=random.choice((1, 1.1, 1.5, 2, 2.3, 3, 3, 5)))


QUESTIONS: dict[str, Callable[[Random, Problem], Problem]] = {
    "degree": lambda _, problem: problem,
    "total": with_total,
    "stretch": with_stretch,
}
"""Each turns a question of connectivity under faults of degree f into one of its own kind."""
