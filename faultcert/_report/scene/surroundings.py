"""Which vertices are drawn when a network is too large to draw whole."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from faultcert._api.explain import counted
from faultcert._model.graph import Adjacency, Pair
from faultcert._model.instance import Instance
from faultcert._report.damage import Damage
from faultcert._report.goals import words_for
from faultcert._report.names import label

MOST_VERTICES = 2_000  # the layout by distances takes time and memory for every two vertices
MOST_PAIRS = 20_000  # more lines than this are one grey area
# The sizes of a close-up, chosen by eye so that its names can be read without zooming: the vertices
# at faults and on paths, those at its centre, those around them, and the edges that these bring.
_MOST_AT_FAULTS, _CENTRE, _AROUND, _PAIRS_AROUND = 200, 70, 40, 260


def is_too_large(graph: Adjacency) -> bool:
    return len(graph) > MOST_VERTICES or sum(map(len, graph)) > 2 * MOST_PAIRS


def close_up_holds_every_fault(damage: Damage) -> bool:
    return len(damage.at_faults.union(damage.short_way, damage.detour)) <= _MOST_AT_FAULTS


def choose_part(
    instance: Instance, damage: Damage, names: Sequence[str], added: list[Pair], open_: list[Pair]
) -> tuple[list[int], str]:
    """The vertices to draw, and a sentence that says which they are."""
    graph, more = instance.graph.adjacency, _AROUND
    if damage.pair:
        centre, around = _at_the_cut(graph, damage), "the pair" if damage.detour else "the cut"
        more = min(more, 10 + 3 * len(centre))
    elif added or open_:
        centre = set(chain.from_iterable((added or open_)[: _CENTRE // 2]))
        around = "added edges" if added else "edges that are not settled"
    else:
        hub = max(range(len(graph)), key=lambda vertex: len(instance.subgraph[vertex]))
        centre, more = {hub}, 2 * _AROUND
        around = f"vertex {label(names[hub])}, which has the most neighbours"
        around += " in the design" * words_for(instance).has_design
    shown = _grown(instance, centre, more)
    extent = f"Only {len(shown):,} of {len(graph):,} vertices are drawn, around {around}."
    hidden = len(damage.failed - shown)
    hidden += sum(copies for pair, copies in damage.cut.items() if not shown.issuperset(pair))
    if hidden:
        extent += f" That leaves out {counted(hidden, 'fault')}."
    elif hidden := sum(not shown.issuperset(pair) for pair in added):
        extent += f" That leaves out {counted(hidden, 'added edge')}."
    if not shown.issuperset(damage.short_way + damage.detour):
        extent += " The paths run on beyond them."
    return sorted(shown), extent


def _at_the_cut(graph: Adjacency, damage: Damage) -> set[int]:
    """The pair, the faults, the paths, and as many of those cut off as fit, nearest first."""
    centre = {*damage.stressed, *(damage.cut_off if len(damage.cut_off) <= _CENTRE // 2 else ())}
    at_faults = damage.at_faults.union(damage.short_way, damage.detour)
    if close_up_holds_every_fault(damage):
        centre |= at_faults
    if len(damage.helpful) <= _CENTRE // 4:
        centre.update(*damage.helpful)
    partners = {u: v for pair in (*damage.helpful, *damage.cut) for u, v in (pair, pair[::-1])}
    for wanted in (at_faults, damage.cut_off & partners.keys(), damage.cut_off):
        missing = wanted - centre
        for vertex in _outwards(graph, damage.stressed):
            if len(centre) >= _CENTRE or not missing:
                break
            if vertex in missing:
                missing.remove(vertex)
                centre |= {vertex, partners.get(vertex, vertex)}
    return centre


def _grown(instance: Instance, centre: set[int], more: int) -> set[int]:
    """Follow kept edges until the drawing would be crowded, with vertices or with edges."""
    shown, pairs = set(centre), 0
    for vertex in islice(
        _outwards(instance.subgraph, sorted(centre)), len(centre), len(centre) + more
    ):
        pairs += len(instance.graph.adjacency[vertex].keys() & shown)
        if pairs > _PAIRS_AROUND:
            break
        shown.add(vertex)
    return shown


def _outwards(graph: Adjacency, starts: Iterable[int]) -> Iterator[int]:
    """Vertices take turns to bring in a neighbour, so that one hub does not fill the drawing."""
    seen = dict.fromkeys(starts)
    yield from list(seen)
    turns = deque(iter(graph[vertex]) for vertex in seen)
    while turns:
        neighbours = turns.popleft()
        vertex = next((v for v in neighbours if v not in seen), None)
        if vertex is not None:
            seen[vertex] = None
            yield vertex
            turns += neighbours, iter(graph[vertex])
