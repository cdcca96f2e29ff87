"""Simple graphs of about n vertices, whose sparsest cuts have degree near f."""

import math
from collections.abc import Callable, Sequence
from itertools import combinations, pairwise
from random import Random

from ci.benchmark import fabrics
from faultcert._model.graph import Pair, ordered
from faultcert.strategies._families import FAMILIES


def _matchings_within(random: Random, vertices: Sequence[int], count: int) -> set[Pair]:
    edges: set[Pair] = set()
    for _ in range(count):
        order = random.sample(vertices, len(vertices))
        edges.update(map(ordered, order[::2], order[1::2]))
    return edges


def _expander(random: Random, vertices: Sequence[int], f: int) -> set[Pair]:
    """lambda_2 is near 2f, on either side."""
    return _matchings_within(random, vertices, 3 * f + random.randint(2, 7))


def one_expander(random: Random, n: int, f: int) -> set[Pair]:
    return _expander(random, range(n), f)


def sparse_regular(random: Random, n: int, f: int) -> set[Pair]:
    """No dense spot for closure, and too little expansion for the spectral bound."""
    return _matchings_within(random, range(n), 2 * f + random.randint(2, 4))


def matched_expanders(random: Random, n: int, f: int) -> set[Pair]:
    """With equal halves and f matchings between them, lambda_2 is at most exactly 2f."""
    size = n // 2 if random.random() < 0.6 else random.randint(n // 4, n // 2)
    edges = _expander(random, range(size), f) | _expander(random, range(size, n), f)
    others = random.sample(range(size, n), n - size)
    for shift in range(max(1, f + random.choice((0, 0, 0, 1)))):
        edges.update((u, others[(u + shift) % len(others)]) for u in range(size))
    return edges


def separated_expanders(random: Random, n: int, f: int) -> set[Pair]:
    """Two expanders that meet in vertices of which most can fail together."""
    between = random.randint(f + 1, max(f + 1, n // 5))
    edges: set[Pair] = set()
    for side in (range(between, (n + between) // 2), range((n + between) // 2, n)):
        edges |= _expander(random, side, f)
        ends = [v for v in side for _ in range(f)]
        random.shuffle(ends)
        edges.update((k % between, v) for k, v in enumerate(ends[: between * (2 * f + 2)]))
    return edges


def ring_of_cliques(random: Random, n: int, f: int) -> set[Pair]:
    """Many small clusters, which overlap or are joined by a few edges."""
    size, edges = 2 * f + random.randint(2, 4), set[Pair]()
    blobs = [range(start, min(n, start + size)) for start in range(0, n, size)]
    for left, right in pairwise([*blobs, blobs[0]]):
        edges.update(combinations(sorted({*left, *right[: random.randint(0, f + 1)]}), 2))
        for _ in range(random.randint(0, size * f)):
            edges.add(ordered(random.choice(left), random.choice(right)))
    return edges


def grown(random: Random, n: int, f: int) -> set[Pair]:
    """Each vertex has f+1 or more edges to recent ones, which makes long chains of closure."""
    window = random.choice((2 * f + 3, 4 * f + 6, n))
    return {
        (u, v)
        for v in range(n)
        for u in random.sample(range(max(0, v - window), v), min(v, f + random.randint(1, 3)))
    }


def geometric(random: Random, n: int, f: int) -> set[Pair]:
    """Points in a square, each joined to its nearest."""
    points = [(random.random(), random.random()) for _ in range(n)]
    reach = 2 * f + random.randint(2, 4)
    return {
        ordered(u, v)
        for u in range(n)
        for v in sorted(range(n), key=lambda v: math.dist(points[u], points[v]))[1 : reach + 1]
    }


def fabric(random: Random, n: int, f: int) -> set[Pair]:
    side, cube = max(4, math.isqrt(n)), max(3, int(n ** (1 / 3)))
    makers: list[Callable[[], list[Pair]]] = [
        lambda: fabrics.fat_tree(2 * max(2, math.isqrt(n // 5))),
        lambda: fabrics.dragonfly(cube + 1, max(1, (n // (cube + 1) - 1) // (cube + 1))),
        lambda: fabrics.hyperx(side, side),
        lambda: fabrics.hyperx(cube, cube, cube),
        lambda: fabrics.torus(cube, cube, cube),
        lambda: fabrics.triangular_mesh(side, side),
        lambda: fabrics.slim_fly(5),
    ]
    return {ordered(u, v) for u, v in random.choice(makers)()}


def dense(random: Random, n: int, f: int) -> set[Pair]:
    """The families of the small cases, which have up to n²/2 edges."""
    return random.choice(FAMILIES)(random, min(n, 24), f)


SHAPES = (
    one_expander,
    sparse_regular,
    matched_expanders,
    separated_expanders,
    ring_of_cliques,
    grown,
    geometric,
    fabric,
    dense,
)
