"""The one path by which `build` and `repair` choose edges, under a time limit, and prove them."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import cast

from faultcert._api.alarm import Overrun, alarm
from faultcert._api.answering import RunOptions, answer_loaded, evidence_written
from faultcert._api.questions import LoadedQuestion
from faultcert._api.weights import Weights, exact_weights, weights_of
from faultcert._build.greedy import greedy
from faultcert._build.methods import select_edges
from faultcert._build.orders import edge_order
from faultcert._build.selection import Selection
from faultcert._check.definition import Rejected
from faultcert._model.errors import InputError, InternalError
from faultcert._model.graph import link, ordered
from faultcert._model.instance import Instance
from faultcert._model.steps import SolverStep, Step
from faultcert._model.stretch import Stretch
from faultcert._model.verdict import Verdict
from faultcert._search.decide import search_for_proof
from faultcert._search.runtime.deadline import Deadline, Progress

BUILD_TIMEOUT = 300.0  # a build asks a question of each edge, where a verdict shares its work
BASELINE = "nagamochi-ibaraki"

# A late builder still passes over every edge a few times, each about as long as reading them.
_LAST_PASS_IN_READINGS = 5
# With evidence: building gets most of the time, as the proof repeats only part of its work. The
# proof then leaves a little, in which to put back the edges that it did not reach.
_SHARE_FOR_BUILDING, _SHARE_FOR_PROVING = 0.65, 0.9
_SHARE_FOR_DETOURS = 0.5  # checking and writing their proofs takes about as long as finding them
_LEAST_CLOSURE_SECONDS = 0.5  # even when late, as with no closure every edge would be put back
# A fresh search pays only where the log has many solver steps, and only if it takes less time than
# proving them would.
_FEW_STEPS, _SECONDS_PER_STEP, _SHARE_FOR_SEARCHING = 40, 0.01, 0.25

Choose = Callable[[Instance, Deadline], Selection]
"""A builder. It may add to the instance's `subgraph` as it goes."""


class Clock:
    """A time limit that starts before the input is read."""

    def __init__(self, seconds: float | None) -> None:
        self.deadline, self._started = Deadline(seconds), time.monotonic()

    def for_building(self, share: float) -> Deadline:
        """Past its own deadline a builder still gives each edge a quick test. The time that
        reading took tells how much to hold back for that."""
        left = self.deadline.remaining() * share
        held_back = _LAST_PASS_IN_READINGS * (time.monotonic() - self._started)
        return Deadline(max(left / 2, left - held_back))


@dataclass(frozen=True)
class Selected:
    """`unproved` of the undecided edges were put back since the proof did not reach them in time.

    `verdict` is on the baseline's result, which is verified under a total, or for evidence.
    """

    selection: Selection
    evidence_written: bool = False
    unproved: int = 0
    verdict: Verdict | None = None


def weights_for(loaded: LoadedQuestion, weight: str | None) -> Weights | None:
    assert loaded.network is not None
    if weight is not None and isinstance(loaded.instance.goal, Stretch):
        from faultcert._api.lengths import Lengths

        return Lengths(cast(list[float], exact_weights(loaded.network, weight)), weight)
    return None if weight is None else weights_of(loaded.network, weight)


def held_positions(loaded: LoadedQuestion, unless_weighted: Callable[[], list[int]]) -> list[int]:
    """Where H's edges are in `Graph.edges`. Under a weighted stretch, the input must say."""
    if loaded.weight is None or loaded.network is None:
        return unless_weighted()
    from faultcert._api.lengths import kept_positions

    lengths = exact_weights(loaded.network, loaded.weight)
    return sorted(kept_positions(loaded.network, loaded.weight, lengths))


def select_built(
    loaded: LoadedQuestion,
    weights: Weights | None,
    clock: Clock,
    options: RunOptions,
    *,
    method: str,
    order: str | list[int],
    seed: int,
) -> Selected:
    """The edges that `build` keeps. `order` is the name of one, or positions in `Graph.edges`."""
    graph, total = loaded.instance.graph, loaded.instance.rules.total
    if isinstance(loaded.instance.goal, Stretch) and method != "greedy":
        raise InputError(f"only the greedy method builds for a stretch, not {method!r:.60}")

    def choose(empty: Instance, deadline: Deadline) -> Selection:
        positions = edge_order(graph, order, seed) if isinstance(order, str) else order
        positions = weights.lightest_first(positions) if weights else positions
        if method == "greedy":
            return _greedy(empty, positions, deadline, options.progress)
        if method == BASELINE and total is not None:
            empty = empty.with_rules(f=None)  # the forests answer to the total, whatever f is
        return select_edges(empty, method, positions, deadline, options.progress)

    every = list(range(len(graph.edges)))
    return _select(loaded, choose, every, clock, options, baseline=method == BASELINE)


def select_added(
    loaded: LoadedQuestion,
    kept: list[int],
    weights: Weights | None,
    clock: Clock,
    options: RunOptions,
) -> Selected:
    """The edges that `repair` adds to H, whose own edges are at the positions `kept`."""
    graph, held = loaded.instance.graph, set(kept)

    def choose(start: Instance, deadline: Deadline) -> Selection:
        positions = [p for p in edge_order(graph, "adjacency") if p not in held]
        positions = weights.lightest_first(positions) if weights else positions
        return _greedy(start, positions, deadline, options.progress)

    missing = [position for position in range(len(graph.edges)) if position not in held]
    return _select(loaded, choose, missing, clock, options)


