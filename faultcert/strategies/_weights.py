"""Weights for the edges of a graph: with ties, zeros, wide ranges and near misses.

Each is a whole number, or a small multiple of 1/8. A float holds such a weight exactly, as it does
any sum of them, and prints as exactly that number. So rounding cannot make a builder look wrong.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import ceil
from random import Random

import networkx as nx

from faultcert._model.graph import Pair
from faultcert.strategies._planting import Weight

MOST_WEIGHT = 1_000_000
"""Two weights then differ by far more than the relative tolerance of 1e-9 that is usual."""
MOST_EDGES_FOR_NEAR_MISSES = 200
"""Each near miss costs a search for a shortest path, and a larger graph would hide it anyway."""

_STYLES: tuple[Callable[[Random], Weight], ...] = (
    lambda random: 1,
    lambda random: random.randint(0, 1),
    lambda random: random.randint(0, 5),
    lambda random: random.randint(1, 3),
    lambda random: random.randint(1, 100),
    lambda random: random.randint(1, 100),
    lambda random: int(MOST_WEIGHT ** random.random()),
    lambda random: 2 ** random.randrange(MOST_WEIGHT.bit_length()) - random.randint(0, 1),
    lambda random: MOST_WEIGHT - random.randint(0, 3),
    lambda random: random.randint(0, 24) / 8,
)


def random_weights(
    pairs: Iterable[Pair], stretch: Fraction | None, random: Random
) -> dict[Pair, Weight]:
    """One weight for each pair. At times a few are set so that their best detour is just within
    the stretch, or just beyond it."""
    style = random.choice(_STYLES)
    weights = {pair: style(random) for pair in pairs}
    if 0 < len(weights) <= MOST_EDGES_FOR_NEAR_MISSES and random.random() < 0.25:
        graph: nx.Graph[int] = nx.Graph()
        graph.add_weighted_edges_from((u, v, weight) for (u, v), weight in weights.items())
        for pair in random.choices(list(weights), k=3):
            graph.remove_edge(*pair)
            if nx.has_path(graph, *pair):
                within = ceil(Fraction(nx.bidirectional_dijkstra(graph, *pair)[0]) / (stretch or 1))
                weights[pair] = min(MOST_WEIGHT, max(0, within - random.choice((0, 1, 1))))
            graph.add_edge(*pair, weight=weights[pair])
    return weights
