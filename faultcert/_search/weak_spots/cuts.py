"""Few legal faults that part one terminal from the core, found by minimum cuts.

A minimum cut ignores loads. If it overloads a vertex, one of the faults at that vertex is ruled out
and the flow grows on from where it was. The smallest open cut is always taken next, so the first
legal one has few faults. It is then pushed towards the core for as long as it needs no more.

Every search heads for the core, so it sees little of a large graph. Finding no cut proves nothing.
"""

import math
from collections import Counter
from collections.abc import Set
from functools import cache
from heapq import heappop, heappush
from typing import NamedTuple

from faultcert._model.damage import loads
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._search.runtime.deadline import Deadline

_MOST_FAULTS = 24  # each costs a search, and the verifier still finds a cut that needs more
_MOST_BRANCHES = 40  # they multiply with each overloaded vertex, and the first few mostly suffice
_MOST_PUSHES = 200  # each searches the part that is cut off, so a long chain would be quadratic

Part = int | Pair
"""What can fail: a vertex, or every copy of a pair."""


class Spot(NamedTuple):
    """Legal faults that spare a member of the core, and the terminals that they part from it."""

    failed: Set[int]
    cut: Counter[Pair]
    lost: Set[int]

    @property
    def faults(self) -> int:
        return len(self.failed) + self.cut.total()


class _Cut(NamedTuple):
    """A maximum `flow` of the given `size`, if the `spared` parts cannot fail, and its cut."""

    size: int
    flow: Counter[Pair]
    spared: frozenset[Part]
    failed: set[int]
    cut: Counter[Pair]

    @property
    def parts(self) -> list[Part]:
        return [*self.cut, *sorted(self.failed)]


