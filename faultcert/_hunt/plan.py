"""Which cases a campaign runs, and how many."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from pathlib import Path
from random import Random

from faultcert._api.exact import checked_stretch
from faultcert._hunt.cases import Case
from faultcert._model.errors import InputError
from faultcert._model.faults import FaultModel, checked_count, checked_model

DEFAULT_SECONDS = 10.0
"""Short enough to run on every change."""
SMALL_VERTICES, SMALL_F = 16, (0, 1, 2, 3)
"""Even an exponential builder answers in this range, so a time-out there counts as a hang."""
FURTHER_F = (4, 5, 6, 7, 8)
"""Up to the first value that three bits do not hold."""
MOST_VERTICES = 600
"""Well past 2**9. A dense graph of this size already takes a good part of a second to judge."""
MOST_MIDDLE = 60
"""Room for two dense sides and a wide cut up to f = 3, in a graph that is quick to judge."""
MOST_SPARSE = 100_000
"""Past 2**16. networkx needs a good part of a second just to hold a graph of this size."""
MOST_STRETCH = 1_000_000
"""A stretch times a weight must be exact as a float."""
MOST_STORED_VERTICES, MOST_F = 1_000_000, 1000
"""A damaged file or a mistyped option must not exhaust the memory."""
ATLAS_VERTICES, MOST_EXHAUSTIVE = 7, 10
"""networkx lists all graphs of up to 7 vertices. There are over a billion of 11."""


@dataclass(frozen=True, kw_only=True)
class Plan:
    """The search ends when `seconds` or `cases` is used up. None is no limit.

    A builder must answer in time up to `max_vertices` and for `f_values`. The search also goes
    out to `reach` vertices and to `further_f`, as far as the builder's speed allows. Each case has
    one of the `f_values`, one of the `totals` and one of the `stretches`; None is no such limit.
    """

    seed: int
    faults: FaultModel = "mixed"
    f_values: tuple[int | None, ...] = SMALL_F
    further_f: tuple[int, ...] = FURTHER_F
    totals: tuple[int | None, ...] = (None,)
    stretches: tuple[Fraction | None, ...] = (None,)
    weighted: bool = False
    multigraph: bool = False
    max_vertices: int = SMALL_VERTICES
    reach: int | None = None
    names: bool = False
    feedback: bool = True
    graphs: tuple[Path, ...] = ()
    exhaustive: int | None = None
    graph6: Path | None = None
    seconds: float | None = None
    cases: int | None = None
    fail_fast: bool = False

    @property
    def all_f(self) -> tuple[int | None, ...]:
        return self.f_values + self.further_f

    def blank(self, vertices: int, f: int | None, random: Random) -> Case:
        """A case without edges, with a total and a stretch of this plan."""
        total, stretch = random.choice(self.totals), random.choice(self.stretches)
        return self._posed(Case(vertices, (), f, self.faults, self.multigraph), f, total, stretch)

    def each_question(self, graph: Case) -> Iterator[Case]:
        """The graph under every f, total and stretch that is demanded."""
        for limits in product(self.f_values, self.totals, self.stretches):
            yield self._posed(graph, *limits)

    def _posed(
        self, graph: Case, f: int | None, total: int | None, stretch: Fraction | None
    ) -> Case:
        weights = () if self.weighted else None  # they are drawn once the edges are known
        return replace(graph, f=f, total=total, stretch=stretch, weights=weights)

    def demands(self, case: Case) -> bool:
        """Whether a slow answer on this case counts against the builder."""
        return case.vertices <= self.max_vertices and case.f in self.f_values

    def covers(self, case: Case) -> bool:
        """Whether a builder that is fit for this plan must be right on the case."""
        return (
            self.faults in ("mixed", case.faults)
            and case.f in self.all_f
            and case.total in self.totals
            and case.stretch in self.stretches
            and case.is_weighted == self.weighted
            and (self.multigraph or not case.multigraph)
            and (self.names or (case.names is None and not case.attributes))
            and (self.reach is None or case.vertices <= max(self.reach, SMALL_VERTICES))
        )


def fresh_seed() -> int:
    return int.from_bytes(os.urandom(4))


def checked_seconds(name: str, value: object, *, positive: bool = False) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not value >= 0:
        raise InputError(f"{name}={value!r} must be a number of seconds, 0 or more")
    if positive and value == 0:
        raise InputError(f"{name}={value!r} must be more than 0 seconds")
    return float(min(value, 1e9))


def checked_memory(value: object) -> int | None:
    return None if value is None else _bounded("builder_memory", value, 1, 2**31)


def make_plan(
    *,
    seed: object = None,
    faults: object = Plan.faults,
    f: object = None,
    total: object = None,
    stretch: object = None,
    weighted: bool = False,
    multigraph: bool = False,
    max_vertices: object = None,
    names: bool = False,
    feedback: bool = True,
    graphs: Iterable[Path] = (),
    exhaustive: object = None,
    graph6: Path | None = None,
    time: object = None,
    cases: object = None,
    fail_fast: bool = False,
) -> Plan:
    """A plan from the options of the command line, a manifest or a test."""
    most = (
        None if max_vertices is None else _bounded("max_vertices", max_vertices, 2, MOST_VERTICES)
    )
    every = None if exhaustive is None else _bounded("exhaustive", exhaustive, 1, MOST_EXHAUSTIVE)
    if time is None and cases is None and every is None:
        time = DEFAULT_SECONDS
    plan = Plan(
        seed=fresh_seed() if seed is None else checked_count("seed", seed),
        faults=checked_model(faults),
        f_values=SMALL_F if f is None and total is None else checked_limits("f", f),
        further_f=FURTHER_F if f is None and total is None else (),
        totals=checked_limits("total", total),
        stretches=checked_stretches(stretch),
        weighted=weighted,
        multigraph=multigraph,
        max_vertices=most or SMALL_VERTICES,
        reach=most,
        names=names,
        feedback=feedback,
        graphs=tuple(graphs),
        exhaustive=every,
        graph6=graph6,
        seconds=None if time is None else checked_seconds("time", time),
        cases=None if cases is None else checked_count("cases", cases),
        fail_fast=fail_fast or every is not None,  # one finding ends the hope of a proof
    )
    _check_exhaustive(plan)
    return plan


def _check_exhaustive(plan: Plan) -> None:
    most = plan.exhaustive or 0
    if plan.graph6 is not None and most <= ATLAS_VERTICES:
        raise InputError(f"graph6 is only for an exhaustive hunt above {ATLAS_VERTICES} vertices")
    if most > ATLAS_VERTICES and plan.graph6 is None:
        raise InputError(
            f"exhaustive={most} needs graph6, a file of every graph on more than {ATLAS_VERTICES} "
            "vertices, as nauty's geng writes them"
        )
    if most and plan.graphs:
        raise InputError("give exhaustive or graphs, not both")
    if most and plan.multigraph:
        raise InputError("exhaustive tries simple graphs only, so it cannot go with multigraph")
    if most > plan.max_vertices:
        raise InputError(f"exhaustive={most} is above max_vertices={plan.max_vertices}")


def checked_limits(name: str, given: object) -> tuple[int | None, ...]:
    """One value of f or of the total, several, or None."""
    if given is None:
        return (None,)
    return tuple(sorted({_bounded(name, value, 0, MOST_F) for value in _listed(name, given)}))


def checked_stretches(given: object) -> tuple[Fraction | None, ...]:
    if given is None:
        return (None,)
    stretches = sorted(set(map(checked_stretch, _listed("stretch", given))))
    if stretches[-1] > MOST_STRETCH:
        raise InputError(f"the stretch must be at most {MOST_STRETCH:,} in a hunt")
    return tuple(stretches)


def _listed(name: str, given: object) -> list[object]:
    if not isinstance(given, Iterable) or isinstance(given, str | dict):
        return [given]
    listed = list(given)
    if not listed:
        raise InputError(f"{name} must list at least one value")
    return listed


def _bounded(name: str, value: object, least: int, most: int) -> int:
    if (number := checked_count(name, value, least=least)) > most:
        raise InputError(f"{name}={number} must be at most {most} in a hunt")
    return number
