"""Which of a graph's parallel edges a certificate keeps.

For connectivity only their number matters. Their lengths may differ, though, and then the
certificate has to say which it means: by an edge's own weight, its ports, its key or its id.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any, NamedTuple

from faultcert._formats.records import PORT_FIELDS
from faultcert._formats.values import is_same_value, text_of, value_at
from faultcert._model.graph import Adjacency, Graph, Pair, ordered

ListedEdge = tuple[int, int, Mapping[Any, Any]]
"""An edge of a certificate, on the graph's vertex numbers, with its own attributes."""

_KEYS = ("id", "key")
_OTHER_PORT = dict(zip(PORT_FIELDS, PORT_FIELDS[::-1], strict=True))


class Choice(NamedTuple):
    """The certificate has the edges `listed` where the graph has more, at these positions."""

    copies: list[int]
    listed: list[ListedEdge]


def split_by_choice(
    graph: Graph, subgraph: Adjacency, listed: Callable[[], Iterable[ListedEdge]]
) -> tuple[list[int], list[Choice]]:
    """The positions in `graph.edges` that are surely kept, and the pairs that leave a choice."""
    certain = []
    choices: defaultdict[Pair, Choice] = defaultdict(lambda: Choice([], []))
    for position, (u, v) in enumerate(graph.edges):
        if (kept := subgraph[u].get(v)) == graph.adjacency[u][v]:
            certain.append(position)
        elif kept:
            choices[ordered(u, v)].copies.append(position)
    for edge in listed() if choices else ():
        if (pair := ordered(edge[0], edge[1])) in choices:
            choices[pair].listed.append(edge)
    return certain, list(choices.values())


def named_copies(
    graph: Graph,
    attributes: Sequence[Mapping[Any, Any]],
    choice: Choice,
    weight: str,
    lengths: Sequence[Fraction | int],
) -> Iterator[int]:
    """The copies that the certificate identifies, at least as far as their `lengths` go."""
    free, unweighed = list(choice.copies), []
    for edge in choice.listed:
        if (own := _own_weight(edge[2], weight)) is None:
            unweighed.append(edge)
        elif found := [copy for copy in free if own == lengths[copy]]:
            free.remove(found[0])
            yield found[0]
        else:
            return  # it contradicts the graph
    picked, possible = pick_copies(graph, attributes, Choice(free, unweighed))
    if len({lengths[copy] for copy in possible}) < 2:
        yield from picked


def _own_weight(fields: Mapping[Any, Any], weight: str) -> object:
    """The third column of a plain list is called `weight`, whatever the graph calls it."""
    from decimal import Decimal, InvalidOperation

    own = fields["weight"] if list(fields) == ["weight"] else value_at(fields, weight)
    with suppress(InvalidOperation):
        if own is not None and (exact := Decimal(text_of(own))).is_finite():
            return exact
    return own


def pick_copies(
    graph: Graph, attributes: Sequence[Mapping[Any, Any]], choice: Choice
) -> tuple[list[int], list[int]]:
    """A copy for each listed edge, and all that were possible wherever the pick is arbitrary."""
    wanted = Counter(_candidates(graph, attributes, choice.copies, edge) for edge in choice.listed)
    picked: list[int] = []
    open_copies: list[int] = []
    for candidates in sorted(wanted, key=len):
        free = [position for position in candidates if position not in picked]
        if len(free) < (count := wanted[candidates]):  # the certificate contradicts the graph
            free += [p for p in choice.copies if p not in picked and p not in free]
        picked += free[:count]
        open_copies += free if len(free) > count else ()
    return picked, open_copies


def _candidates(
    graph: Graph, attributes: Sequence[Mapping[Any, Any]], copies: list[int], edge: ListedEdge
) -> tuple[int, ...]:
    """The copies that agree with the edge in every attribute that both have.

    networkx numbers a subgraph's keys afresh, so a key counts only if the rest leaves it possible.
    """
    tail, _, fields = edge

    def agrees(position: int, key: Any) -> bool:
        is_turned = graph.edges[position][0] != tail
        found = attributes[position].get(_OTHER_PORT.get(key, key) if is_turned else key)
        return found is None or fields[key] is None or is_same_value(found, fields[key])

    fitting = [p for p in copies if all(agrees(p, key) for key in fields if key not in _KEYS)]
    for key in filter(fields.__contains__, _KEYS):
        fitting = [p for p in fitting if agrees(p, key)] or fitting
    return tuple(fitting)
