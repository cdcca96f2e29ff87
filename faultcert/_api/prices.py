"""What the edges cost an optimizer: whole numbers, so that no comparison turns on rounding."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from faultcert._api.network import Network
from faultcert._api.weights import Weights, exact_weights, weights_of
from faultcert._formats.values import value_at


@dataclass(frozen=True)
class Prices:
    """Each of `Graph.edges` costs so many `units` of `unit`. `weights` has the same as floats."""

    weights: Weights
    units: Sequence[int]
    unit: Fraction

    def amount(self, units: int) -> float:
        """For a user: exact if it is whole, and otherwise the nearest float."""
        exact = units * self.unit
        return exact.numerator if exact.denominator == 1 else float(exact)

    def total(self, positions: Iterable[int]) -> float:
        return self.amount(sum(map(self.units.__getitem__, positions)))


def prices_of(network: Network, weight: str | None) -> Prices:
    weights = weights_of(network, weight)
    exact = [1] * len(weights.values) if weight is None else exact_weights(network, weight)
    scale = math.lcm(*{value.denominator for value in exact})
    whole = [value.numerator * (scale // value.denominator) for value in exact]
    common = math.gcd(*whole) or 1
    return Prices(weights, [value // common for value in whole], Fraction(common, scale))


def with_owned_links_free(network: Network, weight: str | None) -> Network:
    """An owned link is not for sale, so it needs no price. One that has none is given 0."""
    if (owned := network.subgraph) is None or not isinstance(weight, str):
        return network
    graph = network.graph

    def attributes() -> list[Mapping[Any, Any]]:
        found, left = list(network.edge_attributes()), [dict(row) for row in owned]
        for position, (u, v) in enumerate(map(sorted, graph.edges)):
            if left[u].get(v) and value_at(found[position], weight) in (None, ""):
                left[u][v] -= 1
                found[position] = {**found[position], weight: 0}
        return found

    return replace(network, edge_attributes=attributes)
