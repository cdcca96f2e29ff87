"""Which fault sets are legal."""

from collections.abc import Set
from dataclasses import dataclass
from functools import cached_property

from faultcert._model.damage import FailedEdges, fault_count, loads
from faultcert._model.errors import InputError
from faultcert._model.faults import FaultModel, checked_count, checked_model
from faultcert._model.graph import Graph
from faultcert._model.policy import NO_POLICY, Policy


@dataclass(frozen=True)
class FaultRules:
    """`f` limits the load of each survivor, and `total` the number of faults. One may be None."""

    f: int | None
    faults: FaultModel
    policy: Policy = NO_POLICY
    total: int | None = None

    def violation(self, graph: Graph, vertices: Set[int], edges: FailedEdges) -> str | None:
        """Why these faults are illegal in the graph, or None if they are legal."""
        names = graph.names
        if vertices and self.faults == "edge":
            return "vertices cannot fail under edge faults"
        if edges and self.faults == "vertex":
            return "edges cannot fail under vertex faults"
        for vertex in vertices & self.policy.vertices:
            return f"{names[vertex]!r} is protected"
        for u, v in edges.keys() & self.policy.pairs:
            return f"the edge {names[u]!r} - {names[v]!r} is protected"
        if self.total is not None and (count := fault_count(vertices, edges)) > self.total:
            return f"the faults number {count}, above the total of {self.total}"
        for vertex, load in loads(graph.adjacency, vertices, edges).items():
            if (most := self.policy.budgets.get(vertex, self.f)) is not None and load > most:
                limit = "its budget of" if vertex in self.policy.budgets else "f ="
                return f"{names[vertex]!r} has load {load}, above {limit} {most}"
        return None

    @cached_property
    def default_budget(self) -> int:
        """The `budget` of a vertex that the policy does not name."""
        return min(limit for limit in (self.f, self.total) if limit is not None)

    def budget(self, vertex: int) -> int:
        """The largest load that the vertex can bear. No load exceeds the number of faults."""
        budget = self.policy.budgets.get(vertex, self.default_budget)
        return budget if self.total is None else min(budget, self.total)

    def can_fail(self, vertex: int) -> bool:
        return self.faults != "edge" and vertex not in self.policy.vertices

    def can_cut(self, u: int, v: int) -> bool:
        """Whether copies of u-v can fail while both ends survive."""
        return self.faults != "vertex" and ((u, v) if u < v else (v, u)) not in self.policy.pairs


def checked_rules(f: object, faults: object, total: object = None) -> FaultRules:
    """The rules for a user's arguments, as yet without a policy."""
    if f is None and total is None:
        raise InputError("f=None must be a whole number, 0 or more, unless a total is given")
    return FaultRules(
        None if f is None else checked_count("f", f),
        checked_model(faults),
        total=None if total is None else checked_count("total", total),
    )
