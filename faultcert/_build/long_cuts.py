"""Legal edge cuts of G itself. Each is a split of every H, however H grows.

In a mesh or a torus, one such cut shows a whole plane of edges to be needed, where a split of the
present H would be overloaded by the next few edges.
"""

from dataclasses import replace
from functools import cached_property

from faultcert._model.instance import Instance
from faultcert._search.clusters import Clusters
from faultcert._search.effort import QUICK, THOROUGH, Meter
from faultcert._search.methods.closure import start_clusters
from faultcert._search.methods.learning.inquiry import Inquiry
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split, over_total

_EFFORT = THOROUGH._replace(conflicts=QUICK.conflicts)
_SHARE = 0.5  # of the other work, which is thus the most that is lost where there is no cut
_WORK_PER_EDGE, _WORK_PER_NEIGHBOUR, _WORK_SAVED_PER_EDGE = 2, 0.5, 1_000  # see `effort`


class LongCuts:
    """Most graphs have no such cuts. So the search for them may do only as much work as it has
    earned: a share of the work that the greedy does otherwise, and what its own cuts save."""

    def __init__(self, instance: Instance, deadline: Deadline) -> None:
        self._whole = replace(instance.with_rules(faults="edge"), subgraph=instance.graph.adjacency)
        self._deadline, self._meter = deadline, Meter()
        self._possible = instance.rules.faults != "vertex"
        self._balance: float = -_WORK_PER_EDGE * len(instance.graph.edges)
        self._balance_for_halfway = self._balance / 8

    @cached_property
    def _clusters(self) -> Clusters:
        clusters = Clusters(self._whole)
        start_clusters(self._whole, clusters, self._deadline)
        return clusters

    @cached_property
    def _inquiry(self) -> Inquiry:
        return Inquiry(self._whole, self._clusters, self._meter)

    def earn(self, work: float) -> None:
        self._balance += _SHARE * work
        self._balance_for_halfway += _SHARE * work

    def halfway(self, u: int, v: int) -> Split | None:
        """Put each vertex on the side of the end that is nearer, if that is legal.

        In a product of paths and cycles it is a plane. In most graphs it fails within a few steps.
        """
        if not self._possible or self._balance_for_halfway <= 0:
            return None
        whole, near_u, queue = self._whole, {u: True, v: False}, [u, v]
        across = 0
        for vertex in queue:
            side, room = near_u[vertex], whole.rules.budget(vertex)
            self._balance_for_halfway -= _WORK_PER_NEIGHBOUR * len(row := whole.subgraph[vertex])
            for neighbour, copies in row.items():
                if neighbour not in near_u:
                    near_u[neighbour] = side
                    queue.append(neighbour)
                elif near_u[neighbour] != side:
                    room, across = room - copies, across + side
                    if room < 0 or not whole.rules.can_cut(vertex, neighbour):
                        return None
        first = {vertex for vertex in queue if near_u[vertex]}
        split = Split(min(first, near_u.keys() - first, key=len), set())
        if over_total(whole, split):
            return None
        self._balance_for_halfway += _WORK_SAVED_PER_EDGE * across
        return split

    def parting(self, u: int, v: int, deadline: Deadline) -> Split | None:
        if not self._possible or self._balance <= 0 or self._clusters.evidently_tied(u, v):
            return None
        try:
            outcome = self._inquiry.about_pair(u, v, _EFFORT, deadline)
        finally:
            self._balance -= self._meter.take()
        if isinstance(outcome, Split):
            return outcome
        if outcome is not SolverAnswer.UNKNOWN:
            self._clusters.admit(outcome)
        return None
