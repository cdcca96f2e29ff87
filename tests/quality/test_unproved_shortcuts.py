"""Defects that take "not known" for "safe". A short differential campaign catches each."""

import pytest

from fuzz.differential.campaign import Plan, run_cases
from tests.quality.defects import edit

LEARNING = "_search.methods.learning"
CASES = 400
PROVED = "SolverAnswer.UNSATISFIABLE"

DEFECTS = {
    "the greedy drops an edge when time runs out": (
        edit(
            "_build.judge:ConnectivityJudge.judge",
            "NoModel = SolverAnswer.UNKNOWN",
            f"NoModel = {PROVED}",
        ),
        Plan(3, only="greedy, listed", pressure="deadline"),
    ),
    "forced calls an edge free when time runs out": (
        edit(
            "_build.forced:_Sieve._ask",
            "expired():\n            return SolverAnswer.UNKNOWN",
            f"expired():\n            return {PROVED}",
        ),
        Plan(3, only="forced", pressure="deadline"),
    ),
    "forced removes one parallel copy and not all": (
        edit("_build.forced:_clusters_without_any", "u, v, 0)", "u, v, rest.subgraph[u][v] - 1)"),
        Plan(3, only="forced", pressure="budgets"),
    ),
    "forced asks about one parallel copy whatever the count": (
        edit("_build.forced:_Sieve._ask", "u, v, copies)", "u, v, whole.subgraph[u][v] - 1)"),
        Plan(3, only="forced", pressure="budgets"),
    ),
    "a vertex joins a small cluster though the solver gave up": (
        edit(f"{LEARNING}.learner:Learner._join", "return False", "continue"),
        Plan(3, only="learning alone", pressure="budgets"),
    ),
    "a vertex joins a large cluster though the solver gave up": (
        edit(
            f"{LEARNING}.inquiry:Inquiry.about_joining",
            f"is {PROVED}",
            f"in ({PROVED}, SolverAnswer.UNKNOWN)",
        ),
        Plan(3, large=True, only="learning alone", pressure="budgets"),
    ),
    "a pair is tied though the solver gave up": (
        edit(
            f"{LEARNING}.inquiry:Inquiry.about_pair",
            f"outcome is not {PROVED}",
            "isinstance(outcome, Split)",
        ),
        Plan(3, only="learning alone", pressure="budgets"),
    ),
    "a seed is a cluster though the solver gave up": (
        edit(
            "_search.methods.seeds.attempt:Attempt.advance",
            "break",
            f"model = {PROVED}",
        ),
        Plan(3, large=True, only="seeds alone", pressure="budgets"),
    ),
    "a batch is tied though the solver gave up": (
        edit(
            "_search.methods.batch.question:answer",
            f"model is {PROVED}",
            "not isinstance(model, Split)",
        ),
        Plan(3, only="batch alone", pressure="budgets"),
    ),
    "the formula is refuted though CaDiCaL gave up": (
        edit(
            "_search.methods.formula.solving:_Solving.advance",
            "else answer",
            f"else {PROVED}",
        ),
        Plan(3, only="formula alone", pressure="budgets"),
    ),
}


@pytest.mark.parametrize("name", DEFECTS)
def test_the_campaign_passes_without_the_defect_and_fails_with_it(name, monkeypatch):
    plant, plan = DEFECTS[name]
    with monkeypatch.context() as planted:
        plant(planted)
        caught = next(n for n in range(CASES) if run_cases(plan, range(n, n + 1)).disagreements)
    assert not run_cases(plan, range(caught + 1)).disagreements
