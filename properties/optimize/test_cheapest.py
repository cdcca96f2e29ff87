"""The cheapest design and its bounds, against every subgraph."""

import itertools
import math
import random
from collections import Counter

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import faultcert
from faultcert._api.convert import instance_of
from faultcert._build.optimize import inequalities, partitions, schedule
from faultcert._build.optimize.problem import whole_problem, with_edges
from faultcert._build.optimize.quick_bound import degree_bound, forest_bound
from faultcert._build.optimize.record import Record
from faultcert._build.optimize.windows import Windows
from faultcert._build.orders import kept_and_missing
from faultcert._model.faults import FAULT_MODELS
from faultcert._search.runtime.deadline import Deadline
from properties.optimize.questions import random_question
from properties.search.instances import unsafe_pairs

NEVER = Deadline(None)
every_model = pytest.mark.parametrize("faults", FAULT_MODELS)
seeded = given(st.randoms(use_true_random=True))
few = settings(max_examples=settings().max_examples // 3)


def drawn(rng, faults):
    """A question, its weights, and the positions of the edges that H lacks."""
    case = random_question(
        rng, faults, vertices=(4, 5), most_edges=9, share=rng.choice((0, 0, 0.3, 0.6))
    )
    prices = rng.choice(((1,), (0, 1, 2, 7), (0.5, 1.25, 3.0, 9.75)))
    return case, [rng.choice(prices) for _ in case.graph.edges], kept_and_missing(case)[1]


def holds(case, positions):
    return not unsafe_pairs(with_edges(case, (case.graph.edges[p] for p in positions)))


def subsets(items):
    return (c for size in range(len(items) + 1) for c in itertools.combinations(items, size))


@every_model
def test_the_optimum_is_that_of_enumeration(faults):
    savings = []

    @few
    @seeded
    def agrees(rng):
        case, weights, missing = drawn(rng, faults)
        schedule.improve(record := Record(case, weights, missing), 0, NEVER)
        record.verify(NEVER)
        by_cost = sorted(subsets(missing), key=lambda chosen: sum(weights[p] for p in chosen))
        least = sum(weights[p] for p in next(c for c in by_cost if holds(case, c)))
        assert holds(case, record.verified.positions)
        assert (record.verified.cost, record.optimal) == (least, True)
        savings.append(least < sum(weights[p] for p in missing))

    agrees()
    assert 4 * sum(savings) >= len(savings)


def assert_every_certificate_meets_the_bounds(faults):
    rows_seen = Counter()

    @few
    @seeded
    def true(rng):
        case, weights, missing = drawn(rng, faults)
        problem, positions = whole_problem(case, weights, missing)
        vertices = range(len(case.subgraph))
        rows = {
            "degree": [row for v in vertices for row in inequalities.degree_rows(problem, v)],
            "neighbours": list(inequalities.neighbour_rows(problem)),
        }
        if faults != "vertex":
            parts = partitions.immune_parts(case, NEVER)
            rows["partition"] = [partitions.partition_row(problem, parts)]
            rows["coarser"] = [
                *partitions.violated_rows(problem, parts, [0.1] * len(positions), rng)
            ]
        rows_seen.update(kind for kind in rows for row in rows[kind] if row.least > 0)
        bound = max(forest_bound(problem), degree_bound(problem, NEVER))
        for design in {
            problem.design_of(problem.pairs[o] for o in c) for c in subsets(range(len(positions)))
        }:
            if holds(case, [positions[offer] for offer in design]):
                assert problem.cost(design) >= bound
                assert all(
                    inequalities.is_met(row, design) for row in itertools.chain(*rows.values())
                )

    true()
    assert rows_seen["degree"]
    assert faults == "vertex" or rows_seen["partition"]


@every_model
def test_no_inequality_excludes_a_certificate(faults):
    assert_every_certificate_meets_the_bounds(faults)


def test_a_start_with_edges_to_spare_does_not_hinder_buying_more():
    graph = nx.complete_graph(7)
    graph.add_edges_from([(0, 7), (1, 7)])
    case = instance_of(graph, nx.complete_graph(7), 1, "edge")
    problem, positions = whole_problem(case, [1] * 23, kept_and_missing(case)[1])
    row = partitions.partition_row(problem, partitions.immune_parts(case, NEVER))
    assert inequalities.is_met(row, set(range(len(positions))))


def test_an_inequality_that_is_too_strong_is_noticed(monkeypatch):
    monkeypatch.setattr(partitions, "_edges_to_join", lambda parts: 2 * parts - 2)
    with pytest.raises((AssertionError, ExceptionGroup)):
        assert_every_certificate_meets_the_bounds("edge")


@every_model
def test_a_change_within_a_window_leaves_a_certificate(faults):
    changes = []

    @few
    @seeded
    def valid(rng):
        case = random_question(rng, faults, vertices=(6, 7), most_edges=21, share=0)
        case = case.with_rules(f=min(case.rules.f, 1))
        problem, positions = whole_problem(case, [1] * 21, range(len(case.graph.edges)))
        windows = Windows(problem, random.Random(0), NEVER, changes.append)
        for design in windows.sweep(frozenset(range(len(positions))), 8, 30):
            assert holds(case, [positions[offer] for offer in design])

    valid()
    assert changes


@pytest.mark.parametrize("n", range(3, 10))
def test_a_clique_needs_as_many_edges_as_farley_and_proskurowski_proved(n):
    found = faultcert.optimize(nx.complete_graph(n), 1, faults="edge", timeout=None)
    assert (found.cost, found.optimal) == (math.ceil(3 * (n - 1) / 2), True)
