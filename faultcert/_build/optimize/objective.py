"""Exact costs of any size, for a solver that can tell apart only small whole numbers.

HiGHS gets the costs rounded down to multiples of a unit, so its optimum gives a true bound. If that
leaves a gap, the next digits follow, as in long division. Write each cost as unit * q + r, and let
Q be the least sum of q. Every design then costs unit * Q, plus unit * s, plus its sum of r, where
s >= 0 is its sum of q less Q. The first term is a constant and s is one new column. So no cost is
now above the old unit, and the new unit is far smaller. At a unit of 1, nothing is rounded.
"""

from collections.abc import Sequence

from faultcert._build.optimize.highs import LARGEST_COST
from faultcert._build.optimize.inequalities import Row


class Objective:
    """No valid design costs less than `paid` plus the least sum of `costs` that `rows` allow."""

    def __init__(self, costs: Sequence[int]) -> None:
        self.costs, self.paid = list(costs), 0
        self.rows: list[Row] = []

    @property
    def unit(self) -> int:
        return max(1, -(-max(self.costs) // LARGEST_COST))

    def cap(self, best: int) -> None:
        """Lowering a cost keeps the bound true, and one that reaches the best is high enough."""
        self.costs = [min(cost, best - self.paid) for cost in self.costs]

    def rounded(self) -> list[int]:
        unit = self.unit
        return [cost // unit for cost in self.costs]

    def bound(self, least: int) -> int:
        """The bound on a design's cost, if the `rounded` costs sum to `least` or more."""
        return self.paid + self.unit * least

    def refine(self, least: int) -> None:
        if (unit := self.unit) == 1:
            return
        excess = {column: -cost for column, cost in enumerate(self.rounded()) if cost}
        self.rows.append(Row({**excess, len(self.costs): 1}, -least))
        self.paid = self.bound(least)
        self.costs = [*(cost % unit for cost in self.costs), unit]
