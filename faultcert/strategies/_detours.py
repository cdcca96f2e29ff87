"""Plant a detour that is just too long for a stretch.

The lasting edge 0-1 has length w. Each survivor gets a height, from 0 at vertex 0 to
floor(stretch * w) + 1 at vertex 1, and no surviving edge is shorter than the difference in height
of its ends. So every detour that survives is too long, and the path along the *spine* is too long
by the least amount. The faults are shortcuts, which make the edge seem to have short detours.
"""

from fractions import Fraction
from itertools import combinations, pairwise
from math import floor
from random import Random

from faultcert._model.graph import Pair, ordered
from faultcert._model.rules import FaultRules
from faultcert.strategies._cuts import failing_edges
from faultcert.strategies._planting import Planting, Weight
from faultcert.strategies._weights import MOST_WEIGHT

MOST_DEGREE = 30
"""Verifying a stretch takes a search for each dropped edge, so a large graph must stay sparse."""


def planted_detour(
    n: int,
    rules: FaultRules,
    stretch: Fraction,
    random: Random,
    *,
    multigraph: bool = False,
    weighted: bool = False,
) -> Planting:
    """A graph on n >= 2 vertices, of which the last ones fail."""
    f = rules.default_budget
    length = random.choice((0, 1, 2, 3, 10, 100, 1000, MOST_WEIGHT // 8)) if weighted else 1
    top = floor(stretch * length) + 1
    # No step is longer than the lasting edge, so that a builder which sorts meets that one last.
    steps = max(2, -(-top // max(1, length)))
    count = 0
    if rules.faults == "vertex" or (rules.faults == "mixed" and random.random() < 0.5):
        count = max(0, min(random.choice((f, f, random.randint(0, f))), n - 1 - min(steps, n // 2)))
    survivors, failed = range(n - count), range(n - count, n)
    if weighted and len(survivors) > 2 and top <= MOST_WEIGHT:
        steps = min(steps + random.choice((0, 0, 1, 5)), len(survivors) - 1)
    longest_step = -(-top // steps)

    spine = [0, *survivors[2 : steps + 1], 1]
    heights = [0, top, *(top * (vertex - 1) // steps for vertex in spine[1:-1])]
    heights += [random.choice(heights) for _ in survivors[len(heights) :]]

    def rise(pair: Pair) -> int:
        return abs(heights[pair[0]] - heights[pair[1]])

    density = min(random.choice((0, 0.3, 0.7, 1, 1)), MOST_DEGREE / n)
    pairs = [pair for pair in combinations(survivors, 2) if pair != (0, 1)]
    wanted = [ordered(u, v) for u, v in pairwise(spine) if len(spine) > 2]
    wanted += [pair for pair in pairs if random.random() < density]
    slack = random.choice((0, 0, 1, length))
    weights: dict[Pair, Weight] = {
        pair: rise(pair) or random.randint(0, slack)
        for pair in wanted
        if rise(pair) <= longest_step
    }
    copies = (1, 1, 2, f + 1) if multigraph else (1,)
    edges = [pair for pair in weights for _ in range(random.choice(copies))]

    share = random.choice((0, 0.5, 1))
    joined = [v for v in survivors if v < 2 or random.random() < share]
    shortcuts = [(v, other) for v in joined for other in failed]
    steep = [pair for pair in pairs if rise(pair) > longest_step]
    random.shuffle(steep)
    steep.sort(key=lambda pair: (pair[0] > 1, -rise(pair)))  # from an end to near the other
    loads = [count * (v in joined) for v in survivors]
    cut = failing_edges(steep, loads, count, rules, random if multigraph else None)
    weights |= {pair: random.choice((length // 3, length // 2)) for pair in shortcuts + cut}
    weights[0, 1] = length
    edges += [*shortcuts, *cut, (0, 1)]
    return Planting(n, edges, [(0, 1)], list(failed), cut, weights if weighted else None)
