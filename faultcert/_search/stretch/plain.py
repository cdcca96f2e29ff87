"""The stretch with no faults: is there a short detour for each dropped edge at all?

One search from a vertex shows a detour for many edges at once. Only those that are left get a
search of their own, and only that can refute.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import chain, groupby
from operator import itemgetter

from faultcert._model.graph import Pair
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.stretch.paths import Rows, Spanner

# The search for one edge takes about as long as a whole search spends on so many edges of H.
_EDGES_PER_SEARCH = 100


def without_detour(spanner: Spanner, pairs: Sequence[Pair], deadline: Deadline) -> Pair | None:
    """One of the dropped pairs whose ends are too far apart in H, if there is one."""
    sift = _not_by_landmarks if spanner.weighted else _not_within_three_hops
    for u, v in sift(spanner, pairs, deadline):
        deadline.check()
        if not spanner.paths(u, v, spanner.bound(u, v)):
            return u, v
    return None


def _not_within_three_hops(
    spanner: Spanner, pairs: Sequence[Pair], deadline: Deadline
) -> Iterator[Pair]:
    """v is within k + 1 hops of u if it has a neighbour within k."""
    rows, stretch = spanner.rows, spanner.goal.factor
    two, three = stretch >= 2, stretch >= 3
    for u, at_u in groupby(pairs, itemgetter(0)):
        deadline.check()
        near = {u, *rows[u]} if two else {u}
        left = [v for _, v in at_u if rows[v].keys().isdisjoint(near)]
        if left and three:
            near.update(*map(rows.__getitem__, rows[u]))
            left = [v for v in left if rows[v].keys().isdisjoint(near)]
        yield from ((u, v) for v in left)


def _not_by_landmarks(
    spanner: Spanner, pairs: Sequence[Pair], deadline: Deadline
) -> Iterator[Pair]:
    """The way from u to any vertex, and from there to v, is a detour. Vertices with many open
    edges are tried as that landmark, for as long as that saves time."""
    rows, left = spanner.rows, [(u, v, spanner.bound(u, v)) for u, v in pairs]
    cost = len(rows) + sum(map(len, rows))
    saved = len(left) * _EDGES_PER_SEARCH
    while left and saved > cost:
        deadline.check()
        [(landmark, _)] = Counter(chain.from_iterable(edge[:2] for edge in left)).most_common(1)
        too_far = max(bound for _, _, bound in left) + 1
        away, before = _distances(rows, landmark, too_far), len(left)
        left = [edge for edge in left if away[edge[0]] + away[edge[1]] > edge[2]]
        saved = (before - len(left)) * _EDGES_PER_SEARCH
    return ((u, v) for u, v, _ in left)


def _distances(rows: Rows, start: int, too_far: int) -> list[int]:
    """By Dijkstra's method. `too_far` stands for any distance that is at least so large."""
    away, queue = [too_far] * len(rows), [(0, start)]
    away[start] = 0
    while queue:
        distance, u = heappop(queue)
        if distance == away[u]:
            for v, length in rows[u].items():
                if (further := distance + length) < away[v]:
                    away[v] = further
                    heappush(queue, (further, v))
    return away
