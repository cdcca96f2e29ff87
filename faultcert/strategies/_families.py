"""Seeded families of simple graphs on 0..n-1, with cuts of degree near f built in."""

from collections.abc import Callable, Sequence
from itertools import combinations, pairwise
from random import Random

from faultcert._model.graph import Pair, ordered

Family = Callable[[Random, int, int], set[Pair]]
"""Takes a source of randomness, n and f. Returns pairs u < v."""


def _dense(random: Random, vertices: Sequence[int], density: float) -> set[Pair]:
    return {pair for pair in combinations(vertices, 2) if random.random() < density}


def _parts(random: Random, n: int, count: int) -> list[range]:
    """0..n-1 in `count` runs of about equal length, or fewer if n is small."""
    inner = {n * i // count + random.choice((-1, 0, 0, 0, 1)) for i in range(1, count)}
    return [range(a, b) for a, b in pairwise([0, *sorted(i for i in inner if 0 < i < n), n])]


def _matchings(random: Random, left: Sequence[int], right: Sequence[int], count: int) -> set[Pair]:
    """Edges between the two sides, at most `count` at any vertex."""
    small, large = sorted((list(left), random.sample(right, len(right))), key=len)
    return {
        ordered(u, large[(i + shift) % len(large)])
        for i, u in enumerate(small)
        for shift in range(count)
    }


def _blob_count(random: Random, n: int, f: int) -> int:
    return random.randint(2, max(2, min(4, n // (2 * f + 2))))


def uniform(random: Random, n: int, f: int) -> set[Pair]:
    """Each pair with one probability."""
    return _dense(random, range(n), random.choice((0.25, 0.5, 0.7, 0.85, 1.0)))


def joined_blobs(random: Random, n: int, f: int) -> set[Pair]:
    """Dense blobs in a path or a ring, joined by cuts of degree about f."""
    blobs = _parts(random, n, _blob_count(random, n, f))
    edges = set[Pair]().union(*(_dense(random, b, random.choice((0.8, 1, 1))) for b in blobs))
    ring = blobs[:1] if len(blobs) > 2 and random.random() < 0.5 else []
    for left, right in pairwise(blobs + ring):
        edges |= _matchings(random, left, right, max(1, f + random.randint(-1, 2)))
    return edges


def overlapping_blobs(random: Random, n: int, f: int) -> set[Pair]:
    """Dense blobs that share about f vertices, so that vertex faults matter."""
    edges: set[Pair] = set()
    for blob in _parts(random, n, _blob_count(random, n, f)):
        shared = random.randint(1, f + 2)
        edges |= _dense(random, range(max(0, blob.start - shared), blob.stop), 0.95)
        if blob.start and random.random() < 0.6:
            edges |= _matchings(random, range(blob.start), blob, 1)
    return edges


def blow_up(random: Random, n: int, f: int) -> set[Pair]:
    """A hypercube or a cycle with about f twins for each vertex, cut off at n vertices."""
    twins = max(1, f + random.randint(0, 1))
    classes = -(-n // twins)
    cube, cliques = random.random() < 0.6, random.random() < 0.3

    def adjacent(a: int, b: int) -> bool:
        if a == b:
            return cliques
        return (a ^ b).bit_count() == 1 if cube else b - a in (1, classes - 1)

    return {(u, v) for u, v in combinations(range(n), 2) if adjacent(u // twins, v // twins)}


def clique_product(random: Random, n: int, f: int) -> set[Pair]:
    """Rows and columns of a grid, each a clique."""
    width = random.randint(f + 1, 2 * f + 2)
    return {
        (u, v)
        for u, v in combinations(range(n), 2)
        if u // width == v // width or u % width == v % width
    }


def near_regular(random: Random, n: int, f: int) -> set[Pair]:
    """A union of random matchings: expander-like, with few triangles when n is large."""
    edges: set[Pair] = set()
    for _ in range(random.randint(f + 1, 3 * f + 4)):
        order = random.sample(range(n), n)
        edges.update(map(ordered, order[::2], order[1::2]))
    return edges


def hubs(random: Random, n: int, f: int) -> set[Pair]:
    """A few vertices adjacent to most, over a sparse rest."""
    count, reach = min(n, random.randint(1, 2 * f + 2)), random.choice((0.7, 1.0))
    spokes = {(u, v) for u in range(count) for v in range(u + 1, n) if random.random() < reach}
    return spokes | _dense(random, range(count, n), random.randint(0, f + 2) / max(n, 1))


def several_components(random: Random, n: int, f: int) -> set[Pair]:
    """Graphs of the other families side by side."""
    return {
        (part.start + u, part.start + v)
        for part in _parts(random, n, _blob_count(random, n, f))
        for u, v in random.choice(FAMILIES[:-1])(random, len(part), f)
    }


FAMILIES: tuple[Family, ...] = (
    uniform,
    joined_blobs,
    overlapping_blobs,
    blow_up,
    clique_product,
    near_regular,
    hubs,
    several_components,
)


def disguised(random: Random, n: int, edges: set[Pair]) -> set[Pair]:
    """Perhaps a few pairs flipped, and perhaps the vertices renumbered."""
    if n > 1:
        for _ in range(random.choice((0, 0, 1, 3))):
            edges = edges ^ {ordered(*random.sample(range(n), 2))}
    number = random.sample(range(n), n) if random.random() < 0.7 else range(n)
    return {ordered(number[u], number[v]) for u, v in edges}
