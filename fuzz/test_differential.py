"""Short differential campaigns, and proof that the references are right and the checks can fail."""

from collections import Counter
from dataclasses import replace
from random import Random

import networkx as nx
import pytest

import faultcert
from faultcert._search import effort
from faultcert._search.runtime.deadline import Deadline
from fuzz.differential import definition, harder, verdicts
from fuzz.differential.__main__ import main
from fuzz.differential.boundary import LEAST, MOST, large_trial
from fuzz.differential.campaign import Plan, run_cases
from fuzz.differential.encoding import Colouring, GaveUp
from fuzz.differential.enumeration import Splits
from fuzz.differential.pressure import TIMEOUT, Pressure, pressures
from fuzz.differential.problem import QUESTIONS, Problem
from fuzz.differential.trials import small_trial


def test_a_short_campaign_on_small_graphs(capsys):
    assert main(["--cases", "1500", "--seed", "1", "--question", "degree"]) == 0
    last = capsys.readouterr().out.splitlines()[-1]
    assert last.startswith("1,500 cases")
    assert last.endswith(" 0 not judged, 0 disagreements")


def test_a_short_campaign_on_larger_graphs():
    results = run_cases(Plan(1, large=True), range(60))
    assert not results.disagreements, results.disagreements[0]
    assert {"certified", "refuted", "deadline passed"} <= set(results.events["the whole search"])


@pytest.mark.parametrize(
    "check", ["the whole search", "robust, auto", "tolerance", "forced", "repair", "greedy, listed"]
)
def test_time_runs_out_at_every_point(check):
    results = run_cases(Plan(2, only=check, pressure="every-point"), range(8))
    assert not results.disagreements, results.disagreements[0]
    assert sum(events["deadline passed"] for events in results.events.values()) >= 8


def kind_of(trial):
    problem = trial.problem
    return problem.faults, problem.multigraph, bool(problem.policy), trial.certified


def tiny_trials(question):
    """One of each of the 24 kinds, small enough to try every fault set."""
    seen = Counter()
    for number in range(5000):
        trial = small_trial(0, number, question)
        problem = trial.problem
        tiny = problem.vertices <= 6 and len(problem.edges) <= 8
        if tiny and problem.dropped(trial.kept) and not seen[kind_of(trial)]:
            seen[kind_of(trial)] += 1
            yield number, trial
        if seen.total() == 24:
            return
    raise AssertionError(f"some kind of case is rare: {seen}")


@pytest.mark.parametrize("question", QUESTIONS)
def test_the_references_agree_with_a_trial_of_every_fault_set(question):
    for number, trial in tiny_trials(question):
        problem = trial.problem
        assert definition.meets_the_goal(problem, trial.kept) == trial.certified
        if problem.stretch is None:
            terminals = set(range(problem.vertices)[number % 3 :])
            robust = definition.meets_the_goal(problem, problem.edges, terminals)
            assert Splits(problem, problem.edges).can_divide(terminals) != robust


@pytest.mark.parametrize("question", ["degree", "total"])
def test_the_encoding_agrees_with_enumerating_splits(question):
    seen = set()
    for number in range(400):
        trial = small_trial(0, number, question)
        problem, terminals = trial.problem, range(trial.problem.vertices)[number % 4 :]
        encoding, splits = Colouring(problem, trial.kept), Splits(problem, trial.kept)
        dropped = problem.dropped(trial.kept)
        assert [encoding.can_part([p]) for p in dropped] == [splits.can_part([p]) for p in dropped]
        assert encoding.can_part(dropped) != trial.certified
        assert encoding.can_divide(terminals) == splits.can_divide(terminals)
        seen.add(kind_of(trial))
    assert len(seen) == 24


def test_cases_of_stretch_have_zeros_ties_and_unequal_copies():
    edges = [small_trial(0, number, "stretch").problem.edges for number in range(30)]
    weighted = [each for each in edges if len(each[0]) == 3]
    assert 0 < len(weighted) < len(edges)
    assert any(length == 0 for each in weighted for _, _, length in each)
    assert any(len({edge[2] for edge in each}) < len(each) for each in weighted)
    assert any(len({edge[:2] for edge in each}) < len(set(each)) for each in weighted)


