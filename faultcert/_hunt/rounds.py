"""One round of the search: some cases, judged in a worker, up to the first new finding."""

import time
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from random import Random

from faultcert._hunt.cases import SEEDS, Case, Finding, Signature
from faultcert._hunt.making.naming import named
from faultcert._hunt.making.novelty import NovelCases, output_signs
from faultcert._hunt.making.sizes import Timing
from faultcert._hunt.plan import MOST_VERTICES, Plan
from faultcert._hunt.running.judge import Judgement, Subject, judge, judge_leniently, load
from faultcert._hunt.running.runs import Lines
from faultcert._hunt.running.sandbox import earlier_calls
from faultcert._hunt.tally import Reach, Tally

TRACED_SHARE_OF_TIMEOUT = 0.2
"""A traced call that runs out of time is repeated without tracing, so it is given up early."""


@dataclass(frozen=True)
class RoundRequest:
    """What is asked of a round. Findings with a `known` signature do not end it."""

    subject: Subject
    plan: Plan
    known: frozenset[Signature]
    cases: int
    seconds: float


@dataclass
class Round:
    """`earlier` holds what the builder's process was given before the case of the `findings`."""

    tally: Tally = field(default_factory=Tally)
    reach: Reach = field(default_factory=Reach)
    findings: list[Finding] = field(default_factory=list)
    earlier: tuple[Case, ...] = ()
    lines: Lines = field(default_factory=dict)
    by_branch: NovelCases = field(default_factory=NovelCases)
    by_output: NovelCases = field(default_factory=NovelCases)
    timings: list[Timing] = field(default_factory=list)
    small_seconds: float = 0.0


class RoundEnded(Exception):
    """The round has a finding, or has used up its cases or its time."""


class RoundJudge:
    """Judges cases, and keeps the round's account of them."""

    def __init__(self, request: RoundRequest, result: Round) -> None:
        self.request, self.result = request, result
        self.end = time.monotonic() + request.seconds
        self.can_trace = request.plan.feedback and not request.subject.builder.is_command
        self.random = Random(f"names {request.plan.seed}")
        self.seeds = Random(f"seeds {request.plan.seed}")
        load(request.subject)

    def check(self) -> None:
        result = self.result
        if (
            result.findings
            or result.tally.cases >= self.request.cases
            or time.monotonic() > self.end
        ):
            raise RoundEnded

    def attempt(self, case: Case, patience: float, *, trace: bool = True) -> Judgement | None:
        """The judgement, or None if the case is beyond the plan's demands and took too long."""
        subject, plan, result = self.request.subject, self.request.plan, self.result
        if plan.names and case.names is None and case.vertices <= MOST_VERTICES:
            case = named(case, self.random)
        # Under one seed for all cases, a builder that samples would always pick the same vertices.
        case = replace(case, seed=self.seeds.randrange(SEEDS))
        trace &= self.can_trace
        if plan.demands(case):
            judgement: Judgement | None = self._strictly(case, trace)
        else:
            judgement = judge_leniently(subject, case, patience, trace=trace)
        result.tally.cases += 1
        if judgement is None:
            result.tally.too_slow += 1
            return None
        self._record(case, judgement)
        return judgement

    def _strictly(self, case: Case, trace: bool) -> Judgement:
        """Tracing slows a builder down, so only a call without it can be a hang."""
        subject = self.request.subject
        if trace:
            hurried = replace(
                subject, builder_timeout=subject.builder_timeout * TRACED_SHARE_OF_TIMEOUT
            )
            judgement = judge(hurried, case, trace=True)
            if judgement.run.ending != "hang" and not judgement.baseline_ran_out:
                return judgement
            self.can_trace = False
        return judge(subject, case)

    def _record(self, case: Case, judgement: Judgement) -> None:
        result, run, output = self.result, judgement.run, judgement.output
        tally = result.tally
        tally.undecided += judgement.undecided
        tally.uncompared += judgement.uncompared
        result.reach.note(case)
        if output is not None and len(output) < len(case.edges):
            tally.dropped += 1
            if not judgement.findings:
                result.by_output.offer(case, output_signs(case, output))
        if run.branches is not None:
            tally.traced += 1
            signs: set[Hashable] = {(f, arc) for f, arcs in run.branches.items() for arc in arcs}
            if not judgement.findings:
                result.by_branch.offer(case, signs)
        add_lines(result.lines, run.lines or {})
        result.findings = [f for f in judgement.findings if f.signature not in self.request.known]
        if result.findings:
            result.earlier = earlier_calls(self.request.subject.builder)


def add_lines(total: Lines, more: Lines) -> None:
    for file, lines in more.items():
        total.setdefault(file, set()).update(lines)


def run_listed(request: RoundRequest, cases: Sequence[Case]) -> Round:
    """The cases in turn, each with the full time limits. The tally says how many ran."""
    round_judge = RoundJudge(request, Round())
    patience = max(request.subject.builder_timeout, request.subject.verify_timeout)
    if request.plan.weighted:
        from faultcert._hunt.making.planted import with_weights  # it imports Hypothesis

        random = Random(request.plan.seed)
        cases = [with_weights(case, random) for case in cases]
    with suppress(RoundEnded):
        for case in cases:
            round_judge.attempt(case, patience)
            round_judge.check()
    return round_judge.result
