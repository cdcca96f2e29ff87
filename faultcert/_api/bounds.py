"""The one path to the largest f, for `tolerance` and for `robust` without an f."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from faultcert._api.alarm import Overrun, alarm
from faultcert._api.answering import RunOptions, evidence_written, fewer_faults
from faultcert._api.questions import LoadedQuestion, Question, load_in_time
from faultcert._api.summary import summarised
from faultcert._model.steps import Step
from faultcert._model.verdict import Verdict, verdict_under
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.tolerance import Tolerance, narrowing_bounds, unknown_tolerance

_SHARE_FOR_BOUNDS = 0.6  # where a proof must follow


@dataclass(frozen=True)
class Measured:
    """`refutation` is the verdict at `at_most` + 1. `evidence_f` is the f of the evidence written.

    `loaded` is None if time ran out while reading.
    """

    tolerance: Tolerance
    loaded: LoadedQuestion | None = None
    refutation: Verdict | None = None
    evidence_f: int | None = None


def measure(question: Question, deadline: Deadline, options: RunOptions) -> Measured:
    asked = partial(replace, stretch=question.stretch, weight=question.weight)
    found: Tolerance = asked(unknown_tolerance(question.rules))
    if (loaded := load_in_time(question, deadline, alarmed=options.alarmed)) is None:
        return Measured(found)
    limit, proof = deadline, list[Step]()
    if options.evidence is not None:
        from faultcert._api.evidence import check_evidence_request

        check_evidence_request(loaded.instance, options.evidence)
        limit = deadline.share(_SHARE_FOR_BOUNDS)
    with suppress(Overrun), alarm(deadline, enabled=options.alarmed):
        for bounds in narrowing_bounds(
            loaded.instance, limit, options.jobs, options.progress, proof
        ):
            found = asked(bounds)
    refutation = None
    if (counterexample := found.counterexample) is not None:
        above = at_f(loaded, int(found.at_most) + 1)
        refutation = verdict_under(above.instance.rules, "refuted", counterexample=counterexample)
        refutation = summarised(fewer_faults(above.instance, refutation, limit, options), above)
        found = replace(found, counterexample=refutation.counterexample)
    evidence_f = (
        None if options.evidence is None else _prove(loaded, found, proof, deadline, options)
    )
    return Measured(found, loaded, refutation, evidence_f)


def at_f(loaded: LoadedQuestion, f: int) -> LoadedQuestion:
    return replace(loaded, instance=loaded.instance.with_rules(f=f))


def largest_certified(loaded: LoadedQuestion, found: Tolerance) -> int:
    """`at_least`; or, if that is unbounded, an f that no load can exceed."""
    if found.at_least < math.inf:
        return int(found.at_least)
    return max((sum(row.values()) for row in loaded.instance.graph.adjacency), default=0)


def _prove(
    loaded: LoadedQuestion,
    found: Tolerance,
    proof: list[Step],
    deadline: Deadline,
    options: RunOptions,
) -> int | None:
    """Write the evidence for the largest certified f, or else that f = 0 is refuted."""
    if (f := largest_certified(loaded, found)) >= 0:
        return f if evidence_written(at_f(loaded, f).instance, proof, deadline, options) else None
    if found.at_most >= 0 or found.counterexample is None:
        return None
    evidence_written(at_f(loaded, 0).instance, found.counterexample, deadline, options)
    return 0
