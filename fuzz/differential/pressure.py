"""Make faultcert's budgets and deadlines run out, at points that a seed decides."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from random import Random

from faultcert._search import effort
from faultcert._search.runtime import deadline

PRESSURES = ("mixed", "none", "budgets", "deadline", "every-point")
TIMEOUT = 120.0
"""Far more than a verdict needs, so that to run out of it unhurried counts as a disagreement."""


@dataclass
class Pressure:
    """Budgets of work are multiplied by `scale`, and time is up when the clock has been read
    `expiry` times.

    A `steady` clock moves a little at each reading, so that the shorter limits within a run pass
    too, and the run goes on. Otherwise the clock jumps, and all limits pass at once.
    """

    scale: float = 1.0
    expiry: int | None = None
    steady: bool = False
    readings: int = 0

    @property
    def hurried(self) -> bool:
        return self.expiry is not None

    @property
    def expired(self) -> bool:
        return self.expiry is not None and self.readings >= self.expiry

    def monotonic(self) -> float:
        assert self.expiry is not None
        self.readings += 1
        passed = (self.readings - 1) / (self.expiry - 1) if self.steady else self.expired
        return time.monotonic() + TIMEOUT * passed

    @contextmanager
    def applied(self) -> Iterator[None]:
        before, names = effort.SCALE, vars(deadline)
        effort.SCALE, names["time"] = self.scale, self if self.hurried else time
        try:
            yield
        finally:
            effort.SCALE, names["time"] = before, time


def pressures(kind: str, random: Random, size: int) -> Iterator[Pressure]:
    """The runs to make of one check on a graph of `size` edges. Apply each before the next."""
    if kind == "mixed":
        kind = random.choice(("none", "none", "budgets", "budgets", "deadline"))
    squeezed = kind == "budgets" or (kind != "none" and random.random() < 0.5)
    scale = random.choice((0.001, 0.01, 0.05, 0.2)) if squeezed else 1.0
    if kind == "deadline":
        yield Pressure(scale, round(2 * (size + 10) ** random.random()), random.random() < 0.5)
    elif kind == "every-point":
        pressure = Pressure(scale, 2)  # the first reading sets the deadline
        yield pressure
        while pressure.expired and pressure.expiry:
            yield (pressure := Pressure(scale, pressure.expiry + 1))
    else:
        yield Pressure(scale)
