"""Make a finding smaller while it keeps its signature.

This works on the graph and not on Hypothesis's choices, so it also shrinks steered cases and
saved ones. It runs in short slices, between which the campaign saves the progress. What a slice
reaches counts only if it comes again in a fresh process.
"""

import math
import time
from dataclasses import dataclass, replace

from faultcert._hunt.cases import Finding, Frequency
from faultcert._hunt.findings.confirming import measured
from faultcert._hunt.findings.edits import Calls, edited, edits_of, size_of
from faultcert._hunt.running.judge import Subject, judge, judge_afresh

SLICE_SECONDS = 1.0
"""An interrupted hunt loses no more shrinking than this."""
PROBE_SECONDS = 0.2
"""While a hang is shrunk, a call this slow is taken for one. The full limit then confirms it."""
MOST_TRIES = 40
"""The runs for one step on a bug that comes only at times. More would leave time for few steps."""


@dataclass(frozen=True)
class Progress:
    """Where to go on in the list of edits, and how many in a row have not helped.

    `hasty` lets the steps share one process, and gives those on a hang a short time limit.
    """

    finding: Finding
    position: int = 0
    misses: int = 0
    hasty: bool = True


def shrink_slice(subject: Subject, progress: Progress) -> Progress:
    finding, stepper, seconds = progress.finding, subject, SLICE_SECONDS
    if finding.kind == "hang" and progress.hasty:
        # Each step on a hang costs a whole time limit, so take many under a short one and confirm.
        stepper = replace(subject, builder_timeout=min(subject.builder_timeout, PROBE_SECONDS))
        seconds = max(seconds, min(subject.builder_timeout, 5.0))
    reached = _advance(stepper, progress, seconds)
    if _calls(reached.finding) == _calls(finding):
        return reached
    smaller = measured(subject, replace(reached.finding, frequency=Frequency()))
    if smaller.frequency.failures:
        return replace(reached, finding=smaller)
    return replace(progress, hasty=False)


def _calls(finding: Finding) -> Calls:
    return *finding.earlier, finding.case


def _advance(subject: Subject, progress: Progress, seconds: float) -> Progress:
    end = time.monotonic() + seconds
    finding, position, misses = progress.finding, progress.position, progress.misses
    calls = _calls(finding)
    edits, size = edits_of(calls), size_of(calls)
    while misses < len(edits) and time.monotonic() < end:
        position %= len(edits)
        candidate, smaller = edited(calls, edits[position]), None
        if size_of(candidate) < size:
            smaller = _fails(subject, candidate, progress)
        if smaller is None:
            position, misses = position + 1, misses + 1
        else:
            before, calls, finding, misses = len(edits), candidate, smaller, 0
            edits, size = edits_of(calls), size_of(calls)
            position = 0 if len(edits) < 0.8 * before else position  # coarse edits may fit again
    finding = replace(finding, shrunk=misses >= len(edits))
    return replace(progress, finding=finding, position=position, misses=misses)


def _fails(subject: Subject, calls: Calls, progress: Progress) -> Finding | None:
    """A bug that comes only at times must come thrice, or the case would drift to a rarer one."""
    finding, earlier, case = progress.finding, calls[:-1], calls[-1]
    frequency = finding.frequency
    if progress.hasty and not finding.earlier and not frequency.is_flaky:
        return judge(subject, case).matching(finding.signature)
    tries = needed = 1
    if frequency.is_flaky:
        tries, needed = min(MOST_TRIES, math.ceil(4 * frequency.trials / frequency.failures)), 3
    failures = 0
    for done in range(1, tries + 1):
        found = judge_afresh(subject, earlier, case).matching(finding.signature)
        failures += found is not None
        if failures == needed:
            return found
        if not failures and 2 * done >= tries:
            break
    return None
