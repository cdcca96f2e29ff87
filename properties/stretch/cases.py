"""Seeded questions about spanners, and an oracle that shares no code with the product."""

import math
import random
from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import combinations, product
from typing import NamedTuple

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.network import network_of_graphs
from faultcert._api.questions import Question, load_question
from faultcert._model.rules import checked_rules

seeds = st.integers(0, 2**32)
STRETCHES = [1, Fraction(3, 2), 2, 2, 3, 3, 4, 5, 50]
WEIGHTS = [[1], [1], [1, 2, 3], [0, 1, 2], [0.1, 0.2, 0.3, 0.7], [1, 1, 1, 4]]


class Case(NamedTuple):
    graph: nx.MultiGraph
    spanner: nx.MultiGraph
    options: dict

    def instance(self):
        options = self.options
        rules = checked_rules(options["f"], options["faults"], options["total"])
        question = Question(partial(network_of_graphs, *self[:2]), rules, options["policy"])
        return load_question(question.with_stretch(options["stretch"], options["weight"])).instance

    def with_options(self, **changes):
        return self._replace(options=self.options | changes)


def case_of(seed, faults, vertices=(4, 6), most_edges=12):
    rng = random.Random(seed)
    n, weights, parallel = rng.randint(*vertices), rng.choice(WEIGHTS), rng.choice([0, 0, 0.4])
    pairs = rng.sample(every := list(combinations(range(n), 2)), rng.randint(n, len(every)))
    edges = [
        pair for pair in pairs for _ in range(rng.randint(2, 3) if rng.random() < parallel else 1)
    ]
    graph = nx.empty_graph(n, nx.MultiGraph)
    graph.add_edges_from((u, v, {"w": rng.choice(weights)}) for u, v in edges[:most_edges])
    spanner, copies = graph.copy(), list(graph.edges)
    spanner.remove_edges_from(rng.sample(copies, rng.randint(1, 1 + len(copies) // 5)))
    f, total = rng.choice(
        [(0, None), (1, None), (1, None), (2, None), (None, 1), (None, 2), (1, 2)]
    )
    policy = None
    if rng.random() < 0.4:
        policy = {
            "version": 1,
            "protected": {
                "vertices": rng.sample(range(n), rng.randint(0, 2)),
                "edges": [[u, v] for u, v, _ in rng.sample(copies, rng.randint(0, 3))],
            },
            "budgets": {v: rng.randint(0, 2) for v in rng.sample(range(n), rng.randint(0, 2))},
        }
    options = {"f": f, "total": total, "faults": faults, "policy": policy}
    weight = None if weights == [1] else "w"
    return Case(graph, spanner, options | {"stretch": rng.choice(STRETCHES), "weight": weight})


def _subsets(items, most):
    return (set(chosen) for size in range(most + 1) for chosen in combinations(items, size))


def fault_sets(case):
    """Every legal set of vertices and of particular edge copies."""
    graph, options = case.graph, case.options
    policy = options["policy"] or {"protected": {"vertices": [], "edges": []}, "budgets": {}}
    safe_pairs = set(map(frozenset, policy["protected"]["edges"]))
    f, total = (math.inf if options[key] is None else options[key] for key in ("f", "total"))
    fallible = [v for v in graph if v not in policy["protected"]["vertices"]]
    for failed in _subsets(fallible, 0 if options["faults"] == "edge" else min(total, len(graph))):
        room = {
            v: policy["budgets"].get(v, f) - len(failed.intersection(graph[v]))
            for v in graph.nodes - failed
        }
        if min(room.values(), default=0) < 0:
            continue
        cuts = [set()]
        for edge in graph.edges if options["faults"] != "vertex" else ():
            if failed.isdisjoint(ends := edge[:2]) and frozenset(ends) not in safe_pairs:
                cuts += [
                    cut | {edge}
                    for cut in cuts
                    if len(cut) + len(failed) < total
                    and all(sum(v in other[:2] for other in cut) < room[v] for v in ends)
                ]
        yield from ((failed, cut) for cut in cuts)


def distances(graph, weight, failed, cut):
    """Of all pairs, in tenths, by Floyd and Warshall's method."""
    alive = [v for v in graph if v not in failed]
    found = {(u, v): 0 if u == v else math.inf for u in alive for v in alive}
    for u, v, key, length in graph.edges(keys=True, data=weight or "none", default=1):
        if (u, v) in found and (u, v, key) not in cut and (v, u, key) not in cut:
            found[u, v] = found[v, u] = min(found[u, v], round(10 * length))
    for w, u, v in product(alive, repeat=3):
        found[u, v] = min(found[u, v], found[u, w] + found[w, v])
    return found


def worst_ratios(case):
    """For each number of faults, the most that so many stretch a distance."""
    worst, weight = Counter(), case.options["weight"]
    for failed, cut in fault_sets(case):
        detours, size = distances(case.spanner, weight, failed, cut), len(failed) + len(cut)
        for pair, distance in distances(case.graph, weight, failed, cut).items():
            if (detour := detours[pair]) > distance:
                finite = distance and detour < math.inf
                worst[size] = max(worst[size], Fraction(detour, distance) if finite else math.inf)
    return worst


def fewest_faults(case):
    """The size of the smallest counterexample, or None if the spanner has its stretch."""
    worst = worst_ratios(case)
    return min((size for size in worst if worst[size] > case.options["stretch"]), default=None)
