"""Local search from a rough cut toward a legal split. It can only refute."""

import math
import random
from collections.abc import Generator, Set

from faultcert._model.instance import Instance
from faultcert._search.effort import scaled
from faultcert._search.splits import Split

SHORT = 0.05
"""A `patience`. Annealing that succeeds from a good cut mostly does so at once."""
_A, _B, _FAILED = range(3)
_TEMPERATURE = 0.35  # takes about one in 17 moves that add an overload, so the cut keeps its shape
_MOVES_PER_VERTEX = 20  # a legal split that is near at all is reached in a few moves for each
_MOVES_AT_A_TIME = 256  # few enough not to overstay the shortest turn
_WORK_PER_MOVE, _WORK_PER_NEIGHBOUR = 4, 0.4  # see `effort`

_Annealing = Generator[float, None, Split | None]


class _Landscape:
    """An assignment of sides, whose cost is the sum of all loads above their budgets."""

    def __init__(self, instance: Instance, inside: Set[int]) -> None:
        self.instance = instance
        n = len(instance.subgraph)
        self.budgets = [instance.rules.budget(vertex) for vertex in range(n)]
        self._too_heavy = max(self.budgets) + 1
        self.side = [_B] * n
        self.loads = [sum(self._weights(v).values()) for v in range(n)], [0] * n, [0] * n
        self.sizes = [0, n, 0]
        for vertex in inside:
            self.move(vertex, _A)

    def _weights(self, vertex: int) -> dict[int, int]:
        """The load that each neighbour would bring from the other side."""
        instance, row = self.instance, self.instance.subgraph[vertex]
        if instance.rules.faults == "vertex":
            return dict.fromkeys(row, self._too_heavy)
        if instance.rules.policy.pairs:
            return {
                w: row[w] if instance.rules.can_cut(vertex, w) else self._too_heavy for w in row
            }
        return row

    def fail_the_boundary(self) -> None:
        """Fail the vertices that have more across than they can bear, the worst first."""
        across = [self.loads[side][vertex] for vertex, side in enumerate(self.side)]
        for vertex in sorted(range(len(across)), key=across.__getitem__, reverse=True):
            if across[vertex] <= self.budgets[vertex] or not self.instance.rules.can_fail(vertex):
                continue
            other, weights = 1 - self.side[vertex], self._weights(vertex)
            if sum(weights[w] for w in weights if self.side[w] == other) > self.budgets[vertex]:
                self.move(vertex, _FAILED)

    def excess(self, vertex: int) -> int:
        return max(0, self.loads[self.side[vertex]][vertex] - self.budgets[vertex])

    def move(self, vertex: int, side: int) -> None:
        for state, sign in ((self.side[vertex], -1), (side, 1)):
            self.sizes[state] += sign
            if state == _FAILED:
                for neighbour in self.instance.graph.adjacency[vertex]:
                    self.loads[_A][neighbour] += sign
                    self.loads[_B][neighbour] += sign
            else:
                across = self.loads[1 - state]
                for neighbour, weight in self._weights(vertex).items():
                    across[neighbour] += sign * weight
        self.side[vertex] = side

    def cost_of_move(self, vertex: int, new: int) -> int:
        side, loads, budgets, old = self.side, self.loads, self.budgets, self.side[vertex]
        cost = max(0, loads[new][vertex] - budgets[vertex]) - self.excess(vertex)
        weights = self._weights(vertex)
        failing = (new == _FAILED) - (old == _FAILED)
        for neighbour in self.instance.graph.adjacency[vertex] if failing else weights:
            there = side[neighbour]
            if there != _FAILED:
                crossing = (new == 1 - there) - (old == 1 - there)
                before = loads[there][neighbour] - budgets[neighbour]
                after = before + failing + crossing * weights.get(neighbour, 0)
                cost += (after if after > 0 else 0) - (before if before > 0 else 0)
        return cost


def anneal(instance: Instance, inside: Set[int], patience: float = 1) -> _Annealing:
    """Yield the work, and return a legal split near this side A if one turns up.

    It starts from the cut's edges, from its vertices, or from each in turn, as the model allows.
    """
    starts = {"edge": [False], "vertex": [True], "mixed": [False, True]}[instance.rules.faults]
    moves = scaled(patience * _MOVES_PER_VERTEX * len(inside) + 500)
    for from_vertices in starts:
        yield len(instance.subgraph) + sum(len(instance.subgraph[vertex]) for vertex in inside) / 4
        landscape = _Landscape(instance, inside)
        if from_vertices:
            landscape.fail_the_boundary()
        if split := (yield from _descend(landscape, random.Random(len(inside)), moves)):
            return split
    return None


def _descend(landscape: _Landscape, rng: random.Random, moves: int) -> _Annealing:
    instance = landscape.instance
    side, subgraph = landscape.side, instance.subgraph
    suspects = [v for v in range(len(subgraph)) if landscape.excess(v)]
    listed, work = set(suspects), 0.0
    while suspects:
        slot = rng.randrange(len(suspects))
        vertex = suspects[slot]
        if not landscape.excess(vertex):
            suspects[slot] = suspects[-1]
            suspects.pop()
            listed.remove(vertex)
            continue
        moves -= 1
        if moves < 0 or not (landscape.sizes[_A] and landscape.sizes[_B]):
            return None
        if moves % _MOVES_AT_A_TIME == 0:
            yield work
            work = 0
        work += _WORK_PER_MOVE + _WORK_PER_NEIGHBOUR * len(instance.graph.adjacency[vertex])
        if rng.random() < 0.5:
            culprits = [w for w in subgraph[vertex] if side[w] != side[vertex]]
            vertex = rng.choice(culprits or [vertex])
        can_fail = instance.rules.can_fail(vertex)
        new = (side[vertex] + rng.randint(1, 2)) % 3 if can_fail else 1 - side[vertex]
        cost = landscape.cost_of_move(vertex, new)
        if cost <= 0 or rng.random() < math.exp(-cost / _TEMPERATURE):
            landscape.move(vertex, new)
            for near in (
                vertex,
                *(instance.graph.adjacency if new == _FAILED else subgraph)[vertex],
            ):
                if near not in listed and landscape.excess(near):
                    listed.add(near)
                    suspects.append(near)
    return Split(*({v for v, state in enumerate(side) if state == s} for s in (_A, _FAILED)))
