"""One question on vertex numbers: do all legal faults leave the goal intact?"""

from collections.abc import Set
from dataclasses import dataclass, replace
from typing import Any

from faultcert._model.faults import Edge
from faultcert._model.goals import CERTIFICATE, Goal
from faultcert._model.graph import Adjacency, Graph, Pair
from faultcert._model.rules import FaultRules


@dataclass(frozen=True)
class Instance:
    """`subgraph` is H, on G's vertex numbers, with at most G's multiplicity on each pair."""

    graph: Graph
    subgraph: Adjacency
    rules: FaultRules
    goal: Goal = CERTIFICATE

    def with_rules(self, **changes: Any) -> "Instance":
        """The same graphs and goal, with these fields of the rules replaced."""
        return replace(self, rules=replace(self.rules, **changes))

    def dropped_pairs(self, beyond: Set[int] = frozenset()) -> list[Pair]:
        """The pairs u < v of which G has more copies than H, but for those within `beyond`."""
        return [
            (u, v) if u < v else (v, u)
            for u, (row, kept) in enumerate(zip(self.graph.adjacency, self.subgraph, strict=True))
            if u not in beyond and row != kept
            for v in row
            if (u < v or v in beyond) and row[v] > kept.get(v, 0)
        ]

    def named(self, pair: Pair) -> Edge:
        return self.graph.names[pair[0]], self.graph.names[pair[1]]

    def anonymous(self) -> "Instance":
        """The same question with numbers for names, which unlike a user's always pickle."""
        numbers = range(len(self.subgraph))
        graph = Graph(list(numbers), {v: v for v in numbers}, self.graph.adjacency)
        return replace(self, graph=graph)
