"""Partition inequalities, where edges can fail: k parts are joined by 3(k-1)/2 edges or more.

A graph is *immune* if none of its cuts is a matching. Farley and Proskurowski (1984) proved that an
immune graph on k vertices has at least 3(k-1)/2 edges. That holds with parallel edges too:
contracting them costs two edges or more for one vertex, and leaves the graph immune.

Contract G to an immune graph, so that one copy of any edge between two parts may fail. Then the
same contraction of a certificate H is immune. For a matching cut of it would be legal faults, so H
would have all of G's edges across, and G's contraction would have that matching cut too. Merging
parts keeps a graph immune, so every coarser partition gives an inequality as well.

A matching on k parts has at most k/2 edges. If that can exceed the total, the argument holds only
for cuts of one edge. Each part then has two edges or more, and so there are k.

For a design that must be robust, each part has to hold a terminal, so that every cut parts two.
"""

import math
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from heapq import heapify, heappop, heappush

from faultcert._build.optimize.inequalities import Row, counting_row
from faultcert._build.optimize.problem import Problem, useful_copies
from faultcert._model.graph import Adjacency, Pair
from faultcert._model.instance import Instance
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.cadical import new_cadical, solve_within
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.union_find import UnionFind

_CONFLICTS = 20_000  # for one matching cut; past that, the program does without these inequalities
_TRIES = 12  # orders of merging, each with more noise, since one greedy order finds few partitions
_LEAST_VIOLATION = 0.05  # a row that is missed by less slows the program and hardly moves its bound


def immune_parts(instance: Instance, deadline: Deadline) -> list[int] | None:
    """A part for each vertex, such that G contracts to an immune graph. None if that is too hard.

    While the contraction has a matching cut, merge two parts across it.
    """
    graph = instance.graph.adjacency
    n, parts = len(graph), UnionFind(len(graph))
    pairs = [(u, v) for u, row in enumerate(graph) for v in row if u < v]
    # Variable v+1 is the side of v, and `busy[part]` is true if an edge at that part is cut.
    busy, top = [0] * n, n + len(pairs)
    with new_cadical() as solver:

        def either(first: int, second: int) -> int:
            """A variable that each of the two implies. They must not both be true."""
            nonlocal top
            if not (first and second):
                return first or second
            top += 1
            solver.append_formula([[-first, -second], [-first, top], [-second, top]])
            return top

        def merge(u: int, v: int) -> None:
            if (first := parts.find(u)) != (second := parts.find(v)):
                solver.append_formula([[u + 1, -v - 1], [-u - 1, v + 1]])
                parts.union(u, v)
                busy[parts.find(u)] = either(busy[first], busy[second])

        for cut, (u, v) in enumerate(pairs, n + 1):
            solver.append_formula([[u + 1, -v - 1, cut], [-u - 1, v + 1, cut]])
            busy[u], busy[v] = either(busy[u], cut), either(busy[v], cut)
            if graph[u][v] > 1:
                solver.add_clause([-cut])
        solver.append_formula([[-1], list(range(1, n + 1))])
        for u, v in pairs:
            if useful_copies(instance, u, v) == 1:
                merge(u, v)
        for pair in _ways_to_terminals(graph, instance.goal.terminals):
            merge(*pair)
        while (answer := solve_within(solver, _CONFLICTS, deadline)) is SolverAnswer.SATISFIABLE:
            side = [literal > 0 for literal in solver.get_model()[:n]]
            across = (pair for pair in pairs if side[pair[0]] != side[pair[1]])
            merge(*next(across, (0, side.index(True))))
    return None if answer is SolverAnswer.UNKNOWN else [parts.find(v) for v in range(n)]


def _ways_to_terminals(graph: Adjacency, terminals: Set[int]) -> Iterator[Pair]:
    """Pairs that join each other vertex to the nearest terminal, or to any if it reaches none."""
    queue, reached = sorted(terminals), set(terminals)
    for u in queue:
        for v in graph[u].keys() - reached:
            reached.add(v)
            queue.append(v)
            yield u, v
    yield from ((queue[0], v) for v in range(len(graph)) if queue and v not in reached)


def partition_row(problem: Problem, parts: Sequence[int]) -> Row:
    graph = problem.instance.graph.adjacency
    between = {
        (u, v): 1 for u, row in enumerate(graph) for v in row if u < v and parts[u] != parts[v]
    }
    least = _edges_to_join(len(set(parts)), problem.instance.rules.total)
    return counting_row(problem, between, least)


def violated_rows(
    problem: Problem, finest: Sequence[int], bought: Sequence[float], rng: random.Random
) -> Iterator[Row]:
    """Rows that a fractional design misses, found by merging the parts that it joins most."""
    amounts: defaultdict[Pair, float] = defaultdict(float)
    for (u, v), amount in zip(problem.pairs, bought, strict=True):
        amounts[finest[u], finest[v]] += amount
    for u, row in enumerate(problem.instance.subgraph):
        for v, copies in row.items():
            amounts[finest[u], finest[v]] += copies / 2
    seen = set()
    for attempt in range(_TRIES):
        merges, joining = _merge_in_turn(amounts, set(finest), attempt / _TRIES, rng)
        shortfalls = [
            _edges_to_join(len(set(finest)) - merged, problem.instance.rules.total) - amount
            for merged, amount in enumerate(joining)
        ]
        violated = [k for k, shortfall in enumerate(shortfalls) if shortfall > _LEAST_VIOLATION]
        for count in {max(violated, key=shortfalls.__getitem__), violated[-1]} if violated else ():
            parts, names = UnionFind(len(finest)), dict[int, int]()
            for pair in merges[:count]:
                parts.union(*pair)
            coarser = tuple(names.setdefault(parts.find(part), len(names)) for part in finest)
            if coarser not in seen:
                seen.add(coarser)
                yield partition_row(problem, coarser)


def _edges_to_join(parts: int, total: int | None) -> int:
    if total is not None and parts // 2 > total:
        return parts
    return math.ceil(3 * (parts - 1) / 2)


def _merge_in_turn(
    amounts: dict[Pair, float], parts: set[int], noise: float, rng: random.Random
) -> tuple[list[Pair], list[float]]:
    """The merges, and the amount that joins the parts before the first and after each."""
    joins = {part: defaultdict[int, float](float) for part in parts}
    for (u, v), amount in amounts.items():
        if u != v and amount > 0:
            joins[u][v] = joins[v][u] = joins[u][v] + amount
    total = sum(sum(row.values()) for row in joins.values()) / 2

    def entry(u: int, v: int) -> tuple[float, int, int]:
        return -joins[u][v] - (noise + 1e-6) * rng.random(), u, v

    heap = [entry(u, v) for u in joins for v in joins[u] if u < v]
    heapify(heap)
    merges, joining = [], [total]
    while heap:
        _, u, v = heappop(heap)
        if u in joins and v in joins:
            u, v = sorted((u, v), key=lambda part: -len(joins[part]))
            total -= joins[u].pop(v)
            for w, amount in joins.pop(v).items():
                if w != u:
                    del joins[w][v]
                    joins[u][w] = joins[w][u] = joins[u][w] + amount
                    heappush(heap, entry(u, w))
            merges.append((u, v))
            joining.append(total)
    return merges, joining
