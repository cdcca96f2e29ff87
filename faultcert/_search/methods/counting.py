"""Prove clusters by counting through smaller ones, as the layers and groups of a fabric allow.

It first starts clusters among vertices that share many neighbours, such as the switches of a pod.
Then it takes disjoint clusters as known sets, and tries both rules of `_check.counting` on them,
for as long as that gives larger clusters. If pairs stay open, it has the attack halve the clusters.
"""

import random
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain, filterfalse

from faultcert._check.counting import neighbour_bits, quotient, set_numbers
from faultcert._check.spectral import gap_exceeds
from faultcert._model.instance import Instance
from faultcert._model.steps import Spectral, Ties
from faultcert._search.clusters import LARGE, Clusters
from faultcert._search.effort import Work, scaled
from faultcert._search.methods.attack.halving import halve
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.state import Search

_PATIENCE = 30  # tries that gain little; in a fabric, every layer has come up by then
_PATIENCE_EARNED = 8  # by each new cluster, so that the last few of its kind are found too
_HUB = 512  # more neighbours than a switch has; to count through such a vertex costs too much
_MOST_BITS = 2**30  # 128 MB of them, for all the vertices together
_MOST_PARTS = 3_000  # whose factorisation takes about half a second
_WORK_PER_TIE, _WORK_PER_NEIGHBOUR, _WORK_PER_COMPARISON = 6, 0.5, 0.2  # see `effort`

Events = Iterator[float | Spectral | Ties]
"""Work, and the clusters proved. Admit each before the next."""


def work(search: Search) -> Work:
    within = set[int]().union(*search.open_components())
    for event in counted(search.instance, search.clusters, within, search.deadline):
        if isinstance(event, Spectral | Ties):
            search.admit("counting", event)
            search.review()
            yield len(search.open) / 4
        else:
            yield event
    search.review()
    for whole in search.open_components():
        yield from halve(search, whole, search.clusters.members)


def counted(instance: Instance, clusters: Clusters, within: set[int], deadline: Deadline) -> Events:
    if not (order := sorted(within)):
        return
    random.Random(0).shuffle(order)
    yield from _start_among_siblings(instance, clusters, order)
    previous = -1
    while (extent := _extent(clusters)) > previous:
        previous = extent
        for known in _partitions(clusters, within):
            if clusters.holds(order):
                return
            yield from _between_clusters(instance, clusters, known, deadline)
            if not clusters.holds(order):
                yield from _through_clusters(instance, clusters, order, known)


def _extent(clusters: Clusters) -> int:
    """The size of the largest cluster, plus those of all large ones. Rounds end once it stops
    growing. Other clusters do not count, since a mesh gives new small ones in every round."""
    sizes = list(map(len, clusters.members))
    return max(sizes, default=0) + sum(size for size in sizes if size >= LARGE)


def _start_among_siblings(instance: Instance, clusters: Clusters, order: list[int]) -> Work:
    """Closure looks only at a vertex's neighbours, which in a layered fabric share none with it."""
    rows, budgets, tried = instance.subgraph, clusters.budgets, set[int]()
    patience = scaled(_PATIENCE)
    for vertex in filterfalse(tried.__contains__, order):
        if len(clusters.members_of(clusters.largest_at(vertex))) > 2 * budgets[vertex] + 2:
            continue
        near = [rows[w] for w in rows[vertex] if len(rows[w]) <= _HUB]
        shared = Counter(chain.from_iterable(near))
        least = budgets[vertex] * (1 if instance.rules.faults == "vertex" else 2)
        # The vertex only says where to look, as it may itself have lost too many links.
        siblings = [w for w, count in shared.most_common(_HUB) if 4 * count > 3 * least]
        siblings.sort(key=lambda w: -shared[w] * len(rows[w]))
        seed, reach, tests = _seed(instance, clusters, siblings, clusters.evidently_tied)
        if len(reach) > len(seed) and not clusters.holds(reach):
            clusters.start(seed)
            patience += _PATIENCE_EARNED
        else:
            tried.update(siblings)
            patience -= 1
        yield sum(map(len, near)) / 10 + _WORK_PER_TIE * tests
        if patience < 0:
            return


def _seed(
    instance: Instance,
    clusters: Clusters,
    candidates: Iterable[int],
    tied: Callable[[int, int], bool],
) -> tuple[list[int], set[int], int]:
    """Candidates of which every two are tied, all that closure reaches from them, and the number
    of tests. One that closure reaches is left out, since the checker must test every pair."""
    rows, budgets = instance.subgraph, clusters.budgets
    seed, reach, links, tests = list[int](), set[int](), Counter[int](), 0
    for candidate in candidates:
        if candidate in reach:
            continue
        tested = next((i for i, w in enumerate(seed) if not tied(candidate, w)), len(seed))
        tests += tested + 1
        if tested < len(seed):
            continue
        seed.append(candidate)
        reach.add(candidate)
        queue = [candidate]
        for vertex in queue:
            links.update(outside := rows[vertex].keys() - reach)
            queue += (fresh := [w for w in outside if links[w] > budgets[w]])
            reach.update(fresh)
    return seed, reach, tests


