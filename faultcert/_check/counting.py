"""Two rules that count edges through *known sets*, each of which lies in a cluster.

The survivors of a known set lie on one side. A vertex in no known set stands for itself, and one
in several belongs to the last. Both rules count each adjacent pair of H once, whatever its copies,
and protection and a total only take splits away.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate

from faultcert._model.instance import Instance


def set_numbers(known: list[list[int]]) -> dict[int, int]:
    """A number for the set of each vertex in one. It is negative, so that it is no vertex."""
    return {vertex: -number for number, members in enumerate(known, 1) for vertex in members}


def neighbour_bits(
    instance: Instance, vertices: Iterable[int], known: list[list[int]]
) -> Iterator[tuple[int, int]]:
    """Each vertex with its bits. Two are tied if they share more than their budgets add up to.

    A vertex has a bit for its first neighbour in each set, one for its second, and so on. So each
    shared bit pairs a neighbour a of u with a neighbour b of v in the same set, none of them twice.
    Let u be in A and v in B. Then a is not in A, and loads u; or b is not in B, and loads v.
    """
    number_of, place = set_numbers(known), dict[tuple[int, int], int]()
    for vertex in dict.fromkeys(vertices):
        counts = Counter(number_of.get(w, w) for w in instance.subgraph[vertex])
        keys = ((part, rank) for part, count in counts.items() for rank in range(count))
        yield vertex, sum(1 << place.setdefault(key, len(place)) for key in keys)


def quotient(
    instance: Instance, vertices: list[int], known: list[list[int]]
) -> tuple[list[list[int]], list[int]]:
    """H on the vertices with each known set contracted, as neighbour lists, and the capacities."""
    number_of, parts = set_numbers(known), defaultdict[int, set[int]](set)
    for vertex in vertices:
        parts[number_of.get(vertex, vertex)].add(vertex)
    place = {vertex: i for i, part in enumerate(parts.values()) for vertex in part}
    rows, capacities = [], []
    for part in parts.values():
        outward = [
            [place[w] for w in instance.subgraph[v].keys() - part if w in place] for v in part
        ]
        rows.append([other for row in outward for other in row])
        capacities.append(_capacity(instance, part, sorted(map(len, outward), reverse=True)))
    return rows, capacities


def _capacity(instance: Instance, part: set[int], outward: list[int]) -> int:
    """The most outside edges that the set can have to vertices off the side of its survivors.

    A failed member may lose all its own. A survivor bears each that it loses, and also each edge
    from a failed member. Of the edges at any k members, at most k (k - 1) ends stay among those.
    """
    size, budget = len(part), max(map(instance.rules.budget, part))
    ends = [0, *accumulate(sorted(len(instance.subgraph[v].keys() & part) for v in part))]
    lost, bearable = [0, *accumulate(outward)], sum(min(count, budget) for count in outward)
    most = 0
    for failed in range(min(size - 1, sum(map(instance.rules.can_fail, part))) + 1):
        between = max(0, *(ends[k] - k * (k - 1) for k in (failed, size - failed)))
        if (room := (size - failed) * budget - between) >= 0:
            most = max(most, lost[failed] + min(room, bearable))
    return most
