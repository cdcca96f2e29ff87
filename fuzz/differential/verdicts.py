"""Checks of verdicts. Each raises if the reference disagrees, and returns words for what it saw."""

import math
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import faultcert
from faultcert._check.definition import Rejected, check_counterexample
from faultcert._check.evidence import check_evidence
from faultcert._model.evidence import Evidence
from faultcert._model.instance import Instance
from faultcert._model.policy import NO_POLICY
from faultcert._search.decide import METHOD_NAMES, decide, search_for_proof
from faultcert._search.runtime.deadline import Deadline
from fuzz.differential import oracle
from fuzz.differential.attempt import Attempt, Disagreement, expect, pairs_of
from fuzz.differential.pressure import TIMEOUT
from fuzz.differential.problem import Problem


def _judged(
    verdict: faultcert.Verdict, instance: Instance, certified: bool, *, complete: bool
) -> list[str]:
    if complete or verdict.status != "undecided":
        expect("the verdict", verdict.status, "certified" if certified else "refuted")
    events = [verdict.status, *(f"settled by {method}" for method in verdict.settled)]
    if verdict.status == "refuted":
        if verdict.counterexample is None:
            raise Disagreement("a refutation has no counterexample")
        check_counterexample(instance, verdict.counterexample)
        events.append(f"refuted by {verdict.found_by}")
    return events


def _audit(
    attempt: Attempt, verdict: faultcert.Verdict, instance: Instance, *, complete: bool = True
) -> list[str]:
    """An undecided verdict may leave pairs open, but among them must be every unsafe one."""
    trial, problem = attempt.trial, attempt.problem
    if verdict.status == "undecided" and not trial.certified and verdict.open_edges:
        settled = set(problem.dropped(trial.kept)).difference(pairs_of(verdict.open_edges))
        if settled and oracle.reference(problem, trial.kept).can_part(sorted(settled)):
            raise Disagreement("an unsafe pair counts as settled")
    return _judged(verdict, instance, trial.certified, complete=complete and not attempt.hurried)


def search(stages: Collection[str] | None, attempt: Attempt) -> list[str]:
    """The search itself, with all its methods or with some."""
    instance = attempt.problem.instance(attempt.trial.kept)
    verdict = decide(instance, timeout=TIMEOUT, only=stages)
    return _audit(attempt, verdict, instance, complete=stages is None or "z3" in stages)


def some_stages(attempt: Attempt) -> list[str]:
    random = attempt.random
    return search(random.sample(METHOD_NAMES, random.randint(2, len(METHOD_NAMES) - 1)), attempt)


def verify(method: str, jobs: int, attempt: Attempt) -> list[str]:
    problem, options = attempt.problem, attempt.options()
    verdict = faultcert.verify(*attempt.graphs(), problem.f, method=method, jobs=jobs, **options)
    return _audit(attempt, verdict, problem.instance(attempt.trial.kept))


def evidence(method: str, attempt: Attempt) -> list[str]:
    graphs, problem, options = attempt.graphs(), attempt.problem, attempt.options()
    instance = problem.instance(attempt.trial.kept)
    with TemporaryDirectory(prefix="faultcert-") as folder:
        path = Path(folder) / "evidence.json"
        verdict = faultcert.verify(*graphs, problem.f, method=method, evidence=path, **options)
        if verdict.status != "undecided":
            options["timeout"] = None
            checked = faultcert.check(*graphs, path, problem.f, **options)
            _judged(checked, instance, attempt.trial.certified, complete=True)
    return _audit(attempt, verdict, instance)


def borrowed_proof(attempt: Attempt) -> list[str]:
    """The proof for H, offered to the checker for a harder question that it may not settle."""
    problem, kept = attempt.problem, attempt.trial.kept
    verdict, steps = search_for_proof(problem.instance(kept), Deadline(TIMEOUT))
    if not verdict or not kept:
        return []
    lost = attempt.random.randrange(len(kept))
    harder = [(replace(problem, f=problem.f + 1), kept), (problem, kept[:lost] + kept[lost + 1 :])]
    harder += [(replace(problem, policy=NO_POLICY), kept)] * bool(problem.policy)
    problem, kept = attempt.random.choice(harder)
    with suppress(Rejected):
        check_evidence(problem.instance(kept), Evidence(None, steps))
        expect("the proof's soundness", True, oracle.is_certificate(problem, kept))
        return ["accepted"]
    return ["rejected"]


def _network(attempt: Attempt) -> tuple[Problem, frozenset[int]]:
    """H as a graph of its own, since it lies near the boundary; and terminals in it."""
    problem, kept, random = attempt.problem, attempt.trial.kept, attempt.random
    policy = replace(problem.policy, pairs=problem.policy.pairs.intersection(kept))
    n = problem.vertices
    terminals = random.sample(range(n), min(n, random.choice((2, 3, n // 2 + 1, n, n))))
    return replace(problem, edges=kept, policy=policy), frozenset(terminals)


def _is_robust(network: Problem, terminals: frozenset[int]) -> bool:
    return not oracle.reference(network, network.edges).can_divide(sorted(terminals))


def robust(attempt: Attempt) -> list[str]:
    network, terminals = _network(attempt)
    policy = network.written_policy() | {"terminals": sorted(terminals)}
    expected, options = _is_robust(network, terminals), attempt.options()
    options["policy"] = policy
    verdict = faultcert.robust(network.to_networkx(), network.f, **options)
    instance = network.instance(network.edges, terminals)
    return _judged(verdict, instance, expected, complete=not attempt.hurried)


def robust_by_one_stage(attempt: Attempt) -> list[str]:
    network, terminals = _network(attempt)
    instance, expected = network.instance(network.edges, terminals), _is_robust(network, terminals)
    verdict = decide(instance, timeout=TIMEOUT, only=[attempt.random.choice(METHOD_NAMES)])
    return _judged(verdict, instance, expected, complete=False)


def tolerance(attempt: Attempt) -> list[str]:
    options = attempt.design_options()
    del options["f"]
    found = faultcert.tolerance(*attempt.graphs(), **options)
    return _bounds(attempt, found, attempt.problem, None)


def robustness(attempt: Attempt) -> list[str]:
    network, terminals = _network(attempt)
    options = attempt.design_options()
    del options["f"]
    options["policy"] = network.written_policy() | {"terminals": sorted(terminals)}
    found = faultcert.robustness(network.to_networkx(), **options)
    return _bounds(attempt, found, network, terminals)


def _bounds(
    attempt: Attempt, found: faultcert.Tolerance, problem: Problem, terminals: frozenset[int] | None
) -> list[str]:
    kept = attempt.trial.kept
    if attempt.must_finish_a_design:
        expect("the upper bound", found.at_most, found.at_least)
    if found.at_most < math.inf:
        if found.counterexample is None:
            raise Disagreement("a finite upper bound has no counterexample")
        above = replace(problem, f=int(found.at_most) + 1)
        check_counterexample(above.instance(kept, terminals), found.counterexample)
    if found.at_least >= 0:
        most = replace(problem, f=int(min(found.at_least, len(problem.edges))))
        holds = _is_robust(most, terminals) if terminals else oracle.is_certificate(most, kept)
        expect(f"the claim for f = {most.f}", True, holds)
    return ["unbounded" if found.at_least == math.inf else "finite" if found.exact else "bounds"]
