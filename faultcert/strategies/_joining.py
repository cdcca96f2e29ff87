"""Blocking sets by direct construction: the proof of the size bound, run backwards.

Start from single vertices and join two parts at a time. Each edge across blames faults that cut
the earlier edges across, and edges are added for as long as such faults can stay legal.
"""

from collections import Counter, defaultdict, deque
from itertools import chain, product
from random import Random

from faultcert._model.damage import loads
from faultcert._model.faults import Block, FaultModel, FaultSet
from faultcert._model.graph import Adjacency, Pair, link, ordered

_PAIRS_TRIED = 12  # ends on each side; trying all would make each edge cost n^2 steps


class _Construction:
    def __init__(self, random: Random, n: int, f: int, faults: FaultModel, multigraph: bool):
        self.random, self.f, self.multigraph = random, f, multigraph
        self.vertex_share = {"edge": 0, "vertex": 1, "mixed": random.choice((0.1, 0.5))}[faults]
        self.repeat_share = random.choice((0.0, 0.5, 0.9)) if multigraph else 0.0
        self.hub_bias = random.choice((0, 1, 1))  # gathers edges at few vertices, near T(n)
        self.graph: Adjacency = [{} for _ in range(n)]
        self.blocks: list[Block] = []
        # A later edge at a blamed vertex adds to the load of that blame set.
        self.blaming: defaultdict[int, list[tuple[set[int], Counter[int]]]] = defaultdict(list)

    def join(self, left: list[int], right: list[int]) -> None:
        vertices: set[int] = set()
        edges: Counter[Pair] = Counter()
        load: Counter[int] = Counter()
        pair = None
        while pair := self._next_pair(left, right, vertices, load, pair):
            self._add(pair, vertices, edges, load)
            if self.random.random() < self.vertex_share:
                options = [(vertices | {end}, edges) for end in self.random.sample(pair, 2)]
            else:
                options = []
            if self.vertex_share < 1:
                options.append((vertices, edges + Counter([pair])))
            for wider in options:
                if max((load := loads(self.graph, *wider)).values(), default=0) <= self.f:
                    vertices, edges = wider
                    break
            else:
                return

    def _next_pair(
        self,
        left: list[int],
        right: list[int],
        failed: set[int],
        load: Counter[int],
        last: Pair | None,
    ) -> Pair | None:
        """The least loaded ends come first, so that the cut grows as dense as it can."""

        def rank(v: int) -> tuple[int, float]:
            return load[v], self.random.random() - self.hub_bias * len(self.graph[v])

        ends = (sorted(set(side) - failed, key=rank)[:_PAIRS_TRIED] for side in (left, right))
        again = [last] if last and self.random.random() < self.repeat_share else []
        for u, v in chain(again, product(*ends)):
            if u in failed or v in failed or (v in self.graph[u] and not self.multigraph):
                continue
            if all(earlier[end] < self.f for earlier, end in self._newly_loaded(u, v)):
                return ordered(u, v)
        return None

    def _newly_loaded(self, u: int, v: int) -> list[tuple[Counter[int], int]]:
        return [
            (load, end)
            for blamed, end in ((u, v), (v, u))
            for failed, load in self.blaming[blamed]
            if end not in failed and v not in self.graph[u]
        ]

    def _add(self, pair: Pair, failed: set[int], edges: Counter[Pair], load: Counter[int]) -> None:
        for earlier, end in self._newly_loaded(*pair):
            earlier[end] += 1
        for vertex in failed:
            self.blaming[vertex].append((failed, load))
        link(self.graph, *pair)
        self.blocks.append(Block(pair, FaultSet(tuple(sorted(failed)), tuple(edges.elements()))))


def joined_blocks(
    random: Random, n: int, f: int, faults: FaultModel, multigraph: bool
) -> list[Block]:
    """A blocking set on 0..n-1, whose blocks' edges are the graph."""
    construction = _Construction(random, n, f, faults, multigraph)
    parts = deque([vertex] for vertex in random.sample(range(n), n))
    # Equal parts give the largest outdegree; one growing part gives the deepest recursion.
    lopsided = random.choice((0.0, 0.0, 0.3, 1.0))
    while len(parts) > 1:
        left, right = parts.popleft(), parts.popleft()
        construction.join(left, right)
        (parts.appendleft if random.random() < lopsided else parts.append)(left + right)
    return construction.blocks
