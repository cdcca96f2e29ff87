"""Budgets of work. Unlike time, these are the same on every machine.

Work is counted, from a solver's propagations or a loop's length, in units that take roughly a
microsecond. Each `_WORK_PER_...` constant in the search is such a rough price. The prices only
share out the turns, so a poor one costs time and nothing else.
"""

import sys
from collections.abc import Generator
from dataclasses import dataclass
from typing import NamedTuple

SCALE = 1.0
"""Multiplies every budget. Tests lower it, so that budgets run out on small graphs too."""

Work = Generator[float, None, None]
"""A method at work. It yields what a step has cost, or what the next one is going to."""


def scaled(budget: float) -> int:
    return max(1, int(budget * SCALE))


class Effort(NamedTuple):
    """When to give a question up: at a region of so many vertices, or after so many conflicts."""

    region: int
    conflicts: int


# The three efforts take about a millisecond, tens of milliseconds, and seconds.
BRIEF = Effort(region=100, conflicts=300)
QUICK = Effort(region=600, conflicts=1_500)
THOROUGH = Effort(region=sys.maxsize, conflicts=50_000)

SMALL_TOTAL = 20
"""The checker accepts a counter for such a total on any region. A larger one makes a formula much
longer, so it is counted only where the loads alone do not suffice."""


@dataclass
class Meter:
    """Adds up the work of several solvers."""

    work: float = 0

    def take(self) -> float:
        """The work since the last call."""
        work, self.work = self.work, 0
        return work
