"""Try every small connected side A, by branch and bound. The work does not grow with the graph.

From a seed, each H-neighbour of A in turn joins A, stays across the cut, or fails. Once none is
left, the vertices that the failures overload must fail too, and nothing else need. Both separated
vertices are seeds and one has a component of at most n/2 vertices, so that size is exhaustive.
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from faultcert._model.instance import Instance
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.smallest.record import Record
from faultcert._search.splits import Split

_INSIDE, _ACROSS, _FAILED = range(3)
_STEPS_PER_SEED = 150  # with fewer, no seed would get past the smallest sides
_LOW_CEILING = 7  # faults; a search for fewer prunes early enough to reach large sides
_DEEPEST = 200  # decided vertices, each of which takes two Python frames


class _Spent(Exception):
    """The allowance of steps is used up."""


class _Sides:
    def __init__(self, instance: Instance, record: Record, steps: int, deadline: Deadline) -> None:
        self.instance, self.record, self.steps, self.deadline = instance, record, steps, deadline
        self.subgraph, self.graph = instance.subgraph, instance.graph.adjacency
        self.place: dict[int, int] = {}
        self.load: defaultdict[int, int] = defaultdict(int)
        self.tried: set[int] = set()  # seeds whose sides have all been seen
        self.cramped = False  # whether some side was given up for its size

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise _Spent

    def try_sizes(self, seeds: list[int]) -> bool:
        """Try ever larger sides. True if all that hold one of the seeds have been seen."""
        size, order = 1, len(self.subgraph)
        with suppress(_Spent):
            while size < _DEEPEST:
                self.tried, self.cramped = set(), False
                for seed in seeds:
                    self.deadline.check()
                    self._put(seed, _INSIDE, [], 0, size)
                    self.tried.add(seed)
                if not self.cramped or size >= order // 2:
                    return not self.cramped or order < _DEEPEST
                size = min(order // 2, size + 1 + size // 2)
        return False

    def _put(self, vertex: int, where: int, frontier: list[int], faults: int, room: int) -> None:
        """Decide one vertex, and go on if the loads allow it."""
        instance, place, load = self.instance, self.place, self.load
        row = self.graph[vertex] if where == _FAILED else self.subgraph[vertex]
        self.spend(1 + len(row) // 8)
        if where == _FAILED:
            faults += 1
            burdens = [(w, 1) for w in row]
        else:
            other = _ACROSS if where == _INSIDE else _INSIDE
            burdens = [(w, copies) for w, copies in row.items() if place.get(w) == other]
            if not all(instance.rules.can_cut(vertex, w) for w, _ in burdens):
                return
            cut = sum(copies for _, copies in burdens)
            faults += cut
            burdens.append((vertex, cut))
        if faults >= self.record.faults:
            return
        place[vertex] = where
        for w, burden in burdens:
            load[w] += burden
        if all(load[w] <= instance.rules.budget(w) or self._may_go(w) for w, _ in burdens):
            if where == _INSIDE:
                room -= 1
                waiting = set(frontier)
                frontier = frontier + [w for w in row if w not in place and w not in waiting]
            self._branch(frontier, faults, room)
        for w, burden in burdens:
            load[w] -= burden
        del place[vertex]

    def _may_go(self, vertex: int) -> bool:
        where = self.place.get(vertex)
        return where == _FAILED or (where is None and self.instance.rules.can_fail(vertex))

    def _branch(self, frontier: list[int], faults: int, room: int) -> None:
        if not frontier:
            self._finish(faults)
            return
        # Each neighbour for which A has no room costs a fault.
        if faults + len(frontier) - room >= self.record.faults or len(self.place) >= _DEEPEST:
            self.cramped = True
            return
        vertex, *rest = frontier
        if self.instance.rules.faults != "vertex":
            self._put(vertex, _ACROSS, rest, faults, room)
        if self.instance.rules.can_fail(vertex):
            self._put(vertex, _FAILED, rest, faults, room)
        if not room:
            self.cramped = True
        elif vertex not in self.tried:
            self._put(vertex, _INSIDE, rest, faults, room)

    def _finish(self, faults: int) -> None:
        instance, place, load = self.instance, self.place, self.load
        self.spend(len(place) // 4)
        failed = {v for v, where in place.items() if where == _FAILED}
        for v in failed:
            self.spend(len(self.graph[v]) // 8)
            for w in self.graph[v]:
                if w not in place and load[w] > instance.rules.budget(w):
                    if len(place) < _DEEPEST:
                        self._put(w, _FAILED, [], faults, 0)
                    else:
                        self.cramped = True
                    return
        inside = {v for v, where in place.items() if where == _INSIDE}
        if self._parts(inside, inside | failed):
            self.record.faults, self.record.split = faults, Split(inside, failed)

    def _parts(self, inside: set[int], gone: set[int]) -> bool:
        """Whether a terminal, or the far end of a dropped edge, is on side B."""
        terminals = self.instance.goal.terminals
        if not terminals.isdisjoint(inside) and not terminals <= gone:
            return True
        for u in inside:
            self.spend(len(self.graph[u]) // 8)
            in_h = self.subgraph[u]
            if any(
                v not in gone and copies > in_h.get(v, 0) for v, copies in self.graph[u].items()
            ):
                return True
        return False


def _seeds(instance: Instance) -> Iterator[int]:
    """The vertices that can be one of the separated pair, those with few neighbours first."""
    subgraph, graph = instance.subgraph, instance.graph.adjacency
    degree = list(map(len, subgraph))
    return (
        v
        for v in sorted(range(len(subgraph)), key=degree.__getitem__)
        if v in instance.goal.terminals or subgraph[v] != graph[v]
    )


def try_small_sides(
    instance: Instance, first: list[int], record: Record, steps: int, deadline: Deadline
) -> bool:
    """Lower the record from the seeds `first` and others. True if nothing can lower it further."""
    if record.faults == 0:
        return True
    others = _seeds(instance)
    seeds = [*islice(others, steps // _STEPS_PER_SEED)]
    every_seed = next(others, None) is None
    if not every_seed:
        seeds = [*dict.fromkeys(first + seeds)]
    # Narrower searches go much deeper: those for very few faults, and for edge faults alone.
    narrower = [(instance, _LOW_CEILING)]
    if instance.rules.faults == "mixed":
        narrower.append((instance.with_rules(faults="edge"), record.faults))
    for question, ceiling in narrower:
        if record.faults > _LOW_CEILING:
            trial = Record(ceiling)
            _Sides(question, trial, steps // 2, deadline).try_sizes(seeds)
            if trial.split is not None:
                record.faults, record.split = trial.faults, trial.split
    exhausted = _Sides(instance, record, steps, deadline).try_sizes(seeds)
    return record.faults == 0 or (exhausted and every_seed)
