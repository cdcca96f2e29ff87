"""Replay a saved finding until it fails again, or has passed often enough to count as fixed."""

import time
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from typing import Literal

from faultcert._hunt.cases import Case, Finding, Frequency
from faultcert._hunt.findings.corpus import Saved
from faultcert._hunt.findings.passes import ASSUMED_PASSES, passes_needed, rests_on_assumption
from faultcert._hunt.plan import Plan
from faultcert._hunt.running.judge import Judgement, Subject, judge, judge_afresh, judge_leniently

Status = Literal["fixed", "still failing", "undecided", "did not reproduce"]
REPLAY_SECONDS = 60.0
"""A replay that needs more than `ASSUMED_PASSES` gives up after this, so that a gate ends."""
HOPELESS_RUNS = 50
"""A finding that no number of passes can clear is still run, in case it fails again."""
ASSUMED_RUNS_PER_PROCESS = 7
"""Starting a process can cost a second of imports. `ASSUMED_PASSES` then take 39 processes, which
is still enough for a bug that comes in one process of three."""
BORROWED_SECONDS = 1.0
"""How long another builder's large case may take. It is only one more case for this builder."""


@dataclass(frozen=True)
class Replayed:
    """`findings` are today's, which need not be of the kind that was saved."""

    saved: Saved
    status: Status
    findings: tuple[Finding, ...] = ()
    runs: int = 1


def restated(saved: Saved, plan: Plan) -> list[Saved]:
    """The finding under the plan's totals, stretches and weights.

    It keeps its own total or stretch where the plan lists that one, or none.
    """
    case = saved.case
    totals = [case.total] if {case.total, None} & {*plan.totals} else plan.totals
    stretches = [case.stretch] if {case.stretch, None} & {*plan.stretches} else plan.stretches

    def under(old: Case, total: int | None, stretch: Fraction | None) -> Case:
        weights = () if plan.weighted and old.weights is None else old.weights
        total = old.total if total == case.total else total
        stretch = old.stretch if stretch == case.stretch else stretch
        return replace(old, total=total, stretch=stretch, weights=weights)

    return [
        replace(
            saved, case=under(case, *each), earlier=tuple(under(c, *each) for c in saved.earlier)
        )
        for each in product(totals, stretches)
    ]


def replay_one(subject: Subject, saved: Saved) -> Replayed:
    """One pass shows little, as the bug may come only at times. `passes.py` says how many do."""
    if saved.kind == "above-size-bound":
        subject = replace(subject, size_bound=True)
    if saved.kind == "above-memory" and subject.builder_memory is None:
        subject = replace(subject, builder_memory=saved.limit)
    end, runs = time.monotonic() + REPLAY_SECONDS, 0
    needed = passes_needed(saved.frequency)
    shares_processes = rests_on_assumption(saved.frequency) and not saved.earlier
    while runs < (needed or HOPELESS_RUNS) and (runs < ASSUMED_PASSES or time.monotonic() < end):
        if shares_processes and runs % ASSUMED_RUNS_PER_PROCESS:
            judgement = judge(subject, saved.case)
        else:
            judgement = judge_afresh(subject, saved.earlier, saved.case)
        replayed, runs = _outcome(subject, saved, judgement), runs + 1
        if replayed.status != "fixed" or runs == needed:
            return replace(replayed, runs=runs)
    return Replayed(saved, "did not reproduce", runs=runs)


def replay_borrowed(subject: Subject, saved: Saved, plan: Plan) -> Replayed | None:
    """Another builder's finding is just one more case. None if it is too large for this one."""
    if saved.earlier or (saved.frequency and not saved.frequency.is_steady):
        replayed = replay_one(subject, saved)
        return None if replayed.status == "did not reproduce" else replayed
    judgement: Judgement | None
    if plan.demands(saved.case):
        judgement = judge(subject, saved.case)
    else:
        judgement = judge_leniently(subject, saved.case, BORROWED_SECONDS)
    return None if judgement is None else _outcome(subject, saved, judgement)


def _outcome(subject: Subject, saved: Saved, judgement: Judgement) -> Replayed:
    findings, output, limit = judgement.findings, judgement.output, saved.limit
    # With no baseline to run, its saved size stands in for it.
    stands_in = saved.kind == "above-baseline" and (not subject.baseline or judgement.uncompared)
    if stands_in and output is not None and limit is not None and len(output) > limit:
        detail = f"kept {len(output)} edges, and the baseline kept {limit}"
        findings.append(Finding("above-baseline", saved.case, detail, output=output, limit=limit))
    if findings:
        findings.sort(key=lambda finding: finding.kind != saved.kind)
        frequency = saved.frequency or Frequency()
        current = (replace(each, shrunk=saved.shrunk, frequency=frequency) for each in findings)
        return Replayed(saved, "still failing", tuple(current))
    return Replayed(saved, "undecided" if judgement.undecided else "fixed")
