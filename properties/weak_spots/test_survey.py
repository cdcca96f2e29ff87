"""The core and the weak spots, against every legal fault set."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from faultcert._api.answering import RunOptions
from faultcert._api.questions import LoadedQuestion
from faultcert._api.weak_spots import weak_spots_of_loaded
from faultcert._check.definition import check_counterexample, numbered_faults
from faultcert._check.enumeration import legal_fault_sets
from faultcert._model.damage import fault_count, reachable
from faultcert._model.errors import InternalError
from faultcert._model.faults import FAULT_MODELS
from faultcert._model.goals import Robust
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.weak_spots import survey
from faultcert._search.weak_spots.cuts import CutFinder
from properties.optimize.questions import random_question, with_any_total


def drawn(rng, faults):
    case = random_question(rng, faults, vertices=(4, 8), most_edges=rng.randint(6, 12), share=1)
    n = len(case.subgraph)
    terminals = frozenset(rng.sample(range(n), rng.choice((2, 4, n, n, n))))
    return replace(with_any_total(rng, case), goal=Robust(terminals))


def fewest_faults(case):
    """For each ordered pair of terminals that legal faults can part, how many that takes."""
    graph, terminals, fewest = case.graph.adjacency, case.goal.terminals, {}
    for failed, cut in legal_fault_sets(graph, case.rules):
        count, left = fault_count(failed, cut), terminals - failed
        while left:
            piece = left & reachable(graph, min(left), failed, cut)
            left -= piece
            for pair in (p for u in piece for v in left for p in ((u, v), (v, u))):
                fewest[pair] = min(count, fewest.get(pair, count))
    return fewest


def assert_all_claims_hold(faults, *, is_largest):
    seen = Counter()

    @settings(max_examples=settings().max_examples // 2)
    @given(st.randoms(use_true_random=True))
    def hold(rng):
        case = drawn(rng, faults)
        found = weak_spots_of_loaded(LoadedQuestion(case), Deadline(None), RunOptions()).verdict
        graph, terminals, core = case.graph.adjacency, case.goal.terminals, set(found.core)
        fewest = fewest_faults(case)

        def is_a_core(members):
            return fewest.keys().isdisjoint(combinations(members, 2))

        assert core <= terminals
        assert is_a_core(core)
        assert not any(is_a_core({*core, other}) for other in terminals - core)
        if is_largest and 2 * len(core) <= len(terminals):
            assert not any(map(is_a_core, combinations(terminals, len(core) + 1)))
        assert (found.status, found.undecided) == ("refuted" if fewest else "certified", ())
        if fewest:
            check_counterexample(case, found.counterexample)
        ranks, connected = [], reachable(graph, min(core), set(), {})
        for spot in found.weak_spots:
            failed, cut = numbered_faults(case.graph, spot.failed_vertices, spot.failed_edges)
            assert case.rules.violation(case.graph, failed, cut) is None
            parted = terminals - failed - reachable(graph, min(core - failed), failed, cut)
            assert set(spot.cut_off) == (parted & connected if failed or cut else parted) != set()
            ranks.append((-len(spot.cut_off), fault_count(failed, cut)))
        assert ranks == sorted(ranks)
        assert {v for spot in found.weak_spots for v in spot.cut_off} == terminals - core
        for other in terminals - core:
            listed = (
                n for (_, n), s in zip(ranks, found.weak_spots, strict=True) if other in s.cut_off
            )
            seen[min(listed) == min(fewest.get((other, v), 99) for v in core)] += 1

    hold()
    assert seen[True]
    return seen[True] / seen.total()


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_the_core_holds_cannot_grow_and_the_spots_cut_off_all_the_rest(faults):
    share_with_the_fewest_faults = assert_all_claims_hold(faults, is_largest=True)
    assert share_with_the_fewest_faults > 0.9


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_the_verifier_alone_gives_as_true_an_answer(faults, monkeypatch):
    monkeypatch.setattr(survey, "propose_core", lambda *_: set())
    monkeypatch.setattr(survey, "start_clusters", lambda *_: None)
    monkeypatch.setattr(CutFinder, "spot_around", lambda *_: None)
    monkeypatch.setattr(survey, "wide_cuts", lambda *_: ())
    assert_all_claims_hold(faults, is_largest=False)


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_wide_cuts_alone_cut_off_all_that_cannot_join_the_core(faults, monkeypatch):
    def never(*_):
        raise AssertionError("the verifier had to cut a terminal off")

    monkeypatch.setattr(CutFinder, "spot_around", lambda *_: None)
    monkeypatch.setattr(survey, "smaller_counterexample", never)
    monkeypatch.setattr(survey.Survey, "_start_core", start_from_the_largest_core)
    assert_all_claims_hold(faults, is_largest=False)


def start_from_the_largest_core(self, deadline):
    assert self._try_as_core(survey.propose_core(self.instance, 0, deadline), deadline)


def test_a_wrong_proposal_never_becomes_the_core(monkeypatch):
    monkeypatch.setattr(survey, "propose_core", lambda case, *_: case.goal.terminals)
    assert_all_claims_hold("mixed", is_largest=False)


@pytest.mark.parametrize(
    ("method", "wrong"),
    [("_blamed", lambda *_: []), ("_explored", lambda self, start, *_: ({start}, False))],
)
def test_a_wrong_weak_spot_is_never_given(method, wrong, monkeypatch):
    monkeypatch.setattr(CutFinder, method, wrong)
    with pytest.raises(InternalError, match="wrong weak spot"):
        assert_all_claims_hold("edge", is_largest=False)
