"""The fewest faults, against every legal fault set."""

import itertools
import math
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from faultcert._check.definition import check_counterexample
from faultcert._check.enumeration import legal_fault_sets
from faultcert._model.damage import reachable
from faultcert._model.faults import FAULT_MODELS, Counterexample
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.smallest import (
    _lower_the_total,
    smaller_counterexample,
    smallest_counterexample,
)
from faultcert._search.smallest.descent import descend
from faultcert._search.smallest.record import Record
from faultcert._search.smallest.sides import try_small_sides
from properties.optimize.questions import about_robustness, random_question

NEVER = Deadline(None)


def size(found):
    return len(found.failed_vertices) + len(found.failed_edges)


def all_counterexamples(case):
    graph = case.graph.adjacency
    if not case.goal.terminals:
        pairs = case.dropped_pairs()
    else:
        pairs = list(itertools.combinations(sorted(case.goal.terminals), 2))
    for vertices, edges in legal_fault_sets(graph, case.rules):
        home = {}
        for u, v in pairs:
            if vertices & {u, v} or (
                not case.goal.terminals and edges.get((u, v), 0) == graph[u][v]
            ):
                continue
            home[u] = home.get(u) or reachable(case.subgraph, u, vertices, edges)
            if v not in home[u]:
                yield Counterexample(tuple(vertices), tuple(Counter(edges).elements()), (u, v))
                break


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_each_search_finds_the_fewest_faults(faults):
    lowered = []

    @settings(max_examples=2 * settings().max_examples)
    @given(st.randoms(use_true_random=True))
    def check(rng):
        case = random_question(rng, faults, vertices=(4, 8), most_edges=11, share=0.85)
        if rng.random() < 0.4:
            case = about_robustness(rng, case)
        if rng.random() < 0.3:
            case = case.with_rules(f=rng.choice((None, case.rules.f)), total=rng.randint(1, 3))
        harmful = sorted(all_counterexamples(case), key=size)
        if not harmful:
            return
        fewest, worst = size(harmful[0]), harmful[-1]
        lowered.append(0 < fewest < size(worst))
        by_sides, by_solver = Record(size(worst) + 1), Record(size(worst) + 1)
        assert try_small_sides(case, [], by_sides, 10**6, NEVER)
        assert descend(case, by_solver, math.inf, NEVER)
        assert by_sides.faults == by_solver.faults == fewest
        by_flows = Record(size(worst))
        if _lower_the_total(case, by_flows, NEVER):
            assert by_flows.faults == fewest
        else:
            assert case.rules.f is not None or case.rules.policy.budgets
        if case.rules.policy or case.goal.terminals:
            return
        found, proved = smallest_counterexample(case, worst, NEVER)
        check_counterexample(case, found)
        assert (size(found), proved) == (fewest, True)
        assert size(smaller_counterexample(case, worst, NEVER)) == fewest

    check()
    assert sum(lowered) >= 5
