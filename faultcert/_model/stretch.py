"""The goal of a spanner: faults may lengthen H's paths only by a given factor over G's."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from fractions import Fraction
from heapq import heappop, heappush
from typing import NamedTuple

from faultcert._model.damage import FailedEdges
from faultcert._model.goals import Goal
from faultcert._model.graph import Adjacency, Pair, ordered


@dataclass(frozen=True)
class Stretch(Goal):
    """dist(u, v) in H - F is at most `factor` times dist(u, v) in G - F, for all survivors.

    `lengths` has the lengths of each pair's copies as whole multiples of `unit`, so that sums are
    exact. Without it, each edge has length 1. The copies stand in the order in which they fail:
    H's, shortest first, and then the dropped ones, shortest first. That order loses no
    counterexample. Faults that break the goal spare a dropped edge whose detour in H is too long,
    and to fail H's shortest copies in place of other ones shortens no detour.
    """

    name = "stretch"
    factor: Fraction
    lengths: Mapping[Pair, Sequence[int]] | None = None
    unit: Fraction = Fraction(1)

    def length(self, pair: Pair, failed: int, copies: int) -> int:
        """That of the shortest of the pair's first `copies`, once the first `failed` are gone."""
        return 1 if self.lengths is None else min(self.lengths[pair][failed:copies])

    def distances(
        self,
        adjacency: Adjacency,
        start: int,
        vertices: Set[int],
        edges: FailedEdges,
        end: int | None = None,
    ) -> dict[int, int]:
        """In units, from a survivor to each that it reaches in G or H once the faults are gone.

        They come nearest first, and stop at `end`.
        """
        found: dict[int, int] = {}
        queue = [(0, start)]
        while queue and end not in found:
            distance, u = heappop(queue)
            if u in found:
                continue
            found[u] = distance
            for v, copies in adjacency[u].items():
                failed = edges.get(pair := ordered(u, v), 0)
                if v not in found and v not in vertices and failed < copies:
                    heappush(queue, (distance + self.length(pair, failed, copies), v))
        return found

    def broken_pair(
        self, graph: Adjacency, subgraph: Adjacency, vertices: Set[int], edges: FailedEdges
    ) -> Pair | None:
        for u in sorted(set(range(len(graph))) - vertices):
            detours = self.distances(subgraph, u, vertices, edges)
            for v, distance in self.distances(graph, u, vertices, edges).items():
                if v not in detours or detours[v] > self.factor * distance:
                    return u, v
        return None

    def why_unbroken(
        self,
        graph: Adjacency,
        subgraph: Adjacency,
        vertices: Set[int],
        edges: FailedEdges,
        pair: Pair,
    ) -> str | None:
        u, v = pair
        if (distance := self.distances(graph, u, vertices, edges, v).get(v)) is None:
            return "the separated pair is disconnected in the graph too"
        detour = self.distances(subgraph, u, vertices, edges, v).get(v)
        if detour is not None and detour <= self.factor * distance:
            return "the pair's detour in the certificate is within the stretch"
        return None


Hop = tuple[int, int]
"""The next vertex of a walk in H, and which copy leads there: 1 is the shortest."""


class Route(NamedTuple):
    """A walk from each end of a pair. They stop at one vertex, or at two that are tied."""

    left: Sequence[Hop]
    right: Sequence[Hop] = ()


@dataclass
class Detours:
    """A step of a proof: no legal faults that spare the pair break every one of the routes.

    Without a `proof`, in LRAT, counting must show that. The proof may also use the loads and the
    failures of the vertices in `region`. See `_check.stretch`.
    """

    pair: Pair
    routes: list[Route]
    region: list[int] = field(default_factory=list)
    proof: list[str] = field(default_factory=list)
