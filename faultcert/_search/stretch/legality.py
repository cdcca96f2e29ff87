"""From faults that are legal in a region to faults that are legal in G, and to fewer of them.

A failed vertex bears no load. So the only cure for an overloaded vertex that leaves the other
faults alone is that it fails too, which may overload others in turn.
"""

from collections import Counter
from collections.abc import Set
from itertools import pairwise, starmap

from faultcert._model.damage import fault_count, loads
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.stretch.paths import Faults, Spanner


def completed(instance: Instance, pair: Pair, faults: Faults) -> Faults | set[int]:
    """Legal faults that spare the pair and destroy all that these do; or else the vertices by
    which the overload spreads to one that may not fail."""
    graph, rules = instance.graph.adjacency, instance.rules
    if not faults.vertices:
        return faults  # the ends of failed edges lie in the region
    failed, edges = dict.fromkeys(faults.vertices, 0), Counter(faults.edges)
    load = loads(graph, faults.vertices, edges)
    overloaded = [v for v, borne in load.items() if borne > rules.budget(v)]
    for turn, v in enumerate(overloaded, 1):
        if v in failed or load[v] <= rules.budget(v):
            continue
        if v in pair or not rules.can_fail(v):
            return _causes(instance, failed, v)
        failed[v] = turn
        for w in graph[v]:
            if w not in failed:
                load[w] += 1 - edges.pop(ordered(v, w), 0)
                if load[w] > rules.budget(w):
                    if w in pair:
                        return _causes(instance, failed, w)
                    overloaded.append(w)
        if rules.total is not None and len(failed) > rules.total:
            return set(failed)
    if rules.total is not None and fault_count(failed.keys(), edges) > rules.total:
        return set(failed)
    return Faults(set(failed), edges)


def _causes(instance: Instance, turns: dict[int, int], vertex: int) -> set[int]:
    """The vertex, its failed neighbours, those that failed before them, and so on."""
    causes, stack = {vertex}, [vertex]
    while stack:
        v = stack.pop()
        for w in instance.graph.adjacency[v].keys() & turns.keys() - causes:
            if v == vertex or turns[w] < turns[v]:
                causes.add(w)
                stack.append(w)
    return causes


def minimal(spanner: Spanner, pair: Pair, faults: Faults, deadline: Deadline) -> Faults:
    """Some of these legal faults that still leave the pair no detour, of which none can be left
    out. If time runs out first, some may be."""
    instance, bound = spanner.instance, spanner.bound(*pair)

    def will_do(fewer: Faults) -> bool:
        return not spanner.paths(*pair, bound, fewer)

    if isinstance(fewer := completed(instance, pair, _core(spanner, pair, faults)), Faults):
        faults = min(faults, fewer, key=lambda them: fault_count(*them))
    size = -1
    while size != (size := fault_count(*faults)):
        for edge in list(faults.edges.elements()):
            fewer = Faults(faults.vertices, faults.edges - Counter([edge]))
            if not deadline.expired() and will_do(fewer):
                faults = fewer
        for vertex in sorted(faults.vertices):
            if not deadline.expired() and _can_survive(instance, faults.vertices, vertex):
                fewer = Faults(faults.vertices - {vertex}, faults.edges)
                if will_do(fewer):
                    faults = fewer
    return faults


def _core(spanner: Spanner, pair: Pair, faults: Faults) -> Faults:
    """Those of the faults that break a detour. The others only make them legal."""
    vertices: set[int] = set()
    core = Faults(vertices, Counter())
    while paths := spanner.paths(*pair, spanner.bound(*pair), core):
        if failed := [vertex for vertex in paths[0] if vertex in faults.vertices]:
            vertices.add(failed[0])
        elif spare := [
            e for e in starmap(ordered, pairwise(paths[0])) if core.edges[e] < faults.edges[e]
        ]:
            core.edges[spare[0]] += 1
        else:
            return faults  # they leave this detour, which the check of the counterexample will say
    return Faults(
        vertices, Counter({e: n for e, n in core.edges.items() if vertices.isdisjoint(e)})
    )


def _can_survive(instance: Instance, failed: Set[int], vertex: int) -> bool:
    """Whether it could bear its load. Its return lightens every other."""
    return sum(w in failed for w in instance.graph.adjacency[vertex]) <= instance.rules.budget(
        vertex
    )
