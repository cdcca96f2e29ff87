"""Regions around the open pairs, for z3 to search.

A split of the graph is also a split of any induced subgraph, since loads only fall. So where a
region has no split, the graph has none. A region's split that does not extend to the graph proves
nothing, and the region is widened; at the latest it becomes a whole component of G.
"""

from collections.abc import Iterable

from faultcert._model.errors import InternalError
from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion
from faultcert._search.clusters import Clusters
from faultcert._search.effort import scaled
from faultcert._search.splits import Split, component, over_total, overloaded
from faultcert._search.union_find import UnionFind

# Each region costs z3 a fresh start, so regions begin roomy and widen steeply.
_FIRST_REGION, _WIDENING = 150, 4


def local_steps(instance: Instance, clusters: Clusters, pairs: list[Pair]) -> list[Exhaustion]:
    """One step for each group of pairs that lie close together outside the largest cluster."""
    core = clusters.members_of(clusters.anchor())
    groups = UnionFind(len(instance.subgraph))
    for u, v in pairs:
        loose = [end for end in (u, v) if end not in core]
        for end in loose:
            for near in (loose[0], *(instance.subgraph[end].keys() - core)):
                groups.union(near, end)
    grouped: dict[int, list[Pair]] = {}
    for u, v in pairs:
        grouped.setdefault(groups.find(v if u in core else u), []).append((u, v))
    steps = []
    for group in grouped.values():
        ends = {end for pair in group for end in pair}
        anchor = clusters.anchor_near(ends)
        size = max(scaled(_FIRST_REGION), _WIDENING * len(ends))
        region = _widened(instance, ends, core, size)
        steps.append(Exhaustion(region, anchor, [], group))
    return steps


def _widened(instance: Instance, start: Iterable[int], core: set[int], size: int) -> list[int]:
    """Breadth first in H to about `size` vertices, entering the core but not crossing it."""
    region = sorted(start)
    seen = set(region)
    for vertex in region:
        if len(region) >= size:
            break
        if vertex not in core:
            fresh = instance.subgraph[vertex].keys() - seen
            seen |= fresh
            region.extend(fresh)
    return region


def extended(instance: Instance, step: Exhaustion, model: Split) -> Split | set[int]:
    """The split of the graph that the region's split leads to, or the vertices in its way."""
    inside, failed = model
    source, target = next(
        (u, v)
        for pair in step.pairs
        for u, v in (pair, pair[::-1])
        if u in inside and v not in inside and v not in failed
    )
    inside = component(instance.subgraph, source, inside)
    failed = {w for v in inside for w in instance.subgraph[v] if w in failed}
    while trouble := overloaded(instance, Split(inside, failed)):
        if target in trouble or not (
            trouble.isdisjoint(inside) and all(map(instance.rules.can_fail, trouble))
        ):
            nearby = {w for v in trouble & inside for w in instance.subgraph[v]}
            return trouble | failed | nearby
        failed |= trouble
    if over_total(instance, split := Split(inside, failed)):
        return failed.union(*(instance.subgraph[v] for v in inside))
    return split


def retried(
    instance: Instance, clusters: Clusters, step: Exhaustion, obstacles: set[int]
) -> Exhaustion:
    """The step again, on a region that takes in the obstacles."""
    if obstacles.issubset(step.region):
        raise InternalError("z3 returned a model that breaks its own constraints")
    core, size = clusters.members_of(clusters.anchor()), _WIDENING * len(step.region)
    region = _widened(instance, obstacles.union(step.region), core, size)
    return Exhaustion(region, step.anchor, [], step.pairs)
