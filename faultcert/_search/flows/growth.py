"""Make one `Flows` step: take a group into a cluster, and with it whatever joins cheaply.

A vertex next to the cluster needs only short paths, and one far away needs long ones. So the
cluster also grows through vertices that nobody asked about. Those may fail to join, and so the
work on them is held to a multiple of the work that succeeded.
"""

import math
from collections.abc import Collection, Iterator
from heapq import heappop, heappush
from itertools import count

from faultcert._check.flows import can_all_fail
from faultcert._model.instance import Instance
from faultcert._model.steps import Path
from faultcert._search.clusters import Clusters
from faultcert._search.flows.paths import PathFinder
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split

# The next vertex costs about as much as the last. While the cluster is so small that it needs paths
# from each member, it costs up to twice as much, so a smaller factor would stall the start.
_ALLOWANCE_PER_WORK = 4


class Growth:
    """Extends `cluster`, or starts a new one if that is None."""

    def __init__(
        self, instance: Instance, clusters: Clusters, cluster: int | None, deadline: Deadline
    ) -> None:
        assert instance.rules.total is not None
        self._instance, self._clusters, self._cluster = instance, clusters, cluster
        self._total, self._deadline = instance.rules.total, deadline
        self._earlier = set() if cluster is None else clusters.members[cluster]
        self._joins: dict[int, list[Path]] = {}
        self._note_if_few(self._earlier)
        self._finder = PathFinder(instance, self._is_member, clusters.firm.__getitem__)
        self._links: dict[int, int] = {}
        self._queue: list[tuple[int, int, int]] = []
        self._arrivals, self._allowance = count(), 0.0
        self._passed_over: set[int] = set()

    def take_in(self, group: Collection[int]) -> Split | None:
        """The cut at which a vertex of the group could not join. What did join is logged."""
        split, held = None, self._earlier.intersection(group)
        for vertex in self._nearest_first(group):
            if not self._is_member(vertex) and (split := self._join(vertex, math.inf)):
                break
            held.add(vertex)
            # Once one of the group is sure to survive a cut, other members cannot mislead.
            if len(held) == len(group) or not can_all_fail(self._instance.rules, held):
                self._spread()
        if self._joins:
            self._clusters.admit_flows(self._cluster, [*self._joins.items()])
        return split

    def _note_if_few(self, members: set[int]) -> None:
        """While the members can all fail, a vertex needs paths from each of them."""
        self._few = members if can_all_fail(self._instance.rules, members) else None

    def _is_member(self, vertex: int) -> bool:
        return vertex in self._joins or vertex in self._earlier

    def _nearest_first(self, group: Collection[int]) -> Iterator[int]:
        """The group from its best connected vertex outward, so that the first paths are short."""
        rows, left = self._instance.subgraph, set(group)
        queue = [max(group, key=lambda v: len(rows[v]))]
        seen = set(queue)
        for vertex in queue:
            if vertex in left:
                left.remove(vertex)
                yield vertex
            if len(left) < 2:
                break
            queue += (fresh := rows[vertex].keys() - seen)
            seen |= fresh
        yield from sorted(left)

    def _spread(self) -> None:
        """Try the cluster's neighbours: those with the most links to it first, then the newest.

        So a ring grows at one end, and the flow that comes round it need not be turned about.
        """
        rows = self._instance.subgraph
        while self._queue and self._allowance > 0:
            vertex = heappop(self._queue)[-1]
            if self._is_member(vertex) or vertex in self._passed_over:
                continue
            self._passed_over.add(vertex)
            if sum(rows[vertex].values()) > self._total and (
                split := self._join(vertex, self._allowance)
            ):
                self._passed_over |= split.inside

    def _join(self, vertex: int, most_work: float) -> Split | None:
        """Take the vertex in; or return the cut; or give up past `most_work`."""
        self._deadline.check()
        if self._few is not None:
            finders = [self._finder_from(member) for member in sorted(self._few)]
        else:
            linked = self._links.get(vertex, 0) > self._clusters.budgets[vertex]
            finders = [] if linked else [self._finder]
        paths, work = [], 0
        for finder in finders:
            before = finder.work
            found = finder.paths_to(vertex, most_work - work)
            work += finder.work - before
            if not isinstance(found, list):
                self._allowance -= work
                return found
            paths += found
        self._joins[vertex] = paths
        if self._few is not None:
            self._note_if_few(self._few | {vertex})
        self._allowance += _ALLOWANCE_PER_WORK * (work + len(self._instance.subgraph[vertex]))
        self._queue_neighbours(vertex)
        return None

    def _finder_from(self, member: int) -> PathFinder:
        """For a tie with one member, which is parted from a vertex only if it survives."""
        firm = self._clusters.firm
        return PathFinder(self._instance, member.__eq__, lambda v: v == member or firm[v])

    def _queue_neighbours(self, vertex: int) -> None:
        rows, links, budgets = self._instance.subgraph, self._links, self._clusters.budgets
        for other in rows[vertex]:
            if other in self._joins or other in self._earlier:
                continue
            if other not in links:
                links[other] = len(self._earlier.intersection(rows[other])) if self._earlier else 0
            links[other] += 1
            if links[other] <= budgets[other] + 1:
                heappush(self._queue, (-links[other], -next(self._arrivals), other))
