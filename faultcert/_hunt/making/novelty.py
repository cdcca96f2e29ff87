"""Keep the cases on which the builder did something new, so that they can be varied."""

from collections.abc import Hashable, Set
from dataclasses import dataclass, field
from random import Random

from faultcert._hunt.cases import Case, Edges
from faultcert._hunt.plan import MOST_VERTICES

MOST_KEPT, MOST_KEPT_EDGES = 100, 3000
"""The kept cases are sent along with every round, so they must stay small."""


@dataclass
class NovelCases:
    """`cases` are the latest that showed something which was not yet `seen`."""

    seen: set[Hashable] = field(default_factory=set)
    cases: list[Case] = field(default_factory=list)

    def offer(self, case: Case, signs: Set[Hashable]) -> bool:
        if is_new := not signs <= self.seen:
            self.seen |= signs
            if len(case.edges) <= MOST_KEPT_EDGES:
                self.cases = [*self.cases[1 - MOST_KEPT :], case]
        return is_new

    def add(self, other: "NovelCases") -> None:
        if not other.seen <= self.seen:
            self.seen |= other.seen
            self.cases = list(dict.fromkeys(self.cases + other.cases))[-MOST_KEPT:]

    def pick(self, random: Random, sizes: range) -> Case | None:
        """The later a case was kept, the rarer is what it showed, and the likelier it is picked."""
        fitting = [case for case in self.cases if case.vertices in sizes]
        return fitting[int(len(fitting) * random.random() ** 0.5)] if fitting else None


def output_signs(case: Case, output: Edges) -> set[Hashable]:
    """How little support the barest dropped edge has: in common neighbours, and in degree."""
    dropped = set(case.edges).difference(output)
    if not dropped or case.vertices > MOST_VERTICES:  # the rows take n^2 bits
        return set()
    rows = [0] * case.vertices
    for u, v in output:
        rows[u] |= 1 << v
        rows[v] |= 1 << u
    shared = min((rows[u] & rows[v]).bit_count() for u, v in dropped)
    degree = min(rows[end].bit_count() for pair in dropped for end in pair)
    enough = 2 * case.budget + 2
    return {(case.budget, case.vertices.bit_length(), min(shared, enough), min(degree, enough))}