def _greedy(start: Instance, order: list[int], deadline: Deadline, progress: Progress) -> Selection:
    if not isinstance(start.goal, Stretch):
        return greedy(start, order, deadline, progress)
    from faultcert._build.spanner.judge import SpannerJudge

    return greedy(start, order, deadline, progress, SpannerJudge)


def _select(
    loaded: LoadedQuestion,
    choose: Choose,
    candidates: list[int],
    clock: Clock,
    options: RunOptions,
    *,
    baseline: bool = False,
) -> Selected:
    """What `choose` adds to H. `candidates` are all the edges that it lacks.

    If the builder overruns, every candidate is kept. That gives G, which is always a certificate.
    """
    start, proving = loaded.instance, options.evidence is not None
    if options.evidence is not None:
        from faultcert._api.evidence import check_evidence_request

        check_evidence_request(start, options.evidence)
    verifying = baseline and (proving or start.rules.total is not None)
    limit = clock.for_building(_SHARE_FOR_BUILDING if proving else 1)
    try:
        with alarm(clock.deadline, enabled=options.alarmed):
            selection = choose(_with_edges(start, []), limit)
    except Overrun:
        selection = Selection(positions=candidates, undecided=len(candidates))
    if not proving and not verifying:
        return Selected(selection)
    built = replace(loaded, instance=_with_edges(start, selection.positions))
    if verifying:
        verdict = answer_loaded(built, clock.deadline, options).verdict
        return Selected(selection, proving and verdict.status != "undecided", verdict=verdict)
    if isinstance(start.goal, Stretch):
        return _proved_spanner(built.instance, selection, candidates, clock.deadline, options)
    if _proved(built, selection, clock.deadline.share(_SHARE_FOR_PROVING), options):
        return Selected(selection, evidence_written=True)
    return _proved_by_closure(built.instance, selection, candidates, clock.deadline, options)


def _with_edges(instance: Instance, positions: list[int]) -> Instance:
    subgraph = [dict(row) for row in instance.subgraph]
    for position in positions:
        link(subgraph, *instance.graph.edges[position])
    grown = replace(instance, subgraph=subgraph)
    if isinstance(instance.goal, Stretch):
        from faultcert._build.spanner.judge import with_sorted_copies

        return with_sorted_copies(grown)
    return grown


def _proved_spanner(
    built: Instance,
    selection: Selection,
    candidates: list[int],
    deadline: Deadline,
    options: RunOptions,
) -> Selected:
    """Put back each dropped edge whose proof the time does not allow. The others still hold."""
    from faultcert._search.stretch.proving import proved_detours

    options.progress("proving the detours")
    try:
        steps, unproved = proved_detours(built, selection.steps, deadline.share(_SHARE_FOR_DETOURS))
    except Rejected as error:
        raise InternalError(f"the builder's proof does not hold: {error}") from error
    chosen, edges = set(selection.positions), built.graph.edges
    back = [p for p in candidates if p not in chosen and ordered(*edges[p]) in unproved]
    return _with_edges_back(built, selection, back, steps, options)


def _proved(
    built: LoadedQuestion, selection: Selection, deadline: Deadline, options: RunOptions
) -> bool:
    if selection.steps:
        steps = _shorter_log(built.instance, selection.steps, deadline)
        return evidence_written(built.instance, steps, deadline, options)
    verdict = answer_loaded(built, deadline, options).verdict  # a builder that leaves no steps
    if verdict.status == "refuted":
        raise InternalError(f"the builder's result is no certificate: see {options.evidence}")
    return bool(verdict)


def _shorter_log(built: Instance, log: list[Step], deadline: Deadline) -> list[Step]:
    """A builder proves small things about a growing H. A search of the finished H often needs far
    fewer solver steps, each of which has to be proved again."""
    if (count := _solver_steps(log)) <= _FEW_STEPS:
        return log
    limit = deadline.share(_SHARE_FOR_SEARCHING)
    verdict, steps = search_for_proof(
        built, Deadline(min(limit.remaining(), _SECONDS_PER_STEP * count))
    )
    return steps if verdict and _solver_steps(steps) < count else log


def _solver_steps(log: list[Step]) -> int:
    return sum(isinstance(step, SolverStep) for step in log)


def _proved_by_closure(
    built: Instance,
    selection: Selection,
    candidates: list[int],
    deadline: Deadline,
    options: RunOptions,
) -> Selected:
    """Put back each dropped edge that closure, which needs no solver, does not settle.

    Closure steps only count edges of H, so they still hold when H grows.
    """
    limit = Deadline(max(deadline.remaining(), _LEAST_CLOSURE_SECONDS))
    graph, chosen = built.graph, set(selection.positions)
    back, steps = [position for position in candidates if position not in chosen], []
    with suppress(Overrun), alarm(limit, enabled=options.alarmed):
        verdict, found = search_for_proof(built, limit, only=("closure",))
        if verdict.status != "refuted":
            open_pairs = {ordered(graph.index[u], graph.index[v]) for u, v in verdict.open_edges}
            back, steps = [p for p in back if ordered(*graph.edges[p]) in open_pairs], found
    return _with_edges_back(built, selection, back, steps, options)


def _with_edges_back(
    built: Instance, selection: Selection, back: list[int], steps: list[Step], options: RunOptions
) -> Selected:
    evidence_written(_with_edges(built, back), steps, Deadline(None), options)
    positions, undecided = selection.positions + back, selection.undecided + len(back)
    larger = replace(selection, positions=positions, undecided=undecided)
    return Selected(larger, evidence_written=True, unproved=len(back))
