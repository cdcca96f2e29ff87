"""Ties that counting proves, with no solver. `_check.stretch` has the definition and the rule.

They are remembered, since the detours of many dropped edges pass between the same few vertices.
"""

from collections import Counter
from itertools import pairwise

from faultcert._check.stretch import outnumbers_faults
from faultcert._model.graph import Pair, ordered
from faultcert._model.stretch import Detours, Route
from faultcert._search.stretch.paths import Faults, Spanner, walk_along

# The most pairs that are looked at for one dropped edge. That takes about as long as the solver
# does for an edge of which it needs a dozen paths.
_MOST_PAIRS = 300
_MOST_HOPS = 5  # each further hop multiplies the pairs that a tie rests on by f + 1


class Ties:
    """`lengths` has the least length at which each pair is tied, and `steps` the reasons."""

    def __init__(self, spanner: Spanner) -> None:
        self._spanner, self._rows, self._rules = spanner, spanner.rows, spanner.instance.rules
        self.lengths: dict[Pair, int] = {}
        self.steps: list[Detours] = []
        self._refused: dict[tuple[int, int, int], int] = {}
        self._pairs_left = 0

    def record(self, step: Detours, length: int) -> int:
        pair = ordered(*step.pair)
        self.lengths[pair] = min(length, self.lengths.get(pair, length))
        self.steps.append(step)
        return length

    def record_walks(self, step: Detours) -> None:
        """For a step whose walks meet, and so rest on no other tie."""
        length, (u, v) = self._spanner.length, step.pair
        self.record(step, max(length(u, left) + length(v, right) for left, right in step.routes))

    def forget_refusals(self) -> None:
        """Call when H has grown."""
        self._refused.clear()

    def forget_all(self) -> None:
        """Call when H has lost an edge."""
        self.lengths.clear()
        self.steps.clear()
        self._refused.clear()

    def holds(self, u: int, v: int, bound: int) -> bool:
        return self.lengths.get(ordered(u, v), bound + 1) <= bound

    def prove(self, u: int, v: int, bound: int) -> bool:
        """Whether counting ties the pair within the bound. False proves nothing."""
        rules = self._rules
        if self.holds(u, v, bound) or self._by_neighbours(u, v, bound) is not None:
            return True
        if (rules.total is not None or rules.faults == "vertex") and self._by_paths(u, v, bound):
            return True
        if rules.default_budget == rules.total:
            return False
        self._pairs_left = _MOST_PAIRS
        hops = _MOST_HOPS if self._spanner.weighted else min(bound, _MOST_HOPS)
        return any(self._by_ties(u, v, bound, most) is not None for most in range(3, hops + 1))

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
        if not outnumbers_faults(rules, step):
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
        if (length := self.lengths.get((u, v) if u < v else (v, u), bound + 1)) <= bound:
            return length
        if (length := self._rows[u].get(v, bound + 1)) <= bound and not self._rules.can_cut(u, v):
            return length
        self._pairs_left -= 1
        found = self._by_neighbours(u, v, bound)
        return self._by_ties(u, v, bound, hops) if found is None and hops > 2 else found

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