class CutFinder:
    """`distance` has the steps from the core to each vertex that it reaches.

    In a flow, vertex v is entered at node 2v and left at node 2v+1, so that it can have a limit.
    """

    def __init__(self, instance: Instance, core: Set[int]) -> None:
        self.instance, self.core, self.graph = instance, core, instance.graph.adjacency
        self._on_a_cycle: set[int] = set()  # through the core, so no one fault cuts them off
        self._tried: set[frozenset[Part]] = set()
        self._arcs = cache(self._arcs_from)
        self.distance = dict.fromkeys(queue := sorted(core), 0)
        for u in queue:
            for v in self.graph[u]:
                if v not in self.distance:
                    self.distance[v] = self.distance[u] + 1
                    queue.append(v)

    def spot_around(self, terminal: int, fewer_than: float, deadline: Deadline) -> Spot | None:
        total = self.instance.rules.total
        most = min(fewer_than - 1, _MOST_FAULTS if total is None else total)
        if most < (2 if terminal in self._on_a_cycle else 1):
            return None
        if (first := self._grown(terminal, _NO_FLOW, frozenset(), most)) is None:
            return None
        if (parts := frozenset(first.parts)) in self._tried:
            return None  # it would lead where it led for an earlier terminal
        self._tried.add(parts)
        heap, seen = [(first.size, 0, first)], {first.spared}
        while heap and len(seen) <= _MOST_BRANCHES:
            deadline.check()
            cut = heappop(heap)[-1]
            if not (blamed := self._blamed(cut)):
                return self._pushed(terminal, cut, deadline)
            for spared in (cut.spared | {part} for part in blamed):
                if spared not in seen:
                    seen.add(spared)
                    if grown := self._grown(terminal, cut, spared, most):
                        heappush(heap, (grown.size, -len(seen), grown))
        return None

    def spot_of(self, failed: Set[int], cut: Counter[Pair]) -> Spot:
        """What legal faults cut off, beyond what was never connected to the core."""
        near = {v for u in failed for v in self.graph[u]}.union(*cut) - failed
        joined, parted = set[int](), set[int]()
        for start in near & self.distance.keys():
            if start not in joined and start not in parted:
                seen, reaches_core = self._explored(start, failed, cut, joined)
                (joined if reaches_core else parted).update(seen)
        return Spot(failed, cut, parted & self.instance.goal.terminals)

    def _explored(
        self, start: int, failed: Set[int], cut: Counter[Pair], joined: Set[int]
    ) -> tuple[set[int], bool]:
        seen, heap = {start}, [(0, start)]
        while heap:
            if (u := heappop(heap)[1]) in self.core or u in joined:
                return seen, True
            for v, copies in self.graph[u].items():
                if v not in seen and v not in failed and copies > cut.get(ordered(u, v), 0):
                    seen.add(v)
                    heappush(heap, (self.distance[v], v))
        return seen, False

    def _blamed(self, cut: _Cut) -> list[Part]:
        """Faults that cannot all stay. There are none if the cut will do."""
        if self.core <= cut.failed:
            return [*sorted(self.core)]
        for v, load in loads(self.graph, cut.failed, cut.cut).items():
            if load > self.instance.rules.budget(v):
                return [*(p for p in cut.cut if v in p), *sorted(cut.failed & self.graph[v].keys())]
        return []

    def _pushed(self, terminal: int, cut: _Cut, deadline: Deadline) -> Spot:
        best, stuck = self.spot_of(cut.failed, cut.cut), set[Part]()
        for _ in range(_MOST_PUSHES):
            deadline.check()
            if (part := next((p for p in cut.parts if p not in stuck), None)) is None:
                break
            if further := self._grown(terminal, cut, cut.spared | {part}, cut.size):
                cut = further
                if not self._blamed(cut):
                    best = max(best, self.spot_of(cut.failed, cut.cut), key=lambda s: len(s.lost))
            else:
                stuck.add(part)
        return best

    def _grown(
        self, terminal: int, start: _Cut, spared: frozenset[Part], most: float
    ) -> _Cut | None:
        """The minimum cut nearest to the terminal, unless it has more than `most` faults."""
        flow, size = start.flow.copy(), start.size
        while size <= most:
            came_from, node = self._search(terminal, flow, spared)
            if node is None:
                inside = {node // 2 for node in came_from if node % 2}
                failed = {node // 2 for node in came_from} - inside
                cut = {
                    ordered(u, v): copies
                    for u in inside
                    for v, copies in self.graph[u].items()
                    if v not in inside and v not in failed
                }
                return _Cut(size, flow, spared, failed, Counter(cut))
            size += 1
            while (before := came_from[node]) != node:
                flow[before, node] += 1
                flow[node, before] -= 1
                node = before
            if size == 2 and spared <= self.core:
                self._on_a_cycle.update(node // 2 for (_, node), sent in flow.items() if sent)
        return None

    def _search(
        self, terminal: int, flow: Counter[Pair], spared: Set[Part]
    ) -> tuple[dict[int, int], int | None]:
        """Where each node was reached from, and the node at which a path leaves the core."""
        source = 2 * terminal + 1
        came_from, heap = {source: source}, [(0, source)]
        while heap:
            node = heappop(heap)[1]
            for onward, capacity, part in self._arcs(node):
                if onward in came_from:
                    continue
                if flow.get((node, onward), 0) < capacity or part in spared:
                    came_from[onward] = node
                    if onward % 2 and onward // 2 in self.core:
                        return came_from, onward
                    heappush(heap, (self.distance[onward // 2], onward))
        return came_from, None

    def _arcs_from(self, node: int) -> list[tuple[int, float, Part | None]]:
        """With the capacity, and the part that limits it. At 0, an arc can only take flow back."""
        rules, (u, is_exit) = self.instance.rules, divmod(node, 2)
        if not is_exit:
            back = [(2 * v + 1, 0, None) for v in self.graph[u]]
            return [(2 * u + 1, 1 if rules.can_fail(u) else math.inf, u), *back]
        onward = [
            (2 * v, copies if rules.can_cut(u, v) else math.inf, ordered(u, v))
            for v, copies in self.graph[u].items()
        ]
        return [(2 * u, 0, None), *onward]


_NO_FLOW = _Cut(0, Counter(), frozenset(), set(), Counter())
