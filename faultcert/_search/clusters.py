"""The clusters known so far. Each grows as far as counting neighbours allows, and logs its steps.

The rules are proved in `_check.ledger`, which replays the log before any "certified" is given.
"""

import math
from collections.abc import Iterable
from copy import copy
from dataclasses import replace
from itertools import filterfalse

from faultcert._model.instance import Instance
from faultcert._model.steps import (
    Exhaustion,
    Flows,
    Grow,
    Merge,
    Path,
    SolverStep,
    Spectral,
    Step,
    Ties,
)

LARGE = 32
"""A cluster of this size is worth anchoring a search on, and not worth growing through twice."""


class Clusters:
    """What is known to stay together. It all stays true when edges are added to H.

    A *firm* vertex cannot fail. Clusters that meet in one merge, so it lies in one at most.
    """

    def __init__(self, instance: Instance) -> None:
        self._instance, self._subgraph = instance, instance.subgraph
        self.budgets = [instance.rules.default_budget] * len(instance.subgraph)
        for vertex in instance.rules.policy.budgets:
            self.budgets[vertex] = instance.rules.budget(vertex)
        self.firm = [instance.rules.faults == "edge"] * len(instance.subgraph)
        for vertex in instance.rules.policy.vertices:
            self.firm[vertex] = True
        self._counts_suffice = instance.rules.faults == "edge" and not instance.rules.policy.pairs
        simple = 2 * len(instance.graph.edges) == sum(map(len, instance.graph.adjacency))
        self._plain = simple and not instance.rules.policy
        self._links: list[dict[int, float]] = []  # from each outside neighbour to the cluster
        # A cluster that cost a proof of its own grows on through a larger one. Others stop there.
        self._unhindered: set[int] = set()
        self._merged_into: dict[int, int] = {}
        self.members: list[set[int]] = []
        self.of: list[set[int]] = [set() for _ in instance.subgraph]
        self.ties: dict[int, set[int]] = {}
        self.largest: int | None = None
        self.steps: list[Step] = []

    def about(self, instance: Instance) -> "Clusters":
        """The same clusters, for the same question under other names."""
        renamed = copy(self)
        renamed._instance, renamed._subgraph = instance, instance.subgraph
        return renamed

    def lowered(self, instance: Instance) -> "Clusters":
        """A copy for the same graphs under smaller budgets, where every step holds too."""
        other = Clusters(instance)
        other._links = [dict(links) for links in self._links]
        other._unhindered, other._merged_into = set(self._unhindered), dict(self._merged_into)
        other.members, other.of = list(map(set, self.members)), list(map(set, self.of))
        other.ties = {vertex: set(partners) for vertex, partners in self.ties.items()}
        other.largest = self.largest
        other.steps = [
            Grow(s.cluster, [*s.vertices]) if isinstance(s, Grow) else s for s in self.steps
        ]
        for cluster in sorted(range(len(other.members)), key=other.size, reverse=True):
            links = other._links[cluster]
            outside = links.keys() - other.members_of(other.largest)
            if linked := [v for v in sorted(outside) if links[v] > other.budgets[v]]:
                other._close(cluster, [], linked)
        return other

    def together(self, u: int, v: int) -> bool:
        return not self.of[u].isdisjoint(self.of[v]) or v in self.ties.get(u, ())

    def evidently_tied(self, u: int, v: int) -> bool:
        """Known to be together, or with more shared neighbours than the two can lose."""
        if self.together(u, v):
            return True
        at_u, at_v, cut = self._subgraph[u], self._subgraph[v], self._cut
        first, second = self.budgets[u], self.budgets[v]
        least = first if first < second else second
        direct = cut(u, v) if v in at_u else 0
        if direct > least:
            return True
        common = at_u.keys() & at_v.keys()
        if self._instance.rules.faults == "vertex" and len(common) > least:
            return True
        room = first + second - 2 * direct
        if len(common) > room:
            return True
        if self._plain:  # the sum below is then a multiple of the number of its terms
            return self._instance.rules.faults == "vertex" and room < 2 * len(common)
        firm = self.firm
        return room < sum(min(cut(u, w), cut(v, w), math.inf if firm[w] else 2) for w in common)

    def has_links(self, vertex: int, members: list[int]) -> bool:
        """Whether more of them than its budget are its neighbours."""
        return len(self._subgraph[vertex].keys() & members) > self.budgets[vertex]

    def size(self, cluster: int) -> int:
        return len(self.members[cluster])

    def current(self, cluster: int) -> int:
        """The cluster itself, or the one that has taken it in."""
        while cluster in self._merged_into:
            cluster = self._merged_into[cluster]
        return cluster

    def largest_at(self, vertex: int) -> int | None:
        return max(self.of[vertex], key=self.size, default=None)

    def holds(self, vertices: Iterable[int]) -> bool:
        """Whether one cluster has them all."""
        first, *others = vertices
        return any(self.members[cluster].issuperset(others) for cluster in self.of[first])

    def anchor(self, among: Iterable[int] | None = None) -> int | None:
        """The largest cluster, of these or of all, if it is large."""
        best = self.largest if among is None else max(among, key=self.size, default=None)
        return None if best is None or self.size(best) < LARGE else best

    def members_of(self, cluster: int | None) -> set[int]:
        return set() if cluster is None else self.members[cluster]

    def anchor_near(self, vertices: Iterable[int]) -> int | None:
        """The cluster that a search around these vertices had best keep off side A."""
        near = {k for v in vertices for w in (v, *self._subgraph[v]) for k in self.of[w]}
        best = self.anchor(near)
        return self.largest if best is None else best

    def start(self, seed: list[int]) -> None:
        """Start a cluster from vertices of which every two are evidently tied."""
        self.extend(self._new(), seed)

    def extend(self, cluster: int, vertices: list[int]) -> None:
        """Add vertices that are evidently tied to every member and to each other."""
        self.steps.append(Grow(cluster, list(vertices)))
        self._close(cluster, vertices, [])

    def admit(self, step: Spectral | Ties | SolverStep) -> None:
        """Log what a method has proved. A step that makes a cluster gets its number here."""
        if not isinstance(step, Exhaustion):
            self.steps.append(step := replace(step, cluster=self._new()))
            self._unhindered.add(step.cluster)
            self._close(step.cluster, step.vertices, [])
            return
        anchor = None if step.anchor is None else self.current(step.anchor)
        self.steps.append(replace(step, anchor=anchor))
        if anchor is not None and step.joiners:
            self._close(anchor, step.joiners, [])
        for u, v in step.pairs:
            if not (self.firm[u] or self.firm[v]):
                self.ties.setdefault(u, set()).add(v)
                self.ties.setdefault(v, set()).add(u)
            elif not self.together(u, v):
                self.start([u, v])

    def admit_flows(self, cluster: int | None, joins: list[tuple[int, list[Path]]]) -> None:
        """Log the vertices that paths tie to the cluster, or to a new one."""
        self.steps.append(step := Flows(self._new() if cluster is None else cluster, joins))
        self._close(step.cluster, [vertex for vertex, _ in joins], [])

    def notice_edge(self, u: int, v: int) -> None:
        """Call after adding a copy of u-v to H."""
        gains = [
            (cluster, member, outsider)
            for member, outsider in ((u, v), (v, u))
            if self.firm[member] or self._subgraph[u][v] == 1
            for cluster in self.of[member] - self.of[outsider]
        ]
        for cluster, member, outsider in gains:
            weight = math.inf if self.firm[member] and not self._instance.rules.can_cut(u, v) else 1
            self._links[cluster][outsider] = self._links[cluster].get(outsider, 0) + weight
        for cluster, _, outsider in gains:
            if self._links[cluster].get(outsider, 0) > self.budgets[outsider]:
                self._close(cluster, [], [outsider])

    def _cut(self, u: int, v: int) -> float:
        return self._subgraph[u][v] if self._instance.rules.can_cut(u, v) else math.inf

    def _new(self) -> int:
        self.members.append(set())
        self._links.append({})
        return len(self.members) - 1

    def _close(self, cluster: int, logged: list[int], queue: list[int]) -> None:
        """Take in the `logged` vertices, then log and take in all whose links pass their budget."""
        if not (self.members[cluster] or any(self.firm[v] and self.of[v] for v in logged)):
            self._fill(cluster, logged, queue)
            logged = []
        queue[:0] = logged
        for position, vertex in enumerate(queue):
            if vertex in self.members[cluster]:
                continue
            if position >= len(logged):
                self._log_growth(cluster, vertex)
            if self.firm[vertex] and self.of[vertex]:
                [other] = self.of[vertex]
                cluster = self._merge(cluster, other, queue)
            else:
                self._take_in(cluster, vertex, queue)
        if self.largest is None or self.size(cluster) > self.size(self.largest):
            self.largest = cluster

    def _fill(self, cluster: int, vertices: list[int], queue: list[int]) -> None:
        """Take them into an empty cluster all at once, which spares the links among them."""
        self.members[cluster].update(vertices)
        for vertex in dict.fromkeys(vertices):
            self._take_in(cluster, vertex, queue)

    def _log_growth(self, cluster: int, vertex: int) -> None:
        last = self.steps[-1]
        if isinstance(last, Grow) and last.cluster == cluster:
            last.vertices.append(vertex)
        else:
            self.steps.append(Grow(cluster, [vertex]))

    def _take_in(self, cluster: int, vertex: int, queue: list[int]) -> None:
        """Make the vertex a member, and queue the neighbours that this gives enough links."""
        members, links, budgets = self.members[cluster], self._links[cluster], self.budgets
        row = self._subgraph[vertex]
        outside = filterfalse(members.__contains__, row)
        for other in () if cluster in self._unhindered else self.of[vertex]:
            if len(self.members[other]) >= max(LARGE, len(members) + 1):
                # The larger cluster has those vertices already.
                outside = filterfalse(self.members[other].__contains__, outside)
        members.add(vertex)
        self.of[vertex].add(cluster)
        links.pop(vertex, None)
        if not self.firm[vertex]:
            for neighbour in outside:
                links[neighbour] = count = links.get(neighbour, 0) + 1
                if count == budgets[neighbour] + 1:
                    queue.append(neighbour)
            return
        for neighbour in outside:
            before = links.get(neighbour, 0)
            weight = row[neighbour] if self._counts_suffice else self._cut(vertex, neighbour)
            links[neighbour] = before + weight
            if before <= budgets[neighbour] < before + weight:
                queue.append(neighbour)

    def _merge(self, first: int, second: int, queue: list[int]) -> int:
        small, large = sorted((first, second), key=self.size)
        self.steps.append(Merge(large, small))
        self._merged_into[small] = large
        moved, self.members[small], self._links[small] = self.members[small], set(), {}
        for vertex in moved:
            self.of[vertex].remove(small)
            if vertex not in self.members[large]:
                self._take_in(large, vertex, queue)
        return large
