"""The cheapest design and its bounds, against every subgraph under every legal fault set."""

import itertools
import math
import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import faultcert
from faultcert._api.convert import instance_of
from faultcert._build.optimize import inequalities, objective, partitions, schedule
from faultcert._build.optimize.best import BestKnown
from faultcert._build.optimize.first_robust import offer_mended
from faultcert._build.optimize.problem import whole_problem
from faultcert._build.optimize.quick_bound import degree_bound, forest_bound
from faultcert._build.optimize.windows import Windows
from faultcert._build.orders import kept_and_missing
from faultcert._check.enumeration import legal_fault_sets
from faultcert._model.faults import FAULT_MODELS
from faultcert._model.goals import Robust
from faultcert._model.graph import link
from faultcert._search.decide import search_for_proof
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split
from properties.optimize.questions import random_question, with_any_total

NEVER = Deadline(None)
every_model = pytest.mark.parametrize("faults", FAULT_MODELS)
both_goals = pytest.mark.parametrize("robust", [False, True], ids=["certificate", "robust"])
seeded = given(st.randoms(use_true_random=True))
few = settings(max_examples=settings().max_examples // 5)
PRICES = ((1,), (0, 1, 2, 7), (3, 4, 10**10, 10**10 + 1), (1, 10**400, 10**400 + 10**200))


def drawn(rng, faults, robust):
    """A question that has a design, its weights, and the positions of the edges that H lacks."""
    while True:
        share = rng.choice((0, 0, 0.3, 0.6))
        case = random_question(rng, faults, vertices=(4, 6), most_edges=9, share=share)
        case, n = with_any_total(rng, case), len(case.subgraph)
        if robust:
            terminals = rng.sample(range(n), rng.choice((1, 2, 3, n, n, n)))
            case = replace(case, goal=Robust(frozenset(terminals)))
        prices, missing = rng.choice(PRICES), kept_and_missing(case)[1]
        if holds(case, missing):
            return case, [rng.choice(prices) for _ in case.graph.edges], missing


def holds(case, positions):
    """A design that must be robust is its own G."""
    design = [dict(row) for row in case.subgraph]
    for position in positions:
        link(design, *case.graph.edges[position])
    graph = design if case.goal.terminals else case.graph.adjacency
    faults = legal_fault_sets(graph, case.rules)
    return not any(case.goal.broken_pair(graph, design, *each) for each in faults)


def subsets(items):
    return (c for size in range(len(items) + 1) for c in itertools.combinations(items, size))


@every_model
@both_goals
def test_the_optimum_is_that_of_enumeration(faults, robust):
    savings = []

    @few
    @seeded
    def agrees(rng):
        case, weights, missing = drawn(rng, faults, robust)
        schedule.improve(known := BestKnown(case, weights, missing), 0, NEVER)
        known.verify(NEVER)
        by_cost = sorted(subsets(missing), key=lambda chosen: sum(weights[p] for p in chosen))
        least = sum(weights[p] for p in next(c for c in by_cost if holds(case, c)))
        assert holds(case, known.verified.positions)
        assert (known.verified.cost, known.bound, known.optimal) == (least, least, True)
        savings.append(least < sum(weights[p] for p in missing))

    agrees()
    assert 4 * sum(savings) >= len(savings)


def test_the_bound_alone_reaches_the_optimum_digit_by_digit(monkeypatch):
    """With two digits at a time and no local search, nearly every case needs several rounds."""
    monkeypatch.setattr(objective, "LARGEST_COST", 100)
    monkeypatch.setattr(schedule.LocalSearch, "find_cheaper", lambda *_: None)
    rng, graph = random.Random(1), nx.complete_graph(5)
    case = instance_of(graph, nx.empty_graph(5), 1, "edge")
    designs = [chosen for chosen in subsets(range(10)) if len(chosen) == 6 and holds(case, chosen)]
    for _ in range(4):
        weights = [10**9 + 10**5 * rng.randrange(2) + rng.randrange(50) for _ in range(10)]
        schedule.improve(known := BestKnown(case, weights, range(10)), 0, NEVER)
        assert known.bound == known.best.cost == min(sum(weights[p] for p in c) for c in designs)


@every_model
def test_mending_any_start_gives_a_robust_design(faults):
    @few
    @seeded
    def mended(rng):
        case, weights, missing = drawn(rng, faults, robust=True)
        steps = search_for_proof(replace(case, subgraph=case.graph.adjacency), NEVER)[1]
        offer_mended(known := BestKnown(case, weights, missing, steps=steps), [], NEVER)
        assert holds(case, known.verified.positions)

    mended()


def some_splits(rng, case):
    """Those that `split_row` may be given."""
    for _ in range(12):
        states = [rng.choice("AABBX") for _ in case.subgraph]
        inside, failed = ({v for v, s in enumerate(states) if s == state} for state in "AX")
        is_legal = case.rules.violation(case.graph, failed, {}) is None
        sides = {states[terminal] for terminal in case.goal.terminals}
        if is_legal and (not sides or sides >= {"A", "B"}):
            yield Split(inside, failed)


def assert_every_design_meets_the_bounds(faults, robust):
    rows_seen = Counter()

    @few
    @seeded
    def true(rng):
        case, weights, missing = drawn(rng, faults, robust)
        problem, positions = whole_problem(case, weights, missing)
        vertices = range(len(case.subgraph))
        rows = {
            "degree": [row for v in vertices for row in inequalities.degree_rows(problem, v)],
            "neighbours": list(inequalities.neighbour_rows(problem)),
            "split": [inequalities.split_row(problem, split) for split in some_splits(rng, case)],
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
            is_met = all(inequalities.is_met(r, design) for r in itertools.chain(*rows.values()))
            if not is_met or problem.cost(design) < bound:
                assert not holds(case, [positions[offer] for offer in design])

    true()
    assert rows_seen["degree"]
    assert rows_seen["split"]
    assert faults == "vertex" or rows_seen["partition"]


@every_model
@both_goals
def test_no_inequality_excludes_a_valid_design(faults, robust):
    assert_every_design_meets_the_bounds(faults, robust)


def test_a_start_with_edges_to_spare_does_not_hinder_buying_more():
    graph = nx.complete_graph(7)
    graph.add_edges_from([(0, 7), (1, 7)])
    case = instance_of(graph, nx.complete_graph(7), 1, "edge")
    problem, positions = whole_problem(case, [1] * 23, kept_and_missing(case)[1])
    row = partitions.partition_row(problem, partitions.immune_parts(case, NEVER))
    assert inequalities.is_met(row, set(range(len(positions))))


def test_an_inequality_that_is_too_strong_is_noticed(monkeypatch):
    monkeypatch.setattr(partitions, "_edges_to_join", lambda parts, _: 2 * parts - 2)
    with pytest.raises((AssertionError, ExceptionGroup)):
        assert_every_design_meets_the_bounds("edge", robust=False)


@every_model
def test_a_change_within_a_window_leaves_a_certificate(faults):
    changes = []

    @few
    @seeded
    def valid(rng):
        case = random_question(rng, faults, vertices=(6, 7), most_edges=21, share=0)
        case = case.with_rules(f=min(case.rules.f, 1), total=rng.choice((None, 1, 2)))
        problem, positions = whole_problem(case, [1] * 21, range(len(case.graph.edges)))
        windows = Windows(problem, random.Random(0), NEVER, changes.append)
        for design in {*windows.sweep(frozenset(range(len(positions))), 8, 30)}:
            assert holds(case, [positions[offer] for offer in design])

    valid()
    assert changes


@pytest.mark.parametrize("n", range(3, 10))
def test_a_clique_needs_as_many_edges_as_farley_and_proskurowski_proved(n):
    found = faultcert.optimize(nx.complete_graph(n), 1, faults="edge", timeout=None)
    assert (found.cost, found.optimal) == (math.ceil(3 * (n - 1) / 2), True)


@every_model
@pytest.mark.parametrize(("f", "total"), [(None, 1), (1, 1), (None, 2), (2, 2), (None, 3)])
def test_under_a_total_a_clique_needs_as_many_edges_as_harary_proved(faults, f, total):
    """These designs break the inequalities on partitions and on neighbours that hold for f."""
    found = faultcert.optimize(nx.complete_graph(8), f, total=total, faults=faults, timeout=None)
    assert (found.cost, found.lower_bound) == (4 * (total + 1),) * 2
