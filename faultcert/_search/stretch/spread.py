"""Ties by many paths of four edges that are spread evenly over the neighbours of both ends.

Each path breaks at an end or at a neighbour of one, and those vertices can only bear so much. That
is a pigeonhole argument, on which solvers are slow. It decides fabrics with few short cycles.
"""

from collections import Counter
from collections.abc import Iterator

from faultcert._check.stretch import outnumbers_faults
from faultcert._model.stretch import Detours, Route
from faultcert._search.stretch.paths import Spanner


def promise(spanner: Spanner, u: int, v: int) -> float:
    """The vertices two edges from both ends, for each fault that the ends' neighbours can bear.

    Below 1, `spread_detours` has next to no chance.
    """
    rows = spanner.rows
    first, second = (set[int]().union(*map(rows.__getitem__, rows[end])) for end in (u, v))
    faults = spanner.instance.rules.default_budget * (len(rows[u]) + len(rows[v]))
    return len(first & second) / (faults + 1)


def spread_detours(spanner: Spanner, u: int, v: int, bound: int) -> Detours | None:
    """A step that counting proves, with few routes: the most at one neighbour rises by degrees."""
    rules, step = spanner.instance.rules, Detours((u, v), [])
    f, untaken = rules.default_budget, list(_paths(spanner, u, v, bound))
    firsts, lasts, arcs = Counter[int](), Counter[int](), set[tuple[int, int]]()
    most = 2 * f + 1  # with fewer at each, the neighbours can break them all
    while untaken:
        later = []
        for a, middle, b in untaken:
            if (a, middle) in arcs or (middle, b) in arcs:
                continue
            if firsts[a] >= most or lasts[b] >= most:
                later.append((a, middle, b))
                continue
            firsts[a] += 1
            lasts[b] += 1
            arcs.update([(a, middle), (middle, b)])
            step.routes.append(Route([(a, 1), (middle, 1)], [(b, 1), (middle, 1)]))
        broken = sum(min(n, f) for n in [*firsts.values(), *lasts.values()]) + 2 * f * most
        if (len(step.routes) > broken or not later) and outnumbers_faults(rules, step):
            return step
        untaken, most = later, most + 1
    return None


def _paths(spanner: Spanner, u: int, v: int, bound: int) -> Iterator[tuple[int, int, int]]:
    """The inner vertices of the walks of four edges within the bound."""
    rows, last = spanner.rows, spanner.rows[v]
    near_v = set[int]().union(*map(rows.__getitem__, last))
    for a, first in rows[u].items():
        for middle in rows[a].keys() & near_v:
            for b in rows[middle].keys() & last.keys():
                if first + rows[a][middle] + rows[middle][b] + last[b] <= bound:
                    yield a, middle, b
