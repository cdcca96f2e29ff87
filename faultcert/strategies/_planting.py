"""A graph that is built around a counterexample, and the orders in which a builder may meet it.

The graph comes with legal faults and a few *lasting* edges, which those faults spare. A subgraph
that has none of the lasting edges is refuted by them. `_cuts` and `_detours` make such graphs, both
for the public strategies and for the hunt.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from faultcert._model.graph import Pair

Weight = int | float


@dataclass(frozen=True)
class Planting:
    """A graph on 0..vertices-1. Pairs are u < v, and are listed once for each copy."""

    vertices: int
    edges: list[Pair]
    lasting: list[Pair]
    failed_vertices: list[int]
    failed_edges: list[Pair]
    weights: dict[Pair, Weight] | None = None

    def on_vertices(self, order: Sequence[int]) -> "Planting":
        """The part on these vertices, which are numbered by their place in `order`."""
        number = {vertex: place for place, vertex in enumerate(order)}

        def moved(pairs: list[Pair]) -> list[Pair]:
            return [
                (a, b) if (a := number[u]) < (b := number[v]) else (b, a)
                for u, v in pairs
                if u in number and v in number
            ]

        edges, weights = moved(self.edges), None
        if self.weights is not None:
            staying = (self.weights[u, v] for u, v in self.edges if u in number and v in number)
            weights = dict(zip(edges, staying, strict=True))
        failed = sorted(number[vertex] for vertex in self.failed_vertices if vertex in number)
        lasting, cut = moved(self.lasting), moved(self.failed_edges)
        return Planting(len(order), edges, lasting, failed, cut, weights)


def reordered(planting: Planting, random: Random) -> Planting:
    """The same graph in another order of vertices and of edges.

    Builders tend to keep what they meet first, so the lasting edges most often come last. Some
    reason part by part, so a larger graph often keeps its parts together.
    """
    n, failed = planting.vertices, set(planting.failed_vertices)
    order = list(range(n))[:: random.choice((1, 1, -1))]
    if random.random() < (0.9 if n <= 16 else 0.5):
        random.shuffle(order)
        if random.random() < 0.3:
            order.sort(key=failed.__contains__)
    ends = sorted({vertex for pair in planting.lasting for vertex in pair})
    place = random.choice(("last",) * 6 + ("first", "apart", "any", "any"))
    if place != "any":
        first = {"last": 0, "first": len(ends), "apart": 1}[place]
        order = [*ends[:first], *(v for v in order if v not in ends), *ends[first:]]
    result = planting.on_vertices(order)
    edges, kind = result.edges, random.random()
    if kind < 0.15:
        random.shuffle(edges)
    else:
        edges.sort(key=max if kind < 0.25 else None)
    if random.random() < 0.3:
        edges.sort(key=result.lasting.__contains__, reverse=random.random() < 0.2)
    return result
