"""Larger graphs, shaped so that a wrongly dropped edge shows and the verdict is quick.

A random graph of this size would hide a wrong drop behind its many other paths. These have edges
that every certificate needs, and they have them where fixed widths and capacities give out.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from itertools import cycle, islice
from random import Random

from faultcert._hunt.cases import Case, renumbered
from faultcert._hunt.making.planted import cut, detour, small_planted, spread_cut, thin_cut
from faultcert._model.graph import Pair
from faultcert.strategies._families import FAMILIES
from faultcert.strategies._fillings import banded, bipartite, dense, hubs
from faultcert.theory import vertex_lower_bound

Shape = Callable[[Case, Random], Case]
"""Makes a case with the size and options of the one given."""


def rigid(like: Case, random: Random) -> Case:
    """Outer vertices with at most f + 1 edges each into a core. All of those edges are needed."""
    n, f = like.vertices, like.budget
    core = min(n - 1, random.choice((1, 2, f + 1, 2 * f + 2, n // 4 + 1, n // 2)))
    degree = min(core, random.choice((1, f + 1, f + 1)))
    edges = [(u, v) for v in range(core, n) for u in random.sample(range(core), degree)]
    if random.random() < 0.5:
        edges += banded(range(core), 0, random)
    return _laid_out(like, edges, random)


def stars(like: Case, random: Random) -> Case:
    """Hubs in a row, each of a degree at or beside one power of two.

    The hubs take the leaves in turn, so that two in a row share few, and a leaf has few hubs.
    """
    n = like.vertices
    # Mostly the largest that fits, since smaller graphs try the others for less.
    power = 2 ** max(1, (n - 1).bit_length() - random.choice((1, 1, 1, 1, 2, 3)))
    excesses = (-1, 0, 0, 0, 1, 1, 2, like.budget + 2)  # of a hub's degree over the power
    count = max(1, min(n // 3, len(excesses), n // power * random.choice((1, 4, like.budget + 1))))
    edges, leaves = [(hub - 1, hub) for hub in range(1, count)], cycle(range(count, n))
    for hub, excess in enumerate(random.sample(excesses, count)):
        own = power + excess - (hub > 0) - (hub < count - 1)
        edges += [(hub, leaf) for leaf in islice(leaves, max(0, min(own, n - count)))]
    return _laid_out(like, edges, random)


def cycles(like: Case, random: Random) -> Case:
    """Rows of a grid that are long cycles, joined by rungs. Few detours are short."""
    n, rows = like.vertices, random.choice((1, 1, 2, 3))
    edges = [(v - rows, v) for v in range(rows, n)]
    edges += [(v - 1, v) for v in range(1, n) if v % rows and random.random() < 0.7]
    if n > 3 * rows:
        edges += [(row, n - 1 - row) for row in range(rows)]
    return _laid_out(like, edges, random)


def tiled(like: Case, random: Random) -> Case:
    """Many small planted graphs: apart, or in a chain in which neighbours share a vertex."""
    edges: list[Pair] = []
    start, overlap = 0, random.choice((0, 1))
    while (left := like.vertices - start) > 1:
        size = min(left, random.randint(2 * like.budget + 2, 4 * like.budget + 10))
        tile = small_planted(replace(like, vertices=size), random)
        edges += [(u + start, v + start) for u, v in tile.edges]
        start += size - overlap
    return _laid_out(like, edges, random)


def padded(like: Case, random: Random) -> Case:
    """One small planted graph, with the other vertices hung on it as leaves or in a path."""
    n = like.vertices
    size = min(n, random.randint(2 * like.budget + 2, 4 * like.budget + 10))
    edges = list(small_planted(replace(like, vertices=size), random).edges)
    holders = random.sample(range(size), min(size, random.choice((1, 2, size))))
    is_path = random.random() < 0.3
    edges += [(v - 1 if is_path else random.choice(holders), v) for v in range(size, n)]
    return _laid_out(like, edges, random)


def family(like: Case, random: Random) -> Case:
    """A graph from the families behind the public strategies."""
    edges = sorted(random.choice(FAMILIES)(random, like.vertices, like.budget))
    return _laid_out(like, edges, random)


def cayley(like: Case, random: Random) -> Case:
    """The first vertices of the lower bound for vertex faults. They still need every edge, and
    only the failure of most other vertices shows that."""
    n, twins = like.vertices, (max(1, like.budget) + 1) // 2
    edges = [
        (u, v)
        for a, b in _cayley_edges()
        for u in range(a * twins, min(n, (a + 1) * twins))
        for v in range(b * twins, min(n, (b + 1) * twins))
    ]
    return _laid_out(like, edges, random)


@cache
def _cayley_edges() -> list[Pair]:
    return list(vertex_lower_bound(3, 1).graph.edges)


def _laid_out(like: Case, edges: list[Pair], random: Random) -> Case:
    """Numbered as built, backwards or at random."""
    order = list(range(like.vertices))[:: random.choice((1, -1))]
    if random.random() < 0.5:
        random.shuffle(order)
    return replace(like, edges=renumbered(edges, order))


def middle_shapes(*, has_stretch: bool) -> dict[str, Shape]:
    """For wrong reasoning: a planted edge with as much apparent support as the faults allow."""
    shapes: dict[str, Shape] = {"spread cut": spread_cut, "thin cut": thin_cut}
    return shapes | ({"detour": detour} if has_stretch else {})


LARGE_SHAPES: dict[str, Shape] = {
    "dense": partial(cut, filling=dense),
    "banded": partial(cut, filling=banded),
    "hubs": partial(cut, filling=hubs),
    "bipartite": partial(cut, filling=bipartite),
    "rigid": rigid,
    "stars": stars,
    "cycles": cycles,
    "tiled": tiled,
    "padded": padded,
    "family": family,
    "cayley": cayley,
}
