"""Splits (see `_model.steps`) as the search finds them, and the faults that they stand for."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Set
from itertools import chain, filterfalse
from typing import NamedTuple

from faultcert._model.graph import Adjacency, Pair
from faultcert._model.instance import Instance


class Split(NamedTuple):
    """Side A is `inside` and X is `failed`. All other vertices are on side B."""

    inside: Set[int]
    failed: Set[int]


def cut_edges(instance: Instance, split: Split) -> list[Pair]:
    """The A-B edges of H, once for each copy."""
    inside, failed = split
    return [
        (u, v)
        for u in inside
        for v in filterfalse(inside.__contains__, instance.subgraph[u])
        if v not in failed
        for _ in range(instance.subgraph[u][v])
    ]


def loads(instance: Instance, split: Split) -> dict[int, float]:
    """The load of each survivor that has one. An edge that cannot fail is an infinite load."""
    load: defaultdict[int, float] = defaultdict(int)
    all_can_fail = instance.rules.faults != "vertex" and not instance.rules.policy.pairs
    for u, v in cut_edges(instance, split):
        weight = 1 if all_can_fail or instance.rules.can_cut(u, v) else math.inf
        load[u] += weight
        load[v] += weight
    for vertex in split.failed:
        for neighbour in instance.graph.adjacency[vertex].keys() - split.failed:
            load[neighbour] += 1
    return load


def overloaded(instance: Instance, split: Split) -> set[int]:
    """The survivors that make the split illegal."""
    budget, f = instance.rules.policy.budgets.get, instance.rules.default_budget
    return {v for v, load in loads(instance, split).items() if load > budget(v, f)}


def parted_pair(instance: Instance, split: Split) -> Pair | None:
    """A dropped edge from A to B; or, where the question is robustness, a terminal on each side."""
    inside, failed = split
    if terminals := instance.goal.terminals:
        near, far = terminals & inside, terminals - inside - failed
        return (min(near), min(far)) if near and far else None
    for u in inside:
        kept, row = instance.subgraph[u], instance.graph.adjacency[u]
        for v in filterfalse(inside.__contains__, row) if row != kept else ():
            if v not in failed and row[v] > kept.get(v, 0):
                return u, v
    return None


def component(instance: Instance, start: int, within: Set[int] | None = None) -> set[int]:
    """The component of `start` in H, or in the subgraph that `within` induces."""
    seen, fresh, row_of = {start}, {start}, instance.subgraph.__getitem__
    while fresh:
        fresh = set(chain.from_iterable(map(row_of, fresh))) - seen
        if within is not None:
            fresh &= within
        seen |= fresh
    return seen


def components(
    instance: Instance, starts: Iterable[int], within: Set[int] | None = None
) -> list[set[int]]:
    found: list[set[int]] = []
    seen: set[int] = set()
    for start in starts:
        if start not in seen:
            found.append(component(instance, start, within))
            seen |= found[-1]
    return found


def pieces(adjacency: Adjacency, failed: Set[int], cut: Mapping[Pair, int]) -> list[set[int]]:
    """The components once these vertices fail, and so many copies of each pair u < v."""
    rows = list(adjacency)
    for end in set(chain.from_iterable(cut)):
        rows[end] = rows[end].copy()
    for (u, v), copies in cut.items():
        if 0 < rows[u].get(v, 0) <= copies:
            del rows[u][v], rows[v][u]
    seen, found = set(failed), []
    for start in filterfalse(seen.__contains__, range(len(rows))):
        piece, fresh = set[int](), {start}
        while fresh:
            seen |= fresh
            piece |= fresh
            near = chain.from_iterable(map(rows.__getitem__, fresh))
            fresh = set(filterfalse(seen.__contains__, near))
        found.append(piece)
    return found


def isolating(instance: Instance, u: int, v: int) -> Split | None:
    """A split that cuts u off alone and spares v, by failing its edges or its neighbours."""
    row, budget = instance.subgraph[u], instance.rules.budget(u)
    if len(row) > budget:
        return None
    splits = []
    if instance.rules.faults != "vertex" and sum(row.values()) <= budget:
        splits.append(Split({u}, set()))
    if v not in row and all(map(instance.rules.can_fail, row)):
        splits.append(Split({u}, set(row)))
    # Without a policy, any f faults in all are legal.
    return next(
        (s for s in splits if not (instance.rules.policy and overloaded(instance, s))), None
    )


def tightened(instance: Instance, split: Split, source: int) -> Split:
    """Keep the component of `source` as side A, and only the failures that it forces.

    All that are still failed were failed before, so no survivor's load passes its budget.
    """
    inside = component(instance, source, split.inside)
    neighbours = chain.from_iterable(map(instance.subgraph.__getitem__, inside))
    failed = set(filter(split.failed.__contains__, neighbours if split.failed else ()))
    load: Counter[int] = Counter()
    queue = list(failed)
    for vertex in queue:
        for w in instance.graph.adjacency[vertex].keys() & split.failed:
            load[w] += 1
            if load[w] > instance.rules.budget(w) and w not in failed:
                failed.add(w)
                queue.append(w)
    return Split(inside, failed)
