"""The question: is H an f-certificate of G in this fault model? Or else: is G robust?"""

from collections.abc import Set
from dataclasses import dataclass, replace
from itertools import filterfalse

from faultcert._model.faults import Edge, FaultModel
from faultcert._model.graph import Adjacency, Graph, Pair
from faultcert._model.policy import NO_POLICY, Policy


@dataclass(frozen=True)
class Instance:
    """`kept` is H, on G's vertex numbers, with at most G's multiplicity on each pair.

    With `terminals`, `kept` is all of G, and the question is whether those of them that survive
    always stay connected.
    """

    graph: Graph
    kept: Adjacency
    f: int
    faults: FaultModel
    policy: Policy = NO_POLICY
    terminals: frozenset[int] | None = None

    def budget(self, vertex: int) -> int:
        """The largest load that the vertex may bear."""
        return self.policy.budgets.get(vertex, self.f)

    def can_fail(self, vertex: int) -> bool:
        return self.faults != "edge" and vertex not in self.policy.vertices

    def can_cut(self, u: int, v: int) -> bool:
        """Whether copies of u-v can fail while both ends survive."""
        return self.faults != "vertex" and ((u, v) if u < v else (v, u)) not in self.policy.pairs

    def dropped_pairs(self, beyond: Set[int] = frozenset()) -> list[Pair]:
        """The pairs u < v of which G has more copies than H, but for those within `beyond`."""
        return [
            (u, v)
            for u, (row, kept_row) in enumerate(zip(self.graph.adjacency, self.kept, strict=True))
            if row != kept_row
            for v in (filterfalse(beyond.__contains__, row) if u in beyond else row)
            if u < v and row[v] > kept_row.get(v, 0)
        ]

    def named(self, pair: Pair) -> Edge:
        return self.graph.names[pair[0]], self.graph.names[pair[1]]

    def anonymous(self) -> "Instance":
        """The same question with numbers for names, which unlike a user's always pickle."""
        numbers = range(len(self.kept))
        graph = Graph(list(numbers), {v: v for v in numbers}, self.graph.adjacency)
        return replace(self, graph=graph)
