"""Replay a search's log with hindsight, so that costly steps give way to cheaper ones.

Spectral steps without known sets rest on nothing, so they come first, and closure takes each as far
as it goes. A solver step then loses whatever is known already or follows by counting. A builder's
log gains most from this, since its steps were found while H had fewer edges.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import count

from faultcert._check.definition import Rejected
from faultcert._check.ledger import Ledger
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion, Flows, Grow, Merge, Spectral, Step, Ties, Unsplit
from faultcert._search.runtime.deadline import Deadline


@dataclass(eq=False, slots=True)
class Cluster:
    """`needed` are the members on which the verdict rests; `pruning` fills it in."""

    number: int
    members: set[int] = field(default_factory=set)
    needed: set[int] = field(default_factory=set)
    merged_into: "Cluster | None" = None


@dataclass(slots=True)
class Event:
    """A step that added `gained` to `cluster`. The step's own cluster numbers are the log's.

    `others` are the cluster that a merge emptied, or those that a step made of its pairs.
    """

    step: Step
    cluster: Cluster
    gained: list[int]
    others: list[Cluster] = field(default_factory=list)


class History:
    """Without `hindsight` the clusters are exactly the log's, and only idle steps are left out."""

    def __init__(
        self, instance: Instance, log: list[Step], deadline: Deadline, *, hindsight: bool
    ) -> None:
        self.instance, self.deadline, self._hindsight = instance, deadline, hindsight
        self.counting = Ledger(instance)  # it stays empty, and so only counts neighbours
        self.events: list[Event] = []
        self.clusters_of: list[set[Cluster]] = [set() for _ in instance.subgraph]
        self._numbered: dict[int, Cluster] = {}
        self._numbers = count()
        seeds = [step for step in log if isinstance(step, Unsplit)]
        self._largest_seed = max(seeds, key=lambda step: len(step.vertices), default=None)
        spectral = [step for step in log if isinstance(step, Spectral) and not step.known]
        for seed in sorted(spectral, key=lambda step: -len(step.vertices)) if hindsight else ():
            self._found(seed)
        for step in log:
            deadline.check()
            self._replay(step)

    def shared(self, vertices: Iterable[int]) -> Cluster | None:
        """The largest cluster that holds them all."""
        holders = [self.clusters_of[v] for v in vertices] or [set()]
        common = min(holders, key=len).intersection(*holders)
        return max(common, key=lambda it: (len(it.members), -it.number), default=None)

    def undo(self, event: Event) -> None:
        """Put the clusters back as they were before the latest event that still stands."""
        self._leave(event.cluster, event.gained)
        for other in event.others:
            if isinstance(event.step, Merge):
                self._join(other, other.members)
            else:
                self._leave(other, [*other.members])

    def _replay(self, step: Step) -> None:
        match step:
            case Grow(number, vertices):
                self._grow(self._cluster(number), vertices)
            case Merge(number, other):
                self._merge(self._cluster(number), self._cluster(other))
                if other != number:
                    del self._numbered[other]
            case Spectral() | Ties() | Unsplit():
                self._numbered[step.cluster] = self._found(step)
            case Flows(number, joins):
                cluster = self._cluster(number)
                gained = [vertex for vertex, _ in joins if vertex not in cluster.members]
                self._join(cluster, gained)
                self.events.append(Event(step, cluster, gained))
            case Exhaustion():
                self._exhaust(step)

    def _cluster(self, number: int) -> Cluster:
        cluster = self._numbered.get(number) or self._new()
        while cluster.merged_into is not None:
            cluster = cluster.merged_into
        self._numbered[number] = cluster
        return cluster

    def _new(self, members: Iterable[int] = ()) -> Cluster:
        cluster = Cluster(next(self._numbers))
        self._join(cluster, members)
        return cluster

    def _join(self, cluster: Cluster, vertices: Iterable[int]) -> None:
        for vertex in vertices:
            cluster.members.add(vertex)
            self.clusters_of[vertex].add(cluster)

    def _leave(self, cluster: Cluster, vertices: Iterable[int]) -> None:
        for vertex in vertices:
            self.clusters_of[vertex].remove(cluster)
        cluster.members.difference_update(vertices)

    def _tied(self, u: int, v: int) -> bool:
        return not self.clusters_of[u].isdisjoint(self.clusters_of[v]) or self.counting.tied(u, v)

    def _grow(self, cluster: Cluster, vertices: Iterable[int]) -> None:
        members, gained = cluster.members, []
        for vertex in vertices:
            if vertex in members:
                continue
            if not self.counting.linked(vertex, members):
                self.deadline.check()
                if not all(self._tied(vertex, w) for w in members):
                    name = self.instance.graph.names[vertex]
                    raise Rejected(f"{name!r} is not held by the cluster that it joins")
            members.add(vertex)
            self.clusters_of[vertex].add(cluster)
            gained.append(vertex)
        if gained:
            self.events.append(Event(Grow(cluster.number, gained), cluster, gained))

    def _merge(self, first: Cluster, second: Cluster) -> None:
        if first is second:
            return
        small, large = sorted((first, second), key=lambda cluster: len(cluster.members))
        if all(map(self.instance.rules.can_fail, small.members & large.members)):
            raise Rejected("two clusters merge that share no vertex that must survive")
        gained = sorted(small.members - large.members)
        for vertex in small.members:
            self.clusters_of[vertex].remove(small)
        self._join(large, gained)
        small.merged_into = large
        self.events.append(Event(Merge(large.number, small.number), large, gained, [small]))

    def _found(self, step: Spectral | Ties | Unsplit) -> Cluster:
        if self._hindsight and (known := self.shared(step.vertices)):
            if len(known.members) > 2:
                return known
            self._grow(cluster := self._new(), step.vertices)  # a pair has no number to grow by
            return cluster
        cluster = self._new(step.vertices)
        self.events.append(Event(step, cluster, sorted(cluster.members)))
        if self._hindsight and (not isinstance(step, Unsplit) or step is self._largest_seed):
            self._grow(cluster, self._closure(cluster.members))
        return cluster

    def _closure(self, members: set[int]) -> list[int]:
        """The vertices that join in turn by their number of neighbours."""
        subgraph, budget = self.instance.subgraph, self.instance.rules.budget
        if len(members) == len(subgraph):
            return []
        queue, links = sorted(members), Counter[int]()
        for vertex in queue:
            for w in subgraph[vertex]:
                if w not in members:
                    links[w] += 1
                    if links[w] == budget(w) + 1:
                        queue.append(w)
        return queue[len(members) :]

    def _exhaust(self, step: Exhaustion) -> None:
        if step.anchor is None and step.joiners:
            raise Rejected("there is no anchor to join")
        anchor = self._new() if step.anchor is None else self._cluster(step.anchor)
        if self._hindsight:
            self._grow(anchor, (v for v in step.joiners if self.counting.linked(v, anchor.members)))
            for pair in step.pairs:
                if not self.shared(pair) and self.counting.tied(*pair):
                    self._grow(self._new(), pair)  # a later formula may need it as a cluster
        joiners = [v for v in dict.fromkeys(step.joiners) if v not in anchor.members]
        self._join(anchor, joiners)
        if (pairs := [pair for pair in step.pairs if not self.shared(pair)]) or joiners:
            rest = replace(step, joiners=joiners, pairs=pairs)
            self.events.append(Event(rest, anchor, joiners, [self._new(pair) for pair in pairs]))
