"""The lines between two vertices: one for each kind of edge that joins them."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._report.damage import Damage, takes_a_dropped_copy
from faultcert._report.exhibit import Point


class Strand(NamedTuple):
    """Copies of one pair that look alike before the faults, and alike after them.

    `ways` names the paths of a stretch that run along one of them.
    """

    before: str
    after: str
    copies: int
    ways: tuple[str, ...] = ()


@dataclass(frozen=True)
class EdgeKinds:
    """Decides which kind of line each copy of an edge gets."""

    instance: Instance
    damage: Damage
    added: Counter[Pair]
    open: set[Pair]

    def strands(self, u: int, v: int) -> Iterator[Strand]:
        """The design's copies fail first, as in the definition."""
        pair, instance = (u, v), self.instance
        kept, added = instance.subgraph[u].get(v, 0), self.added[pair]
        is_lost = u in self.damage.failed or v in self.damage.failed
        failing = 0 if is_lost else self.damage.cut[pair]
        for before, copies in (
            ("protected" if pair in instance.rules.policy.pairs else "kept", kept - added),
            ("added", added),
            ("open" if pair in self.open else "dropped", instance.graph.adjacency[u][v] - kept),
        ):
            failed = min(failing, copies)
            failing -= failed
            if failed:
                yield Strand(before, "failed", failed)
            if copies > failed:
                if is_dropped := before == "dropped":
                    after = "helpful" if pair in self.damage.helpful else before
                else:
                    after = "lost" if is_lost else before
                ways = self._ways.get((pair, is_dropped), ())
                yield Strand(before, after, copies - failed, ways)

    @cached_property
    def _ways(self) -> dict[tuple[Pair, bool], tuple[str, ...]]:
        """For a pair, and whether its dropped copies are meant: the paths that take them."""
        ways: dict[tuple[Pair, bool], tuple[str, ...]] = {
            (ordered(*step), False): ("detour",) for step in pairwise(self.damage.detour)
        }
        for step in pairwise(self.damage.short_way):
            key = ordered(*step), takes_a_dropped_copy(self.instance, self.damage, ordered(*step))
            ways[key] = (*ways.get(key, ()), "short-way")
        return ways


def bend_of(start: Point, end: Point, swing: float) -> Point | None:
    """The control point of a curve whose middle lies `swing` pixels to the left of the line."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    if not swing or not (length := math.hypot(dx, dy)):
        return None
    return start[0] + dx / 2 + 2 * swing * dy / length, start[1] + dy / 2 - 2 * swing * dx / length
