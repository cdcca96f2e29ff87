"""Sort every terminal into the core or behind a weak spot, and confirm both.

The core only ever becomes a set that the verifier has certified. Each weak spot is checked from the
definition. Together they show that no terminal can join: a weak spot parts it from a survivor of
the core, and that stays true as the core grows.
"""

import math
from collections import Counter
from collections.abc import Callable, Set
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from faultcert._check.definition import numbered_faults
from faultcert._model.damage import reachable
from faultcert._model.errors import InternalError
from faultcert._model.goals import Robust
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._model.verdict import Verdict, verdict_under
from faultcert._search.clusters import Clusters
from faultcert._search.decide import replay
from faultcert._search.methods.closure import start_clusters
from faultcert._search.runtime.deadline import Deadline, OutOfTime, Progress
from faultcert._search.smallest import smaller_counterexample
from faultcert._search.weak_spots.core import propose_core
from faultcert._search.weak_spots.cuts import CutFinder, Spot
from faultcert._search.weak_spots.wide_cuts import wide_cuts

Verifier = Callable[[Instance, Deadline], tuple[Verdict, list[Step]]]

# Shares of the time that is left. No one hard question may use up what the other terminals need.
_SHARE_FOR_THE_WHOLE, _SHARE_FOR_THE_CORE, _SHARE_FOR_CUTS, _SHARE_FOR_A_GROUP = 0.3, 0.25, 0.6, 0.5
_SHARE_FOR_ONE = 0.2


class Core(NamedTuple):
    """Terminals, with the certified verdict on them and its steps."""

    members: frozenset[int]
    verdict: Verdict
    steps: list[Step]


