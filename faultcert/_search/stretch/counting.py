"""Ties that counting proves, with no solver. `_check.stretch` has the definition and the rule.

They are remembered, since the detours of many dropped edges pass between the same few vertices.
"""

from collections import Counter
from functools import cache
from itertools import accumulate, pairwise

from faultcert._check.stretch import outnumbers_faults
from faultcert._model.graph import Pair, ordered
from faultcert._model.stretch import Detours, Route
from faultcert._search.stretch.paths import Faults, Spanner, walk_along

_MOST_PAIRS = 300  # looked at for one dropped edge; beyond that the solver is likely the quicker
_MOST_HOPS = 5  # each further hop multiplies the pairs that a tie rests on by f + 1
# A pair that counting misses again and again is worth a solver call, as many edges would share its
# tie. H may grow, so the call is repeated, ever more rarely.
_MISSES_FOR_A_SOLVER = frozenset(4**k for k in range(1, 10))


@cache
def _parts(hops: int) -> list[Pair]:
    """Where each part of a path that has two hops or more begins and ends, longest first."""
    return [(i, i + span) for span in range(hops, 1, -1) for i in range(hops - span + 1)]


class Ties:
    """`lengths` has the least length at which each pair is tied, and `steps` the reasons.

    `wanted` lists pairs, each with a length, whose tie would help and is beyond counting.
    """

    def __init__(self, spanner: Spanner) -> None:
        self._spanner, self._rows, self._rules = spanner, spanner.rows, spanner.instance.rules
        self.lengths: dict[Pair, int] = {}
        self.steps: list[Detours] = []
        self._refused: dict[tuple[int, int, int], int] = {}
        self._pairs_left = 0
        self._missed = Counter[Pair]()
        self.wanted: list[tuple[Pair, int]] = []

    def record(self, step: Detours, length: int) -> int:
        pair = ordered(*step.pair)
        self.lengths[pair] = min(length, self.lengths.get(pair, length))
        self.steps.append(step)
        return length

    def route_along(self, path: list[int], faults: Faults, bound: int) -> tuple[Route, int]:
        """The path as a route, and its length. If it can, a tie replaces a long part of it, which
        then stands for all the paths that the tie rests on."""
        walk, length_of = walk_along(path, faults), self._spanner.copy_length
        reached = [0, *accumulate(length_of(u, *hop) for u, hop in zip(path, walk, strict=False))]
        for i, j in _parts(len(walk)) if len(walk) <= _MOST_HOPS else ():
            tie = self.lengths.get(ordered(path[i], path[j]), bound + 1)
            if (length := reached[i] + tie + reached[-1] - reached[j]) <= bound:
                return Route(walk[:i], walk_along(path[j:][::-1], faults)), length
        return Route(walk), reached[-1]

    def forget_refusals(self) -> None:
        """Call when H has grown."""
        self._refused.clear()

    def forget_all(self) -> None:
        """Call when H has lost an edge."""
        self.lengths.clear()
        self.steps.clear()
        self.wanted.clear()
        self._missed.clear()
        self._refused.clear()

    def holds(self, u: int, v: int, bound: int) -> bool:
        return self.lengths.get(ordered(u, v), bound + 1) <= bound

    def prove(self, u: int, v: int, bound: int) -> bool:
        """Whether counting ties the pair within the bound. False proves nothing."""
        rules = self._rules
        if self.holds(u, v, bound) or self._by_neighbours(u, v, bound) is not None:
            return True
        self._pairs_left = _MOST_PAIRS
        hops = _MOST_HOPS if self._spanner.weighted else min(bound, _MOST_HOPS)
        if hops >= 3 and self._by_ties(u, v, bound, 3) is not None:
            return True
        if (rules.total is not None or rules.faults == "vertex") and self._by_paths(u, v, bound):
            return True
        return any(self._by_ties(u, v, bound, most) is not None for most in range(4, hops + 1))

    def _by_neighbours(self, u: int, v: int, bound: int) -> int | None:
        """Paths of two edges. A fault on one loads u or v, and a failed vertex loads both."""
        rules, first, second = self._rules, self._rows[u], self._rows[v]
        if len(shared := first.keys() & second.keys()) <= (lost := rules.budget(u)):
            return None
        if both_ends := rules.faults != "vertex":
            lost += rules.budget(v)
        if len(shared) <= (lost := lost if rules.total is None else min(lost, rules.total)):
            return None
        middles = sorted(shared, key=lambda w: first[w] + second[w])[: lost + 1]
        if (length := first[middles[-1]] + second[middles[-1]]) > bound:
            return None
        routes = [Route(hop := [(w, 1)], hop if both_ends else ()) for w in middles]
        return self.record(Detours((u, v), routes), length)

    def _by_paths(self, u: int, v: int, bound: int) -> bool:
        """Paths that share nothing which can fail, taken greedily."""
        rules, taken = self._rules, Faults(set(), Counter())
        enough = rules.budget(u) + rules.budget(v) + 1
        step = Detours((u, v), [])
        for _ in range(enough if rules.total is None else min(enough, rules.total + 1)):
            if not (paths := self._spanner.paths(u, v, bound, taken)):
                return False
            path, middle = paths[0], len(paths[0]) // 2
            last = middle if rules.can_cut(path[middle - 1], path[middle]) else middle - 1
            left, right = path[: last + 1], path[: middle - 1 : -1]
            step.routes.append(Route(walk_along(left, taken), walk_along(right, taken)))
            taken = self._without(taken, path)
        beats_total = rules.total is not None and len(step.routes) > rules.total
        if not beats_total and not outnumbers_faults(rules, step):
            return False
        self.record(step, bound)
        return True

    def _without(self, taken: Faults, path: list[int]) -> Faults:
        rules = self._rules
        vertices = {*taken.vertices, *filter(rules.can_fail, path[1:-1])}
        for x, y in pairwise(path):
            if x not in vertices and y not in vertices and rules.can_cut(x, y):
                taken.edges[ordered(x, y)] += 1
        return Faults(vertices, taken.edges)

    def _tied(self, u: int, v: int, bound: int, hops: int) -> int | None:
        if u == v:
            return 0
        if (length := self.lengths.get(pair := (u, v) if u < v else (v, u), bound + 1)) <= bound:
            return length
        if (length := self._rows[u].get(v, bound + 1)) <= bound and not self._rules.can_cut(u, v):
            return length
        self._pairs_left -= 1
        found = self._by_neighbours(u, v, bound)
        if found is None and hops > 2 and (found := self._by_ties(u, v, bound, hops)) is None:
            self._missed[pair] += 1
            if self._missed[pair] in _MISSES_FOR_A_SOLVER:
                self.wanted.append((pair, bound))
        return found

    def _by_ties(self, u: int, v: int, bound: int, hops: int) -> int | None:
        """More neighbours of one end than it can lose are tied to the other end."""
        rows = self._rows
        if len(rows[u]) > len(rows[v]):
            u, v = v, u
        if self._refused.get((u, v, hops), -1) >= bound:
            return None
        needed, untried = self._rules.budget(u) + 1, len(rows[u])
        routes, longest = list[Route](), 0
        for w in sorted(rows[u], key=lambda w: -len(rows[w])):
            if len(routes) + untried < needed:
                break
            if self._pairs_left <= 0:
                return None
            untried, first = untried - 1, rows[u][w]
            if first <= bound and (rest := self._tied(w, v, bound - first, hops - 1)) is not None:
                routes.append(Route([(w, 1)]))
                longest = max(longest, first + rest)
                if len(routes) == needed:
                    return self.record(Detours((u, v), routes), longest)
        self._refused[u, v, hops] = bound
        return None
