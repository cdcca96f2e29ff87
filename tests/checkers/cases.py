"""Tiny instances from text, and the definitions restated without the code under test.

This folder imports `_model` and `_check` alone, so that ci/mutation.py can run it on those two.
"""

from contextlib import contextmanager
from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest

from faultcert._check.definition import Rejected
from faultcert._model.goals import CERTIFICATE, Robust
from faultcert._model.graph import Graph, adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.policy import Policy
from faultcert._model.rules import FaultRules

MODELS = ("edge", "vertex", "mixed")


def pairs(text):
    """'ab bc' is [(0, 1), (1, 2)]."""
    return [(ord(u) - ord("a"), ord(v) - ord("a")) for u, v in text.split()]


def clique(letters):
    return " ".join(u + v for u, v in combinations(letters, 2))


def graph_of(text, n=0):
    """The vertices are named a, b, c... and numbered 0, 1, 2..."""
    graph = Graph()
    for vertex in range(max([n] + [end + 1 for pair in pairs(text) for end in pair])):
        graph.add_vertex(chr(ord("a") + vertex))
    for u, v in pairs(text):
        graph.add_edge(u, v)
    return graph


def instance(kept, dropped="", f=1, faults="mixed", n=0):
    graph = graph_of(f"{kept} {dropped}", n)
    return Instance(graph, adjacency_of(len(graph.names), pairs(kept)), FaultRules(f, faults))


def random_instances(count, letters="abcd"):
    random = Random(0)
    for number in range(count):
        kept, dropped = (
            " ".join(e for e in clique(letters).split() for _ in range(random.choice(copies)))
            for copies in (random.choice([(0, 1, 1, 1), (0, 1, 1, 2, 3, 5)]), (0, 0, 1))
        )
        yield instance(
            kept, dropped, random.choice((0, 1, 1, 2, 3)), MODELS[number % 3], len(letters)
        )


def numbers(letters):
    return [ord(letter) - ord("a") for letter in letters]


def under(case, protected="", uncut="", terminals=None, **budgets):
    """The instance with a policy: `under(case, "ab", "cd", e=2)`."""
    budgets = dict(zip(numbers(budgets), budgets.values(), strict=True))
    policy = Policy(frozenset(numbers(protected)), frozenset(pairs(uncut)), budgets)
    goal = Robust(frozenset(numbers(terminals))) if terminals else CERTIFICATE
    return replace(case.with_rules(policy=policy), goal=goal)


def random_policy(case, random):
    vertices = range(len(case.subgraph))
    edges = [(u, v) for u in vertices for v in case.graph.adjacency[u] if u < v]
    protect, spare, budget = (random.choice((0, 0.2, 0.5)) for _ in range(3))
    return Policy(
        frozenset(v for v in vertices if random.random() < protect),
        frozenset(pair for pair in edges if random.random() < spare),
        {v: random.randint(0, case.rules.f + 2) for v in vertices if random.random() < budget},
    )


def random_instances_with_policies(count, letters="abcd"):
    random = Random(1)
    for case in random_instances(count, letters):
        yield case.with_rules(policy=random_policy(case, random))


def random_instances_with_totals(count, letters="abcd"):
    """Half have the total in place of f, and half beside it."""
    random = Random(2)
    for case in random_instances_with_policies(count, letters):
        f = random.choice((None, case.rules.f + 1))
        yield case.with_rules(f=f, total=random.randint(0, 3))


def within(case, region):
    """The instance without the edges that leave the region."""
    graph = graph_of("", len(case.subgraph))
    inside = [pair for pair in case.graph.edges if set(pair) <= set(region)]
    for pair in inside:
        graph.add_edge(*pair)
    kept = [pair for pair in set(inside) for _ in range(case.subgraph[pair[0]].get(pair[1], 0))]
    return replace(case, graph=graph, subgraph=adjacency_of(len(case.subgraph), kept))


def is_legal(case, sides):
    """Whether failing X and the A-B edges of H is legal. `sides[v]` is 'A', 'B' or 'X'."""
    if case.rules.faults == "edge" and "X" in sides:
        return False
    count = sides.count("X")
    for v, side in enumerate(sides):
        if side != "X":
            failed = sum(sides[w] == "X" for w in case.graph.adjacency[v])
            cut = sum(
                copies for w, copies in case.subgraph[v].items() if sides[w] not in ("X", side)
            )
            budget = case.rules.policy.budgets.get(v, case.rules.f)
            if budget is not None and failed + cut > budget:
                return False
            if cut and case.rules.faults == "vertex":
                return False
            count += cut * (side == "A")
    if case.rules.total is not None and count > case.rules.total:
        return False
    return all(sides[v] != "X" for v in case.rules.policy.vertices) and not any(
        v in case.subgraph[u] and parts(sides, (u, v)) for u, v in case.rules.policy.pairs
    )


def legal_splits(case):
    return [sides for sides in product("ABX", repeat=len(case.subgraph)) if is_legal(case, sides)]


def parts(sides, vertices):
    return {"A", "B"} <= {sides[v] for v in vertices}


@contextmanager
def rejects(message, kind=Rejected):
    with pytest.raises(kind) as caught:
        yield
    assert str(caught.value) == message


class Stopped(Exception):
    pass


def stop():
    """A tick whose time is up."""
    raise Stopped
