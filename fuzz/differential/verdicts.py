"""Checks of verdicts. Each raises if the reference disagrees, and returns words for what it saw."""

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import faultcert
from faultcert._search.decide import METHOD_NAMES, decide
from fuzz.differential import oracle
from fuzz.differential.attempt import Attempt, Disagreement, expect, expect_counterexample
from fuzz.differential.pressure import TIMEOUT
from fuzz.differential.problem import Problem, pairs_of
from fuzz.differential.trials import Trial


@contextmanager
def evidence_path() -> Iterator[Path]:
    with TemporaryDirectory(prefix="faultcert-") as folder:
        yield Path(folder) / "evidence.json"


def expect_verdict(
    verdict: faultcert.Verdict,
    trial: Trial,
    *,
    complete: bool,
    terminals: frozenset[int] | None = None,
) -> list[str]:
    """Unless the search is `complete`, the verdict may be undecided and leave pairs open. Among
    those must be every unsafe one."""
    problem, kept = trial.problem, trial.kept
    if complete or verdict.status != "undecided":
        expect("the verdict", verdict.status, "certified" if trial.certified else "refuted")
    elif verdict.open_edges and not trial.certified and terminals is None:
        unsettled = set(pairs_of(verdict.open_edges))
        settled = sorted(edge for edge in problem.dropped(kept) if edge[:2] not in unsettled)
        if settled and oracle.reference(problem, kept).can_part(settled):
            raise Disagreement("an unsafe pair counts as settled")
    events = [verdict.status, *(f"settled by {method}" for method in verdict.settled)]
    if verdict.status == "refuted":
        expect_counterexample(problem, kept, verdict.counterexample, terminals)
        events.append(f"refuted by {verdict.found_by}")
    return events


def search(methods: Collection[str] | None, attempt: Attempt) -> list[str]:
    """The search itself, with all its methods or with some."""
    verdict = decide(attempt.problem.instance(attempt.trial.kept), timeout=TIMEOUT, only=methods)
    complete = not attempt.hurried and (methods is None or "z3" in methods)
    return expect_verdict(verdict, attempt.trial, complete=complete)


def some_methods(attempt: Attempt) -> list[str]:
    random = attempt.random
    return search(random.sample(METHOD_NAMES, random.randint(2, len(METHOD_NAMES) - 1)), attempt)


def verify(attempt: Attempt, **choices: Any) -> list[str]:
    verdict = faultcert.verify(*attempt.graphs(), **attempt.options() | choices)
    return expect_verdict(verdict, attempt.trial, complete=not attempt.hurried)


def smallest(attempt: Attempt) -> list[str]:
    """A counterexample has the fewest faults if a total of one less leaves none."""
    problem, kept = attempt.problem, attempt.trial.kept
    verdict = faultcert.verify(*attempt.graphs(), **attempt.design_options(), smallest=True)
    events = expect_verdict(verdict, attempt.trial, complete=attempt.must_finish_a_design)
    if found := verdict.counterexample:
        if attempt.must_finish_a_design:
            expect("that the fewest faults are proved", verdict.smallest, True)
        if verdict.smallest and (count := len(found.failed_vertices) + len(found.failed_edges)):
            safe = oracle.is_certificate(replace(problem, total=count - 1), kept)
            expect(f"that fewer than {count} faults do no harm", True, safe)
            events.append("fewest faults confirmed")
    return events


def evidence(method: str, attempt: Attempt) -> list[str]:
    graphs, options = attempt.graphs(), attempt.options()
    with evidence_path() as path:
        verdict = faultcert.verify(*graphs, method=method, evidence=path, **options)
        if verdict.status != "undecided":
            checked = faultcert.check(*graphs, path, **attempt.problem.arguments())
            expect_verdict(checked, attempt.trial, complete=True)
    return expect_verdict(verdict, attempt.trial, complete=not attempt.hurried)


def _network(attempt: Attempt) -> tuple[Trial, frozenset[int]]:
    """H as a graph of its own, since it lies near the boundary; and terminals in it."""
    network, terminals = attempt.problem.restricted_to(attempt.trial.kept), attempt.terminals()
    return Trial(network, network.edges, oracle.is_robust(network, terminals)), terminals


def policy_with(problem: Problem, terminals: frozenset[int]) -> dict[str, Any]:
    return {"policy": problem.written_policy() | {"terminals": sorted(terminals)}}


def robust(attempt: Attempt, **choices: Any) -> list[str]:
    trial, terminals = _network(attempt)
    options = attempt.options() | policy_with(trial.problem, terminals)
    verdict = faultcert.robust(trial.problem.to_networkx(), **options, **choices)
    return expect_verdict(verdict, trial, complete=not attempt.hurried, terminals=terminals)


def robust_with_evidence(attempt: Attempt) -> list[str]:
    trial, terminals = _network(attempt)
    graph = trial.problem.to_networkx()
    options = attempt.options() | policy_with(trial.problem, terminals)
    with evidence_path() as path:
        verdict = faultcert.robust(graph, evidence=path, **options)
        if verdict.status != "undecided":
            options["timeout"] = None
            checked = faultcert.check(graph, None, path, **options)
            expect_verdict(checked, trial, complete=True, terminals=terminals)
    return expect_verdict(verdict, trial, complete=not attempt.hurried, terminals=terminals)


def robust_by_one_method(attempt: Attempt) -> list[str]:
    trial, terminals = _network(attempt)
    instance = trial.problem.instance(trial.kept, terminals)
    verdict = decide(instance, timeout=TIMEOUT, only=[attempt.random.choice(METHOD_NAMES)])
    return expect_verdict(verdict, trial, complete=False, terminals=terminals)


def tolerance(attempt: Attempt) -> list[str]:
    options = attempt.design_options()
    del options["f"]
    found = faultcert.tolerance(*attempt.graphs(), **options)
    return _expect_bounds(attempt, found, attempt.problem, None)


def robustness(attempt: Attempt) -> list[str]:
    network, terminals = attempt.problem.restricted_to(attempt.trial.kept), attempt.terminals()
    options = attempt.design_options() | policy_with(network, terminals)
    del options["f"]
    found = faultcert.robustness(network.to_networkx(), **options)
    return _expect_bounds(attempt, found, network, terminals)


def _expect_bounds(
    attempt: Attempt, found: faultcert.Tolerance, problem: Problem, terminals: frozenset[int] | None
) -> list[str]:
    kept = attempt.trial.kept
    if attempt.must_finish_a_design:
        expect("the upper bound", found.at_most, found.at_least)
    if found.at_most < math.inf:
        above = replace(problem, f=int(found.at_most) + 1)
        expect_counterexample(above, kept, found.counterexample, terminals)
    if found.at_least >= 0:
        most = replace(problem, f=int(min(found.at_least, len(problem.edges))))
        holds = (
            oracle.is_robust(most, terminals) if terminals else oracle.is_certificate(most, kept)
        )
        expect(f"the claim for f = {most.f}", True, holds)
    return ["unbounded" if found.at_least == math.inf else "finite" if found.exact else "bounds"]
