"""`optimize`: the one path to the cheapest design, for the library and the command line."""

from __future__ import annotations

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from faultcert._api.alarm import Overrun, alarm
from faultcert._api.answering import RunOptions, evidence_written
from faultcert._api.convert import positions_of, subgraph_of
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.questions import LoadedQuestion, PolicySource, Question, load_question
from faultcert._api.selecting import Clock, select_added, select_built
from faultcert._api.weights import Weights, weights_of
from faultcert._build.optimize.record import Record
from faultcert._build.optimize.schedule import improve
from faultcert._model.faults import Edge, FaultModel, checked_count
from faultcert._model.instance import Instance
from faultcert._model.rules import checked_rules
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.runtime.memory import collector_paused

if TYPE_CHECKING:
    import networkx as nx

OPTIMIZE_TIMEOUT = 60.0

_SHARE_BEFORE_EVIDENCE = 0.75
_VERIFYING_IN_BUILDS, _LEAST_VERIFYING_SECONDS = 3, 0.2
_GRACE_SECONDS = 2.0  # for verifying after Ctrl-C, and at the least for evidence


@dataclass(frozen=True, kw_only=True)
class OptimizeResult:
    """A verified certificate, with G's vertices and attributes.

    `added` are its edges beyond `start`, which without a start are all of them. `cost` is their
    weight, and `total_cost` that of the whole certificate. No choice of edges costs less than
    `lower_bound`, if the solvers are right; `optimal` says that the cost meets it. `interrupted`
    says that Ctrl-C ended the search, and `evidence_written` whether there was time for evidence.
    """

    certificate: nx.Graph[Any]
    added: tuple[Edge, ...]
    cost: float
    total_cost: float
    lower_bound: float
    optimal: bool
    interrupted: bool
    evidence_written: bool


@dataclass(frozen=True, kw_only=True)
class Optimum:
    """`instance` has the design as H, and `added` the positions of the edges that were chosen.

    `unverified` is the cost of a cheaper design that the verifier did not decide in time.
    """

    instance: Instance
    added: list[int]
    cost: float
    lower_bound: float
    optimal: bool
    interrupted: bool
    evidence_written: bool
    unverified: float | None


def optimize(
    graph: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    faults: FaultModel = "mixed",
    start: nx.Graph[Any] | None = None,
    weight: str | None = None,
    policy: PolicySource | None = None,
    timeout: float | None = OPTIMIZE_TIMEOUT,
    seed: int = 0,
    evidence: str | Path | None = None,
) -> OptimizeResult:
    """Find the f-certificate of `graph` of least weight, or the cheapest additions to `start`.

    `weight` is an edge attribute, or "great-circle" for kilometres between the coordinates of the
    ends. Without it each edge weighs 1. The problem is NP-hard, so the search ends when the cost is
    proved least, after `timeout` seconds, or on Ctrl-C. It always returns its best verified design.

    `seed` steers the random choices. `evidence` is a path at which to write the file that `check`
    accepts; it proves the design a certificate, and says nothing of the bound.
    """
    clock, options = Clock(timeout), RunOptions(evidence=evidence, alarmed=False)
    seed = checked_count("seed", seed)
    if start is None:
        loaded, kept = (
            load_question(
                Question(partial(network_of_graph, graph), checked_rules(f, faults, total), policy)
            ),
            [],
        )
    else:
        loaded = load_question(
            Question(
                partial(network_of_graphs, graph, start), checked_rules(f, faults, total), policy
            )
        )
        kept = positions_of(graph, start.edges)  # of parallel edges, the very same ones
    assert loaded.network is not None
    weights = weights_of(loaded.network, weight)
    found = find_optimum(loaded, kept, weights, seed, clock, options)
    edges = loaded.instance.graph.edges
    return OptimizeResult(
        certificate=subgraph_of(graph, sorted(kept + found.added)),
        added=tuple(loaded.instance.named(edges[position]) for position in found.added),
        cost=found.cost,
        total_cost=weights.total(kept + found.added),
        lower_bound=found.lower_bound,
        optimal=found.optimal,
        interrupted=found.interrupted,
        evidence_written=found.evidence_written,
    )


