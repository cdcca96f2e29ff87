"""Walk a history backwards, and keep and prove only the steps on which the verdict rests."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain

from faultcert._check.definition import Rejected
from faultcert._model.instance import Instance
from faultcert._model.steps import (
    Exhaustion,
    Flows,
    Grow,
    Merge,
    SolverStep,
    Spectral,
    Step,
    Ties,
    Unsplit,
)
from faultcert._search.effort import SMALL_TOTAL
from faultcert._search.proving.history import Cluster, Event, History
from faultcert._search.proving.lrat import proved
from faultcert._search.proving.regions import smaller_regions
from faultcert._search.runtime.deadline import Deadline

_TRIAL_CONFLICTS = 12_000  # a smaller region that needs more is likely to be too small


class Disputed(Exception):
    """CaDiCaL found a split that contradicts the step."""

    def __init__(self, step: SolverStep) -> None:
        self.step = step


def with_proofs(
    instance: Instance, log: list[Step], deadline: Deadline, *, shortcuts: bool = True
) -> list[Step]:
    """Steps for the same verdict as the log's, ready for the checker.

    Without `shortcuts`, no solver step gives way to another rule. Raises `Rejected` or `Disputed`
    where the log is wrong.
    """
    costly = [step for step in log if isinstance(step, SolverStep | Spectral)]
    if not costly or (len(costly) == 1 and isinstance(costly[0], Spectral)):
        return log  # such steps are checked sooner than they are pruned
    # The paths of a flow fit only the very cluster for which they were found.
    hindsight = shortcuts and not any(isinstance(step, Flows) for step in log)
    try:
        history = History(instance, log, deadline, hindsight=hindsight)
    except Rejected:  # a vertex tied to every member of a cluster may not be to a larger one
        history = History(instance, log, deadline, hindsight=False)
    if not shortcuts:
        for cluster in {it for event in history.events for it in (event.cluster, *event.others)}:
            cluster.needed |= cluster.members
    return _Pruner(history).steps()


class _Pruner:
    def __init__(self, history: History) -> None:
        self.history, self.instance, self.deadline = history, history.instance, history.deadline

    def steps(self) -> list[Step]:
        self._need_the_verdict()
        needed: list[Step] = []
        for event in reversed(self.history.events):
            self.deadline.check()
            if step := self._reverse(event):
                needed.append(step)
        needed.reverse()
        return needed

    def _need_the_verdict(self) -> None:
        if len(terminals := self.instance.goal.terminals) > 1:
            if (cluster := self.history.shared(terminals)) is None:
                raise Rejected("no cluster holds every terminal")
            cluster.needed.update(terminals)
        clusters = (event.cluster for event in self.history.events if not event.cluster.merged_into)
        largest = max(clusters, key=lambda cluster: len(cluster.members), default=Cluster(0))
        for u, v in self.instance.dropped_pairs():
            if u not in largest.needed or v not in largest.needed:
                self.deadline.check()
                self._need_tie(u, v)

    def _need_tie(self, u: int, v: int) -> None:
        """A tie that nothing gives is left for the checker to find."""
        cluster = self.history.shared((u, v))
        if cluster and not (cluster.needed.isdisjoint((u, v)) and self.history.counting.tied(u, v)):
            cluster.needed.update((u, v))

    def _reverse(self, event: Event) -> Step | None:
        """Undo the event, and return the part of its step that is needed."""
        cluster, step = event.cluster, event.step
        if isinstance(step, Grow):
            return self._grow(cluster, event.gained)
        self.history.undo(event)
        wanted = [v for v in event.gained if v in cluster.needed]
        cluster.needed.difference_update(wanted)
        if isinstance(step, Merge):
            return self._merge(cluster, event.others[0], wanted)
        if isinstance(step, Exhaustion):
            pairs = [pair for pair, it in zip(step.pairs, event.others, strict=True) if it.needed]
            anchor = None if step.anchor is None else cluster.number
            step = Exhaustion(step.region, anchor, wanted, pairs, counts_total=step.counts_total)
            return self._prove(step, cluster) if wanted or pairs else None
        if not wanted:
            return None
        if isinstance(step, Spectral | Ties):
            self._need_known(step.known)
        if isinstance(step, Flows):
            cluster.needed |= cluster.members
        assert isinstance(step, Spectral | Ties | Flows | Unsplit)
        step = replace(step, cluster=cluster.number)
        return self._prove(step, cluster) if isinstance(step, Unsplit) else step

    def _grow(self, cluster: Cluster, gained: list[int]) -> Grow | None:
        members, needed, wanted = cluster.members, cluster.needed, []
        for vertex in reversed(gained):
            members.remove(vertex)
            self.history.clusters_of[vertex].remove(cluster)
            if vertex in needed:
                needed.remove(vertex)
                wanted.append(vertex)
                self._need_support(cluster, vertex)
        return Grow(cluster.number, wanted[::-1]) if wanted else None

    def _need_support(self, cluster: Cluster, vertex: int) -> None:
        linked, needed = self.history.counting.linked, cluster.needed
        if linked(vertex, needed):
            return
        if linked(vertex, cluster.members):
            inside = self.instance.subgraph[vertex].keys() & cluster.members
            missing = self.instance.rules.budget(vertex) + 1 - len(inside & needed)
            needed.update(sorted(inside - needed)[:missing])
            return
        self.deadline.check()
        needed |= cluster.members
        for member in cluster.members:
            if not self.history.counting.tied(vertex, member):
                self._need_tie(vertex, member)

    def _merge(self, large: Cluster, small: Cluster, wanted: list[int]) -> Merge | None:
        if not wanted:
            return None
        small.needed.update(wanted)
        if large.needed <= small.members:  # the smaller one alone will do, under the other's number
            small.needed |= large.needed
            large.needed.clear()
            small.number, large.number = large.number, small.number
            return None
        shared = (v for v in small.members & large.members if not self.instance.rules.can_fail(v))
        hinge = min(shared, key=lambda v: (v not in large.needed, v))
        small.needed.add(hinge)
        large.needed.add(hinge)
        return Merge(large.number, small.number)

    def _prove(self, asked: SolverStep, anchor: Cluster) -> SolverStep:
        result = self._in_a_small_region(asked, anchor)
        if isinstance(result, Exhaustion):
            anchor.needed.update(result.anchored)
        self._need_known(result.known)
        return result

    def _need_known(self, known: list[list[int]]) -> None:
        for vertices in known:
            if (holder := self.history.shared(vertices)) is None:
                raise Rejected("a set that a step takes as known lies in no cluster")
            holder.needed.update(vertices)

    def _in_a_small_region(self, asked: SolverStep, anchor: Cluster) -> SolverStep:
        trials: Iterable[list[int]] = smaller_regions(self.instance.subgraph, asked)
        counts_total = asked.counts_total and (self.instance.rules.total or 0) <= SMALL_TOTAL
        if counts_total != asked.counts_total:
            trials = chain(trials, [asked.region])
        for region in trials:
            step = self._with_premises(replace(asked, counts_total=counts_total), region, anchor)
            if result := proved(self.instance, step, self.deadline, _TRIAL_CONFLICTS):
                return result
        step = self._with_premises(asked, asked.region, anchor)
        if (result := proved(self.instance, step, self.deadline)) is None:
            raise Disputed(step)
        return result

    def _with_premises(
        self, step: SolverStep, region: Iterable[int], anchor: Cluster
    ) -> SolverStep:
        """The step on this region, with all that is known there."""
        region, within = list(dict.fromkeys(region)), defaultdict[Cluster, list[int]](list)
        for vertex in region:
            for cluster in self.history.clusters_of[vertex]:
                within[cluster].append(vertex)
        anchored = within.pop(anchor, [])
        chosen, known = {anchor}, []
        for cluster in sorted(within, key=lambda it: (-len(within[it]), it.number)):
            vertices = within[cluster]
            if len(vertices) > 1 and not any(
                other in chosen and other.members.issuperset(vertices)
                for other in self.history.clusters_of[vertices[0]]
            ):
                chosen.add(cluster)
                known.append(vertices)
        step = replace(step, region=region, known=known, proof=[])
        return replace(step, anchored=anchored) if isinstance(step, Exhaustion) else step
