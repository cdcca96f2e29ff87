from collections import Counter
from dataclasses import replace
from itertools import combinations, product
from math import comb
from random import Random

import pytest
from pysat.solvers import Minisat22

from faultcert._check import cnf
from faultcert._check.cnf import formula_of
from faultcert._model.steps import Exhaustion, Unsplit
from tests.checkers.cases import (
    instance,
    is_legal,
    parts,
    random_instances_with_policies,
    random_instances_with_totals,
    rejects,
    under,
    within,
)


def random_step(random):
    region = random.sample(range(4), random.choice((3, 4, 4, 4)))
    known = [random.sample(region, 2) for _ in range(random.choice((0, 0, 1, 2)))]
    if (kind := random.randrange(3)) == 0:
        return Unsplit(0, random.sample(region, random.randint(2, 3)), region, known=known)
    joiners, anchored = (random.sample(region, random.randrange(3) * (kind - 1)) for _ in "ja")
    pairs = [tuple(random.sample(region, 2)) for _ in range(2 - len(joiners))]
    return Exhaustion(region, (None, 0)[kind - 1], joiners, pairs, [], known, anchored)


def contradicts(sides, step):
    """Whether the sides go against the step, and are the right way round."""
    if any(parts(sides, members) for members in step.known):
        return False
    if isinstance(step, Unsplit):
        asked, against = step.vertices, parts(sides, step.vertices)
    else:
        asked = [end for pair in step.pairs for end in pair]
        against = any(sides[v] == "A" for v in step.joiners)
        against |= any(parts(sides, pair) for pair in step.pairs)
        if step.anchor is not None:
            return against and all(sides[v] != "A" for v in step.anchored)
    return against and next(sides[v] for v in asked if sides[v] != "X") == "B"


@pytest.mark.parametrize("most_direct", [0, 100], ids=["counters", "direct"])
def test_the_models_are_exactly_the_splits_that_contradict_the_step(monkeypatch, most_direct):
    monkeypatch.setattr(cnf, "_MOST_DIRECT_CLAUSES", most_direct)
    random, models = Random(2), Counter()
    for case in [*random_instances_with_policies(240), *random_instances_with_totals(180)]:
        step = replace(random_step(random), counts_total=True)
        local, places = within(case, step.region), "AB" if case.rules.faults == "edge" else "ABX"
        with Minisat22(bootstrap_with=formula_of(case, step)) as solver:
            for choice in product(places, repeat=len(step.region)):
                placed = dict(zip(step.region, choice, strict=True))
                sides = [placed.get(v, "B") for v in range(4)]
                expected = is_legal(local, sides) and contradicts(sides, step)
                assumed = [
                    (i + 1) * (1 if side == "A" else -1)
                    if case.rules.faults == "edge"
                    else 3 * i + 1 + places.index(side)
                    for i, side in enumerate(choice)
                ]
                assert solver.solve(assumed) == expected
                models[case.rules.faults, type(step)] += expected
    assert len(+models) == 6


@pytest.mark.parametrize(("degree", "f"), [(9, 2), (10, 2), (9, 3), (10, 5), (15, 1)])
def test_the_centre_of_a_star_bears_exactly_its_budget(degree, f):
    star = instance(" ".join(f"a{chr(ord('b') + i)}" for i in range(degree)), "", f, "edge")
    step, random = Exhaustion(list(range(degree + 1)), 0, [0], []), Random(0)
    with Minisat22(bootstrap_with=formula_of(star, step)) as solver:
        for lost in [*range(degree + 1), *[f, f + 1] * 30]:
            across = random.sample(range(2, degree + 2), lost)
            sides = [-leaf if leaf in across else leaf for leaf in range(2, degree + 2)]
            assert solver.solve(sides) == (lost <= f)


def test_up_to_100_clauses_state_a_bound_without_a_counter():
    for degree, direct in ((100, True), (101, False)):
        spared = list(range(3, 3 + degree))
        clauses = cnf.at_most(1, spared, degree - 2, iter(range(200, 999)))
        assert (len(clauses) == comb(degree, degree - 1)) == direct


