"""Data-centre fabrics as lists of edges on 0 .. n-1, and seeded random subgraphs of them."""

import heapq
import math
import random
from collections import Counter
from itertools import combinations, product
from operator import ne

import networkx as nx

from ci.benchmark.families import Edges
from faultcert._model.faults import FaultModel


def fat_tree(k: int) -> Edges:
    """k pods K(k/2,k/2). The i-th upper switch of each pod joins the i-th group of k/2 cores."""
    half, edges = k // 2, []
    for pod, i, j in product(range(k), range(half), range(half)):
        upper = pod * k + half + i
        edges += [(pod * k + j, upper), (upper, k * k + i * half + j)]
    return edges


def clos(k: int) -> Edges:
    """Three tiers of radix k, with three links down for each one up at the middle tier.

    k pods have 3k/4 leaves under k/2 upper switches. The i-th of those joins the i-th k/4 spines.
    """
    leaves, uppers, spines, edges = 3 * k // 4, k // 2, k // 4, []
    size = leaves + uppers
    for pod, i in product(range(k), range(uppers)):
        upper = pod * size + leaves + i
        edges += [(pod * size + j, upper) for j in range(leaves)]
        edges += [(upper, k * size + i * spines + j) for j in range(spines)]
    return edges


def k_ary_tree(k: int, tiers: int) -> Edges:
    """A switch for each word of tiers-1 digits in each tier. Going up a tier changes one digit."""
    width, edges = k ** (tiers - 1), []
    for tier, word, digit in product(range(tiers - 1), range(width), range(k)):
        above = word + (digit - word // k**tier % k) * k**tier
        edges.append((tier * width + word, (tier + 1) * width + above))
    return edges


def dragonfly(a: int, h: int) -> Edges:
    """ah+1 cliques of a vertices, with one edge between each two cliques and h at each vertex."""
    groups = range(a * h + 1)
    local = [(g * a + u, g * a + v) for g in groups for u, v in combinations(range(a), 2)]
    return local + [(g * a + (k - 1) // h, k * a + g // h) for g, k in combinations(groups, 2)]


def slim_fly(q: int) -> Edges:
    """The McKay-Miller-Siran graph, for a prime q that is 1 modulo 4."""
    if q % 4 != 1 or any(q % d == 0 for d in range(2, q)):
        raise ValueError(f"q must be a prime that is 1 modulo 4, not {q}")
    squares, edges = {x * x % q for x in range(1, q)}, []
    for x, (y, z) in product(range(q), combinations(range(q), 2)):
        first = x * q if z - y in squares else (q + x) * q
        edges.append((first + y, first + z))
    for x, m, c in product(range(q), repeat=3):
        edges.append((x * q + (m * x + c) % q, (q + m) * q + c))
    return edges


def _product(factors: "list[nx.Graph[int]]") -> Edges:
    """The Cartesian product, with a vertex's coordinates as the digits of its number."""
    n, stride, edges = math.prod(map(len, factors)), 1, []
    for factor in factors:
        for v in range(n):
            digit = v // stride % len(factor)
            edges += [(v, v + (other - digit) * stride) for other in factor[digit] if other > digit]
        stride *= len(factor)
    return edges


def hyperx(*sides: int) -> Edges:
    """A product of cliques."""
    return _product([nx.complete_graph(side) for side in sides])


def torus(*sides: int) -> Edges:
    """A product of cycles."""
    return _product([nx.cycle_graph(side) for side in sides])


def mesh(*sides: int) -> Edges:
    """A product of paths."""
    return _product([nx.path_graph(side) for side in sides])


def triangular_mesh(width: int, height: int) -> Edges:
    """A plane mesh with one diagonal in each square."""
    corners = (y * width + x for y in range(height - 1) for x in range(width - 1))
    return mesh(width, height) + [(v, v + width + 1) for v in corners]


def jellyfish(n: int, degree: int) -> Edges:
    """A random regular graph."""
    return list(nx.random_regular_graph(degree, n, seed=8).edges)


def xpander(degree: int, lift: int) -> Edges:
    """A random lift of a clique: degree+1 groups, with a perfect matching between each two."""
    rng = random.Random(12)
    return [
        (g * lift + i, k * lift + j)
        for g, k in combinations(range(degree + 1), 2)
        for i, j in enumerate(rng.sample(range(lift), lift))
    ]


def polar_fly(q: int) -> Edges:
    """The points of the projective plane over a prime q, joined where they are orthogonal."""
    points = [p for p in product(range(q), repeat=3) if next(filter(None, p), 0) == 1]
    return [
        (u, v)
        for (u, (a, b, c)), (v, (x, y, z)) in combinations(enumerate(points), 2)
        if (a * x + b * y + c * z) % q == 0
    ]


def bcube(ports: int, levels: int) -> Edges:
    """A server for each word of `levels` digits. A switch joins those that differ in one place."""
    servers, edges = ports**levels, []
    for level, server in product(range(levels), range(servers)):
        high, low = server // ports ** (level + 1), server % ports**level
        edges.append((server, servers + level * servers // ports + high * ports**level + low))
    return edges


def megafly(half: int, h: int) -> Edges:
    """half*h+1 groups K(half,half). Each two groups are joined once, by h edges at each spine."""
    groups, size = range(half * h + 1), 2 * half
    inner = list(product(range(half), repeat=2))
    local = [(g * size + half + u, g * size + v) for g in groups for u, v in inner]
    across = [(g * size + (k - 1) // h, k * size + g // h) for g, k in combinations(groups, 2)]
    return local + across


def kautz(degree: int, length: int) -> Edges:
    """Words without a doubled letter, each joined to those that follow by a shift."""
    letters = range(degree + 1)
    words = [w for w in product(letters, repeat=length) if all(map(ne, w, w[1:]))]
    number = {word: i for i, word in enumerate(words)}
    arcs = ((number[w], number[(*w[1:], x)]) for w in words for x in letters if x != w[-1])
    return sorted({(min(arc), max(arc)) for arc in arcs})


def damaged(edges: Edges, gone: float) -> Edges:
    """Each link is gone with this probability."""
    rng = random.Random(14)
    return [edge for edge in edges if rng.random() >= gone]


def share(edges: Edges, p: float, f: int) -> Edges:
    """Keep each edge with probability p, then top each vertex up to degree 2f+1."""
    rng = random.Random(9)
    return _topped_up([edge for edge in edges if rng.random() < p], edges, 2 * f + 1, rng)


def _topped_up(kept: Edges, edges: Edges, least: int, rng: random.Random) -> Edges:
    degree, spare = Counter(v for edge in kept for v in edge), sorted(set(edges) - set(kept))
    rng.shuffle(spare)
    kept = list(kept)
    for edge in spare:
        if min(degree[v] for v in edge) < least:
            kept.append(edge)
            degree.update(edge)
    return kept


def broken(edges: Edges, kept: Edges, f: int, faults: FaultModel) -> Edges:
    """`kept`, changed so that some legal faults cut off a dense third of the vertices.

    The faults are a random maximal set on that third's border. Each other edge across is dropped,
    and degrees are topped up on each side, so that no single vertex gives the answer away.
    """
    rng, graph = random.Random(10), nx.Graph(edges)
    side, failed, load = _dense_part(graph, len(graph) // 3), set[int](), Counter[int]()
    across = [(u, v) for u, v in kept if (u in side) != (v in side)]
    rng.shuffle(across)
    cut = set()
    for edge in across:
        if not failed.isdisjoint(edge):
            continue
        vertex = rng.choice(edge)
        if faults == "edge" or (faults == "mixed" and rng.random() < 0.9):
            if all(load[v] < f for v in edge):
                cut.add(edge)
                load.update(edge)
        elif all(load[w] < f for w in graph[vertex]):
            failed.add(vertex)
            load.update(list(graph[vertex]))
    allowed = [
        (u, v) for u, v in edges if (u in side) == (v in side) or {u, v} & failed or (u, v) in cut
    ]
    least = min(Counter(v for edge in kept for v in edge).values())
    return _topped_up(sorted(set(kept) & set(allowed)), allowed, least, rng)


def _dense_part(graph: "nx.Graph[int]", size: int) -> set[int]:
    """The start of a maximum-adjacency order."""
    part, ties, queue = set[int](), Counter[int](), [(0, 0)]
    while len(part) < size:
        _, vertex = heapq.heappop(queue)
        if vertex not in part:
            part.add(vertex)
            for other in graph[vertex]:
                ties[other] += 1
                heapq.heappush(queue, (-ties[other], other))
    return part