def _partitions(clusters: Clusters, within: set[int]) -> list[list[list[int]]]:
    """Two ways to make the clusters disjoint: the largest first, and first those that this cuts.

    In a fat tree the one keeps the planes whole, and the other the pods.
    """
    by_size = sorted((it for it in clusters.members if len(it) > 2), key=len, reverse=True)
    by_size = [members for members in by_size if not within.isdisjoint(members)]
    first = _disjoint(by_size)
    whole = [members for members, part in zip(by_size, first, strict=True) if part == members]
    cut = [members for members, part in zip(by_size, first, strict=True) if part != members]
    ways = [first, _disjoint(cut + whole)] if cut else [first]
    listed = ([sorted(part) for part in way if len(part) > 1] for way in ways)
    return [way for way in listed if len(way) > 1]


def _disjoint(sets: list[set[int]]) -> list[set[int]]:
    """Those that fit whole are taken first, and the others get what is left of them."""
    taken, parts = set[int](), dict[int, set[int]]()
    for only_whole in (True, False):
        for i, members in enumerate(sets):
            if i not in parts and (not only_whole or taken.isdisjoint(members)):
                parts[i] = members - taken
                taken |= members
    return [parts[i] for i in range(len(sets))]


def _between_clusters(
    instance: Instance, clusters: Clusters, known: list[list[int]], deadline: Deadline
) -> Events:
    """A set whose edges outward are at most twice its capacity holds the gap down, so it goes."""
    while 2 < len(known) <= _MOST_PARTS:
        vertices = list(chain.from_iterable(known))
        yield _WORK_PER_NEIGHBOUR * sum(len(instance.subgraph[v]) for v in vertices)
        rows, capacities = quotient(instance, vertices, known)
        strong = [p for p, row, c in zip(known, rows, capacities, strict=True) if len(row) > 2 * c]
        if len(strong) == len(known):
            if not clusters.holds(vertices) and gap_exceeds(rows, capacities, deadline.check):
                yield Spectral(0, vertices, known)
            return
        known = strong


def _through_clusters(
    instance: Instance, clusters: Clusters, order: list[int], known: list[list[int]]
) -> Generator[float | Ties, None, None]:
    """Vertices with neighbours in many sets come first, as they can be tied across the most."""
    rows, budgets, number_of = instance.subgraph, clusters.budgets, set_numbers(known)
    if len(order) ** 2 > _MOST_BITS:
        return
    yield 2 * _WORK_PER_NEIGHBOUR * sum(len(rows[v]) for v in order)
    strong = [v for v in order if len(rows[v]) > 2 * budgets[v]]
    spread = {v: len(set(map(number_of.get, rows[v])) - {None}) for v in strong}
    # Among equals those with the same neighbours stand together, so that closure starts early.
    strong.sort(key=lambda v: (-spread[v], -len(rows[v]), min(rows[v])))
    bits = dict(neighbour_bits(instance, strong, known))

    def tied(u: int, v: int) -> bool:
        return (bits[u] & bits[v]).bit_count() > budgets[u] + budgets[v]

    covered, misses = set[int](), 0
    for start in strong:
        if start in covered:
            continue
        partners = [v for v in strong if tied(start, v)]
        misses += 1
        if not clusters.holds(partners):
            seed, reach, tests = _seed(instance, clusters, [start, *partners], tied)
            yield _WORK_PER_COMPARISON * tests + _WORK_PER_TIE * len(reach)
            if len(reach) > len(seed) and not clusters.holds(reach):
                yield Ties(0, seed, _next_to(instance, seed, known))
                covered |= reach
                if len(reach) >= LARGE:  # a small cluster does not repay a scan of all vertices
                    misses = 0
        else:
            covered.update(partners)
        yield _WORK_PER_COMPARISON * len(strong)
        if misses > scaled(_PATIENCE):
            return


def _next_to(instance: Instance, seed: list[int], known: list[list[int]]) -> list[list[int]]:
    """The known sets as far as the seed's neighbours go, which is all that the step needs."""
    near = set(chain.from_iterable(map(instance.subgraph.__getitem__, seed)))
    return [part for members in known if len(part := sorted(near.intersection(members))) > 1]
