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
    """The survivors whose load passes their budget."""
    return {v for v, load in loads(instance, split).items() if load > instance.rules.budget(v)}


def fault_count(instance: Instance, split: Split) -> int:
    return len(split.failed) + len(cut_edges(instance, split))


def over_total(instance: Instance, split: Split) -> bool:
    total = instance.rules.total
    return total is not None and fault_count(instance, split) > total


def is_legal(instance: Instance, split: Split) -> bool:
    """For a split in which only vertices fail that can."""
    return not (over_total(instance, split) or overloaded(instance, split))


def parted_pair(instance: Instance, split: Split) -> Pair | None:
    """A terminal on each side, or a dropped edge from A to B."""
    (inside, failed), terminals = split, instance.goal.terminals
    if (near := terminals & inside) and (far := terminals - inside - failed):
        return min(near), min(far)
    for u in inside:
        in_h, row = instance.subgraph[u], instance.graph.adjacency[u]
        for v in filterfalse(inside.__contains__, row) if row != in_h else ():
            if v not in failed and row[v] > in_h.get(v, 0):
                return u, v
    return None


def component(adjacency: Adjacency, start: int, within: Set[int] | None = None) -> set[int]:
    """The component of `start` in the graph, or in the subgraph that `within` induces."""
    seen, fresh = {start}, {start}
    while fresh:
        fresh = set(chain.from_iterable(map(adjacency.__getitem__, fresh))) - seen
        if within is not None:
            fresh &= within
        seen |= fresh
    return seen


def components(
    adjacency: Adjacency, starts: Iterable[int], within: Set[int] | None = None
) -> list[set[int]]:
    found: list[set[int]] = []
    seen: set[int] = set()
    for start in filterfalse(seen.__contains__, starts):
        found.append(component(adjacency, start, within))
        seen.update(found[-1])
    return found


def pieces(adjacency: Adjacency, failed: Set[int], cut: Mapping[Pair, int]) -> list[set[int]]:
    """The components once these vertices fail, and so many copies of each pair u < v."""
    rows = list(adjacency)
    for end in set(chain.from_iterable(cut)):
        rows[end] = rows[end].copy()
    for (u, v), copies in cut.items():
        if 0 < rows[u].get(v, 0) <= copies:
            del rows[u][v], rows[v][u]
    survivors = list(filterfalse(failed.__contains__, range(len(rows))))
    return components(rows, survivors, set(survivors) if failed else None)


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
    # Without a policy, faults that number no more than a budget are legal.
    return next(
        (s for s in splits if not (instance.rules.policy and overloaded(instance, s))), None
    )


def tightened(instance: Instance, split: Split, source: int) -> Split:
    """Keep the component of `source` as side A, and only the failures that it forces.

    All that are still failed were failed before, so a legal split stays legal.
    """
    inside = component(instance.subgraph, source, split.inside)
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
