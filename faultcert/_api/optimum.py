"""The one path to the cheapest design, for the library and the command line."""

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from faultcert._api.alarm import Overrun, alarm
from faultcert._api.answering import Answer, RunOptions, evidence_written, fewer_faults
from faultcert._api.explain import counted
from faultcert._api.prices import Prices
from faultcert._api.questions import LoadedQuestion
from faultcert._api.selecting import Clock, select_added, select_built
from faultcert._api.summary import summarised
from faultcert._api.weights import Weights
from faultcert._build.optimize.best import BestKnown
from faultcert._build.optimize.first_robust import offer_mended
from faultcert._build.optimize.problem import built_alone, loads_follow_edges
from faultcert._build.optimize.schedule import improve
from faultcert._model.goals import CERTIFICATE
from faultcert._model.graph import adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._model.verdict import Verdict, verdict_under
from faultcert._search.decide import search_for_proof
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.runtime.memory import collector_paused

_SHARE_BEFORE_EVIDENCE = 0.75  # proving the verifier's steps takes longer than finding them
# The last design is verified after the search. The time held back for that is a few times what the
# first builds took, since they grow with the graph as verifying does; but a quarter at the most.
_VERIFYING_IN_BUILDS, _LEAST_VERIFYING_SECONDS, _LEAST_SHARE_FOR_SEARCH = 3, 0.2, 0.75
_SHARE_FOR_MENDING = 0.3  # it only gives the search its start
_GRACE_SECONDS = 2.0  # for what remains to do after Ctrl-C or the time limit


@dataclass(frozen=True, kw_only=True)
class Optimum:
    """`instance` is the question that the design passes, and `added` has the positions of the edges
    that were chosen. `saving` is the largest share of the cost that the bound leaves to gain."""

    instance: Instance
    added: list[int]
    cost: float
    lower_bound: float
    saving: float
    optimal: bool
    interrupted: bool
    evidence_written: bool
    notes: list[str]


def find_optimum(
    loaded: LoadedQuestion,
    kept: list[int],
    prices: Prices,
    seed: int,
    clock: Clock,
    options: RunOptions,
) -> Optimum | Answer:
    """The cheapest additions to the edges at the positions `kept`.

    A robust design exists just if G is robust, since adding an edge never does harm. Where that is
    not certified, the result is the answer about G.
    """
    if options.evidence is not None:
        from faultcert._api.evidence import check_evidence_request

        check_evidence_request(loaded.instance, options.evidence)
    steps: list[Step] = []
    if loaded.instance.goal.terminals:
        options.progress("verifying the graph with every offer")
        verdict, steps = _verdict_within(loaded.instance, clock.deadline, options)
        if not verdict:
            verdict = fewer_faults(loaded.instance, verdict, clock.deadline, options)
            if options.evidence is not None and verdict.counterexample is not None:
                evidence_written(loaded.instance, verdict.counterexample, clock.deadline, options)
            return Answer(summarised(verdict, loaded), loaded)
    run = _Run(loaded, kept, prices, steps, options)
    known, interrupted, written, notes = run.known, False, False, []
    with collector_paused():
        try:
            share = 1 if options.evidence is None else _SHARE_BEFORE_EVIDENCE
            run.search(seed, clock.deadline.share(share))
        except KeyboardInterrupt:
            interrupted = True
            with suppress(KeyboardInterrupt):
                run.wind_up()
        verified = known.verified
        instance = known.instance_with(verified)
        try:
            if options.evidence is not None:
                limit = Deadline(max(clock.deadline.remaining(), _GRACE_SECONDS))
                written = evidence_written(instance, verified.steps, limit, options)
            notes += _on_building_it(loaded.instance, instance, options)
        except KeyboardInterrupt:
            interrupted = True
    if known.best.cost < verified.cost:
        cheaper = prices.weights.shown(prices.amount(known.best.cost))
        notes.append(f"a design of {cheaper} was found, but there was no time to verify it")
    return Optimum(
        instance=instance,
        added=sorted(verified.positions),
        cost=prices.amount(verified.cost),
        lower_bound=prices.amount(known.bound),
        saving=(verified.cost - known.bound) / (verified.cost or 1),
        optimal=known.optimal,
        interrupted=interrupted,
        evidence_written=written,
        notes=notes,
    )


