"""Which case beyond the small ones to try next, given how long the earlier ones took.

There are three ranges, each with its share of the hunt: middle, large and sparse. In the first two,
sizes come in bands that each start at a power of two. Each shape climbs the bands on its own, once
for small f and once for large, as a builder can be quick on one and exponential on another. The
sparse range is a short list of very large graphs, which take turns.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from random import Random
from typing import Literal, NamedTuple

from faultcert._hunt.plan import SMALL_F, Plan

Range = Literal["middle", "large", "sparse"]

FIRST_BAND = 8
"""From 7 vertices, so that even an exponential builder answers on the first band."""
BAND_WEIGHT = 1.35
"""Each band gets this many times the seconds of the one below, as its cases are slower."""
LARGE_F_WEIGHT = 0.3
"""Of the seconds that small f gets. Most bugs of size show at any f, and small f is quicker."""
GROWTH = 3
"""How much longer a case is expected to take than one of the band below: between a linear and a
quadratic builder."""
LEAST_PATIENCE = 0.1
"""Seconds. Less would mistake a pause of the machine for a slow builder."""
SPARSE_PATIENCE = 1.5
"""Seconds. A quadratic builder needs about this long to get 1,000 vertices deep."""
MOST_SPARSE_SHARE = 0.3
"""One sparse case may be expected to take this share of the hunt's time so far, and no more."""


class SizeClass(NamedTuple):
    """The cases of one shape from about `size` to twice that, or of just `size` if sparse."""

    range: Range
    shape: str
    has_large_f: bool
    size: int

    @property
    def below(self) -> "SizeClass":
        return self._replace(size=self.size // 2)

    def vertices(self, random: Random, most: int) -> int:
        """If large, mostly at the power of two, or far enough past it for an overflow to matter."""
        if self.range == "sparse":
            return self.size
        start, anywhere = self.size, random.randrange(self.size - 1, 2 * self.size - 1)
        near, past = start + random.randint(-1, 2), start + random.randint(3, max(3, start // 4))
        return min(
            most, anywhere if self.range == "middle" else random.choice((near, past, anywhere))
        )

    def f(self, random: Random, plan: Plan) -> int | None:
        values = [f for f in plan.all_f if _is_large(f) == self.has_large_f]
        weights: dict[int | None, float] = {0: 0.3, 1: 4, 2: 2, 4: 2, 8: 2}
        return random.choices(values, [weights.get(f, 1) for f in values])[0]


def _is_large(f: int | None) -> bool:
    return f is not None and f not in SMALL_F


def banded_classes(range_: Range, shapes: Iterable[str], plan: Plan, most: int) -> list[SizeClass]:
    return [
        SizeClass(range_, shape, has_large_f, 2**power)
        for shape in shapes
        for has_large_f in sorted(set(map(_is_large, plan.all_f)))
        for power in range(FIRST_BAND.bit_length() - 1, (most + 1).bit_length())
    ]


def sparse_classes(sizes: Iterable[tuple[str, int]], plan: Plan) -> list[SizeClass]:
    return [SizeClass("sparse", shape, min(map(_is_large, plan.all_f)), n) for shape, n in sizes]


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


@dataclass
class SizeSchedule:
    """What each class, and each range, has cost so far."""

    records: dict[SizeClass, _Record] = field(default_factory=dict)
    seconds: defaultdict[Range, float] = field(default_factory=lambda: defaultdict(float))

    def learn(self, timing: Timing) -> None:
        record = self.records.setdefault(timing.size_class, _Record())
        record.seconds += timing.seconds
        self.seconds[timing.size_class.range] += timing.seconds
        if timing.answered:
            record.answers += 1
            record.answering_seconds += timing.seconds
        else:
            record.refusals += 1

    def expected(self, size_class: SizeClass) -> float | None:
        """The seconds of a case. None until the builder has answered on the band below."""
        if size_class.range == "sparse":
            answered = [c for c, r in self.records.items() if c.range == "sparse" and r.answers]
            nearest = max(answered, key=lambda other: other.size, default=None)
            return self._mean(nearest) * size_class.size / nearest.size if nearest else 0.0
        for known, factor in ((size_class, 1), (size_class.below, GROWTH)):
            if (record := self.records.get(known)) and record.answers:
                return factor * self._mean(known)
        return 0.001 if size_class.size == FIRST_BAND else None

    def _mean(self, size_class: SizeClass) -> float:
        record = self.records[size_class]
        return record.answering_seconds / record.answers

    def patience(self, size_class: SizeClass) -> float:
        """How long to wait. It grows as the hunt goes on, so that a slow builder gets its turn."""
        expected, spent = self.expected(size_class) or 0, self._record(size_class).seconds
        if size_class.range == "sparse":
            return max(SPARSE_PATIENCE, expected) + spent / 2
        return LEAST_PATIENCE + 6 * expected + spent / 2

    def _record(self, size_class: SizeClass) -> _Record:
        return self.records.get(size_class) or _Record()

    def by_time(self, choices: list[SizeClass], elapsed: float) -> SizeClass | None:
        """The class that would be least far ahead of its share of the time after one more case."""
        if choices[0].range == "sparse":
            most = MOST_SPARSE_SHARE * elapsed
            return self.in_turn([c for c in choices if (self.expected(c) or 0) <= most])
        best, least = None, float("inf")
        for size_class in choices:
            if (expected := self.expected(size_class)) is not None:
                weight = BAND_WEIGHT ** size_class.size.bit_length()
                weight *= LARGE_F_WEIGHT if size_class.has_large_f else 1
                if (lead := (self._record(size_class).seconds + expected) / weight) < least:
                    best, least = size_class, lead
        return best

    def in_turn(self, choices: list[SizeClass]) -> SizeClass | None:
        """The first of those that ran least often, short of twice the size of any refusal."""
        refused = [c for c in self._refused() if c.range == "sparse"]
        allowed = [
            c for c in choices if all(c != other and c.size <= 2 * other.size for other in refused)
        ]
        return min(allowed, key=lambda c: self._record(c).answers, default=None)

    def by_chance(self, choices: list[SizeClass], random: Random) -> SizeClass | None:
        """Any class within reach and below its shape's first refusal. No clock plays a part."""
        if choices[0].range == "sparse":
            return self.in_turn(choices)
        answered = (c.size for c, r in self.records.items() if r.answers and c.range != "sparse")
        reach, refused = max(FIRST_BAND, 2 * max(answered, default=0)), self._refused()
        allowed = [
            c
            for c in choices
            if c.size <= reach and not any(o[:3] == c[:3] and o.size <= c.size for o in refused)
        ]
        return random.choice(allowed) if allowed else None

    def _refused(self) -> list[SizeClass]:
        return [size_class for size_class, record in self.records.items() if record.refusals]
