"""Which larger case to try next, given how long the earlier ones took.

Sizes come in bands that each start at a power of two. Each shape climbs the bands on its own, once
for small f and once for large, as a builder can be quick on one and exponential on another.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from random import Random
from typing import NamedTuple

from faultcert._hunt.plan import SMALL_F, Plan

FIRST_BAND = 3
"""From 7 vertices, so that even an exponential builder answers on the first band."""
BAND_WEIGHT = 1.35
"""Each band gets this many times the seconds of the one below."""
GROWTH = 3
"""How much longer a case is expected to take than one of the band below."""
LEAST_PATIENCE = 0.1
"""Seconds. Less would mistake a pause of the machine for a slow builder."""


class SizeClass(NamedTuple):
    shape: str
    has_large_f: bool
    band: int

    @property
    def sizes(self) -> range:
        return range(2**self.band - 1, 2 ** (self.band + 1) - 1)

    @property
    def below(self) -> "SizeClass":
        return SizeClass(self.shape, self.has_large_f, self.band - 1)

    def vertices(self, random: Random, most: int) -> int:
        """Mostly at the power of two, or far enough past it that an overflow can matter."""
        start = 2**self.band
        near, past = start + random.randint(-1, 2), start + random.randint(3, max(3, start // 4))
        return min(most, random.choice((near, past, random.choice(self.sizes))))

    def f(self, random: Random, plan: Plan) -> int:
        values = [f for f in _all_f(plan) if (f not in SMALL_F) == self.has_large_f]
        return random.choices(values, [{1: 4, 2: 2, 4: 2, 8: 2}.get(f, 1) for f in values])[0]


class Timing(NamedTuple):
    size_class: SizeClass
    seconds: float
    answered: bool


@dataclass
class _Record:
    seconds: float = 0.0
    answers: int = 0
    answering_seconds: float = 0.0
    refusals: int = 0


def size_classes(shapes: Iterable[str], plan: Plan, most_vertices: int) -> list[SizeClass]:
    return [
        SizeClass(shape, has_large_f, band)
        for shape in shapes
        for has_large_f in sorted({f not in SMALL_F for f in _all_f(plan)})
        for band in range(FIRST_BAND, (most_vertices + 1).bit_length())
    ]


def _all_f(plan: Plan) -> tuple[int, ...]:
    return plan.f_values + plan.further_f


@dataclass
class SizeSchedule:
    """What each class has cost so far."""

    records: dict[SizeClass, _Record] = field(default_factory=dict)
    seconds: float = 0.0

    def learn(self, timing: Timing) -> None:
        record = self.records.setdefault(timing.size_class, _Record())
        record.seconds += timing.seconds
        self.seconds += timing.seconds
        if timing.answered:
            record.answers += 1
            record.answering_seconds += timing.seconds
        else:
            record.refusals += 1

    def expected(self, size_class: SizeClass) -> float | None:
        """The seconds of a case. None until the builder has answered on the class below."""
        for known, factor in ((size_class, 1), (size_class.below, GROWTH)):
            if (record := self.records.get(known)) and record.answers:
                return factor * record.answering_seconds / record.answers
        return 0.001 if size_class.band == FIRST_BAND else None

    def patience(self, size_class: SizeClass) -> float:
        """How long to wait. It grows as the hunt goes on, so that a slow builder gets its turn."""
        record = self.records.get(size_class, _Record())
        return LEAST_PATIENCE + 6 * (self.expected(size_class) or 0) + record.seconds / 2

    def by_time(self, choices: list[SizeClass]) -> SizeClass | None:
        """The class that would be least far ahead of its share of the time after one more case."""
        best, least = None, float("inf")
        for size_class in choices:
            if (expected := self.expected(size_class)) is not None:
                spent = record.seconds if (record := self.records.get(size_class)) else 0.0
                if (lead := (spent + expected) / BAND_WEIGHT**size_class.band) < least:
                    best, least = size_class, lead
        return best

    def by_chance(self, choices: list[SizeClass], random: Random) -> SizeClass | None:
        """Any class within reach and below its shape's first refusal. No clock plays a part."""
        reached = max(
            (size_class.band for size_class, r in self.records.items() if r.answers), default=0
        )
        refused = [size_class for size_class, record in self.records.items() if record.refusals]
        allowed = [
            size_class
            for size_class in choices
            if size_class.band <= max(FIRST_BAND, reached + 1)
            and not any(
                other[:2] == size_class[:2] and other.band <= size_class.band for other in refused
            )
        ]
        return random.choice(allowed) if allowed else None
