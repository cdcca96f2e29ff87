"""Augmenting paths from a set of sources to one vertex, found by searching back from that vertex.

An edge that can fail carries one unit for each copy, and a vertex that can fail sends out one.
A search that starts at the vertex stays near it, since the sources are mostly close by.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from faultcert._check.flows import Flow
from faultcert._model.instance import Instance
from faultcert._model.steps import Path
from faultcert._search.splits import Split


class PathFinder:
    """It keeps its flow from one vertex to the next, as the checker does.

    `is_firm` tells the vertices that may send out any amount. `work` counts the edges looked at.
    """

    def __init__(
        self, instance: Instance, is_source: Callable[[int], bool], is_firm: Callable[[int], bool]
    ) -> None:
        assert instance.rules.total is not None
        self._rows, self._can_cut = instance.subgraph, instance.rules.can_cut
        self._is_source, self._is_firm, self._needed = is_source, is_firm, instance.rules.total + 1
        self._flow = Flow()
        self.work = 0

    def paths_to(self, vertex: int, most_work: float = math.inf) -> list[Path] | Split | None:
        """Paths that carry more than the total, or else a cut with the vertex on side A.

        None if that takes more than `most_work`. Unless it returns paths, the flow stays as it was.
        """
        paths: list[Path] = []
        lacking, limit = self._needed, self.work + most_work
        while True:
            reached, found = self._search(vertex, lacking, limit)
            paths += found
            if not (lacking := lacking - sum(path.amount for path in found)):
                return paths
            if not found:
                break
        cut = None if self.work > limit else self._cut_around(reached)
        for path in paths:
            self._flow.add(Path(path.vertices[::-1], path.amount))
        return cut

    def _search(self, vertex: int, lacking: int, limit: float) -> tuple[set[int], list[Path]]:
        """One breadth-first search, which adds at most one path through each branch of its tree.

        Returns the vertices from which more could flow to `vertex`, if it finds no path. After each
        path it goes on for as long again and no longer: a path that it has just added may have
        opened a short way, which only a new search sees.
        """
        rows, sent, is_source = self._rows, self._flow.sent, self._is_source
        onward: dict[int, Sequence[int]] = {vertex: ()}  # the next one or two on the way there
        queue, used, found, start, end = [(vertex, vertex)], set(), [], self.work, limit
        for near, branch in queue:
            if branch in used:
                continue
            self.work += len(rows[near])
            if self.work > end:
                break
            for far in rows[near]:
                if far in onward:
                    continue
                way: Sequence[int] = (near,)
                if outgoing := sent.get(far):
                    if not self._room(far, near):
                        continue
                    if not (self._is_firm(far) or far in sent.get(near, ())):
                        # Its one unit comes here instead, so where that went needs another.
                        way, [far] = (far, near), outgoing
                        if far in onward:
                            continue
                if not is_source(far):
                    onward[far] = way
                    queue.append((far, far if near == vertex else branch))
                    continue
                walk = [far, *way]
                while way := onward[way[-1]]:
                    walk += way
                found.append(path := Path(walk, self._amount(walk, lacking)))
                self._flow.add(path)
                if not (lacking := lacking - path.amount):
                    return set(), found
                end = min(limit, 2 * self.work - start)
                if near != vertex:
                    used.add(branch)
                    break
        return set(onward), found

    def _room(self, u: int, v: int) -> float:
        """How much more the edge can carry from u to v."""
        if not self._can_cut(u, v):
            return math.inf
        return self._rows[u][v] - self._flow.sent[u].get(v, 0) + self._flow.sent[v].get(u, 0)

    def _amount(self, walk: list[int], lacking: int) -> int:
        for u, v in pairwise(walk):
            if not self._is_firm(u) or (lacking := int(min(lacking, self._room(u, v)))) == 1:
                return 1
        return lacking

    def _cut_around(self, reached: set[int]) -> Split:
        """A neighbour whose edge has room was held back by its own limit, and so fails."""
        outward = ((u, v) for u in reached for v in self._rows[u].keys() - reached)
        return Split(reached, {v for u, v in outward if self._room(v, u)})
