"""The ways to make a case smaller, and to shorten the calls that must come before it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from math import ceil
from random import Random
from typing import Any, NamedTuple, TypeVar

from faultcert._hunt.cases import SEEDS, Case, Name, Weight
from faultcert._model.graph import Pair, adjacency_of, ordered

SHUFFLES = 4
"""Each costs a call for every vertex, and most bugs come in one of a few orders."""
FEW_CALLS = 4
"""Each earlier call has edits of its own, so they are tried only once most calls are dropped."""
SMALL_ENOUGH_TO_SHUFFLE = 40
"""A bug that needs more vertices than this mostly depends on their numbers too."""

SMALL_ENOUGH_FOR_EVERY_PLACE, PLACES_TIMES_VERTICES = 128, 6000
"""In a larger case a call is slow and most places are alike. So each edit is tried at only some of
them, and the number falls as the case grows, which keeps the time for all edits about the same."""

Item = TypeVar("Item")
COARSE_WEIGHT_STEPS = 3
"""These end at once. The later ones may repeat often, so they wait until the graph is small."""
_SIMPLER_WEIGHTS: tuple[Callable[[Weight], Weight], ...] = (
    lambda weight: 1,
    lambda weight: min(weight, 1),
    lambda weight: 0,
    lambda weight: ceil(weight / 10),
    lambda weight: ceil(weight / 2),
    lambda weight: int(weight // 2),
    lambda weight: int(weight * 15 // 16),
    lambda weight: int(weight * 1023 // 1024),  # one less, for a weight of up to 1,024
    lambda weight: int(8 * weight),
)

Calls = tuple[Case, ...]
"""The earlier cases, and last the one that fails."""


class Edit(NamedTuple):
    """`call` says which call it changes. None is all that have as many vertices as the last."""

    name: str
    a: int = 0
    b: int = 0
    call: int | None = None


def edits_of(calls: Calls) -> list[Edit]:
    """The coarse ones come first. The graphs are left alone while there are many calls."""
    earlier = len(calls) - 1
    edits = [Edit("keep like calls"), Edit("drop calls", 0, earlier - 1)] if earlier > 1 else []
    edits += [Edit("drop calls", *run) for run in [(0, earlier), *_runs(earlier)] if earlier]
    edits += [Edit("empty calls")] if earlier else []
    edits += _case_edits(calls[-1])
    if 0 < earlier < FEW_CALLS:
        for call, case in enumerate(calls):
            edits += [edit._replace(call=call) for edit in _case_edits(case)]
    # Last, as a randomised builder may have no small failing case under any one seed.
    return edits + [Edit("drop seeds")] * any(case.seed for case in calls)


def _case_edits(case: Case) -> list[Edit]:
    n, m, f = case.vertices, len(case.edges), case.f or 0
    drops = [
        (-(stop - start) / length, Edit(name, start, stop))
        for name, length in (("drop vertices", n), ("drop edges", m))
        for start, stop in _runs(length, n)
    ]
    lighter = [Edit("set weights", k) for k in range(len(_SIMPLER_WEIGHTS)) if case.weights]
    edits = [
        *([Edit("drop names")] if case.names else []),
        *([Edit("drop attributes")] if case.attributes else []),
        *(Edit("set f", lower) for lower in sorted({*range(min(f, 9)), f - 1}) if f),
        *lighter[:COARSE_WEIGHT_STEPS],
        Edit("sort"),
        Edit("drop isolated"),
        *([Edit("renumber by distance")] if n > SMALL_ENOUGH_TO_SHUFFLE else []),
        *(edit for _, edit in sorted(drops, key=lambda drop: drop[0])),
        *(Edit("merge", u, v) for u, v in _some(sorted(set(case.edges)), n)),
        *(Edit("drop vertices and f", v, v + 1) for v in _some(range(n if f else 0), n)),
        Edit("renumber"),
        *lighter[COARSE_WEIGHT_STEPS:],
        *(Edit("drop attribute", k) for k in _some(range(len(case.attributes)), n)),
        *(Edit("plain name", v) for v in _some(range(n if case.names else 0), n)),
        *(
            Edit("set weight", position, k)
            for position in _some(range(m if case.weights else 0), n)
            for k in range(len(_SIMPLER_WEIGHTS))
        ),
    ]
    if n <= SMALL_ENOUGH_TO_SHUFFLE:
        # What a builder drops depends on the order, so a smaller case may fail only in another.
        edits += [Edit("shuffle less a vertex", v, k) for k in range(SHUFFLES) for v in range(n)]
        edits += [Edit("shuffle less an edge", k, k) for k in range(m)]
    return edits


def _some(items: Sequence[Item], vertices: int) -> Sequence[Item]:
    """The places to try in a case of this size: all, or evenly spaced ones from first to last."""
    most = max(2, PLACES_TIMES_VERTICES // max(1, vertices))
    if vertices <= SMALL_ENOUGH_FOR_EVERY_PLACE or len(items) <= most:
        return items
    return [items[k * (len(items) - 1) // (most - 1)] for k in range(most)]


def _runs(length: int, vertices: int = 0) -> Iterator[Pair]:
    """Halves, quarters and so on, down to single items."""
    size = length
    while size:
        size = (size + 1) // 2
        starts = _some(range(0, length, size), vertices)
        yield from ((start, min(length, start + size)) for start in starts)
        size = 0 if size == 1 else size


def edited(calls: Calls, edit: Edit) -> Calls:
    *earlier, last = calls
    if edit.name == "drop seeds":
        return tuple(replace(case, seed=0) for case in calls)
    if edit.name == "keep like calls":
        return tuple(case for case in calls if case.vertices == last.vertices)
    if edit.name == "drop calls":
        return calls[: edit.a] + calls[edit.b :]
    if edit.name == "empty calls":  # perhaps only their number matters
        return (last.on_vertices([0]),) * len(earlier) + (last,)
    chosen = {edit.call}
    if edit.call is None:
        is_joint = edit.name != "set f" and len(earlier) < FEW_CALLS
        alike = {k for k, case in enumerate(earlier) if is_joint and case.vertices == last.vertices}
        chosen = {*alike, len(earlier)}
    return tuple(_edited(case, edit) if k in chosen else case for k, case in enumerate(calls))


def _edited(case: Case, edit: Edit) -> Case:
    (name, a, b, _), vertices = edit, range(case.vertices)
    match name:
        case "drop names":
            return replace(case, names=None)
        case "plain name":
            return _with_plain_name(case, a)
        case "drop attributes":
            return replace(case, attributes=())
        case "drop attribute":
            return replace(case, attributes=case.attributes[:a] + case.attributes[a + 1 :])
        case "set f":
            return replace(case, f=a)
        case "set weights":
            weights = {pair: _SIMPLER_WEIGHTS[a](w) for pair, w in case.pair_weights().items()}
            return replace(case, weights=case.weights and tuple(weights.items()))
        case "set weight":
            weights = case.pair_weights()
            weights |= {pair: _SIMPLER_WEIGHTS[b](weights[pair]) for pair in case.edges[a : a + 1]}
            return replace(case, weights=case.weights and tuple(weights.items()))
        case "renumber by distance":  # so that the last vertices can go without a cut
            case = case.on_vertices(_breadth_first(case))
            return replace(case, edges=tuple(sorted(case.edges)))
        case "sort":
            return replace(case, edges=tuple(sorted(ordered(*edge) for edge in case.edges)))
        case "drop edges":
            return case.on_vertices(vertices, case.edges[:a] + case.edges[b:])
        case "drop isolated":
            return case.on_vertices(sorted({v for edge in case.edges for v in edge}) or [0])
        case "renumber":
            ends = [v for edge in case.edges for v in edge]
            return case.on_vertices(list(dict.fromkeys([*ends, *vertices])))
        case "merge":
            merged = ((a if u == b else u, a if v == b else v) for u, v in case.edges)
            return case.on_vertices([v for v in vertices if v != b], merged)
        case "shuffle less an edge":
            case, order = _shuffled(case, Random(f"{a} {b}"))
            return case.on_vertices(order, case.edges[:a] + case.edges[a + 1 :])
        case "shuffle less a vertex":
            case, order = _shuffled(case, Random(f"{a} {b}"))
            return case.on_vertices([v for v in order if v != a] or [0])
    f = case.f and case.f - (name == "drop vertices and f")
    return replace(case, f=f).on_vertices([v for v in vertices if not a <= v < b] or [0])


def _shuffled(case: Case, random: Random) -> tuple[Case, list[int]]:
    """Another order of the vertices. A case that needs its seed gets other coin flips too."""
    order = random.sample(range(case.vertices), case.vertices)
    return replace(case, seed=case.seed and random.randrange(SEEDS)), order


def _breadth_first(case: Case) -> list[int]:
    adjacency, found = adjacency_of(case.vertices, case.edges), dict[int, None]()
    for root in range(case.vertices):
        queue = [root]
        for vertex in queue:
            if vertex not in found:
                found[vertex] = None
                queue += adjacency[vertex]
    return list(found)


def _with_plain_name(case: Case, vertex: int) -> Case:
    """The vertex gets the least number that is free, as text if its name is text."""
    if (names := case.names) is None:
        return case
    numbers = range(len(names) + 1)
    candidates: Iterable[Name] = map(str, numbers) if isinstance(names[vertex], str) else numbers
    plain = next(name for name in candidates if name == names[vertex] or name not in names)
    return replace(case, names=(*names[:vertex], plain, *names[vertex + 1 :]))


def size_of(calls: Calls) -> tuple[Any, ...]:
    """An edit counts only if it lowers this, so shrinking ends."""
    return len(calls), *(
        (case.vertices, len(case.edges), case.f or 0, *_oddity(case), case.edges, case.seed)
        for case in reversed(calls)
    )


def _oddity(case: Case) -> tuple[float, ...]:
    """How far the attributes, the names and the weights are from none, plain numbers and ones."""
    names = sum(len(ascii(name)) + 2 * (not str(name).isdigit()) for name in case.names or ())
    weights = case.pair_weights().values() if case.weights else ()
    floats = sum(type(weight) is float for weight in weights)
    return len(case.attributes), names, floats, sum(abs(weight - 1) for weight in weights)
