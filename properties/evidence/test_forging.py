"""A forger who offers steps of every kind, true or not, convinces the checker of truths alone."""

from dataclasses import replace
from itertools import permutations
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from faultcert._check import evidence as checker
from faultcert._check.definition import Rejected
from faultcert._check.enumeration import enumerate_counterexample
from faultcert._check.ledger import Ledger
from faultcert._model.evidence import Evidence
from faultcert._model.rules import FaultRules
from faultcert._model.steps import Exhaustion, Grow, Merge, SolverStep, Spectral, Ties, Unsplit
from faultcert._search.proving.lrat import proved
from faultcert._search.runtime.deadline import Deadline
from properties.evidence.logs import instances
from tests.checkers.cases import clique, instance, under


def offers(case, random):
    vertices = list(range(len(case.subgraph)))

    def some(least, among=vertices):
        return random.sample(among, random.randint(least, len(among)))

    yield from (Spectral(10 + number, some(2)) for number in range(3))
    yield from (Grow(number, [v]) for number in (0, 1, 2) * 2 for v in some(len(vertices)))
    for number, kind in enumerate((Spectral, Ties) * 2, 40):
        yield kind(number, some(2), [some(2) for _ in range(random.randint(1, 2))])
    yield from (Merge(*numbers) for numbers in permutations((0, 1, 2, 10), 2))
    for number, anchor in enumerate((None, 0, 1, 9), 20):
        region = some(2)
        known = [some(2, region) for _ in range(random.randrange(2))]
        joiners, anchored = region[: random.randrange(2)], region[: random.randrange(2)]
        yield Exhaustion(region, anchor, joiners, [tuple(region[-2:])], [], known, anchored)
        yield Unsplit(random.choice((0, number)), some(2, region), region, [], known)
    yield from (Exhaustion(vertices, 2, [], [pair]) for pair in case.dropped_pairs())
    yield Unsplit(30, sorted(case.goal.terminals or [0]), vertices)


def forge(case, random):
    """Keep each step that the checker lets through. Is it convinced in the end?"""
    steps = []
    for step in offers(case, random):
        if isinstance(step, SolverStep):
            step = proved(case, step, Deadline(None)) or replace(step, proof=["99 0 1 2 0"])
        try:
            return checker.check_evidence(case, Evidence(None, [*steps, step]))
        except Rejected as error:
            if not str(error).startswith("step "):
                steps.append(step)
    return False


@given(instances(), st.randoms(use_true_random=True))
def test_a_forger_convinces_the_checker_of_true_claims_only(case, random):
    assert forge(case, random) == (enumerate_counterexample(case) is None)


SQUARE = instance("ab bc cd da", "ac bd", 1, "edge")


@pytest.mark.parametrize(
    ("holder", "name", "defect", "case"),
    [
        (checker, "check_spectral", lambda *_: None, SQUARE),
        (checker, "check_hints", lambda *_: None, SQUARE),
        (Ledger, "linked", lambda *_: True, SQUARE),
        (Ledger, "check_premises", lambda *_: None, SQUARE),
        (FaultRules, "can_cut", lambda *_: False, under(SQUARE, "", "ab cd")),
        (
            FaultRules,
            "budget",
            lambda *_: 1,
            under(instance(clique("abcd")), "", "", "ab", a=3, b=3),
        ),
    ],
)
def test_the_forger_would_find_a_lax_checker_out(monkeypatch, holder, name, defect, case):
    assert enumerate_counterexample(case)
    monkeypatch.setattr(holder, name, defect)
    assert any(forge(case, Random(seed)) for seed in range(10))
