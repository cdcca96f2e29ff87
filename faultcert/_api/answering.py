"""The one path to a verdict. The command line, the library, the assertions and the gate take it.

One deadline covers all of it: reading, the search, making a counterexample smaller, and evidence.
"""

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from faultcert._api.alarm import UNREAD, Overrun, alarm
from faultcert._api.explain import describe
from faultcert._api.questions import LoadedQuestion, Question, load_in_time
from faultcert._api.summary import summarised
from faultcert._model.errors import InputError, InternalError
from faultcert._model.faults import Counterexample, checked_count
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._model.stretch import Stretch
from faultcert._model.verdict import Verdict, verdict_under
from faultcert._search.runtime.deadline import Deadline, OutOfTime, Progress, silent
from faultcert._search.runtime.memory import collector_paused

if TYPE_CHECKING:
    from pathlib import Path

VERIFY_TIMEOUT = 60.0  # long enough for most networks, and short enough for a step of CI


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class RunOptions:
    """How to reach the verdict.

    `evidence` is a file to write. `stored` is one to check in place of any search. `alarmed` lets
    a signal end code that overruns the deadline.
    """

    method: str = "auto"
    jobs: int = 1
    smallest: bool = False
    evidence: "str | Path | None" = None
    stored: "str | Path | None" = None
    progress: Progress = silent
    alarmed: bool = True

    def __post_init__(self) -> None:
        checked_count("jobs", self.jobs, least=1)
        if self.smallest not in (True, False):
            raise InputError(f"smallest={self.smallest!r} must be True or False")
        for path in (self.evidence, self.stored):
            if path is not None and not isinstance(path, str | os.PathLike):
                raise InputError(f"evidence={path!r} must be the path of a file")


@dataclass(frozen=True, eq=False, repr=False)
class Answer:
    """`loaded` is None if time ran out while reading. `steps` are those of stored evidence."""

    verdict: Verdict
    loaded: LoadedQuestion | None
    steps: Sequence[Step] = ()

    def lines(self, *, whole_lists: str = "--json") -> list[str]:
        """The verdict for a person. `whole_lists` names where to find a list that is cut short."""
        if self.loaded is None:
            return describe(self.verdict)
        loaded = self.loaded
        return describe(self.verdict, loaded.instance, loaded.labels, whole_lists, loaded.network)


def answer(question: Question, deadline: Deadline, options: RunOptions) -> Answer:
    if options.evidence is not None:
        from faultcert._formats.atomic import check_destination

        check_destination(options.evidence)
    with collector_paused():
        loaded = load_in_time(question, deadline, alarmed=options.alarmed)
        return unread(question) if loaded is None else answer_loaded(loaded, deadline, options)


def unread(question: Question) -> Answer:
    """The answer when `load_in_time` gives None."""
    verdict = verdict_under(
        question.rules,
        "undecided",
        question=question.goal,
        stretch=question.stretch,
        weight=question.weight,
        reason=UNREAD,
    )
    return Answer(verdict, None)


def answer_loaded(loaded: LoadedQuestion, deadline: Deadline, options: RunOptions) -> Answer:
    """The part of `answer` that follows reading, for those who do it in another process."""
    instance = loaded.instance
    steps: Sequence[Step] = ()
    with collector_paused():
        if options.stored is None:
            verdict = _searched(instance, deadline, options)
        else:
            verdict, steps = _checked(instance, options.stored, deadline, options)
        return Answer(summarised(verdict, loaded), loaded, steps)


def _checked(
    instance: Instance, path: "str | Path", deadline: Deadline, options: RunOptions
) -> tuple[Verdict, Sequence[Step]]:
    from faultcert._api.evidence import verdict_and_steps

    options.progress("checking the evidence")
    try:
        with alarm(deadline, enabled=options.alarmed):
            return verdict_and_steps(instance, path, deadline)
    except (Overrun, OutOfTime):
        return _out_of_time(instance), ()


def _searched(instance: Instance, deadline: Deadline, options: RunOptions) -> Verdict:
    from faultcert._search.decide import search_for_proof

    if options.evidence is not None:
        from faultcert._api.evidence import check_evidence_request

        check_evidence_request(instance, options.evidence, options.method)
    try:
        with alarm(deadline, enabled=options.alarmed):
            verdict, steps = search_for_proof(
                instance,
                deadline,
                method=options.method,
                jobs=options.jobs,
                progress=options.progress,
            )
    except Overrun:
        return _out_of_time(instance)
    except InternalError as error:
        if options.evidence is None:
            raise
        from faultcert._api.disagreement import disagreement

        raise disagreement(str(error), instance, options.evidence) from error
    verdict = fewer_faults(instance, verdict, deadline, options)
    if options.evidence is None or verdict.status == "undecided":
        return verdict
    from faultcert._api.evidence import NO_TIME_FOR_EVIDENCE

    if evidence_written(instance, verdict.counterexample or steps, deadline, options):
        return verdict
    return replace(verdict, status="undecided", reason=NO_TIME_FOR_EVIDENCE)


def fewer_faults(
    instance: Instance, verdict: Verdict, deadline: Deadline, options: RunOptions
) -> Verdict:
    """The verdict with a smaller counterexample, or the smallest. If time runs out, it stands."""
    if (counterexample := verdict.counterexample) is None:
        return verdict
    options.progress("refuted; looking for fewer faults")
    proved = False
    with suppress(Overrun), alarm(deadline, enabled=options.alarmed):
        if isinstance(instance.goal, Stretch):
            from faultcert._search.stretch.smallest import fewest_faults

            if options.smallest:
                counterexample, proved = fewest_faults(instance, counterexample, deadline)
        else:
            from faultcert._search.smallest import smaller_counterexample, smallest_counterexample

            if options.smallest:
                counterexample, proved = smallest_counterexample(instance, counterexample, deadline)
            else:
                counterexample = smaller_counterexample(instance, counterexample, deadline)
    return replace(
        verdict, counterexample=counterexample, smallest=proved if options.smallest else None
    )


def evidence_written(
    instance: Instance,
    grounds: list[Step] | Counterexample,
    deadline: Deadline,
    options: RunOptions,
) -> bool:
    """Write `options.evidence`; False if time ran out. A counterexample is written even late."""
    from faultcert._api.evidence import write_evidence

    assert options.evidence is not None
    options.progress("writing and checking the evidence")
    try:
        with alarm(deadline, enabled=options.alarmed and isinstance(grounds, list)):
            write_evidence(instance, grounds, options.evidence, deadline, options.method)
    except (Overrun, OutOfTime):
        return False
    return True


def _out_of_time(instance: Instance) -> Verdict:
    first, *others = sorted(instance.goal.terminals or [0])
    pairs = [(first, other) for other in others] or instance.dropped_pairs()
    return verdict_under(
        instance.rules,
        "undecided",
        open_edges=tuple(map(instance.named, pairs)),
        reason="time ran out",
    )
