from collections import Counter
from random import Random

import pytest

from faultcert._check import spectral
from faultcert._check.definition import Rejected
from faultcert._check.evidence import check_evidence
from faultcert._model.evidence import Evidence
from faultcert._model.faults import Counterexample
from faultcert._model.steps import Exhaustion, ExhaustionVersion1, Grow, Spectral, Unsplit
from tests.checkers.cases import (
    Stopped,
    clique,
    instance,
    legal_splits,
    parts,
    random_instances_with_policies,
    rejects,
    under,
)

WHEEL = instance("ab bc cd de ea fa fb fc fd fe", "ac")


def test_a_counterexample_is_checked():
    claim = Counterexample(("b",), (), ("a", "c"))
    assert check_evidence(instance("ab bc", "ac"), Evidence(claim, [])) is False
    with rejects("the counterexample fails: 'a' has load 1, above f = 0"):
        check_evidence(instance("ab bc", "ac", 0), Evidence(claim, []))


def test_steps_must_cover_the_dropped_edges():
    with rejects("no step settles the dropped edge 'a' - 'c'"):
        check_evidence(WHEEL, Evidence(None, []))


def test_closure_steps_are_checked():
    assert check_evidence(WHEEL, Evidence(None, [Grow(0, [0, 1, 5, 2])])) is True
    with rejects("step 2 fails: 'c' is not held by cluster 0"):
        check_evidence(WHEEL, Evidence(None, [Grow(0, [0]), Grow(0, [2])]))


def test_spectral_steps_are_checked():
    assert check_evidence(WHEEL, Evidence(None, [Spectral(0, [*range(6), 0])])) is True
    with rejects("step 1 fails: lambda_2 is not shown to exceed 4"):
        check_evidence(
            instance(clique("abcd"), "ab", 2), Evidence(None, [Spectral(0, [0, 1, 2, 3])])
        )


def test_proofs_of_version_1_are_checked():
    def evidence(*proof):
        return Evidence(None, [ExhaustionVersion1([0, 1, 2], None, [], [(0, 2)], list(proof))])

    path = instance("ab bc", "ac", 0, "vertex")
    assert check_evidence(path, evidence("-1 0")) is True
    with rejects("step 1 fails: the proof ends before it reaches a contradiction"):
        check_evidence(path, evidence())
    with rejects("step 1 fails: proof line 1 does not follow by unit propagation"):
        check_evidence(instance("ab bc", "ac", 1, "vertex"), evidence("-1 0"))


def test_what_follows_the_contradiction_in_version_1_is_dropped():
    step = ExhaustionVersion1([0, 1, 2], None, [], [(0, 2)], ["-1 0", "unchecked"])
    check_evidence(instance("ab bc", "ac", 0, "vertex"), Evidence(None, [step]))
    assert step.proof == ["-1 0"]


def test_hinted_proofs_are_checked():
    """The clauses are -1 2, 1 -2, -2 1, 2 -1, then the goals 1 2 and -1 -2, and -1 and -2 -1."""
    edge = instance("ab", "ab", 0, "edge")
    assert check_evidence(edge, Evidence(None, [Unsplit(0, [0, 1], [0, 1], ["9 0 7 2 5 0"])]))
    with rejects("step 1 fails: proof line 1 does not follow from its hints"):
        check_evidence(edge, Evidence(None, [Unsplit(0, [0, 1], [0, 1], ["9 0 7 2 0"])]))


def test_a_valid_proof_from_a_false_premise_is_rejected():
    step = Exhaustion([0], 0, [0], [], ["3 0 1 2 0"], anchored=[0])
    lone = instance("", faults="edge", n=1)
    assert check_evidence(lone, Evidence(None, [Grow(0, [0]), step]))
    with rejects("step 1 fails: an anchored vertex is not in the anchor"):
        check_evidence(lone, Evidence(None, [step]))


def test_a_spectral_step_must_beat_the_largest_budget_in_its_set():
    case, evidence = instance(clique("abcd"), n=5), Evidence(None, [Spectral(0, [0, 1, 2, 3])])
    assert check_evidence(under(case, e=9), evidence)
    with rejects("step 1 fails: lambda_2 is not shown to exceed 4"):
        check_evidence(under(case, a=0, d=2), evidence)
    with rejects("step 1 fails: lambda_2 is not shown to exceed 2"):
        check_evidence(case, Evidence(None, [Spectral(0, [])]))


def test_no_accepted_spectral_step_is_parted_by_a_legal_split():
    random, fired = Random(5), Counter()
    for case in random_instances_with_policies(150, "abcde"):
        vertices = random.sample(range(5), random.randint(3, 5))
        try:
            check_evidence(case, Evidence(None, [Spectral(0, vertices)]))
        except Rejected as reason:
            if "lambda_2" in str(reason):
                continue
        assert not any(parts(sides, vertices) for sides in legal_splits(case))
        fired[case.rules.faults] += case.rules.f > 0 and bool(case.rules.policy)
    assert len(+fired) == 3


@pytest.mark.parametrize(
    ("step", "ticks"),
    [
        (Grow(0, []), 1),
        (Grow(0, [0]), 2),
        (Spectral(0, [0, 1]), 2),
        (Unsplit(0, [0, 1], [0, 1], ["9 0 7 2 5 0"]), 4),
        (ExhaustionVersion1([0], None, [], [], []), 8),
    ],
)
def test_every_kind_of_step_is_given_the_clock(monkeypatch, step, ticks):
    monkeypatch.setattr(spectral, "_BAND", 1)
    left = [ticks]

    def tick():
        left[0] -= 1
        if not left[0]:
            raise Stopped

    with pytest.raises(Stopped):
        check_evidence(instance("ab", "", 0, "edge"), Evidence(None, [step]), tick)