def _verdict_within(
    instance: Instance, deadline: Deadline, options: RunOptions
) -> tuple[Verdict, list[Step]]:
    with suppress(Overrun), alarm(deadline, enabled=options.alarmed):
        return search_for_proof(instance, deadline)
    return verdict_under(instance.rules, "undecided", reason="time ran out"), []


def _on_building_it(asked: Instance, design: Instance, options: RunOptions) -> list[str]:
    """Notes on what changes once the edges that were not chosen are gone."""
    if asked.goal.terminals:
        if unbought := len(asked.rules.policy.pairs - design.rules.policy.pairs):
            return [
                f"the design lacks {counted(unbought, 'edge')} that the policy protects; to check "
                "the design, take out each entry of the policy that no longer matches an edge"
            ]
        return []
    if not loads_follow_edges(asked.rules):
        return []
    whole = built_alone(replace(asked, subgraph=asked.graph.adjacency))
    limit = Deadline(_GRACE_SECONDS)
    if not _verdict_within(whole, limit, options)[0]:
        return []
    alone = _verdict_within(built_alone(design), limit, options)[0]
    finding = "is not" if alone.status == "refuted" else "is not known to be"
    note = (
        f"the graph is robust, but this design alone {finding}: the edges that it leaves out "
        "carried loads, which ruled some faults out; for a design that holds once it is built, "
        "give --robust (robust=True)"
    )
    return [] if alone else [note]


class _Run:
    def __init__(
        self,
        loaded: LoadedQuestion,
        kept: list[int],
        prices: Prices,
        steps: list[Step],
        options: RunOptions,
    ) -> None:
        graph, self.kept, self.prices = loaded.instance.graph, kept, prices
        owned = adjacency_of(len(graph.names), map(graph.edges.__getitem__, kept))
        start = replace(loaded.instance, subgraph=owned)
        self.to_build = replace(loaded, instance=replace(start, goal=CERTIFICATE))
        self.options = replace(options, evidence=None)
        candidates = sorted(set(range(len(prices.units))).difference(kept))
        self.known = BestKnown(start, prices.units, candidates, self._tell, steps)
        self.has_built = False

    def search(self, seed: int, deadline: Deadline) -> None:
        started = time.monotonic()
        # Neither order always wins, and the first is the one that `build` takes unasked.
        orders: Sequence[Weights | None] = [None]
        if len(set(self.prices.units)) > 1:
            orders = [None, self.prices.weights]
        for done, order in enumerate(orders):
            self._build(order, deadline.remaining() / (len(orders) - done))
        verifying = _VERIFYING_IN_BUILDS * (time.monotonic() - started) + _LEAST_VERIFYING_SECONDS
        left = deadline.remaining()
        searching = Deadline(max(_LEAST_SHARE_FOR_SEARCH * left, left - verifying))
        with suppress(OutOfTime, Overrun), alarm(searching, enabled=self.options.alarmed):
            improve(self.known, seed, searching)
        self._verify(Deadline(max(deadline.remaining(), _LEAST_VERIFYING_SECONDS)))

    def wind_up(self) -> None:
        """Make the most of a moment. With no time, the greedy still tests each edge quickly."""
        if not self.has_built:
            self._build(self.prices.weights, 0)
        self._verify(Deadline(_GRACE_SECONDS))

    def _build(self, order: Weights | None, seconds: float) -> None:
        loaded, clock, options = self.to_build, Clock(seconds), self.options
        if self.kept:
            selected = select_added(loaded, self.kept, order, clock, options)
        else:
            selected = select_built(
                loaded, order, clock, options, method="greedy", order="adjacency", seed=0
            )
        if self.known.instance.goal.terminals:
            limit = clock.deadline.share(_SHARE_FOR_MENDING)
            with suppress(Overrun), alarm(limit, enabled=options.alarmed):
                offer_mended(self.known, selected.selection.positions, limit)
        else:
            self.known.offer_built(selected.selection.positions, selected.selection.steps)
        self.has_built = True

    def _verify(self, deadline: Deadline) -> None:
        self.options.progress("verifying the design")
        with suppress(Overrun), alarm(deadline, enabled=self.options.alarmed):
            self.known.verify(deadline)

    def _tell(self, known: BestKnown) -> None:
        amounts = map(self.prices.amount, (known.best.cost, known.bound))
        best, bound = map(self.prices.weights.shown, amounts)
        self.options.progress(f"best {best}, lower bound {bound}")
