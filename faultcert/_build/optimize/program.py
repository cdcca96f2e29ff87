"""The integer program. It has only some of the constraints, so its optimum is a lower bound.

Each round gives the designs that it proposes to the oracle, and the next has the covers they miss.
"""

from contextlib import suppress

from faultcert._build.optimize import highs
from faultcert._build.optimize.best import BestKnown
from faultcert._build.optimize.inequalities import (
    Row,
    cover_rows,
    degree_rows,
    is_met,
    neighbour_rows,
    split_row,
)
from faultcert._build.optimize.local import LocalSearch
from faultcert._build.optimize.objective import Objective
from faultcert._build.optimize.oracle import TooHard
from faultcert._build.optimize.partitions import immune_parts, partition_row, violated_rows
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.runtime.workers import call

_RELAXED_ROUNDS = 20  # of adding partitions in one turn; the next turn goes on from there
_SHARE_FOR_PARTS = 0.1  # of the time; the partitions only strengthen the bound
# HiGHS must stop by itself before the deadline ends its worker, or its bound would be lost.
_SHARE_FOR_HIGHS, _SECONDS_TO_RETURN = 0.9, 0.1


class Program:
    def __init__(self, search: LocalSearch, known: BestKnown) -> None:
        self.search, self.known, self.problem = search, known, search.problem
        problem, instance = self.problem, self.problem.instance
        self.rows = [row for v in range(len(instance.subgraph)) for row in degree_rows(problem, v)]
        self.rows += neighbour_rows(problem)
        for offers in problem.offers_of.values():
            self.rows += [Row({offer - 1: 1, offer: -1}, 0) for offer in offers[1:]]
        self.objective = Objective(problem.costs)
        self.parts = None
        if instance.rules.faults != "vertex":
            with suppress(OutOfTime):
                self.parts = immune_parts(instance, search.deadline.share(_SHARE_FOR_PARTS))
        if self.parts is not None:
            self.rows.append(partition_row(problem, self.parts))

    def relax(self, seconds: float) -> None:
        """Solve it in fractions, adding the partition inequalities that the solution misses."""
        limit = Deadline(min(seconds, self.search.deadline.remaining()))
        for _ in range(_RELAXED_ROUNDS):
            bought = self._solve(limit.remaining(), integral=False).bought
            if self.known.closed or bought is None or not self._separate(bought):
                return
            if limit.expired():
                return

    def propose(self, seconds: float) -> bool:
        """Solve it in whole numbers, and judge the design. False if that took too long."""
        bought, least, finished = self._solve(seconds, integral=True)
        if bought is None:
            return finished
        design = {offer for offer, amount in enumerate(bought) if amount > 0.5}
        if self.problem.cost(design) < self.search.best_cost:
            self._separate(bought)
            with suppress(TooHard):
                if not self.search.judge(design):
                    self._add_split_row(design)
        if finished and self.problem.cost(design) >= self.search.best_cost:
            self.objective.refine(least)  # only the rounding of costs can leave a gap now
        return finished

    def _add_split_row(self, design: set[int]) -> None:
        instance, split = self.problem.instance, self.search.oracle.split
        if instance.rules.violation(instance.graph, split.failed, {}) is None:
            row = split_row(self.problem, split)
            if row.least > 1 and not is_met(row, design):
                self.rows.append(row)

    def _separate(self, bought: list[float]) -> bool:
        before = len(self.rows)
        if self.parts is not None:
            self.rows += violated_rows(self.problem, self.parts, bought, self.search.rng)
        return len(self.rows) > before

    def _solve(self, seconds: float, *, integral: bool) -> highs.Solution:
        objective, deadline = self.objective, self.search.deadline
        objective.cap(self.search.best_cost)
        rows = self.rows + objective.rows + cover_rows(self.search.covers)
        left = _SHARE_FOR_HIGHS * deadline.remaining() - _SECONDS_TO_RETURN
        question = objective.rounded(), len(self.problem.costs), rows, integral
        solution = call(highs.solve, *question, min(seconds, max(left, 0)), deadline=deadline)
        self.known.raise_bound(objective.bound(solution.bound))
        return solution
