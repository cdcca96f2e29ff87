"""What there is to choose from. An *offer* is one copy of an edge that the design may buy."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property

from faultcert._model.graph import ordered
from faultcert._model.graph import Pair
from faultcert._model.instance import Instance

Design = frozenset[int]
"""The offers bought. Of one pair's offers it holds the first few, which are the cheapest."""


@dataclass(frozen=True)
class Problem:
    """`instance.subgraph` is owned already. Offers are numbered pair by pair, cheapest copy first.

    A design is *valid* unless it lacks one of the `demands` and has a legal split that parts the
    pair of that offer. Buying more keeps it valid. Where the last offer of every pair is a demand,
    the valid designs are the certificates.
    """

    instance: Instance
    pairs: Sequence[Pair]
    costs: Sequence[float]
    demands: Sequence[int]

    @cached_property
    def offers_of(self) -> dict[Pair, range]:
        first: dict[Pair, int] = {}
        return {
            pair: range(first.setdefault(pair, offer), offer + 1)
            for offer, pair in enumerate(self.pairs)
        }

    @cached_property
    def is_integral(self) -> bool:
        return all(isinstance(cost, int) for cost in self.costs)

    def between(self, u: int, v: int) -> range:
        return self.offers_of.get(ordered(u, v), range(0))

    def up_to(self, offer: int) -> range:
        """The offer, and the cheaper copies that must be bought with it."""
        return range(self.offers_of[self.pairs[offer]].start, offer + 1)

    def onwards(self, offer: int) -> range:
        """The offer, and the dearer copies that cannot be bought without it."""
        return range(offer, self.offers_of[self.pairs[offer]].stop)

    def is_last_bought(self, offer: int, design: Set[int]) -> bool:
        return offer + 1 not in design or self.pairs[offer + 1] != self.pairs[offer]

    def cost(self, design: Iterable[int]) -> float:
        costs = map(self.costs.__getitem__, design)
        return sum(costs) if self.is_integral else math.fsum(costs)

    def design_of(self, edges: Iterable[Pair]) -> Design:
        """The cheapest design with as many copies of each pair, or with all that are of use."""
        copies = Counter(ordered(*edge) for edge in edges)
        return frozenset(
            offer for pair, count in copies.items() for offer in self.between(*pair)[:count]
        )


def useful_copies(instance: Instance, u: int, v: int) -> int:
    """No legal split crosses so many copies of u-v, so further ones change nothing."""
    return min(instance.rules.budget(u), instance.rules.budget(v)) + 1 if instance.rules.can_cut(u, v) else 1


def whole_problem(
    instance: Instance, weights: Sequence[float], candidates: Iterable[int]
) -> tuple[Problem, list[int]]:
    """The problem, and each offer's position in `Graph.edges`. H lacks the `candidates`."""
    copies: defaultdict[Pair, list[int]] = defaultdict(list)
    for position in sorted(candidates, key=weights.__getitem__):
        copies[ordered(*instance.graph.edges[position])].append(position)
    pairs: list[Pair] = []
    positions: list[int] = []
    demands = []
    for (u, v), held in copies.items():
        wanted = useful_copies(instance, u, v) - instance.subgraph[u].get(v, 0)
        if offered := held[: max(0, wanted)]:
            pairs += [(u, v)] * len(offered)
            positions += offered
            demands.append(len(pairs) - 1)
    return Problem(instance, pairs, [weights[p] for p in positions], demands), positions


def with_edges(instance: Instance, edges: Iterable[Pair]) -> Instance:
    subgraph = [dict(row) for row in instance.subgraph]
    for u, v in edges:
        subgraph[u][v] = subgraph[v][u] = subgraph[u].get(v, 0) + 1
    return replace(instance, subgraph=subgraph)
