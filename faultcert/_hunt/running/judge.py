"""Run the builder on one case, and say what is wrong with the result."""

import signal
from dataclasses import dataclass, field, replace

from faultcert._api.distances import with_distances
from faultcert._hunt.cases import Case, Edges, Finding, Signature
from faultcert._hunt.running.builders import Builder
from faultcert._hunt.running.runs import Run, ending_of
from faultcert._hunt.running.sandbox import run_builder
from faultcert._model.verdict import Verdict, verdict_under
from faultcert._search.decide import decide

BUILDER_TIMEOUT, VERIFY_TIMEOUT = 5.0, 10.0
"""Seconds. A small case takes milliseconds, so a loaded machine does not reach these."""
LARGE_CASE_MEMORY = 4096
"""MiB. Without a limit from the user, this spares the machine an exponential builder."""


@dataclass(frozen=True, kw_only=True)
class Subject:
    """A builder, and what it is held to. `builder_memory` is in MiB."""

    builder: Builder
    baseline: Builder | None = None
    size_bound: bool = False
    builder_timeout: float = BUILDER_TIMEOUT
    verify_timeout: float = VERIFY_TIMEOUT
    builder_memory: int | None = None

    def run(self, case: Case | None, *, fresh: bool = False, trace: bool = False) -> Run:
        seconds, memory = self.builder_timeout, self.builder_memory
        return run_builder(self.builder, case, seconds, memory=memory, fresh=fresh, trace=trace)


@dataclass
class Judgement:
    """`output` is None unless it is a subgraph. `uncompared`: the baseline itself failed.

    `evident`: the closure rules alone showed the output to be a certificate.
    """

    run: Run
    output: Edges | None = None
    findings: list[Finding] = field(default_factory=list)
    undecided: bool = False
    uncompared: bool = False
    baseline_ran_out: bool = False
    evident: bool = False

    @property
    def ran_out(self) -> bool:
        """Whether the builder lacked time or the machine's memory, as a right one may."""
        starved = ("MemoryError", ending_of(-signal.SIGKILL))
        return self.run.ending == "hang" or self.run.cause in starved

    def matching(self, signature: Signature) -> Finding | None:
        return next((found for found in self.findings if found.signature == signature), None)


def load(subject: Subject) -> None:
    """Raise `InputError` if the builder or its baseline cannot be loaded."""
    subject.run(None)
    if subject.baseline is not None:
        run_builder(subject.baseline, None, subject.builder_timeout)


def judge(subject: Subject, case: Case, *, trace: bool = False) -> Judgement:
    run = subject.run(case, trace=trace)
    if run.ending != "ok" and run.ending != "unusable":
        failure = Finding(run.ending, case, run.detail, run.cause, run.edges, printed=run.printed)
        if run.ending == "above-memory":
            failure = replace(failure, limit=subject.builder_memory)
        return Judgement(run, findings=[failure])
    output = run.edges or ()
    verdict = _verify(subject, case, output)
    judgement = Judgement(run, output, undecided=verdict.status == "undecided")
    judgement.evident = verdict.status == "certified" and set(verdict.settled) <= {"closure"}
    if verdict.status == "refuted":
        assert verdict.counterexample is not None
        found = with_distances(verdict.counterexample, case.instance(output))
        goal = "a certificate" if case.stretch is None else "a spanner"
        detail = f"the output is not {goal} for {case.limits_in_words()}"
        judgement.findings.append(
            Finding("refuted", case, detail, output=output, counterexample=found)
        )
    if subject.size_bound and case.stretch is None and len(output) > (limit := _size_bound(case)):
        detail = f"kept {len(output)} edges, and the size bound is {limit}"
        judgement.findings.append(
            Finding("above-size-bound", case, detail, output=output, limit=limit)
        )
    if subject.baseline is not None:
        _compare(subject, subject.baseline, case, output, judgement)
    return judgement


def judge_leniently(
    subject: Subject, case: Case, seconds: float, *, trace: bool = False
) -> Judgement | None:
    """None if the builder or the verifier needs more than the seconds, which is no fault here."""
    hurried = replace(
        subject,
        builder_timeout=min(subject.builder_timeout, seconds),
        verify_timeout=min(subject.verify_timeout, seconds),
        builder_memory=subject.builder_memory or LARGE_CASE_MEMORY,
    )
    judgement = judge(hurried, case, trace=trace)
    if judgement.ran_out or (judgement.run.ending == "above-memory" and not subject.builder_memory):
        return None
    is_open = judgement.undecided or judgement.baseline_ran_out
    judgement.undecided = False
    return None if is_open and not judgement.findings else judgement


def judge_afresh(subject: Subject, earlier: tuple[Case, ...], case: Case) -> Judgement:
    """The judgement of a new process that has been given the earlier cases, and no others."""
    subject.run(None, fresh=True)
    for before in earlier:
        subject.run(before)
    judgement = judge(subject, case)
    judgement.findings = [replace(finding, earlier=earlier) for finding in judgement.findings]
    return judgement


def _size_bound(case: Case) -> int:
    from faultcert.theory import size_bound

    return size_bound(case.vertices, case.budget, faults=case.faults, multigraph=case.multigraph)


def _verify(subject: Subject, case: Case, output: Edges) -> Verdict:
    if len(output) == len(case.edges):  # a subgraph with every edge is the graph itself
        return verdict_under(case.rules, "certified")
    return decide(case.instance(output), timeout=subject.verify_timeout)


def _compare(
    subject: Subject, baseline: Builder, case: Case, output: Edges, judgement: Judgement
) -> None:
    """A smaller baseline counts only if it is a certificate: mending a bug may cost edges."""
    run = run_builder(baseline, case, subject.builder_timeout)
    if run.ending != "ok" or run.edges is None:
        judgement.uncompared, judgement.baseline_ran_out = True, run.ending == "hang"
    elif (limit := len(run.edges)) < len(output):
        status = _verify(subject, case, run.edges).status
        judgement.undecided |= status == "undecided"
        judgement.uncompared = status == "refuted"
        if status == "certified":
            detail = f"kept {len(output)} edges, and the baseline kept {limit}"
            judgement.findings.append(
                Finding("above-baseline", case, detail, output=output, limit=limit)
            )
