"""From the search's steps to evidence: only the steps that are needed, each with its proof."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import filterfalse

from faultcert._check.definition import Rejected
from faultcert._check.stretch import formula_of_detours, outnumbers_faults
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._model.stretch import Detours, Route
from faultcert._search.proving.lrat import refutation
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.stretch.paths import Spanner, walk_along


def proved_detours(
    instance: Instance, log: Sequence[Step], deadline: Deadline, *, shortcuts: bool = True
) -> tuple[list[Step], set[Pair]]:
    """Steps that the checker accepts, and the pairs whose proofs time did not allow.

    Without `shortcuts`, a solver's step gets a clausal proof even where counting would do.
    Raises `Rejected` if a step turns out to be false.
    """
    dropped = instance.dropped_pairs()
    steps: list[Step] = []
    unproved: set[Pair] = set()
    for step in _needed(log, dropped):
        try:
            if not unproved.isdisjoint(_gaps(step)):
                raise OutOfTime
            steps.append(_proved(instance, step, deadline, shortcuts=shortcuts))
        except OutOfTime:
            unproved.add(ordered(*step.pair))
    logged, spanner = {ordered(*s.pair) for s in log if isinstance(s, Detours)}, Spanner(instance)
    for pair in filterfalse(logged.__contains__, dropped):  # nothing can fail, so one path will do
        if deadline.expired():
            unproved.add(pair)
        else:
            paths = spanner.paths(*pair, spanner.bound(*pair))
            steps.append(Detours(pair, [Route(walk_along(path)) for path in paths]))
    return steps, unproved.intersection(dropped)


def _gaps(step: Detours) -> Iterable[Pair]:
    """Where the two walks of each route stop."""
    u, v = step.pair
    for left, right in step.routes:
        yield ordered(left[-1][0] if left else u, right[-1][0] if right else v)


def _needed(log: Sequence[Step], dropped: list[Pair]) -> list[Detours]:
    wanted, needed = set(dropped), []
    for step in reversed(log):
        if isinstance(step, Detours) and ordered(*step.pair) in wanted:
            wanted.update(_gaps(step))
            needed.append(step)
    return needed[::-1]


def _proved(instance: Instance, step: Detours, deadline: Deadline, *, shortcuts: bool) -> Detours:
    if step.proof or not step.region:
        return step
    if shortcuts and outnumbers_faults(instance.rules, step):
        return replace(step, region=[])
    formula = formula_of_detours(instance, step, deadline.check)
    if () in formula:  # a route that nothing can break; the routes' clauses follow the first
        return Detours(step.pair, [step.routes[formula.index(()) - 1]])
    if (proof := refutation(formula, deadline)) is None:
        edge = "{!r} - {!r}".format(*instance.named(step.pair))
        raise Rejected(f"CaDiCaL breaks every detour of {edge}, where the search could not")
    return replace(step, proof=proof)
