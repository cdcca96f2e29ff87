"""What a counterexample's faults do to the network."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction

from faultcert._api.cut_off import cut_off_by
from faultcert._api.weak_spots import WeakSpot, WeakSpots
from faultcert._check.definition import numbered_faults
from faultcert._model.damage import reachable
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._model.stretch import Stretch
from faultcert._model.verdict import Verdict


@dataclass(frozen=True)
class Damage:
    """`groups` are the pieces into which the vertices that are `cut_off` fall.

    `pair` is the separated pair, with a vertex that is cut off first. `rest` is the piece of the
    other one, unless that is cut off too. `stressed` are those of the two that a drawing points
    out. `helpful` counts the dropped edges that still stand, and would have joined two pieces.

    Under a stretch, `short_way` and `detour` are the pair's shortest paths in G and in H.
    """

    failed: set[int] = field(default_factory=set)
    cut: Counter[Pair] = field(default_factory=Counter)
    pair: tuple[int, ...] = ()
    stressed: tuple[int, ...] = ()
    rest: set[int] = field(default_factory=set)
    groups: list[set[int]] = field(default_factory=list)
    cut_off: set[int] = field(default_factory=set)
    helpful: dict[Pair, int] = field(default_factory=dict)
    short_way: tuple[int, ...] = ()
    detour: tuple[int, ...] = ()

    @property
    def fault_count(self) -> int:
        return len(self.failed) + self.cut.total()

    @property
    def at_faults(self) -> set[int]:
        """The failed vertices, and the ends of the failed edges."""
        return self.failed.union(*self.cut)


def damage_of(instance: Instance | None, verdict: Verdict | None) -> Damage:
    if instance is None or verdict is None or verdict.counterexample is None:
        return Damage()
    if isinstance(verdict, WeakSpots) and verdict.weak_spots:
        return damage_of_spot(instance, verdict.weak_spots[0])
    graph, claim = instance.graph, verdict.counterexample
    failed, cut = numbered_faults(graph, claim.failed_vertices, claim.failed_edges)
    cut_off = {graph.index[name] for name in verdict.cut_off or cut_off_by(claim, instance)}
    first, second = sorted(
        (graph.index[n] for n in claim.separated), key=lambda v: v not in cut_off
    )
    groups: list[set[int]] = []
    group_of: dict[int, int] = {}
    for vertex in sorted(cut_off, key=lambda v: (v != first, v)):
        if vertex not in group_of:
            groups.append(reachable(instance.subgraph, vertex, failed, cut))
            group_of.update(dict.fromkeys(groups[-1], len(groups)))
    helpful = {
        ordered(u, v): copies - cut[ordered(u, v)]
        for u in cut_off
        for v, copies in graph.adjacency[u].items()
        if group_of.get(v) != group_of[u] and v not in failed and copies > cut[ordered(u, v)]
    }
    return Damage(
        failed=failed,
        cut=cut,
        pair=(first, second),
        # Among terminals, any other on the far side would do as well as the second.
        stressed=(first,) if instance.goal.terminals else (first, second),
        rest=set() if second in cut_off else reachable(instance.subgraph, second, failed, cut),
        groups=groups,
        cut_off=cut_off,
        helpful=dict(sorted(helpful.items())),
        short_way=tuple(graph.index[name] for name in claim.path),
        detour=tuple(graph.index[name] for name in claim.detour_path),
    )


def damage_of_spot(instance: Instance, spot: WeakSpot) -> Damage:
    """In place of a pair, it has one terminal that is cut off: if possible, next to a fault."""
    graph = instance.graph
    failed, cut = numbered_faults(graph, spot.failed_vertices, spot.failed_edges)
    cut_off = {graph.index[name] for name in spot.cut_off}
    near = {v for u in failed for v in graph.adjacency[u]}.union(*cut)
    first = (min(near & cut_off or cut_off),)
    return Damage(failed=failed, cut=cut, pair=first, stressed=first, cut_off=cut_off)


def surviving_length(instance: Instance, damage: Damage, pair: Pair, *, kept: bool) -> Fraction:
    """That of the pair's shortest copy that still stands: in H if `kept`, and otherwise in G."""
    goal, adjacency = instance.goal, instance.subgraph if kept else instance.graph.adjacency
    assert isinstance(goal, Stretch)
    return goal.unit * goal.length(pair, damage.cut[pair], adjacency[pair[0]][pair[1]])


def takes_a_dropped_copy(instance: Instance, damage: Damage, pair: Pair) -> bool:
    """Whether the short way, at this one of its steps, needs a copy that H lacks."""
    if instance.subgraph[pair[0]].get(pair[1], 0) <= damage.cut[pair]:
        return True
    in_graph, in_design = (surviving_length(instance, damage, pair, kept=k) for k in (False, True))
    return in_graph < in_design
