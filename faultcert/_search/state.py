"""What the methods share while they work on one instance."""

import math
from collections import Counter
from collections.abc import Generator
from functools import cached_property
from itertools import filterfalse
from operator import itemgetter

from faultcert._check.spectral import induced_rows
from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion, SolverStep, Spectral, Unsplit
from faultcert._search import smoothing
from faultcert._search.clusters import Clusters
from faultcert._search.runtime.deadline import Deadline, Progress, silent
from faultcert._search.splits import Split, components, parted_pair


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
    """`open` has the dropped pairs that are not settled, as of the last `review`.

    Where the question is robustness, it pairs a terminal of the cluster that has most of them with
    each terminal outside. `turn` is the work that a method may expect to do without a break.
    """

    def __init__(
        self, instance: Instance, deadline: Deadline, jobs: int = 1, progress: Progress = silent
    ) -> None:
        self.instance, self.deadline, self.jobs, self.progress = instance, deadline, jobs, progress
        self.clusters = Clusters(instance)
        self.settled: Counter[str] = Counter()
        self.turn = math.inf
        self.closed = False  # whether every vertex has had its try at starting a cluster
        self._claimed: dict[Pair, str] = {}
        self._claimed_sets: list[tuple[set[int], str]] = []
        self._steps_reviewed = 0
        self._components: list[set[int]] | None = None
        self._smoothed: dict[frozenset[int], smoothing.Smoothed | None] = {}

    @cached_property
    def open(self) -> list[Pair]:
        """It is first listed when it is asked for, and by then closure has often settled most."""
        instance, clusters = self.instance, self.clusters
        self._steps_reviewed = len(clusters.steps)
        if instance.goal.name == "robust":
            found = self._stragglers()
            self.settled["closure"] += max(0, len(instance.goal.terminals) - 1) - len(found)
            return found
        largest = set() if clusters.largest is None else clusters.members[clusters.largest]
        found = self._unsettled(instance.dropped_pairs(beyond=largest))
        if clusters.steps:
            self.settled["closure"] += _dropped_count(instance) - len(found)
        return found

    def open_components(self) -> list[set[int]]:
        """The components of H that hold the first end of an open pair."""
        starts = dict.fromkeys(map(itemgetter(0), self.open))
        if self._components is None:
            self._components = components(self.instance, starts)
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
        what = "dropped edges" if self.instance.goal.name != "robust" else "terminals"
        self.progress(f"{method}: {len(self.open):,} {what} open")

    def offer(self, method: str, split: Split | None) -> None:
        """End the search, if this legal split is a counterexample."""
        if split is not None and parted_pair(self.instance, split):
            raise Refuted(method, split)

    def claim(self, method: str, pair: Pair) -> None:
        """Credit the method with this pair. What no method claims goes to closure."""
        self._claimed[pair] = method

    def admit(self, method: str, step: Spectral | SolverStep) -> None:
        if isinstance(step, Exhaustion):
            self._claimed.update(dict.fromkeys(step.pairs, method))
        else:
            self._claimed_sets.append((set(step.vertices), method))
        self.clusters.admit(step)

    def review(self) -> None:
        """Take the settled pairs out of `open`."""
        before = self.open
        if self._steps_reviewed == len(self.clusters.steps):
            return
        self._steps_reviewed = len(self.clusters.steps)
        robust = self.instance.goal.name == "robust"
        self.open = self._stragglers() if robust else self._unsettled(before)
        self._credit(before)

    def whole_claims(self) -> list[SolverStep]:
        """Steps that would settle all that is open, each on a region that leaves nothing out: a
        split of the region that contradicts one is a counterexample."""
        if terminals := self.instance.goal.terminals:
            return [Unsplit(0, sorted(terminals), list(range(len(self.instance.subgraph))))]
        claim_at: dict[int, Exhaustion] = {}
        claims: list[SolverStep] = []
        for pair in self.open:
            if pair[0] not in claim_at:
                claims.append(claim := Exhaustion([pair[0]], None, [], []))
                claim_at[pair[0]] = claim
                for vertex in claim.region:
                    fresh = [w for w in self.instance.graph.adjacency[vertex] if w not in claim_at]
                    claim_at.update(dict.fromkeys(fresh, claim))
                    claim.region.extend(fresh)
            claim_at[pair[0]].pairs.append(pair)
        return claims

    def _unsettled(self, pairs: list[Pair]) -> list[Pair]:
        of, ties = self.clusters.of, self.clusters.ties
        if self.clusters.steps:
            pairs = [pair for pair in pairs if of[pair[0]].isdisjoint(of[pair[1]])]
        return [pair for pair in pairs if pair[1] not in ties.get(pair[0], ())] if ties else pairs

    def _credit(self, before: list[Pair]) -> None:
        unclaimed = len(before) - len(self.open)
        claims: Counter[str] = Counter()
        for vertices, method in self._claimed_sets:
            rest = list(filterfalse(vertices.issuperset, before))
            claims[method] += len(before) - len(rest)
            before = rest
        if claimed := self._claimed:
            gone = set(filter(claimed.__contains__, before)).difference(self.open)
            claims.update(map(claimed.__getitem__, gone))
        for method in sorted(+claims):
            self.settled[method] += (count := min(claims[method], unclaimed))
            unclaimed -= count
        self._claimed, self._claimed_sets = {}, []
        self.settled["closure"] += unclaimed

    def _stragglers(self) -> list[Pair]:
        terminals, clusters = sorted(self.instance.goal.terminals), self.clusters
        if not terminals:
            return []
        counts = Counter(cluster for vertex in terminals for cluster in clusters.of[vertex])
        home = clusters.members[max(counts, key=counts.__getitem__)] if counts else set()
        subgraph = self.instance.subgraph
        root = max(terminals, key=lambda v: (v in home, clusters.firm[v], len(subgraph[v])))
        return [(root, vertex) for vertex in terminals if vertex != root and vertex not in home]
