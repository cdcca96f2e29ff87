"""Paths that no K faults can all cut, which tie a vertex to a cluster under a total of K.

Let a flow send more than K units from the members of a cluster to a vertex v, and be conserved at
all other vertices. An edge that can fail carries at most one unit for each copy, and a vertex that
can fail sends out at most one unit. Suppose a split has v on side A and a member on side B. Then
no member is in A, so more than K units enter A. Each comes from a failed vertex or over a failed
copy, and each of those gives one unit at most. So the split has more than K faults.

Once v has joined, the flow is still conserved outside the cluster. The paths for the next vertex
are added to it, and may cancel parts of it. So a long way round a ring is written only once.
"""

from collections import defaultdict
from collections.abc import Set
from itertools import pairwise

from faultcert._check.definition import Rejected
from faultcert._check.ledger import Ledger
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules
from faultcert._model.steps import Flows, Path


class Flow:
    """`sent[u][v]` is the net flow from u to v, where that is positive."""

    def __init__(self) -> None:
        self.sent: defaultdict[int, dict[int, int]] = defaultdict(dict)

    def add(self, path: Path) -> None:
        for u, v in pairwise(path.vertices):
            net = self.sent[u].pop(v, 0) - self.sent[v].pop(u, 0) + path.amount
            if net > 0:
                self.sent[u][v] = net
            elif net < 0:
                self.sent[v][u] = -net


def can_all_fail(rules: FaultRules, members: Set[int]) -> bool:
    """Whether the total alone allows it. A flow from such members together would prove little."""
    assert rules.total is not None
    return len(members) <= rules.total and all(map(rules.can_fail, members))


def check_flows(ledger: Ledger, step: Flows) -> None:
    instance, members, flow = ledger.instance, ledger.members[step.cluster], Flow()
    if instance.rules.total is None:
        raise Rejected("paths prove nothing without a total")
    for vertex, paths in step.joins:
        ledger.tick()
        if can_all_fail(instance.rules, members):
            # The vertex is tied to each member in turn. To be parted from it, that one survives.
            for member in members - {vertex}:
                own = [path for path in paths if path.vertices[0] == member]
                _check_paths(instance, Flow(), {member}, vertex, own, survivor=member)
        elif vertex not in members and (paths or not ledger.linked(vertex, members)):
            _check_paths(instance, flow, members, vertex, paths)
        ledger.add(members, [vertex])


def _check_paths(
    instance: Instance,
    flow: Flow,
    members: Set[int],
    vertex: int,
    paths: list[Path],
    survivor: int | None = None,
) -> None:
    rules, name = instance.rules, instance.graph.names[vertex]
    assert rules.total is not None
    if sum(path.amount for path in paths) <= rules.total:
        raise Rejected(f"the paths to {name!r} carry no more than the total")
    for path in paths:
        if path.vertices[0] not in members or path.vertices[-1] != vertex:
            raise Rejected(f"a path to {name!r} does not lead there from the cluster")
        flow.add(path)
        for u, v in pairwise(path.vertices):
            copies, sent = instance.subgraph[u].get(v), flow.sent[u]
            if copies is None:
                raise Rejected(f"a path to {name!r} takes an edge that the certificate lacks")
            if sent.get(v, 0) > copies and rules.can_cut(u, v):
                raise Rejected(f"the paths to {name!r} share an edge that can fail")
            if u != survivor and rules.can_fail(u) and sum(sent.values()) > 1:
                raise Rejected(f"the paths to {name!r} share a vertex that can fail")
