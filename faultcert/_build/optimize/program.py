"""The integer program. It has only some of the constraints, so its optimum is a lower bound.

Each round gives the designs that it proposes to the oracle, and the next has the covers they miss.
"""

from contextlib import suppress

from faultcert._build.optimize import highs
from faultcert._build.optimize.inequalities import (
    Row,
    cover_rows,
    degree_rows,
    is_met,
    neighbour_rows,
    split_row,
)
from faultcert._build.optimize.local import CHEAPER, LocalSearch
from faultcert._build.optimize.oracle import TooHard
from faultcert._build.optimize.partitions import immune_parts, partition_row, violated_rows
from faultcert._build.optimize.record import Record
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.runtime.workers import call

_SCALE = 1e6  # the best design's cost as HiGHS sees it, far above its absolute tolerances
_RELAXED_ROUNDS = 20


class Program:
    def __init__(self, search: LocalSearch, record: Record) -> None:
        self.search, self.record, self.problem = search, record, search.problem
        problem, instance = self.problem, self.problem.instance
        self.rows = [row for v in range(len(instance.subgraph)) for row in degree_rows(problem, v)]
        self.rows += neighbour_rows(problem)
        for offers in problem.offers_of.values():
            self.rows += [Row({offer - 1: 1, offer: -1}, 0) for offer in offers[1:]]
        self.parts = None
        if instance.rules.faults != "vertex":
            with suppress(OutOfTime):
                self.parts = immune_parts(instance, search.deadline.share(0.1))
        if self.parts is not None:
            self.rows.append(partition_row(problem, self.parts))

    def relax(self, seconds: float) -> None:
        """Solve it in fractions, adding the partition inequalities that the solution misses."""
        limit = Deadline(min(seconds, self.search.deadline.remaining()))
        for _ in range(_RELAXED_ROUNDS):
            bought = self._solve(limit.remaining(), integral=False).bought
            if self.record.closed or bought is None or not self._separate(bought):
                return
            if limit.expired():
                return

    def propose(self, seconds: float) -> bool:
        """Solve it in whole numbers, and judge the design. False if that took too long."""
        bought, _, finished = self._solve(seconds, integral=True)
        if bought is not None:
            design = {offer for offer, amount in enumerate(bought) if amount > 0.5}
            if finished:
                self.record.raise_bound(min(self.problem.cost(design), self.search.best_cost))
            if self.problem.cost(design) < self.search.best_cost * CHEAPER:
                self._separate(bought)
                with suppress(TooHard):
                    if not self.search.judge(design):
                        row = split_row(self.problem, self.search.oracle.split)
                        if row.least > 1 and not is_met(row, design):
                            self.rows.append(row)
        return finished

    def _separate(self, bought: list[float]) -> bool:
        before = len(self.rows)
        if self.parts is not None:
            self.rows += violated_rows(self.problem, self.parts, bought, self.search.rng)
        return len(self.rows) > before

    def _solve(self, seconds: float, *, integral: bool) -> highs.Solution:
        best, deadline = self.search.best_cost, self.search.deadline
        unit = 1 if self.problem.is_integral and best <= _SCALE else best / _SCALE
        # Lowering a price keeps the bound true, and one above the best design's changes nothing.
        costs = [min(cost, 2 * best) / unit for cost in self.problem.costs]
        rows = self.rows + cover_rows(self.search.covers)
        seconds = min(seconds, max(0.9 * deadline.remaining() - 0.1, 0))
        solution = call(highs.solve, costs, rows, integral, seconds, deadline=deadline)
        self.record.raise_bound(solution.bound * unit)
        return solution
