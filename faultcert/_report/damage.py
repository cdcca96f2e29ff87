"""What a counterexample's faults do to the network."""

from collections import Counter
from dataclasses import dataclass, field

from faultcert._api.cut_off import cut_off_by
from faultcert._check.definition import numbered_faults
from faultcert._model.damage import reachable
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._model.verdict import Verdict


@dataclass(frozen=True)
class Damage:
    """`groups` are the pieces into which the vertices that are `cut_off` fall.

    `pair` is the separated pair, with a vertex that is cut off first. `rest` is the piece of the
    other one, unless that is cut off too. `helpful` counts the dropped edges that still stand,
    and would have joined two pieces.
    """

    failed: set[int] = field(default_factory=set)
    cut: Counter[Pair] = field(default_factory=Counter)
    pair: tuple[int, ...] = ()
    rest: set[int] = field(default_factory=set)
    groups: list[set[int]] = field(default_factory=list)
    cut_off: set[int] = field(default_factory=set)
    helpful: dict[Pair, int] = field(default_factory=dict)


def assess(instance: Instance | None, verdict: Verdict | None) -> Damage:
    if instance is None or verdict is None or verdict.counterexample is None:
        return Damage()
    graph, claim = instance.graph, verdict.counterexample
    failed, cut = numbered_faults(graph, claim.failed_vertices, claim.failed_edges)
    cut_off = {graph.index[name] for name in verdict.cut_off or cut_off_by(claim, instance)}
    first, second = sorted(
        (graph.index[n] for n in claim.separated), key=lambda v: v not in cut_off
    )
    groups: list[set[int]] = []
    group_of: dict[int, int] = {}
    for vertex in (first, *sorted(cut_off)):
        if vertex not in group_of:
            groups.append(reachable(instance.subgraph, vertex, failed, cut))
            group_of.update(dict.fromkeys(groups[-1], len(groups)))
    helpful = {
        ordered(u, v): copies - cut[ordered(u, v)]
        for u in cut_off
        for v, copies in graph.adjacency[u].items()
        if group_of.get(v) != group_of[u] and v not in failed and copies > cut[ordered(u, v)]
    }
    rest = set() if second in cut_off else reachable(instance.subgraph, second, failed, cut)
    return Damage(
        failed, cut, (first, second), rest, groups, cut_off, dict(sorted(helpful.items()))
    )