class Survey:
    """All that it holds is true at any moment, so `run` may be stopped.

    `refutation` is a verdict that some terminals can be parted, whatever the core turns out to be.
    """

    def __init__(self, instance: Instance, verifier: Verifier, progress: Progress) -> None:
        self.instance, self._verifier, self._progress = instance, verifier, progress
        self.terminals, graph = instance.goal.terminals, instance.graph.adjacency
        # One terminal has no other to be parted from.
        alone = frozenset(sorted(self.terminals, key=lambda v: -len(graph[v]))[:1])
        self.core = Core(alone, verdict_under(instance.rules, "certified"), [])
        self.refutation: Verdict | None = None
        self._spots: list[Spot] = []
        self._fewest: dict[int, int] = {}  # the faults of the smallest spot that cuts each one off

    def ranked_spots(self) -> list[Spot]:
        """Those that are the smallest known for some terminal: the most harmful first."""
        kept, covered = [], set[int]()
        for spot in sorted(self._spots, key=lambda spot: (spot.faults, -len(spot.lost))):
            if not spot.lost <= covered:
                kept.append(spot)
                covered |= spot.lost
        return sorted(kept, key=lambda spot: (-len(spot.lost), spot.faults, min(spot.lost)))

    def run(self, deadline: Deadline) -> None:
        if self._try_as_core(self.terminals, deadline.share(_SHARE_FOR_THE_WHOLE)):
            return
        self._progress("looking for the core")
        self._start_core(deadline)
        finder = CutFinder(self.instance, self.core.members)
        self._note(Spot(set(), Counter(), self.terminals.difference(finder.distance)))
        with suppress(OutOfTime):
            self._cut_around_each(finder, deadline.share(_SHARE_FOR_CUTS))
        with suppress(OutOfTime):
            self._cut_widely(finder, deadline.share(_SHARE_FOR_A_GROUP))
        self._decide_the_rest(finder, deadline)

    def _try_as_core(self, members: Set[int], deadline: Deadline) -> Verdict:
        verdict, steps = self._verifier(self._about(members), deadline)
        if verdict:
            self.core = Core(frozenset(members), verdict, steps)
        elif verdict.status == "refuted":
            self.refutation = verdict
        return verdict

    def _about(self, members: Set[int]) -> Instance:
        return replace(self.instance, goal=Robust(frozenset(members)))

    def _start_core(self, deadline: Deadline) -> None:
        clusters = Clusters(self.instance)
        start_clusters(self.instance, clusters, deadline.share(_SHARE_FOR_THE_CORE))
        counted = max((self.terminals & held for held in clusters.members), key=len, default=())
        if len(counted) > 1:
            replay(self._about(frozenset(counted)), clusters.steps)
            self.core = self.core._replace(members=frozenset(counted), steps=clusters.steps)
        # A core of most terminals overlaps the largest, so growing it is nearly as good.
        if 2 * len(self.core.members) <= len(self.terminals):
            share = deadline.share(_SHARE_FOR_THE_CORE)
            if proposed := propose_core(self.instance, len(self.core.members), share):
                self._try_as_core(proposed, deadline.share(_SHARE_FOR_A_GROUP))

    def _cut_around_each(self, finder: CutFinder, deadline: Deadline) -> None:
        """The nearest come first, since their cuts also cut off those behind them."""
        for terminal in finder.distance:
            if terminal in self.terminals and terminal not in self.core.members:
                deadline.check()
                to_beat = self._fewest.get(terminal, math.inf)
                if spot := finder.spot_around(terminal, to_beat, deadline):
                    self._note(spot)

    def _cut_widely(self, finder: CutFinder, deadline: Deadline) -> None:
        """The farthest come first, since their cuts take the most terminals with them."""
        if rest := self._open():
            farthest_first = sorted(rest, key=finder.distance.__getitem__, reverse=True)
            still_open = (t for t in farthest_first if t not in self._fewest)
            for failed, cut in wide_cuts(self.instance, self.core.members, still_open, deadline):
                self._note(finder.spot_of(failed, cut))

    def _open(self) -> Set[int]:
        return self.terminals.difference(self.core.members, self._fewest)

    def _decide_the_rest(self, finder: CutFinder, deadline: Deadline) -> None:
        """Ask about all the open terminals at once, and about one alone if that leads nowhere."""
        too_hard: set[int] = set()
        together = True
        while (rest := self._open()) and not deadline.expired():
            if not (untried := rest - too_hard):  # all have had their share, so one gets the rest
                self._ask(finder, {min(rest)}, deadline)
            elif together and len(untried) > 1:
                together = self._ask(finder, untried, deadline.share(_SHARE_FOR_A_GROUP))
            else:
                nearest = min(untried, key=finder.distance.__getitem__)
                if not self._ask(finder, {nearest}, deadline.share(_SHARE_FOR_ONE)):
                    too_hard.add(nearest)

    def _ask(self, finder: CutFinder, asked: Set[int], deadline: Deadline) -> bool:
        """Whether some of them joined the core, or were parted from it."""
        verdict = self._try_as_core(members := self.core.members | asked, deadline)
        finder.core = self.core.members
        if (found := verdict.counterexample) is None:
            return bool(verdict)
        found = smaller_counterexample(self._about(members), found, deadline)
        failed, cut = numbered_faults(
            self.instance.graph, found.failed_vertices, found.failed_edges
        )
        if self.core.members <= failed:
            return False  # the faults only part those asked about from each other
        self._note(finder.spot_of(failed, cut))
        return True

    def _note(self, spot: Spot) -> None:
        self._check(spot)
        self._spots.append(spot)
        for terminal in spot.lost:
            self._fewest[terminal] = min(spot.faults, self._fewest.get(terminal, spot.faults))
        left = len(self.terminals) - len(self.core.members) - len(self._fewest)
        self._progress(f"a core of {len(self.core.members):,}; {left:,} terminals open")

    def _check(self, spot: Spot) -> None:
        graph, core, unseen = self.instance.graph, self.core.members, set(spot.lost)
        problem = self.instance.rules.violation(graph, spot.failed, spot.cut)
        if core <= spot.failed or not unseen.isdisjoint(spot.failed):
            problem = "it leaves no two survivors to part"
        while unseen and not problem:
            piece = reachable(graph.adjacency, unseen.pop(), spot.failed, spot.cut)
            unseen -= piece
            problem = None if piece.isdisjoint(core) else "a terminal still reaches the core"
        if problem:
            raise InternalError(f"the search gave a wrong weak spot: {problem}")