def test_a_step_stays_inside_its_region():
    for step in (
        Exhaustion([0, 1], 0, [2], []),
        Exhaustion([0, 1], 0, [], [(0, 2)]),
        Exhaustion([0, 1], 0, [], [(2, 0)]),
        Exhaustion([0, 1], 0, [1], [], anchored=[2]),
        Exhaustion([0, 1], 0, [1], [], known=[[0, 1], [1, 2]]),
        Unsplit(0, [0, 2], [0, 1]),
    ):
        with rejects("it speaks of a vertex outside its region"):
            formula_of(instance("ab bc"), step)


def test_the_clauses_follow_the_region_and_not_the_order_of_edges():
    step = Unsplit(0, [0, 2], [3, 0, 2, 1, 0])
    first, second = instance("ab bc cd da", "ac"), instance("ad dc cb ba", "ca")
    assert formula_of(first, step) == formula_of(second, Unsplit(0, [0, 2], [3, 0, 2, 1]))


def test_a_budget_beyond_any_load_costs_nothing():
    case = instance("ab ab ab", "", 10**30, "edge")
    assert formula_of(case, Exhaustion([0, 1], 0, [1], [])) == [(2,)]


def test_copies_beyond_the_budget_do_not_lengthen_the_formula():
    def length(copies):
        return len(formula_of(instance("ab " * copies), Exhaustion([0, 1], 0, [1], [])))

    assert length(1) < length(2) == length(3) == length(9)


def test_stored_proofs_can_rely_on_the_exact_clauses():
    """Variables 1-3 are b, 4-6 a and 7-9 c. A change here breaks evidence files of version 2."""
    case = under(instance("ab ab", "ac"), "c", "ab", b=2)
    step = Exhaustion([1, 0, 2], 0, [1], [(0, 2)], [], known=[[2, 1]], anchored=[0])

    def one_place(a):
        return [(a, a + 1, a + 2), (-a, -a - 1), (-a, -a - 2), (-a - 1, -a - 2)]

    assert formula_of(case, step) == [
        *[*one_place(1), (-1, -5)],
        *[*one_place(4), (-4, -2)],
        *[(-4, 1, -2), (-4, 1, -9), (-4, -2, -9), (-5, 2, -1), (-5, 2, -9), (-5, -1, -9)],
        *[*one_place(7), (-9,)],
        *[(-10, 4, 7), (-10, 5, 8), (1, 10)],
        *[(-4,), (-7, 11), (-8, -11), (-1, 11), (-2, -11)],
    ]


def test_stored_proofs_can_rely_on_the_exact_clauses_of_a_total():
    """They come last, and only if the step asks for them. Variables 10 and 11 cut a-c and a-b."""
    case = instance("ab ab ab ac", "", None).with_rules(total=1)
    step = Exhaustion([0, 2, 1], 0, [1], [])
    without, counting = (formula_of(case, replace(step, counts_total=it)) for it in (False, True))
    assert counting == [
        *without,
        *[(-1, -5, 10), (-2, -4, 10), (-1, -8, 11), (-2, -7, 11), (12,)],
        *[(-12, *two) for two in combinations((-3, -6, -9, -10, -11, -11), 2)],
    ]


def test_stored_proofs_can_rely_on_the_exact_counter(monkeypatch):
    monkeypatch.setattr(cnf, "_MOST_DIRECT_CLAUSES", 0)
    assert cnf.at_most(9, [1, 2, 3, 4], 2, iter(range(10, 99))) == [
        *[(10, 1), (11, 2), (-10, 11)],
        *[(12, 2, -10), (13, 3, -11), (-12, 13)],
        *[(-9, 3, -12), (-9, 4, -13)],
    ]


def test_stored_proofs_can_rely_on_the_order_among_the_first_six_vertices():
    vertices = list(range(8))
    assert formula_of(instance("", faults="edge", n=8), Unsplit(0, vertices, vertices)) == [
        (1, 2, 3, 4, 5, 6, 7, 8),
        (-1, -2, -3, -4, -5, -6, -7, -8),
        *[(-v, *range(-1, -v, -1)) for v in range(1, 7)],
    ]


def test_neighbours_are_taken_in_the_order_of_the_region():
    clauses = formula_of(instance("ab ac", "", 1, "edge"), Exhaustion([0, 2, 1], 0, [0], []))
    assert clauses == [(-1, 2, 3), (1, -2, -3), (1,)]
