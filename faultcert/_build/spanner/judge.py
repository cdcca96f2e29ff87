"""The greedy's question under a stretch. Its edges must come lightest first.

The greedy is then that of Bodwin, Haeupler and Parter for faults of degree f, and that of Bodwin,
Dinitz, Parter and Vassilevska Williams for a total.
"""

import time
from collections.abc import Set
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from faultcert._model.faults import Edge
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._model.steps import Step
from faultcert._model.stretch import Stretch
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.stretch.paths import Faults
from faultcert._search.stretch.questions import Asker

# Hard edges together get half of the time, so that the easy ones after them are still decided. As
# most edges are easy, a hard one may have this many equal shares of what is left of that half.
_SHARES_FOR_A_HARD_EDGE = 10
_SHARE_BEFORE_REPLAY = 0.8  # the trusted code then goes over the steps, far faster than they came


class _Blame(NamedTuple):
    failed: Set[int]
    cut: list[Edge]


class SpannerJudge:
    any_order = False

    def __init__(self, instance: Instance, deadline: Deadline) -> None:
        self._instance, self._asker = instance, Asker(instance)
        self._deadline = deadline if self._asker.plain else deadline.share(_SHARE_BEFORE_REPLAY)
        self._seconds_for_hard_edges = self._deadline.remaining() / 2
        self._safe: set[Pair] = set()

    def settled(self, u: int, v: int) -> bool:
        return ordered(u, v) in self._safe  # a detour for one copy serves each heavier one

    def judge(self, u: int, v: int, edges_left: int) -> _Blame | NoModel:
        asker, pair, deadline = self._asker, ordered(u, v), self._deadline
        answer: Faults | NoModel = SolverAnswer.UNKNOWN
        with suppress(OutOfTime):
            deadline.check()
            if (answer := asker.ask(pair, deadline)) is SolverAnswer.UNKNOWN:
                answer = self._insist(pair, edges_left)
        if isinstance(answer, Faults):
            return _Blame(answer.vertices, [*map(self._instance.named, answer.edges.elements())])
        if answer is SolverAnswer.UNSATISFIABLE:
            self._safe.add(pair)
        return answer

    def _insist(self, pair: Pair, edges_left: int) -> Faults | NoModel:
        share = _SHARES_FOR_A_HARD_EDGE / (edges_left + _SHARES_FOR_A_HARD_EDGE)
        seconds, started = max(self._seconds_for_hard_edges, 0) * share, time.monotonic()
        try:
            return self._asker.insist(pair, Deadline(min(seconds, self._deadline.remaining())))
        finally:
            self._seconds_for_hard_edges -= time.monotonic() - started

    def add(self, u: int, v: int) -> None:
        self._asker.spanner.add(u, v)
        self._asker.ties.forget_refusals()

    def checked_steps(self) -> list[Step]:
        self._asker.replay(with_sorted_copies(self._instance), Deadline(None))
        return list(self._asker.ties.steps)


def with_sorted_copies(instance: Instance) -> Instance:
    """The instance once H has gained copies, with the goal's lengths back in their order."""
    goal, subgraph = instance.goal, instance.subgraph
    if not isinstance(goal, Stretch) or goal.lengths is None:
        return instance
    lengths = dict(goal.lengths)
    for (u, v), copies in goal.lengths.items():
        if (kept := subgraph[u].get(v, 0)) > 1:
            lengths[u, v] = [*sorted(copies[:kept]), *copies[kept:]]
    return replace(instance, goal=replace(goal, lengths=lengths))
