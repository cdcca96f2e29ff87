"""The largest f that a subgraph withstands. Certified at f implies certified below, so bisect."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from faultcert._check.definition import numbered_faults
from faultcert._model.damage import loads
from faultcert._model.faults import Counterexample, FaultModel
from faultcert._model.goals import CERTIFICATE
from faultcert._model.instance import Instance
from faultcert._model.result import Result
from faultcert._model.rules import FaultRules
from faultcert._search.decide import search_for_proof
from faultcert._search.runtime.deadline import Deadline, Progress, silent

_FIRST_SLICE_SECONDS, _LEAST_SLICES = 2.0, 6


@dataclass(frozen=True, kw_only=True, repr=False)
class Tolerance(Result):
    """H is a certificate for every f up to `at_least`, and for none above `at_most`.

    -1 means not even for f = 0, and `math.inf` that no f is too large. `counterexample` has
    degree at most `at_most + 1`. With a `total`, only fault sets within it count.
    """

    faults: FaultModel
    at_least: int | float
    at_most: int | float
    counterexample: Counterexample | None
    total: int | None = None

    _BRIEF = ("at_least", "at_most", "total", "faults")

    @property
    def exact(self) -> bool:
        return self.at_least == self.at_most

    def to_dict(self) -> dict[str, Any]:
        """The object that `faultcert tolerance --json` prints."""
        at_least, at_most = (None if f == math.inf else f for f in (self.at_least, self.at_most))
        return {
            "format": "faultcert-tolerance",
            "version": 1,
            "faults": self.faults,
            **({} if self.total is None else {"total": self.total}),
            "exact": self.exact,
            "unbounded": self.at_least == math.inf,
            "tolerance": at_least if self.exact else None,
            "at_least": at_least,
            "at_most": at_most,
            "counterexample": self.counterexample and self.counterexample.to_dict(),
        }


def _refuted_at(instance: Instance) -> int | None:
    """An f at which an end of a dropped edge can be cut off alone; None if nothing is lost."""
    subgraph, faults = instance.subgraph, instance.rules.faults
    pairs = [
        (u, v) for u, v in instance.dropped_pairs() if faults != "vertex" or v not in subgraph[u]
    ]
    ends = {end for pair in pairs for end in pair}
    costs = (len(subgraph[v]) if faults == "vertex" else sum(subgraph[v].values()) for v in ends)
    return min(costs, default=None)


def _heaviest_load(instance: Instance) -> int:
    """No larger f makes more faults legal, so what is certified here is certified for every f."""
    return max((sum(row.values()) for row in instance.graph.adjacency), default=0)


def _least_f(instance: Instance, counterexample: Counterexample) -> int:
    """The least f at which these faults are legal."""
    faults = numbered_faults(
        instance.graph, counterexample.failed_vertices, counterexample.failed_edges
    )
    borne = loads(instance.graph.adjacency, *faults)
    return max((borne[v] for v in borne.keys() - instance.rules.policy.budgets.keys()), default=0)


def unknown_tolerance(rules: FaultRules) -> Tolerance:
    return Tolerance(
        faults=rules.faults, total=rules.total, at_least=-1, at_most=math.inf, counterexample=None
    )


def narrowing_bounds(
    instance: Instance, deadline: Deadline, jobs: int = 1, progress: Progress = silent
) -> Iterator[Tolerance]:
    """Ever closer bounds, one at least. `instance.rules.f` is ignored.

    A hard f gets only a slice of the time, so that the bounds close in on it from both sides.
    """
    found, start = unknown_tolerance(instance.rules), _refuted_at(instance)
    if instance.goal != CERTIFICATE or (instance.rules.policy and start is not None):
        start = _heaviest_load(instance)
    if start is None:
        yield replace(found, at_least=math.inf)
        return
    yield found
    if instance.rules.total is not None:  # no load can pass it
        start = min(start, instance.rules.total)
    certified, refuted = -1, start + 1
    stalled: set[int] = set()
    seconds = min(_FIRST_SLICE_SECONDS, deadline.remaining() / _LEAST_SLICES)
    while refuted - certified > 1 and not deadline.expired():
        untried = [f for f in range(certified + 1, refuted) if f not in stalled]
        if not untried:
            stalled.clear()
            seconds *= 4
            continue
        f = untried[len(untried) // 2 if found.counterexample else -1]
        progress(f"trying f = {f}" + (f"; certified up to {certified}" if certified >= 0 else ""))
        last = refuted - certified == 2
        limit = deadline if last else Deadline(min(seconds, deadline.remaining()))
        verdict, _ = search_for_proof(instance.with_rules(f=f), limit, jobs=jobs)
        if verdict:
            certified, found = f, replace(found, at_least=math.inf if f == start else f)
        elif verdict.counterexample is not None:
            refuted = _least_f(instance, verdict.counterexample)
            found = replace(found, at_most=refuted - 1, counterexample=verdict.counterexample)
        else:
            stalled.add(f)
        yield found
