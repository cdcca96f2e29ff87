"""Find the layers of a fabric, such as spines over leaves over servers.

The layers come from an attribute, or from words in the names, or from the wiring itself.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from faultcert._model.graph import Adjacency

_MOST_LAYERS = 8  # fabrics have up to five, and a deeper graph is better drawn by distances
_WORDS_FROM_BELOW = (
    "h host server srv client compute node hca",
    "e edge leaf tor access acc",
    "a agg aggr aggregation dist distribution",
    "spine",
    "c core superspine",
)
_RANK = {word: rank for rank, words in enumerate(_WORDS_FROM_BELOW) for word in words.split()}


def find_layers(
    graph: Adjacency, names: Sequence[str], roles: Mapping[str, Sequence[str | None]]
) -> list[int] | None:
    """Each vertex's layer, from 0 at the bottom; None if the graph is not layered."""
    for ranks in _stated_ranks(names, roles):
        layer = _completed(graph, ranks)
        if layer is not None and _runs_between_layers(graph, layer, 0.6):
            return layer
    for most in sorted({len(row) for row in graph if row})[:4][::-1]:
        layer = _distances(graph, [v for v, row in enumerate(graph) if len(row) <= most])
        if layer and _runs_between_layers(graph, layer, 0.75) and _is_redundant(graph, layer):
            return layer
    return None


def _stated_ranks(
    names: Sequence[str], roles: Mapping[str, Sequence[str | None]]
) -> Iterator[list[float | None]]:
    for attribute in ("layer", "tier", "level"):
        if attribute in roles:
            numbers = (re.fullmatch(r"\D*?(-?\d{1,6})(\.0)?", v or "") for v in roles[attribute])
            yield [-int(number[1]) if number else None for number in numbers]
    for texts in (*roles.values(), names):
        yield [_rank_of(text or "") for text in texts]


def _rank_of(text: str) -> int | None:
    words = re.findall(r"[a-z]+", re.sub(r"super[ _-]", "super", text.lower()))
    # A single letter counts only in a name like h12, where nothing else says more.
    ranks = [_RANK[w] for w in words if w in _RANK and (len(w) > 1 or len(words) == 1)]
    return ranks[-1] if ranks else None


def _completed(graph: Adjacency, ranks: list[float | None]) -> list[int] | None:
    """Number the ranks. The few vertices without one go beyond the layer that they hang on."""
    stated = [rank for rank in ranks if rank is not None]
    if len(stated) < 0.7 * len(ranks):
        return None
    middle, filled = (min(stated) + max(stated)) / 2, []
    for vertex, rank in enumerate(ranks):
        if rank is None:
            near = [r for r in map(ranks.__getitem__, graph[vertex]) if r is not None]
            rank = max(near) + 0.5 if near and min(near) > middle else min(near or stated) - 0.5
        filled.append(rank)
    number = {rank: i for i, rank in enumerate(sorted(set(filled)))}
    return [number[rank] for rank in filled]


def _distances(graph: Adjacency, bottom: list[int]) -> list[int] | None:
    distance = dict.fromkeys(bottom, 0)
    for vertex in bottom:
        if distance[vertex] >= _MOST_LAYERS:
            return None
        for neighbour in graph[vertex]:
            if neighbour not in distance:
                distance[neighbour] = distance[vertex] + 1
                bottom.append(neighbour)
    return [distance[v] for v in range(len(graph))] if len(distance) == len(graph) else None


def _runs_between_layers(graph: Adjacency, layer: list[int], share: float) -> bool:
    between = [layer[u] != layer[v] for u, row in enumerate(graph) for v in row]
    return 0 < max(layer) < _MOST_LAYERS and sum(between) >= share * len(between) > 0


def _is_redundant(graph: Adjacency, layer: list[int]) -> bool:
    """In a fabric most switches have a twin, with the same two or more links up, or down."""
    sides = [
        [frozenset(v for v in row if layer[v] == layer[u] + way) for way in (1, -1)]
        for u, row in enumerate(graph)
    ]
    sharing = Counter((way, side) for both in sides for way, side in enumerate(both))
    twinned = [
        any(len(side) > 1 and sharing[way, side] > 1 for way, side in enumerate(both))
        for both, row in zip(sides, graph, strict=True)
        if len(row) > 1
    ]
    return len(twinned) >= 5 and sum(twinned) >= 0.6 * len(twinned)
