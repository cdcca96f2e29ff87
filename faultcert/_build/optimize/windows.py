"""Improve a large design piece by piece. A *window* is the subgraph that some vertices induce.

Let H be a certificate. Change it within a window, to H', such that no legal split of the window
parts a pair that has lost a copy. A legal split of the whole graph is legal within the window, so
it parts no such pair either. Then H's edges across it are among those of H', the split is legal for
H, and H has all of G's edges across it. So H' has them too, and is a certificate. A
total changes nothing here, as each of these steps only takes faults away.
"""

import random
from collections.abc import Callable, Iterator, Set
from contextlib import closing
from dataclasses import replace

from faultcert._build.optimize.local import LocalSearch
from faultcert._build.optimize.problem import Design, Problem
from faultcert._model.graph import Adjacency, Graph
from faultcert._model.instance import Instance
from faultcert._model.policy import Policy
from faultcert._search.runtime.deadline import Deadline

_MOST_NEIGHBOURS = 200  # of a hub, only so many are drawn into a window by their edge to it


class Windows:
    """`design` stays valid, and `improved` hears of each change."""

    def __init__(
        self,
        problem: Problem,
        rng: random.Random,
        deadline: Deadline,
        improved: Callable[[Design], None],
    ) -> None:
        self.problem, self.rng, self.deadline, self.improved = problem, rng, deadline, improved

    def sweep(self, design: Design, edges: int, steps: int) -> Iterator[Design]:
        """Prune, and search for `steps`, in windows of so many edges that reach every vertex."""
        problem, graph = self.problem, self.problem.instance.graph.adjacency
        budget = problem.instance.rules.budget
        seeds = sorted({v for offer in design for v in problem.pairs[offer]})
        self.rng.shuffle(seeds)
        done: set[int] = set()
        for seed in seeds:
            if seed in done or sum(graph[seed].values()) <= budget(seed):
                continue
            self.deadline.check()
            vertices = self._around(seed, design, edges)
            done.update(vertices[: len(vertices) // 2])
            design = self.improve(design, vertices, steps)
            yield design

    def improve(self, design: Design, vertices: list[int], steps: int) -> Design:
        window, offers = restricted(self.problem, design, vertices)
        if not window.demands:
            return design
        before = frozenset(local for local, offer in enumerate(offers) if offer in design)
        with closing(LocalSearch(window, before, self.rng, self.deadline)) as search:
            search.prune(before)
            search.find_cheaper(steps)
        if search.best != before:
            design = design ^ {offers[local] for local in search.best ^ before}
            self.improved(design)
        return design

    def _around(self, seed: int, design: Design, edges: int) -> list[int]:
        """Take next the vertex that is joined best to those taken, above all by the design."""
        problem, rng = self.problem, self.rng
        graph, subgraph = problem.instance.graph.adjacency, problem.instance.subgraph
        taken: dict[int, None] = {}
        pull = {seed: 0.0}
        while pull and edges > 0:
            vertex = max(pull, key=pull.__getitem__)
            del pull[vertex]
            row = graph[vertex]
            edges -= len(row.keys() & taken.keys())
            taken[vertex] = None
            many = len(row) > _MOST_NEIGHBOURS
            chosen = rng.sample([*row], _MOST_NEIGHBOURS) if many else row
            for v in {*chosen, *(row.keys() & pull.keys())} - taken.keys():
                offers = problem.between(vertex, v)
                held = v in subgraph[vertex] or (offers and offers[0] in design)
                pull[v] = pull.get(v, rng.random() - len(taken) / 20) + (1 if held else 0.3)
        return [*taken]


def restricted(
    problem: Problem, design: Set[int], vertices: list[int]
) -> tuple[Problem, list[int]]:
    """The window's problem, whose demands are the design's edges, and the offers that it has."""
    instance, policy = problem.instance, problem.instance.rules.policy
    local = {vertex: number for number, vertex in enumerate(sorted(vertices))}

    def induced(adjacency: Adjacency) -> Adjacency:
        return [
            {local[v]: adjacency[u][v] for v in adjacency[u].keys() & local.keys()} for u in local
        ]

    graph = Graph(
        [*local], {vertex: local[vertex] for vertex in local}, induced(instance.graph.adjacency)
    )
    pairs = [(u, v) for u, row in enumerate(graph.adjacency) for v in row if u < v]
    named = {pair: (names[pair[0]], names[pair[1]]) for names in [[*local]] for pair in pairs}
    within = Policy(
        frozenset(local[v] for v in local if v in policy.vertices),
        frozenset(pair for pair in pairs if named[pair] in policy.pairs),
        {local[v]: policy.budgets[v] for v in local if v in policy.budgets},
    )
    offers = [offer for pair in pairs for offer in problem.between(*named[pair])]
    window = Problem(
        Instance(graph, induced(instance.subgraph), replace(instance.rules, policy=within)),
        [(local[u], local[v]) for u, v in map(problem.pairs.__getitem__, offers)],
        [problem.costs[offer] for offer in offers],
        [
            number
            for number, offer in enumerate(offers)
            if offer in design and problem.is_last_bought(offer, design)
        ],
    )
    return window, offers
