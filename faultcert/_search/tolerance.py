"""The largest f that a subgraph withstands. Certified at f implies certified below, so bisect.

A cluster for one f is one for every smaller f. So each search starts from the clusters of the
nearest f, at or above its own, that has been tried.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from faultcert._check.definition import numbered_faults
from faultcert._model.damage import loads
from faultcert._model.faults import Counterexample, FaultModel
from faultcert._model.instance import Instance
from faultcert._model.result import Result
from faultcert._model.rules import FaultRules
from faultcert._model.steps import Step
from faultcert._model.stretch import Stretch
from faultcert._model.verdict import Verdict, json_stretch
from faultcert._search.clusters import Clusters
from faultcert._search.decide import conclude, search_for_proof
from faultcert._search.runtime.deadline import Deadline, Progress, silent
from faultcert._search.state import Search

# An f gets this long at first, and more on a large graph, where the linear methods alone need it.
_FIRST_SLICE_SECONDS, _SECONDS_PER_EDGE = 1.0, 4e-5
_LEAST_SLICES = 6  # a short limit must still allow some steps of the bisection
_GROWTH = 3  # of the slices; only the clusters are kept, so the earlier slices should cost little


@dataclass(frozen=True, kw_only=True, repr=False)
class Tolerance(Result):
    """H is a certificate for every f up to `at_least`, and for none above `at_most`.

    -1 means not even for f = 0, and `math.inf` that no f is too large. `counterexample` has
    degree at most `at_most + 1`. With a `total`, only fault sets within it count.
    `randomised` says that `at_least` rests on a test that errs with a probability below 2^-64.
    """

    faults: FaultModel
    at_least: int | float
    at_most: int | float
    counterexample: Counterexample | None
    total: int | None = None
    randomised: bool = False
    stretch: Fraction | None = None
    weight: str | None = None

    _BRIEF = ("at_least", "at_most", "total", "faults", "stretch", "weight")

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
            **json_stretch(self.stretch, self.weight),
            **({"randomised": True} if self.randomised else {}),
            "exact": self.exact,
            "unbounded": self.at_least == math.inf,
            "tolerance": at_least if self.exact else None,
            "at_least": at_least,
            "at_most": at_most,
            "counterexample": self.counterexample and self.counterexample.to_dict(),
        }


def _weakest_end(instance: Instance) -> float:
    """An f at which a terminal, or an end of a dropped edge, can most likely be cut off alone."""
    rows, by_neighbours = instance.subgraph, instance.rules.faults == "vertex"
    ends = instance.goal.terminals.union(*instance.dropped_pairs())
    costs = (len(rows[v]) if by_neighbours else sum(rows[v].values()) for v in ends)
    return min(costs, default=math.inf)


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


def _next_f(certified: int, refuted: int, stalled: set[int]) -> int | None:
    """Bisect below the stalled values, and then above. Those between them are no easier."""
    stalled = {f for f in stalled if certified < f < refuted}
    below = range(certified + 1, min(stalled, default=refuted))
    untried = below or range(max(stalled, default=refuted) + 1, refuted)
    return untried[len(untried) // 2] if untried else None


def narrowing_bounds(
    instance: Instance,
    deadline: Deadline,
    jobs: int = 1,
    progress: Progress = silent,
    proof: list[Step] | None = None,
) -> Iterator[Tolerance]:
    """Ever closer bounds, one at least. `instance.rules.f` is ignored.

    A hard f gets only a slice of the time, so that the bounds close in on it from both sides.
    `proof` is kept filled with the steps for `at_least`.
    """
    found, total = unknown_tolerance(instance.rules), instance.rules.total
    if not instance.goal.terminals and instance.subgraph == instance.graph.adjacency:
        yield replace(found, at_least=math.inf)
        return
    yield found
    top = min(_heaviest_load(instance), math.inf if total is None else total)
    certified, refuted, stalled = -1, int(top) + 1, set[int]()
    clusters: dict[int, Clusters] = {}
    seconds = _FIRST_SLICE_SECONDS + _SECONDS_PER_EDGE * len(instance.graph.edges)
    seconds = min(seconds, deadline.remaining() / _LEAST_SLICES)
    waiting = [int(top), int(min(top, _weakest_end(instance)))]
    while refuted - certified > 1 and not deadline.expired():
        waiting = [f for f in waiting if certified < f < refuted and f not in stalled]
        if (f := waiting.pop() if waiting else _next_f(certified, refuted, stalled)) is None:
            waiting, stalled, seconds = [refuted - 1, certified + 1], set(), _GROWTH * seconds
            continue
        progress(f"trying f = {f}" + (f"; certified up to {certified}" if certified >= 0 else ""))
        last = refuted - certified == 2
        limit = deadline if last else Deadline(min(seconds, deadline.remaining()))
        verdict, steps = _decide_at(instance.with_rules(f=f), limit, jobs, clusters)
        if verdict:
            certified, at_least = f, math.inf if f == top else f
            found = replace(found, at_least=at_least, randomised=verdict.randomised)
            if proof is not None:
                proof[:] = steps
        elif verdict.counterexample is not None:
            refuted = _least_f(instance, verdict.counterexample)
            found = replace(found, at_most=refuted - 1, counterexample=verdict.counterexample)
        else:
            stalled.add(f)
        yield found


def _decide_at(
    instance: Instance, deadline: Deadline, jobs: int, clusters: dict[int, Clusters]
) -> tuple[Verdict, list[Step]]:
    """`clusters` has those of each f that was tried, and gains these."""
    if isinstance(instance.goal, Stretch):  # clusters say nothing about distances
        return search_for_proof(instance, deadline, jobs=jobs)
    f, search = instance.rules.default_budget, Search(instance, deadline, jobs)
    if above := [tried for tried in clusters if tried >= f]:
        search.clusters = clusters[min(above)].lowered(instance)
    outcome = conclude(search)
    clusters[f] = search.clusters
    return outcome
