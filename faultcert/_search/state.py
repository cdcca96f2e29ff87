"""What the methods share while they work on one instance."""

import math
import time
from collections import Counter
from collections.abc import Generator, Iterable
from functools import cached_property
from itertools import filterfalse
from operator import itemgetter

from faultcert._check.spectral import induced_rows
from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion, SolverStep, Spectral, Ties, Unsplit
from faultcert._search import smoothing
from faultcert._search.clusters import Clusters
from faultcert._search.orders import by_rising_degree
from faultcert._search.runtime.deadline import Deadline, Progress, silent
from faultcert._search.splits import Split, components, over_total, parted_pair, tightened


class Refuted(Exception):
    def __init__(self, method: str, split: Split) -> None:
        super().__init__(method, split)
        self.method, self.split = method, split


def _dropped_count(instance: Instance) -> int:
    entries = sum(map(len, instance.graph.adjacency))
    if entries == 2 * len(instance.graph.edges):  # no pair has a second copy
        return (entries - sum(map(len, instance.subgraph))) // 2
    return len(instance.dropped_pairs())


class Search:
    """`open` has the pairs that are not settled, as of the last `review`.

    They are the dropped pairs whose ends are not known to be tied, and a pair for each terminal
    outside the cluster that has most terminals. `turn` is the work that a method may expect to do
    without a break.
    """

    def __init__(
        self, instance: Instance, deadline: Deadline, jobs: int = 1, progress: Progress = silent
    ) -> None:
        self.instance, self.deadline, self.jobs, self.progress = instance, deadline, jobs, progress
        self.clusters = Clusters(instance)
        self.settled: Counter[str] = Counter()
        self.turn, self._started = math.inf, time.monotonic()
        self.subject = "terminal" if instance.goal.terminals else "dropped edge"
        self._credited: dict[Pair, str] = {}
        self._credited_sets: list[tuple[set[int], str]] = []
        self._steps_reviewed = 0
        self._components: list[set[int]] | None = None
        self._smoothed: dict[frozenset[int], smoothing.Smoothed | None] = {}

    @cached_property
    def open(self) -> list[Pair]:
        """It is first listed when it is asked for, and by then closure has often settled most."""
        instance, clusters = self.instance, self.clusters
        self._steps_reviewed = len(clusters.steps)
        found = self._unsettled(instance.dropped_pairs(clusters.members_of(clusters.largest)))
        if clusters.steps:
            asked = _dropped_count(instance) + max(0, len(instance.goal.terminals) - 1)
            self.settled["closure"] += asked - len(found)
        return found

    @cached_property
    def untried_starts(self) -> list[int]:
        """The vertices from which closure has yet to try to start a cluster."""
        return by_rising_degree(self.instance.subgraph)

    def age(self) -> float:
        """The seconds since the search began."""
        return time.monotonic() - self._started

    def untied(self, pairs: Iterable[Pair]) -> list[Pair]:
        return [pair for pair in pairs if not self.clusters.together(*pair)]

    def open_components(self) -> list[set[int]]:
        """The components of H that hold the first end of an open pair."""
        starts = dict.fromkeys(map(itemgetter(0), self.open))
        if self._components is None:
            self._components = components(self.instance.subgraph, starts)
        return [it for it in self._components if not starts.keys().isdisjoint(it)]

    def smoothed(self, vertices: set[int]) -> Generator[float, None, smoothing.Smoothed | None]:
        """Yield the work, and return the estimate for this connected set, in sorted order."""
        subgraph, key = self.instance.subgraph, frozenset(vertices)
        if key not in self._smoothed:
            yield smoothing.work_of(len(key), sum(len(subgraph[vertex]) for vertex in key))
        if key not in self._smoothed:  # another method may have made it meanwhile
            place = {vertex: i for i, vertex in enumerate(sorted(key))}
            ends = [(place[u], place[v]) for u, v in self.open if u in place and v in place]
            self._smoothed[key] = smoothing.smoothed(induced_rows(subgraph, [*place]), ends)
        return self._smoothed[key]

    def report(self, method: str) -> None:
        self.progress(f"{method}: {len(self.open):,} {self.subject}s open")

    def offer(self, method: str, split: Split | None) -> None:
        """End the search, if this split is a counterexample. Its loads must be legal, but a method
        need not look at the total."""
        if split is not None and (pair := parted_pair(self.instance, split)):
            if over_total(self.instance, split):
                split = tightened(self.instance, split, pair[0])
            if not over_total(self.instance, split):
                raise Refuted(method, split)

    def credit(self, method: str, pair: Pair) -> None:
        """Have the verdict say that the method settled this pair."""
        self._credited[pair] = method

    def admit(self, method: str, step: Spectral | Ties | SolverStep) -> None:
        if isinstance(step, Exhaustion):
            self._credited.update(dict.fromkeys(step.pairs, method))
        else:
            self._credited_sets.append((set(step.vertices), method))
        self.clusters.admit(step)

    def review(self, spread_by: str = "closure") -> None:
        """Take the settled pairs out of `open`. `spread_by` has the credit where no other has."""
        before = self.open
        if self._steps_reviewed != len(self.clusters.steps):
            self._steps_reviewed = len(self.clusters.steps)
            self.open = self._unsettled(before)
            self._count_settled(before, spread_by)

    def remaining_steps(self) -> list[SolverStep]:
        """Steps that would settle all that is open, each on a region that leaves nothing out: a
        split of the region that contradicts one is a counterexample."""
        terminals, graph = self.instance.goal.terminals, self.instance.graph.adjacency
        steps: list[SolverStep] = []
        if any(map(terminals.issuperset, self.open)):
            steps.append(Unsplit(0, sorted(terminals), list(range(len(graph)))))
        step_at: dict[int, Exhaustion] = {}
        for pair in filterfalse(terminals.issuperset, self.open):
            if pair[0] not in step_at:
                steps.append(step := Exhaustion([pair[0]], None, [], []))
                step_at[pair[0]] = step
                for vertex in step.region:
                    fresh = [w for w in graph[vertex] if w not in step_at]
                    step_at.update(dict.fromkeys(fresh, step))
                    step.region.extend(fresh)
            step_at[pair[0]].pairs.append(pair)
        return steps

    def _unsettled(self, pairs: list[Pair]) -> list[Pair]:
        of, ties = self.clusters.of, self.clusters.ties
        if self.clusters.steps:
            pairs = [pair for pair in pairs if of[pair[0]].isdisjoint(of[pair[1]])]
        if ties:
            pairs = [pair for pair in pairs if pair[1] not in ties.get(pair[0], ())]
        if terminals := self.instance.goal.terminals:
            pairs = [*filterfalse(terminals.issuperset, pairs), *self._terminals_outside()]
        return pairs

    def _count_settled(self, before: list[Pair], spread_by: str) -> None:
        uncredited = len(before) - len(self.open)
        credits: Counter[str] = Counter()
        for vertices, method in self._credited_sets:
            rest = list(filterfalse(vertices.issuperset, before))
            credits[method] += len(before) - len(rest)
            before = rest
        if credited := self._credited:
            gone = set(filter(credited.__contains__, before)).difference(self.open)
            credits.update(map(credited.__getitem__, gone))
        for method in sorted(+credits):
            self.settled[method] += (count := min(credits[method], uncredited))
            uncredited -= count
        self._credited, self._credited_sets = {}, []
        self.settled[spread_by] += uncredited

    def _terminals_outside(self) -> list[Pair]:
        """Each is paired with one terminal of the cluster that has most of them."""
        terminals, clusters = sorted(self.instance.goal.terminals), self.clusters
        counts = Counter(cluster for vertex in terminals for cluster in clusters.of[vertex])
        home = clusters.members[max(counts, key=counts.__getitem__)] if counts else set()
        subgraph = self.instance.subgraph
        root = max(terminals, key=lambda v: (v in home, clusters.firm[v], len(subgraph[v])))
        return [(root, vertex) for vertex in terminals if vertex != root and vertex not in home]
