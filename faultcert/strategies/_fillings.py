"""The edges within one side of a planted cut."""

from collections.abc import Callable
from itertools import combinations
from random import Random

from faultcert._model.graph import Pair
from faultcert.strategies._families import near_regular

Filling = Callable[[range, int, Random], list[Pair]]
"""Takes the vertices, f and a source of randomness. Returns distinct pairs u < v."""


def dense(vertices: range, f: int, random: Random) -> list[Pair]:
    barely_robust = random.uniform(f + 1, 2 * f + 2) / max(1, len(vertices))
    density, chance = random.choice((barely_robust, 0.7, 1)), random.random
    pairs = combinations(vertices, 2)
    return list(pairs) if density >= 1 else [pair for pair in pairs if chance() < density]


def banded(vertices: range, f: int, random: Random) -> list[Pair]:
    """Each vertex joins the few before it, which makes a long graph that is easily verified."""
    width = random.choice((1, 2, f + 1, f + 2, 2 * f + 1, 2 * f + 2))
    return [(u, v) for v in vertices for u in range(max(vertices.start, v - width), v)]


def hubs(vertices: range, f: int, random: Random) -> list[Pair]:
    """The first few vertices join all the others."""
    count = random.choice((1, 1, 2, f + 1, 2 * f + 1, 2 * f + 2))
    return [(u, v) for u in vertices[:count] for v in range(u + 1, vertices.stop)]


def bipartite(vertices: range, f: int, random: Random) -> list[Pair]:
    """Many edges and no triangle, so that a builder which counts triangles keeps them all."""
    first = random.choice((f + 1, 2 * f + 1, len(vertices) // 4, len(vertices) // 2))
    return [(u, v) for u in vertices[:first] for v in vertices[first:]]


def convincing(vertices: range, f: int, random: Random) -> list[Pair]:
    """A side that most reasoning takes for unbreakable: mostly a clique, or nearly one."""
    if (kind := random.random()) < 0.1:
        return bipartite(vertices, f, random)
    if kind < 0.2:
        pairs = sorted(near_regular(random, len(vertices), 2 * f))
        return [(vertices[u], vertices[v]) for u, v in pairs]
    density = random.choice((0.6, 0.85, 1, 1, 1))
    return [pair for pair in combinations(vertices, 2) if density == 1 or random.random() < density]
