"""The ways to make a case smaller, and to shorten the calls that must come before it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from random import Random
from typing import Any, NamedTuple

from faultcert._hunt.cases import Case, Name
from faultcert._model.graph import Pair, ordered

SHUFFLES = 4
"""Each costs a call for every vertex, and most bugs come in one of a few orders."""
FEW_CALLS = 4
"""Each earlier call has edits of its own, so they are tried only once most calls are dropped."""
SMALL_ENOUGH_TO_SHUFFLE = 40
"""A bug that needs more vertices than this mostly depends on their numbers too."""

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
    return edits


def _case_edits(case: Case) -> list[Edit]:
    n, m = case.vertices, len(case.edges)
    drops = [
        (-(stop - start) / length, Edit(name, start, stop))
        for name, length in (("drop vertices", n), ("drop edges", m))
        for start, stop in _runs(length)
    ]
    edits = [
        *([Edit("drop names")] if case.names else []),
        *([Edit("drop attributes")] if case.attributes else []),
        *(Edit("set f", f) for f in sorted({*range(min(case.f, 9)), max(0, case.f - 1)})),
        Edit("sort"),
        Edit("drop isolated"),
        *(edit for _, edit in sorted(drops, key=lambda drop: drop[0])),
        *(Edit("merge", u, v) for u, v in sorted(set(case.edges))),
        *(Edit("drop vertices and f", v, v + 1) for v in range(n if case.f else 0)),
        Edit("renumber"),
        *(Edit("drop attribute", k) for k in range(len(case.attributes))),
        *(Edit("plain name", v) for v in range(n if case.names else 0)),
    ]
    if n <= SMALL_ENOUGH_TO_SHUFFLE:
        # What a builder drops depends on the order, so a smaller case may fail only in another.
        edits += [Edit("shuffle less a vertex", v, k) for k in range(SHUFFLES) for v in range(n)]
        edits += [Edit("shuffle less an edge", k, k) for k in range(m)]
    return edits


def _runs(length: int) -> Iterator[Pair]:
    """Halves, quarters and so on, down to single items."""
    size = length
    while size:
        size = (size + 1) // 2
        yield from ((start, min(length, start + size)) for start in range(0, length, size))
        size = 0 if size == 1 else size


def edited(calls: Calls, edit: Edit) -> Calls:
    *earlier, last = calls
    if edit.name == "keep like calls":
        return tuple(case for case in calls if case.vertices == last.vertices)
    if edit.name == "drop calls":
        return calls[: edit.a] + calls[edit.b :]
    if edit.name == "empty calls":  # perhaps only their number matters
        return (Case(1, (), last.f, last.faults, last.multigraph),) * len(earlier) + (last,)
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
            order = Random(f"{a} {b}").sample(vertices, case.vertices)
            return case.on_vertices(order, case.edges[:a] + case.edges[a + 1 :])
        case "shuffle less a vertex":
            order = Random(f"{a} {b}").sample(vertices, case.vertices)
            return case.on_vertices([v for v in order if v != a] or [0])
    f = max(0, case.f - (name == "drop vertices and f"))
    return replace(case, f=f).on_vertices([v for v in vertices if not a <= v < b] or [0])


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
        (case.vertices, len(case.edges), case.f, len(case.attributes), _oddity(case), case.edges)
        for case in reversed(calls)
    )


def _oddity(case: Case) -> int:
    return sum(len(ascii(name)) + 2 * (not str(name).isdigit()) for name in case.names or ())