def find_optimum(
    loaded: LoadedQuestion,
    kept: list[int],
    weights: Weights,
    seed: int,
    clock: Clock,
    options: RunOptions,
) -> Optimum:
    """The cheapest additions to H, whose edges are at the positions `kept`."""
    if options.evidence is not None:
        from faultcert._api.evidence import check_evidence_request

        check_evidence_request(loaded.instance, options.evidence)
    run = _Run(loaded, kept, weights, options)
    record, interrupted, written = run.record, False, False
    with collector_paused():
        try:
            share = 1 if options.evidence is None else _SHARE_BEFORE_EVIDENCE
            run.search(seed, clock.deadline.share(share))
        except KeyboardInterrupt:
            interrupted = True
            with suppress(KeyboardInterrupt):
                run.wind_up()
        verified = record.verified
        instance = record.instance_with(verified)
        if options.evidence is not None:
            try:
                limit = Deadline(max(clock.deadline.remaining(), _GRACE_SECONDS))
                written = evidence_written(instance, verified.steps, limit, options)
            except KeyboardInterrupt:
                interrupted = True
    cost = weights.total(verified.positions)
    return Optimum(
        instance=instance,
        added=sorted(verified.positions),
        cost=cost,
        lower_bound=cost if record.optimal else record.bound,
        optimal=record.optimal,
        interrupted=interrupted,
        evidence_written=written,
        unverified=record.best.cost if record.best.cost < verified.cost else None,
    )


class _Run:
    def __init__(
        self, loaded: LoadedQuestion, kept: list[int], weights: Weights, options: RunOptions
    ) -> None:
        self.loaded, self.kept, self.weights = loaded, kept, weights
        self.options = replace(options, evidence=None)
        candidates = sorted(set(range(len(weights.values))).difference(kept))
        self.record = Record(loaded.instance, weights.values, candidates, self._tell)
        self.has_built = False

    def search(self, seed: int, deadline: Deadline) -> None:
        started = time.monotonic()
        # Neither order always wins, and the first is the one that `build` takes unasked.
        orders: Sequence[Weights | None] = [None]
        if len(set(self.weights.values)) > 1:
            orders = [None, self.weights]
        for done, order in enumerate(orders):
            self._build(order, deadline.remaining() / (len(orders) - done))
        verifying = _VERIFYING_IN_BUILDS * (time.monotonic() - started) + _LEAST_VERIFYING_SECONDS
        left = deadline.remaining()
        searching = Deadline(max(0.75 * left, left - verifying))
        with suppress(OutOfTime, Overrun), alarm(searching, enabled=self.options.alarmed):
            improve(self.record, seed, searching)
        self._verify(Deadline(max(deadline.remaining(), _LEAST_VERIFYING_SECONDS)))

    def wind_up(self) -> None:
        """Make the most of a moment. With no time, the greedy still tests each edge quickly."""
        if not self.has_built:
            self._build(self.weights, 0)
        self._verify(Deadline(_GRACE_SECONDS))

    def _build(self, order: Weights | None, seconds: float) -> None:
        loaded, clock, options = self.loaded, Clock(seconds), self.options
        if self.kept:
            selected = select_added(loaded, self.kept, order, clock, options)
        else:
            selected = select_built(
                loaded, order, clock, options, method="greedy", order="adjacency", seed=0
            )
        self.record.offer_built(selected.selection.positions, selected.selection.steps)
        self.has_built = True

    def _verify(self, deadline: Deadline) -> None:
        self.options.progress("verifying the design")
        with suppress(Overrun), alarm(deadline, enabled=self.options.alarmed):
            self.record.verify(deadline)

    def _tell(self, record: Record) -> None:
        shown = self.weights.shown
        self.options.progress(f"best {shown(record.best.cost)}, lower bound {shown(record.bound)}")
