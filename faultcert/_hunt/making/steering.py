"""Steer toward near-failures: outputs that are right, but for no simple reason.

When a builder drops an edge that the closure rules cannot show safe, it relies on reasoning of its
own. A walk then thins and rewires the graph for as long as the builder goes on doing so. That
strips away whatever made the edge safe by luck, until only the builder's reason is left.
"""

from collections.abc import Iterable
from dataclasses import replace
from random import Random
from typing import Any

from faultcert._hunt.cases import Case, Edges
from faultcert._hunt.making.varying import WALKING, varied
from faultcert._search.decide import decide

LONG_WALK, SHORT_WALK = 400, 25
"""Steps. Most are turned down, so it takes hundreds to strip a small graph bare."""


def risk(case: Case, output: Edges) -> int:
    """0 if the closure rules settle every dropped edge, and else how bare the barest one is.

    That is the number of common neighbours that its ends lack in H: 2f + 1 would make it safe.
    """
    if len(output) == len(case.edges):
        return 0
    instance = replace(case, stretch=None).instance(output)
    unexplained: Any = decide(instance, timeout=None, only=("closure",)).open_edges
    shared = [
        len(instance.subgraph[u].keys() & instance.subgraph[v].keys()) for u, v in unexplained
    ]
    return max(1, 2 * case.budget + 1 - min(shared)) if shared else 0


class Walk:
    """One near-failure at a time, which gives way to a fresh one after some steps.

    Small graphs have most room for a failure at the least positive f, so it gets the long walks.
    """

    def __init__(self, f_values: Iterable[int | None]) -> None:
        self.least_f = min(filter(None, f_values), default=None)
        self.case: Case | None = None
        self.risk = self.steps_left = 0

    def offer(self, case: Case, output: Edges) -> None:
        """Start from this case, if it is a near-failure and no walk is under way."""
        if not self.steps_left and (score := risk(case, output)):
            self.case, self.risk = case, score
            self.steps_left = LONG_WALK if case.f == self.least_f else SHORT_WALK

    def propose(self, random: Random) -> Case | None:
        if self.case is None or not self.steps_left:
            return None
        self.steps_left -= 1
        return varied(self.case, random, WALKING)

    def follow(self, case: Case, output: Edges) -> None:
        """Move to a proposed case, unless it is less risky."""
        if (score := risk(case, output)) >= self.risk:
            self.case, self.risk = case, score
