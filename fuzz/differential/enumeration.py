"""The reference for small graphs. It shares no code with faultcert's search or its checkers.

A split puts each vertex on side A, on side B or in the failed set. It is legal if failing that set
and H's A-B edges is. H is a certificate exactly when no legal split has a dropped edge across it.
All 3^n splits (2^n under edge faults) are tried at once: a set of them is an integer with one bit
for each. On tiny cases a test holds this against the enumeration of fault sets themselves.
"""

from collections.abc import Iterable
from functools import cache

from fuzz.differential.problem import Edge, Problem


@cache
def _places(vertices: int, choices: int) -> list[tuple[int, int, int]]:
    """For each vertex, the splits that have it on side A, on side B, and failed."""
    places = []
    for vertex in range(vertices):
        run, repeats = choices**vertex, choices ** (vertices - vertex - 1)
        on_a = int(("0" * (choices - 1) * run + "1" * run) * repeats, 2)
        places.append((on_a, on_a << run, on_a << 2 * run if choices == 3 else 0))
    return places


@cache
def _across(vertices: int, choices: int, u: int, v: int) -> int:
    places = _places(vertices, choices)
    return places[u][0] & places[v][1] | places[u][1] & places[v][0]


class _Limit:
    """A count for each split, and the most that it may be. None is no limit."""

    def __init__(self, most: int | None) -> None:
        self.above = [] if most is None else [0] * (most + 1)

    def add_one(self, splits: int) -> int:
        """Count one more in these splits. Returns all whose count is now over the limit."""
        if not self.above:
            return 0
        for k in range(len(self.above) - 1, 0, -1):  # `above[k]` has the counts that exceed k
            self.above[k] |= self.above[k - 1] & splits
        self.above[0] |= splits
        return self.above[-1]


class Splits:
    """The splits that are legal for a growing H."""

    def __init__(self, problem: Problem, kept: Iterable[Edge] = ()) -> None:
        self.problem, self.shape = problem, (problem.vertices, 2 if problem.faults == "edge" else 3)
        self.places = places = _places(*self.shape)
        self.loads = [_Limit(problem.budget(v)) for v in range(problem.vertices)]
        self.faults, self.illegal = _Limit(problem.total), 0
        if problem.faults != "edge":
            for pair in set(problem.edges):
                for u, v in (pair, pair[::-1]):
                    self.illegal |= self.loads[u].add_one(places[v][2] & ~places[u][2])
            for vertex, (_, _, failed) in enumerate(places):
                self.illegal |= self.faults.add_one(failed)
                if vertex in problem.policy.vertices:
                    self.illegal |= failed
        for edge in kept:
            self.keep(edge)

    def keep(self, edge: Edge) -> None:
        across = _across(*self.shape, *edge)
        if self.problem.faults == "vertex" or edge in self.problem.policy.pairs:
            self.illegal |= across
        else:
            for limit in (self.loads[edge[0]], self.loads[edge[1]], self.faults):
                self.illegal |= limit.add_one(across)

    def can_part(self, pairs: Iterable[Edge]) -> bool:
        return any(self._some_legal(_across(*self.shape, *pair)) for pair in pairs)

    def can_divide(self, terminals: Iterable[int]) -> bool:
        on_a = on_b = 0
        for vertex in terminals:
            on_a, on_b = on_a | self.places[vertex][0], on_b | self.places[vertex][1]
        return self._some_legal(on_a & on_b)

    def _some_legal(self, splits: int) -> bool:
        return splits & self.illegal != splits
