"""Short paths in H, with and without faults. Lengths are whole numbers, so nothing is rounded."""

from collections import Counter
from collections.abc import Iterator, Sequence, Set
from heapq import heappop, heappush
from itertools import islice, pairwise
from typing import NamedTuple

from faultcert._model.graph import Pair, link, ordered
from faultcert._model.instance import Instance
from faultcert._model.stretch import Hop, Stretch

Rows = list[dict[int, int]]
"""`rows[u][v]` is the length of the shortest u-v edge."""


class Faults(NamedTuple):
    """Failed vertices, and the number of failed copies of each pair of survivors."""

    vertices: Set[int]
    edges: Counter[Pair]


NO_FAULTS = Faults(frozenset(), Counter())


class Spanner:
    """H with its lengths. It holds the first copies of each pair, in the goal's order."""

    def __init__(self, instance: Instance) -> None:
        assert isinstance(instance.goal, Stretch)
        self.instance, self.goal = instance, instance.goal
        self.weighted = (lengths := self.goal.lengths) is not None
        self.rows: Rows = [
            dict.fromkeys(row, 1)
            if lengths is None
            else {v: lengths[(u, v) if u < v else (v, u)][0] for v in row}
            for u, row in enumerate(instance.subgraph)
        ]
        self._numerator, self._denominator = self.goal.factor.as_integer_ratio()

    def bound(self, u: int, v: int) -> int:
        """The length of the longest detour that will do for the shortest dropped copy of u-v."""
        length = 1
        if (lengths := self.goal.lengths) is not None:
            length = lengths[ordered(u, v)][self.instance.subgraph[u].get(v, 0)]
        return length * self._numerator // self._denominator

    def copy_length(self, u: int, v: int, copy: int) -> int:
        """That of H's `copy`-th shortest u-v edge. A repair adds copies out of that order."""
        if self.goal.lengths is None or copy == 1:
            return self.rows[u][v]
        return sorted(self.goal.lengths[ordered(u, v)][: self.instance.subgraph[u][v]])[copy - 1]

    def add(self, u: int, v: int) -> None:
        """Give H the shortest dropped copy of u-v."""
        link(self.instance.subgraph, u, v)
        self._measure(u, v)

    def remove(self, u: int, v: int) -> None:
        """Take from H the last copy of u-v."""
        subgraph = self.instance.subgraph
        subgraph[u][v] = subgraph[v][u] = subgraph[u][v] - 1
        if subgraph[u][v]:
            self._measure(u, v)
        else:
            del subgraph[u][v], subgraph[v][u], self.rows[u][v], self.rows[v][u]

    def _measure(self, u: int, v: int) -> None:
        shortest = self.goal.length(ordered(u, v), 0, self.instance.subgraph[u][v])
        self.rows[u][v] = self.rows[v][u] = shortest

    def paths(
        self, u: int, v: int, bound: int, faults: Faults = NO_FAULTS, most: int = 1
    ) -> list[list[int]]:
        """Up to `most` paths from u to v, no longer than `bound`, that the faults leave. If there
        are any, it finds one at least."""
        rows = self.rows
        intact = {x: rows[x] for pair in faults.edges for x in pair}
        try:
            for x, row in intact.items():
                rows[x] = dict(row)
            for (x, y), failed in faults.edges.items():
                if failed < self.instance.subgraph[x][y]:
                    rows[x][y] = rows[y][x] = self.copy_length(x, y, failed + 1)
                else:
                    del rows[x][y], rows[y][x]
            search = _by_length if self.weighted else _by_hops
            return list(islice(search(rows, u, v, bound, faults.vertices), most))
        finally:
            for x, row in intact.items():
                rows[x] = row


def walk_along(path: Sequence[int], faults: Faults = NO_FAULTS) -> list[Hop]:
    """The path from its first vertex, over the shortest copies that the faults leave."""
    failed = faults.edges.get
    return [(y, failed((x, y) if x < y else (y, x), 0) + 1) for x, y in pairwise(path)]


def _by_hops(rows: Rows, u: int, v: int, bound: int, failed: Set[int]) -> Iterator[list[int]]:
    """Shortest paths, by breadth-first search from both ends. Whole layers are handled as sets."""
    near, far = [{u}], [{v}]
    for hops in range(1, bound + 1):
        if len(near[-1]) > len(far[-1]):
            near, far = far, near
        goal, met = far[-1], False
        for x in near[-1]:
            if not rows[x].keys().isdisjoint(goal):
                met, first_half = True, _back(rows, near, x)[::-1]
                for y in rows[x].keys() & goal:
                    path = first_half + _back(rows, far, y)
                    yield path if path[0] == u else path[::-1]
        if met or hops == bound:
            return
        reached = set[int]().union(*map(rows.__getitem__, near[-1]))
        if not (layer := reached.difference(failed, *near[-2:])):
            return
        near.append(layer)


def _back(rows: Rows, layers: list[set[int]], vertex: int) -> list[int]:
    """A path from a vertex of the last layer to the first layer."""
    path = [vertex]
    for layer in layers[-2::-1]:
        path.append(vertex := min(rows[vertex].keys() & layer))
    return path


def _by_length(rows: Rows, u: int, v: int, bound: int, failed: Set[int]) -> Iterator[list[int]]:
    """Dijkstra's search from both ends, which yields as soon as the two meet within the bound.

    It ends once the two radii exceed the bound, as every such path then has an edge from a vertex
    that one side has scanned to one that the other has reached by its shortest path.
    """
    sides = [([(0, end)], {end: 0}, {end: end}) for end in (u, v)]
    while sides[0][0] and sides[1][0] and sides[0][0][0][0] + sides[1][0][0][0] <= bound:
        if len(sides[0][1]) > len(sides[1][1]):
            sides.reverse()
        (queue, distances, parents), (other_queue, other_distances, other_parents) = sides
        distance, x = heappop(queue)
        if distance > distances[x]:
            continue
        row, left, met = rows[x], bound - distance, False
        for y in row.keys() & other_distances.keys():
            if row[y] + other_distances[y] <= left:
                path, met = _to_root(parents, x)[::-1] + _to_root(other_parents, y), True
                yield path if path[0] == u else path[::-1]
        if met:
            return
        left -= other_queue[0][0]  # what is nearer than that to the other end has been scanned
        for y, length in row.items():
            if length <= left and y not in failed:
                further = distance + length
                if y not in distances or further < distances[y]:
                    distances[y], parents[y] = further, x
                    heappush(queue, (further, y))


def _to_root(parents: dict[int, int], vertex: int) -> list[int]:
    path = [vertex]
    while parents[vertex] != vertex:
        path.append(vertex := parents[vertex])
    return path
