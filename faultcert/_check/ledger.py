"""The clusters proved so far, and the rules that may enlarge them. See `_model.steps`."""

import math
from collections import defaultdict
from collections.abc import Iterable

from faultcert._check.counting import neighbour_bits
from faultcert._check.definition import Rejected
from faultcert._check.limits import Tick, no_limit
from faultcert._model.graph import Pair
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


class Ledger:
    """`clusters_of` holds the `id` of each set, so that a merge need only move the smaller one."""

    def __init__(self, instance: Instance, tick: Tick = no_limit) -> None:
        self.instance, self.tick = instance, tick
        self.members: defaultdict[int | Pair, set[int]] = defaultdict(set)
        self.clusters_of: list[set[int]] = [set() for _ in instance.subgraph]

    def apply(self, step: Step) -> None:
        """Check a step that only counts, and record it. The caller vouches for the other kinds."""
        match step:
            case Grow(cluster, vertices):
                members = self.members[cluster]
                for vertex in vertices:
                    if not (vertex in members or self.linked(vertex, members)):
                        self.tick()
                        if not all(self.tied(vertex, w) for w in members):
                            name = self.instance.graph.names[vertex]
                            raise Rejected(f"{name!r} is not held by cluster {cluster}")
                    members.add(vertex)
                    self.clusters_of[vertex].add(id(members))
            case Merge(cluster, other):
                # The survivors of both lie on the side of a shared vertex that cannot fail.
                if self.instance.rules.faults != "edge" and not self.instance.rules.policy.vertices:
                    raise Rejected("clusters merge under edge faults only")
                small, large = sorted((self.members[cluster], self.members[other]), key=len)
                if all(map(self.instance.rules.can_fail, shared := small & large)):
                    where = " in a protected vertex" if shared else ""
                    raise Rejected(f"clusters {cluster} and {other} do not overlap{where}")
                for vertex in small:
                    self.clusters_of[vertex].remove(id(small))
                self.add(large, small)
                del self.members[other]
                self.members[cluster] = large
            case Spectral(cluster, vertices) | Ties(cluster, vertices) | Unsplit(cluster, vertices):
                if not isinstance(step, Unsplit):
                    self.check_premises(step)
                if isinstance(step, Ties):
                    self._check_ties(step)
                if self.members[cluster]:
                    raise Rejected(f"cluster {cluster} is in use")
                self.add(self.members[cluster], vertices)
            case Flows(cluster, joins):
                self.add(self.members[cluster], [vertex for vertex, _ in joins])
            case Exhaustion(_, anchor, joiners, pairs):
                if anchor is not None:
                    self.add(self.members[anchor], joiners)
                elif joiners:
                    raise Rejected("there is no anchor to join")
                for pair in pairs:
                    self.add(self.members[pair], pair)

    def check_premises(self, step: SolverStep | Spectral | Ties) -> None:
        """What a step takes for granted must be in the ledger."""
        for vertices in step.known:
            self.tick()
            if not (vertices and set.intersection(*(self.clusters_of[v] for v in vertices))):
                raise Rejected("a set that it takes as known lies in no cluster")
        if isinstance(step, Exhaustion):
            held = set() if step.anchor is None else self.members[step.anchor]
            if not held.issuperset(step.anchored):
                raise Rejected("an anchored vertex is not in the anchor")

    def _check_ties(self, step: Ties) -> None:
        earlier: list[tuple[int, int]] = []
        for vertex, own in neighbour_bits(self.instance, step.vertices, step.known):
            self.tick()
            budget = self.instance.rules.budget(vertex)
            if any((own & theirs).bit_count() <= budget + other for theirs, other in earlier):
                name = self.instance.graph.names[vertex]
                raise Rejected(f"{name!r} is not tied to each vertex before it")
            earlier.append((own, budget))

    def check_coverage(self) -> None:
        """H is a certificate if the ends of every dropped edge are tied.

        G is robust if its terminals lie in one cluster.
        """
        terminals, of = self.instance.goal.terminals, self.clusters_of
        if len(terminals) > 1 and not any(terminals <= held for held in self.members.values()):
            raise Rejected("no cluster holds every terminal")
        largest = max(self.members.values(), key=len, default=set())
        for place, (u, v) in enumerate(self.instance.dropped_pairs(beyond=largest)):
            if place % 256 == 0:
                self.tick()
            if of[u].isdisjoint(of[v]) and not self.tied(u, v):
                first, second = self.instance.named((u, v))
                raise Rejected(f"no step settles the dropped edge {first!r} - {second!r}")

    def linked(self, vertex: int, members: set[int]) -> bool:
        # If the vertex is in A and a member in B, no member is in A. Each neighbouring member
        # then loads the vertex: by 1 if it fails, and otherwise by its edges.
        instance = self.instance
        inside, budget = instance.subgraph[vertex].keys() & members, instance.rules.budget(vertex)
        return (
            len(inside) > budget
            or sum(1 if instance.rules.can_fail(w) else self._cut(vertex, w) for w in inside)
            > budget
        )

    def tied(self, u: int, v: int) -> bool:
        if not self.clusters_of[u].isdisjoint(self.clusters_of[v]):
            return True
        # With u in A and v in B, a u-v edge loads both. A common neighbour loads the one across
        # from it, or both if it fails. Under vertex faults, every common neighbour has failed.
        instance, cut = self.instance, self._cut
        common = instance.subgraph[u].keys() & instance.subgraph[v].keys()
        direct = cut(u, v) if v in instance.subgraph[u] else 0
        budgets = instance.rules.budget(u), instance.rules.budget(v)
        if direct > min(budgets) or (
            instance.rules.faults == "vertex" and len(common) > min(budgets)
        ):
            return True
        room = sum(budgets) - 2 * direct
        return len(common) > room or room < sum(
            min(cut(u, w), cut(v, w), 2 if instance.rules.can_fail(w) else math.inf) for w in common
        )

    def _cut(self, u: int, v: int) -> float:
        """The load on each of two neighbours in H that lie on different sides."""
        return self.instance.subgraph[u][v] if self.instance.rules.can_cut(u, v) else math.inf

    def add(self, members: set[int], vertices: Iterable[int]) -> None:
        members.update(vertices)
        for vertex in vertices:
            self.clusters_of[vertex].add(id(members))
