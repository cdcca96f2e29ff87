"""Counts of the cases that a hunt ran, and the largest sizes among them."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import chain

from faultcert._hunt.cases import Case
from faultcert._hunt.making.naming import name_kinds


@dataclass
class Tally:
    """`dropped` counts the cases in which the builder left out any edge.

    `too_slow` counts the larger cases that were given up, and `traced` those run under coverage.
    """

    cases: int = 0
    dropped: int = 0
    undecided: int = 0
    uncompared: int = 0
    too_slow: int = 0
    traced: int = 0

    def add(self, other: "Tally") -> None:
        for name, count in vars(other).items():
            setattr(self, name, getattr(self, name) + count)


@dataclass
class Reach:
    """The largest values among the cases that were judged, which need not be those of one case.

    Under a total alone, `f` is that total, as no load can be larger.
    """

    vertices: int = 0
    degree: int = 0
    f: int = 0
    names: set[str] = field(default_factory=set)

    def note(self, case: Case) -> None:
        self.vertices, self.f = max(self.vertices, case.vertices), max(self.f, case.budget)
        if case.edges and case.vertices > self.degree + 1:
            ends = Counter(chain.from_iterable(set(case.edges)))
            self.degree = max(self.degree, *ends.values())
        self.names |= name_kinds(case)

    def add(self, other: "Reach") -> None:
        self.vertices, self.f = max(self.vertices, other.vertices), max(self.f, other.f)
        self.degree = max(self.degree, other.degree)
        self.names |= other.names
