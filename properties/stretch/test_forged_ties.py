"""Whatever tie the checker accepts is true, however its routes were chosen."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given

from faultcert._check import stretch as checker
from faultcert._check.definition import Rejected
from faultcert._check.enumeration import legal_fault_sets
from faultcert._model.faults import FAULT_MODELS
from faultcert._model.stretch import Detours, Route
from faultcert._search.proving.lrat import refutation
from faultcert._search.runtime.deadline import Deadline
from properties.stretch.cases import case_of, seeds


def random_step(rng, instance, tied):
    subgraph, n = instance.subgraph, len(instance.subgraph)

    def walk(vertex):
        hops = []
        while subgraph[vertex] and rng.random() < (0.4 if hops else 0.8):
            other = rng.choice([*subgraph[vertex]])
            hops.append((other, rng.randint(1, subgraph[vertex][other])))
            vertex = other
        return hops, vertex

    pair, routes = tuple(rng.sample(range(n), 2)), []
    for _ in range(rng.choice([5, 20, 40])):
        (left, u), (right, v) = map(walk, pair)
        firm = v in subgraph[u] and not instance.rules.can_cut(u, v)
        if u == v or firm or (min(u, v), max(u, v)) in tied:
            routes.append(Route(left, right))
    return Detours(pair, routes, rng.sample(range(n), rng.randint(0, n)))


def accepted_ties(rng, instance, fired):
    """The length at which the checker ties each pair, from random steps that it passes."""
    ties = {}
    for _ in range(12):
        step = random_step(rng, instance, ties)
        if step.routes and not checker.outnumbers_faults(instance.rules, step):
            formula = checker.formula_of_detours(instance, step)
            if () not in formula:
                step = replace(step, proof=refutation(formula, Deadline(None)) or [])
        with suppress(Rejected):
            checker.check_step(instance, ties, step)
            fired["clauses" if step.proof else "counting"] += 1
    return ties


def hold_ties_against_enumeration(faults):
    fired = Counter()

    @given(seeds)
    def all_true(seed):
        instance = case_of(seed, faults, (4, 5), 10).instance()
        ties = accepted_ties(random.Random(seed), instance, fired)
        for vertices, edges in legal_fault_sets(instance.graph.adjacency, instance.rules):
            for (u, v), length in ties.items():
                if vertices.isdisjoint((u, v)):
                    found = instance.goal.distances(instance.subgraph, u, vertices, edges, v)
                    assert found.get(v, length + 1) <= length

    all_true()
    return fired


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_every_accepted_tie_is_true(faults):
    fired = hold_ties_against_enumeration(faults)
    assert min(fired["counting"], fired["clauses"]) >= 10


def test_a_checker_that_overlooks_the_last_hop_is_caught(monkeypatch):
    threats = checker._threats
    monkeypatch.setattr(checker, "_threats", lambda *it: list(threats(*it))[:-1])
    with pytest.raises(AssertionError):
        hold_ties_against_enumeration("edge")
