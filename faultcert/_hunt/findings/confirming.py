"""Confirm a finding: count how often it comes again in fresh processes, and ask z3 about it."""

import time
from dataclasses import replace

from faultcert._hunt.cases import Case, Finding, Frequency
from faultcert._hunt.findings.passes import LEAST_STEADY_TRIALS
from faultcert._hunt.running.judge import Subject, judge_afresh
from faultcert._model.errors import InternalError
from faultcert._search.decide import decide

ENOUGH_FAILURES, MOST_TRIALS = 10, 300
"""After ten failures, more would spare a replay few passes. A rarer bug takes too long to count."""
LEAST_TRIALS = 3
"""Enough to notice most bugs that come only at times, which are shrunk with more care."""
QUICK_SECONDS, PATIENT_SECONDS = 0.3, 4.0
"""Each slice of shrinking is measured, so a bug that has always come is measured only briefly."""
COUNTING_SECONDS = 15.0
"""For the final count. The more failures it records, the fewer passes each later replay needs."""


def confirmed(subject: Subject, finding: Finding, earlier: tuple[Case, ...]) -> Finding:
    """The finding with its frequency: alone if it comes so, and else after the `earlier` cases.

    If it never comes again, its frequency has no failures.
    """
    attempts = [
        replace(finding, earlier=before, frequency=Frequency())
        for before in ([(), earlier] if earlier else [()])
    ]
    for seconds in (QUICK_SECONDS, PATIENT_SECONDS):
        for position, attempt in enumerate(attempts):
            attempts[position] = attempt = measured(subject, attempt, seconds)
            if attempt.frequency.failures:
                return attempt
    return attempts[0]


def measured(subject: Subject, finding: Finding, seconds: float = QUICK_SECONDS) -> Finding:
    """The finding with more trials counted. One that comes only at times gets more time."""
    start, failures, trials = time.monotonic(), finding.frequency.failures, finding.frequency.trials
    least = trials + (1 if finding.kind == "hang" else LEAST_TRIALS)
    while failures < ENOUGH_FAILURES and trials < MOST_TRIALS:
        allowed = max(seconds, PATIENT_SECONDS) if 0 < failures < trials else seconds
        if trials >= least and time.monotonic() > start + allowed:
            break
        trials += 1
        if again := judge_afresh(subject, finding.earlier, finding.case).matching(
            finding.signature
        ):
            finding, failures = replace(again, shrunk=finding.shrunk), failures + 1
    return replace(finding, frequency=Frequency(failures, trials))


def finalised(subject: Subject, finding: Finding) -> Finding:
    """The finding with enough trials on record for a replay, and with z3's word on it."""
    end = time.monotonic() + COUNTING_SECONDS
    while (seen := finding.frequency).failures < ENOUGH_FAILURES and seen.trials < MOST_TRIALS:
        if seen.trials >= LEAST_STEADY_TRIALS and time.monotonic() > end:
            break
        finding = measured(subject, finding)
    if finding.kind != "refuted" or finding.output is None:
        return finding
    instance = finding.case.instance(finding.output)
    status = decide(instance, timeout=subject.verify_timeout, method="z3").status
    if status == "certified":
        raise InternalError(f"z3 certifies an output that was refuted: {finding.case.to_dict()}")
    return replace(finding, z3=status)
