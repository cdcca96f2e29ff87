"""Which cases a campaign runs, and how many."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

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
MOST_STORED_VERTICES, MOST_F = 1_000_000, 1000
"""A damaged file or a mistyped option must not exhaust the memory."""
ATLAS_VERTICES, MOST_EXHAUSTIVE = 7, 10
"""networkx lists all graphs of up to 7 vertices. There are over a billion of 11."""


@dataclass(frozen=True, kw_only=True)
class Plan:
    """The search ends when `seconds` or `cases` is used up. None is no limit.

    A builder must answer in time up to `max_vertices` and for `f_values`. The search also goes
    out to `reach` vertices and to `further_f`, as far as the builder's speed allows.
    """

    seed: int
    faults: FaultModel = "mixed"
    f_values: tuple[int, ...] = SMALL_F
    further_f: tuple[int, ...] = FURTHER_F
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

    def demands(self, case: Case) -> bool:
        """Whether a slow answer on this case counts against the builder."""
        return case.vertices <= self.max_vertices and case.f in self.f_values

    def covers(self, case: Case) -> bool:
        """Whether a builder that is fit for this plan must be right on the case."""
        return (
            self.faults in ("mixed", case.faults)
            and case.f in self.f_values + self.further_f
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
        f_values=SMALL_F if f is None else _f_values(f),
        further_f=FURTHER_F if f is None else (),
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


def _f_values(f: object) -> tuple[int, ...]:
    listed = list(f) if isinstance(f, Iterable) and not isinstance(f, str | dict) else [f]
    if not listed:
        raise InputError("f must list at least one value")
    return tuple(sorted({_bounded("f", value, 0, MOST_F) for value in listed}))


def _bounded(name: str, value: object, least: int, most: int) -> int:
    if (number := checked_count(name, value, least=least)) > most:
        raise InputError(f"{name}={number} must be at most {most} in a hunt")
    return number
