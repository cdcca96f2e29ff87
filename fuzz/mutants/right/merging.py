"""A builder for mixed faults that grows clusters and merges them.

A cluster starts as a clique of 2f + 1 kept vertices, its core, and takes in each vertex with f + 1
kept edges into it. If any member survives then so does one of the core, and at most f of the core
fail. So a cluster merges into any other that holds f + 1 of its core. Two vertices also stay
connected if 2f + 1 disjoint pairs of their neighbours are each one vertex or lie in one cluster.
"""

from __future__ import annotations

from collections import Counter
from typing import Any


class Clusters:
    def __init__(self, vertices: Any, f: int) -> None:
        self.f = f
        self.kept: dict[Any, set[Any]] = {v: set() for v in vertices}
        self.homes: dict[Any, set[int]] = {v: set() for v in vertices}
        self.members: list[set[Any]] = []
        self.cores: list[list[Any]] = []

    def tied(self, u: Any, v: Any) -> bool:
        if self.homes[u] & self.homes[v]:
            return True
        common = self.kept[u] & self.kept[v]
        left, right = self.by_cluster(u, common), self.by_cluster(v, common)
        pairs = sum(min(count, right[cluster]) for cluster, count in left.items())
        return len(common) + pairs > 2 * self.f

    def by_cluster(self, vertex: Any, common: set[Any]) -> Counter[int]:
        return Counter(min(self.homes[w]) for w in self.kept[vertex] - common if self.homes[w])

    def keep(self, u: Any, v: Any) -> None:
        self.kept[u].add(v)
        self.kept[v].add(u)
        for vertex, other in ((u, v), (v, u)):
            for cluster in sorted(self.homes[other] - self.homes[vertex]):
                if len(self.kept[vertex] & self.members[cluster]) > self.f:
                    self.join(vertex, cluster)
        if not self.homes[u] & self.homes[v]:
            self.found(u, v)

    def found(self, u: Any, v: Any) -> None:
        core = [u, v]
        for other in sorted(self.kept[u] & self.kept[v]):
            if all(other in self.kept[member] for member in core):
                core.append(other)
        if len(core) >= 2 * self.f + 1:
            self.cores.append(core)
            self.members.append(set(core))
            for member in core:
                self.homes[member].add(len(self.cores) - 1)

    def join(self, vertex: Any, cluster: int) -> None:
        self.members[cluster].add(vertex)
        for other in sorted(self.homes[vertex]):
            if len(self.members[cluster].intersection(self.cores[other])) >= self.f + 1:
                self.merge(other, cluster)
        self.homes[vertex].add(cluster)

    def merge(self, old: int, new: int) -> None:
        for member in self.members[old]:
            self.homes[member].discard(old)
            self.homes[member].add(new)
        self.members[new] |= self.members[old]
        self.members[old] = set()


def build(graph: Any, f: int) -> list[tuple[Any, Any]]:
    clusters, kept = Clusters(graph, f), []
    for u, v in sorted(graph.edges(), key=max):
        if not clusters.tied(u, v):
            clusters.keep(u, v)
            kept.append((u, v))
    return kept
