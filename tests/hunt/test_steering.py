"""The cases that a hunt derives from the drawn ones."""

from collections import Counter
from dataclasses import replace
from random import Random

import networkx as nx
import pytest

from faultcert._hunt.cases import Case
from faultcert._hunt.making.planted import small_planted
from faultcert._hunt.making.steering import LONG_WALK, Walk, risk
from faultcert.strategies._cuts import planted_cut
from fuzz.differential.oracle import unsafe_pairs

CLIQUE = tuple(nx.complete_graph(6).edges)
CUBE = tuple(nx.cubical_graph().edges)


def assert_well_formed(case):
    assert all(0 <= u < v < case.vertices for u, v in case.edges)
    assert case.multigraph or len(set(case.edges)) == len(case.edges)


@pytest.mark.parametrize("multigraph", [False, True])
@pytest.mark.parametrize("faults", ["edge", "vertex", "mixed"])
def test_planted_cases_are_well_formed_at_every_size(faults, multigraph):
    random = Random(0)
    for n in range(2, 17):
        for f in (0, 1, 2, 9):
            case = small_planted(Case(n, (), f, faults, multigraph), random)
            assert_well_formed(case)
            assert (case.vertices, case.f, case.faults) == (n, f, faults)


@pytest.mark.parametrize("faults", ["edge", "vertex", "mixed"])
def test_a_planted_case_fails_without_its_lasting_edges(faults):
    for seed in range(40):
        like = Case(9, (), seed % 3, faults, seed % 2 == 0)
        options = {"multigraph": like.multigraph, "spread": seed % 4 > 1}
        planting = planted_cut(9, like.rules, Random(seed), **options)
        others = Counter(planting.edges) - Counter(planting.lasting)
        assert unsafe_pairs(replace(like, edges=tuple(planting.edges)), others.elements())


def test_only_an_edge_with_no_simple_reason_is_a_risk():
    assert risk(Case(6, CLIQUE, 1, "mixed"), CLIQUE) == 0
    assert risk(Case(6, CLIQUE, 1, "mixed"), CLIQUE[1:]) == 0
    assert risk(Case(8, CUBE, 1, "mixed"), CUBE[1:]) == 3


def test_a_walk_starts_at_a_near_failure_keeps_to_risky_cases_and_ends():
    walk, random, start = Walk([0, 1]), Random(0), Case(8, CUBE, 1, "mixed")
    walk.offer(Case(6, CLIQUE, 1, "mixed"), CLIQUE[1:])
    assert walk.propose(random) is None
    walk.offer(start, CUBE[1:])
    steps = list(iter(lambda: walk.propose(random), None))
    assert len(steps) == LONG_WALK
    for step in steps:
        assert_well_formed(step)
        walk.follow(step, step.edges)
    assert walk.case == start
    walk.follow(thinner := Case(8, CUBE[1:], 1, "mixed"), CUBE[2:])
    assert walk.case == thinner