def test_an_encoding_out_of_conflicts_gives_no_answer():
    edges = tuple(sorted(tuple(sorted(e)) for e in nx.random_regular_graph(8, 200, 1).edges))
    with pytest.raises(GaveUp):
        Colouring(Problem(200, edges, 2, "edge"), edges, conflicts=1).can_divide(range(200))


@pytest.mark.parametrize("question", QUESTIONS)
def test_larger_cases_lie_on_both_sides_of_the_boundary(question):
    trials = [large_trial(1, number, question) for number in range(20)]
    assert [trial.certified for trial in trials] == [True, False] * 10
    assert all(LEAST <= trial.problem.vertices <= MOST for trial in trials)
    assert all(trial.problem.dropped(trial.kept) for trial in trials)
    assert sum(trial.on_the_edge for trial in trials) >= 4


@pytest.mark.parametrize("steady", [False, True])
def test_pressure_ends_a_deadline_at_the_chosen_reading(steady):
    with Pressure(0.5, 4, steady).applied():
        deadline = Deadline(TIMEOUT)
        assert [deadline.expired() for _ in range(3)] == [False, False, True]
        assert effort.SCALE == 0.5
    assert effort.SCALE == 1
    assert not Deadline(60).expired()


def test_every_point_goes_on_until_a_run_finishes_in_time():
    expiries = []
    for pressure in pressures("every-point", Random(0), 10):
        with pressure.applied():
            deadline = Deadline(TIMEOUT)
            expiries.append([deadline.expired() for _ in range(3)].count(True))
    assert expiries == [3, 2, 1, 0]


def with_f_lowered(function):
    return lambda *graphs, f, **options: function(*graphs, f=max(0, f - 1), **options)


def with_f_raised(function):
    return lambda *graphs, f, **options: function(*graphs, f=f + 1, **options)


def for_edge_faults(function):
    return lambda *graphs, faults, **options: function(*graphs, faults="edge", **options)


def without_the_policy(function):
    return lambda *graphs, policy, **options: function(*graphs, **options)


def forgetting_open_edges(function):
    def decide(*arguments, **options):
        verdict = function(*arguments, **options)
        return replace(verdict, open_edges=verdict.open_edges[1:])

    return decide


def certifying_when_undecided(function):
    def decide(*arguments, **options):
        verdict = function(*arguments, **options)
        return replace(verdict, status="certified") if verdict.status == "undecided" else verdict

    return decide


def keeping_a_forest(function):
    def build(graph, **options):
        return replace(function(graph, **options), certificate=nx.minimum_spanning_tree(graph))

    return build


@pytest.mark.parametrize(
    ("owner", "name", "defect", "check", "large"),
    [
        (faultcert, "verify", for_edge_faults, "verify, auto", False),
        (faultcert, "verify", without_the_policy, "verify, auto", True),
        (faultcert, "robust", without_the_policy, "robust, auto", False),
        (faultcert, "robust", for_edge_faults, "robust, auto", True),
        (faultcert, "build", with_f_lowered, "greedy, adjacency", True),
        (faultcert, "build", with_f_raised, "greedy, listed", False),
        (faultcert, "build", keeping_a_forest, "nagamochi-ibaraki, input", False),
        (faultcert, "repair", with_f_raised, "repair", False),
        (faultcert, "forced", with_f_raised, "forced", False),
        (faultcert, "forced", with_f_lowered, "forced", True),
        (faultcert, "tolerance", for_edge_faults, "tolerance", False),
        (faultcert, "robustness", for_edge_faults, "robustness", False),
        (verdicts, "decide", forgetting_open_edges, "closure alone", False),
        (verdicts, "decide", certifying_when_undecided, "the whole search", True),
        (harder, "check_evidence", lambda _: lambda *_: None, "borrowed proof", False),
    ],
)
def test_a_planted_defect_is_a_disagreement(monkeypatch, owner, name, defect, check, large):
    monkeypatch.setattr(owner, name, defect(getattr(owner, name)))
    plan = Plan(1, large, check)
    report = next(
        text for n in range(500) for text in run_cases(plan, range(n, n + 1)).disagreements
    )
    assert "Disagreement" in report or "Rejected" in report
    assert "python -m fuzz.differential --seed 1 --first" in report
