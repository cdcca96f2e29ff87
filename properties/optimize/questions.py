"""Tiny seeded questions, with parallel edges, policies and terminals."""

import itertools
from dataclasses import replace

from faultcert._model.goals import Robust
from faultcert._model.graph import Graph, adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.policy import NO_POLICY, Policy
from faultcert._model.rules import FaultRules


def random_policy(rng, n, edges):
    return Policy(
        frozenset(v for v in range(n) if rng.random() < 0.15),
        frozenset(edge for edge in edges if rng.random() < 0.15),
        {v: rng.randint(0, 3) for v in range(n) if rng.random() < 0.25},
    )


def random_question(rng, faults, *, vertices, most_edges, share):
    """H keeps each edge with probability `share`."""
    n = rng.randint(*vertices)
    pairs = list(itertools.combinations(range(n), 2))
    copies = rng.choice(((1,), (1,), (1, 1, 2, 3)))
    chosen = rng.sample(pairs, rng.randint(min(n, len(pairs)), len(pairs)))
    edges = [pair for pair in chosen for _ in range(rng.choice(copies))][:most_edges]
    graph = Graph(list(range(n)), {v: v for v in range(n)}, adjacency_of(n, edges), edges)
    kept = adjacency_of(n, [edge for edge in edges if rng.random() < share])
    policy = random_policy(rng, n, edges) if rng.random() < 0.5 else NO_POLICY
    return Instance(graph, kept, FaultRules(rng.choice((0, 1, 1, 1, 1, 2, 2)), faults, policy))


def about_robustness(rng, question):
    n = len(question.subgraph)
    terminals = frozenset(rng.sample(range(n), rng.choice((2, 3, n))))
    return replace(question, subgraph=question.graph.adjacency, goal=Robust(terminals))


def with_any_total(rng, question):
    """The same under f alone, under a total alone, or under both."""
    total = rng.choice((0, 1, 1, 2, 2, 3))
    return question.with_rules(
        **rng.choice(({}, {}, {"total": total}, {"total": total, "f": None}))
    )
