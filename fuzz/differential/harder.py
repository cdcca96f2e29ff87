"""Offer the proof of one question for a harder one. If it is accepted, the harder one must hold."""

from contextlib import suppress
from dataclasses import replace
from random import Random

import faultcert
from faultcert._check.definition import Rejected
from faultcert._check.evidence import check_evidence
from faultcert._model.evidence import Evidence
from faultcert._model.policy import NO_POLICY
from faultcert._search.decide import search_for_proof
from faultcert._search.runtime.deadline import Deadline
from fuzz.differential import oracle
from fuzz.differential.attempt import Attempt, expect
from fuzz.differential.pressure import TIMEOUT
from fuzz.differential.problem import Edges, Problem
from fuzz.differential.verdicts import evidence_path


def harder_question(random: Random, problem: Problem, kept: Edges) -> tuple[Problem, Edges]:
    """One change that allows more faults, or leaves H less room."""
    f, total, stretch = problem.f, problem.total, problem.stretch
    lost = random.randrange(len(kept))
    others = kept[:lost] + kept[lost + 1 :]
    problems = [replace(problem, policy=NO_POLICY)] * bool(problem.policy)
    if f is not None:
        problems.append(replace(problem, f=f + 1))
    if total is not None:
        problems.append(replace(problem, total=total + 1))
    if f is not None and total is not None:
        problems += [replace(problem, f=None), replace(problem, total=None)]
    if problem.faults != "mixed" and oracle.is_small(mixed := replace(problem, faults="mixed")):
        problems.append(mixed)
    if stretch is not None and stretch > 1:
        problems.append(replace(problem, stretch=max(1, round(stretch - 0.1, 1))))
    questions = [(harder, kept) for harder in problems] + [(problem, others)]
    if problem.weighted:
        longer, edges = (*kept[lost][:2], kept[lost][2] + 1), list(problem.edges)
        edges[edges.index(kept[lost])] = longer
        questions.append((replace(problem, edges=tuple(edges)), (*others, longer)))
    return random.choice(questions)


def borrowed_proof(attempt: Attempt) -> list[str]:
    """The steps go straight to the checker, so that no digest in a file stands in their way."""
    problem, kept = attempt.problem, attempt.trial.kept
    verdict, steps = search_for_proof(problem.instance(kept), Deadline(TIMEOUT))
    if not verdict or not kept:
        return []
    problem, kept = harder_question(attempt.random, problem, kept)
    with suppress(Rejected):
        check_evidence(problem.instance(kept), Evidence(None, steps))
        expect("the proof's soundness", True, oracle.is_certificate(problem, kept))
        return ["accepted"]
    return ["rejected"]


def borrowed_file(attempt: Attempt) -> list[str]:
    problem, kept = attempt.problem, attempt.trial.kept
    with evidence_path() as path:
        if not kept or not faultcert.verify(*attempt.graphs(), evidence=path, **attempt.options()):
            return []
        problem, kept = harder_question(attempt.random, problem, kept)
        with suppress(faultcert.InputError):
            graphs = problem.to_networkx(), problem.to_networkx(kept)
            faultcert.check(*graphs, evidence=path, **problem.arguments())
            expect("the file's soundness", True, oracle.is_certificate(problem, kept))
            return ["accepted"]
    return ["rejected"]
