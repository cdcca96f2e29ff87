"""Inequalities that every valid design meets, by counting the edges at a vertex or across a split.

They all rest on one fact. If H's edges across a split are legal faults, then H has all of G's
edges across it. Otherwise that split refutes H. A design that must be robust obeys the same, for a
split with terminals on both sides: faults that are legal in G are legal in H alone, too.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import NamedTuple

from faultcert._build.optimize.problem import Problem
from faultcert._model.graph import Pair
from faultcert._search.splits import Split


class Row(NamedTuple):
    """The coefficients of the offers bought add up to `least` or more."""

    coefficients: Mapping[int, int]
    least: int


def degree_rows(problem: Problem, vertex: int) -> list[Row]:
    """A vertex keeps enough edges not to be cut off, and enough neighbours not to lose them all."""
    instance = problem.instance
    if vertex not in problem.to_connect or len(problem.to_connect) < 2:
        return []
    rows = []
    if instance.rules.faults != "vertex":
        rows.append(split_row(problem, Split({vertex}, set())))
    if instance.rules.faults != "edge":
        rows.append(_neighbours_row(problem, vertex))
    return [row for row in rows if row.least > 0]


def split_row(problem: Problem, split: Split) -> Row:
    """Enough edges cross the split to make it illegal; or all do, if even they are too few.

    The split's failed vertices must be legal in G. Say that vertex v is overloaded by need(v) edges
    across, that need(total) edges exceed the total, and that G has so many. Count an edge as 1/need
    for the least need that it serves, and as 1 if it cannot fail. The edges of an illegal set then
    add up to 1 or more. The row is that, multiplied by the largest need.
    """
    instance, (inside, failed) = problem.instance, split
    graph = instance.graph.adjacency
    across = [(u, v) for u in inside for v in graph[u] if v not in inside and v not in failed]
    load: Counter[int] = Counter()
    for u, v in across:
        load[u] += graph[u][v]
        load[v] += graph[u][v]
    rules = instance.rules
    in_all = math.inf if rules.total is None else rules.total - len(failed) + 1
    need = {v: rules.budget(v) - len(graph[v].keys() & failed) + 1 for v in load}
    need = {v: count for v, count in need.items() if count <= load[v] and count < in_all}
    exceeds_total = load.total() >= 2 * in_all
    if not need and not exceeds_total and all(rules.can_cut(*pair) for pair in across):
        offers = [offer for pair in across for offer in problem.between(*pair)]
        return Row(dict.fromkeys(offers, 1), len(offers))
    otherwise = in_all if exceeds_total else math.inf
    most = int(in_all) if exceeds_total else max(need.values(), default=1)
    worth = {
        pair: max(math.ceil(most / need.get(end, otherwise)) for end in pair)
        if rules.can_cut(*pair)
        else most
        for pair in across
    }
    return counting_row(problem, worth, most)


def counting_row(problem: Problem, worth: Mapping[Pair, int], least: int) -> Row:
    """The row that says: H's edges, each copy at the worth of its pair, add up to `least`."""
    subgraph = problem.instance.subgraph
    # Not below 0: the coefficients are capped by it, and negative ones would forbid buying.
    least = max(0, least - sum(value * subgraph[u].get(v, 0) for (u, v), value in worth.items()))
    coefficients = {
        offer: min(value, least)
        for pair, value in worth.items()
        if value
        for offer in problem.between(*pair)
    }
    return Row(coefficients, least)


def _neighbours_row(problem: Problem, vertex: int) -> Row:
    """Let k be the least budget within two steps. Any k neighbours can fail, as nobody then bears
    more than k. No budget exceeds the total. So H has more than k neighbours here, or a
    protected one, or all of G's. Among terminals, k must also leave one other that survives."""
    instance = problem.instance
    neighbours, k = instance.graph.adjacency[vertex], instance.rules.default_budget
    if instance.rules.policy.budgets:
        near = (w for v in neighbours for w in instance.graph.adjacency[v])
        k = min(map(instance.rules.budget, near), default=0)
    least = min(k + 1, len(neighbours), len(problem.to_connect) - 1)
    worth = {v: 1 if instance.rules.can_fail(v) else least for v in neighbours}
    least = max(0, least - sum(worth[v] for v in instance.subgraph[vertex]))
    absent = (v for v in neighbours if v not in instance.subgraph[vertex])
    return Row({problem.between(vertex, v)[0]: min(worth[v], least) for v in absent}, least)


def neighbour_rows(problem: Problem) -> Iterator[Row]:
    """Two neighbours in H do not both have the least degree, if edges fail and f is 2 or more.

    Let u and v each need one edge more than their budgets. If they have just that, and one edge
    joins them, then neither is overloaded by the edges that leave the two. Where no third vertex
    can be, and the total allows so many, those are legal faults.
    So deg(u) + deg(v) is 1 more if u-v is bought.
    """
    instance = problem.instance
    graph, budget = instance.graph.adjacency, instance.rules.budget
    total = math.inf if instance.rules.total is None else instance.rules.total
    if len(problem.to_connect) < 3:  # to cut off two of them would part nothing
        return
    plain = {
        u
        for u, row in enumerate(graph)
        if u in problem.to_connect
        and sum(row.values()) > budget(u)
        and all(instance.rules.can_cut(u, w) and row[w] <= budget(w) for w in row)
    }
    for (u, v), offers in problem.offers_of.items():
        if (
            not plain.issuperset((u, v))
            or v in instance.subgraph[u]
            or budget(u) + budget(v) > total
            or all(sum(graph[w].values()) - graph[u][v] <= budget(w) for w in (u, v))
            or any(graph[u][w] + graph[v][w] > budget(w) for w in graph[u].keys() & graph[v])
        ):
            continue
        leaving = {(end, w): 1 for end in (u, v) for w in graph[end] if w not in (u, v)}
        coefficients, least = counting_row(problem, leaving, budget(u) + budget(v) + 2)
        if least > 0:
            yield Row({**coefficients, **dict.fromkeys(offers, 2), offers[0]: 1}, least)


def is_met(row: Row, design: Set[int]) -> bool:
    return sum(value for offer, value in row.coefficients.items() if offer in design) >= row.least


def cover_rows(covers: Iterable[Iterable[int]]) -> list[Row]:
    return [Row(dict.fromkeys(cover, 1), 1) for cover in covers]
