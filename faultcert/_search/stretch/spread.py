"""Ties by many paths of four edges that are spread evenly over the neighbours of both ends.

Each path breaks at an end or at a neighbour of one, and those vertices can only bear so much. That
is a pigeonhole argument, on which solvers are slow. It decides fabrics with few short cycles.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from faultcert._model.rules import FaultRules
from faultcert._model.stretch import Detours, Route
from faultcert._search.stretch.counting import Ties
from faultcert._search.stretch.paths import Rows, Spanner

_MOST_PATHS = 2_000  # a proof needs a few hundred, and between two hubs there can be millions
_CANDIDATES_PER_TIE = 3  # the neighbours come likeliest first, so later ones seldom succeed


def prove_by_spreading(spanner: Spanner, ties: Ties, u: int, v: int, bound: int) -> bool:
    """Whether spread paths tie the pair, or else enough neighbours of one end to the other."""
    rows, rules = spanner.rows, spanner.instance.rules
    if bound < 4 and not spanner.weighted:
        return False
    if len(rows[u]) > len(rows[v]):
        u, v = v, u
    near_v = _two_edges_from(rows, v)

    def promise(w: int) -> int:
        """The middles of paths from w, less the faults that the ends' neighbours can bear."""
        bearable = rules.default_budget * (len(rows[w]) + len(rows[v]))
        return len(_two_edges_from(rows, w) & near_v) - bearable

    def tied(w: int, bound: int) -> bool:
        if not ties.holds(w, v, bound) and w != v and promise(w) > 0:
            paths = list(islice(_paths(rows, w, v, near_v, bound), _MOST_PATHS))
            if step := _evenly(rules, w, v, paths):
                ties.record(step, bound)
        return w == v or ties.holds(w, v, bound)

    if tied(u, bound):
        return True
    needed = rules.budget(u) + 1
    likeliest = sorted(rows[u], key=promise, reverse=True)[: _CANDIDATES_PER_TIE * needed]
    held = (w for w in likeliest if rows[u][w] <= bound and tied(w, bound - rows[u][w]))
    if len(routes := [Route([(w, 1)]) for w in islice(held, needed)]) < needed:
        return False
    ties.record(Detours((u, v), routes), bound)
    return True


def _two_edges_from(rows: Rows, vertex: int) -> set[int]:
    return set[int]().union(*map(rows.__getitem__, rows[vertex]))


def _paths(
    rows: Rows, u: int, v: int, near_v: set[int], bound: int
) -> Iterator[tuple[int, int, int]]:
    """The inner vertices of the walks of four edges within the bound."""
    last = rows[v]
    for a, first in rows[u].items():
        for middle in rows[a].keys() & near_v:
            for b in rows[middle].keys() & last.keys():
                if first + rows[a][middle] + rows[middle][b] + last[b] <= bound:
                    yield a, middle, b


def _evenly(rules: FaultRules, u: int, v: int, paths: list[tuple[int, int, int]]) -> Detours | None:
    """A step that counting proves, with few routes: the most at one neighbour rises by degrees.

    No two routes leave a neighbour over the same edge. So a neighbour breaks at most as many as
    its budget, and an end at most those through as many neighbours.
    """
    firsts, lasts, arcs = Counter[int](), Counter[int](), set[tuple[int, int]]()
    taken, most = [], 2 * rules.default_budget + 1  # with fewer, the neighbours break them all
    while paths:
        later = []
        for path in paths:
            a, middle, b = path
            if (a, middle) in arcs or (middle, b) in arcs:
                continue
            if firsts[a] < most and lasts[b] < most:
                firsts[a] += 1
                lasts[b] += 1
                arcs.update([(a, middle), (middle, b)])
                taken.append(path)
            else:
                later.append(path)
        broken = 0
        for end, routes in ((u, firsts), (v, lasts)):
            broken += sum(min(number, rules.budget(w)) for w, number in routes.items())
            broken += sum(number for _, number in routes.most_common(rules.budget(end)))
        if len(taken) > broken:
            return Detours((u, v), [Route([(a, 1), (m, 1)], [(b, 1), (m, 1)]) for a, m, b in taken])
        paths, most = later, most + 1 + most // 4
    return None
