"""A layered network in rows, with what hangs together side by side."""

from collections import defaultdict
from collections.abc import Sequence, Set
from itertools import pairwise

import numpy as np

from faultcert._model.graph import Adjacency
from faultcert._report.canvas.drawing import text_width
from faultcert._report.layout.frame import TALLEST, WIDTH, Layout, Points
from faultcert._report.names import natural

_ROOM = WIDTH - 60  # of a row, which leaves half a short name at each end
_ROOM_IN_FOCUS = 20.0  # the width of the mark of a failed vertex


def in_rows(graph: Adjacency, layer: list[int], names: Sequence[str], focus: Set[int]) -> Layout:
    rows = _ordered_rows(graph, layer, names)[::-1]
    step = min(250.0 if len(graph) > 40 else 170.0, (TALLEST - 120) / (len(rows) - 1))
    above, below = (_margin([names[vertex] for _, vertex in rows[end]]) for end in (0, -1))
    points = np.zeros((len(graph), 2))
    for depth, row in enumerate(rows):
        members = [vertex for _, vertex in row]
        points[members, 0] = _spread(row, focus)
        points[members, 1] = above + depth * step
    height = round(above + step * (len(rows) - 1) + below)
    return Layout(points, height, "Vertices stand in their layers.", has_rows=True)


def _margin(names: Sequence[str]) -> float:
    """Room for a row's names, which stand upright if they might not fit side by side."""
    widest = max(text_width(name, 13.0, bold=True) for name in names)
    return 60.0 if 2 * widest * len(names) < _ROOM else max(60.0, 0.85 * widest + 26)


def _spread(row: Sequence[tuple[int, int]], focus: Set[int]) -> Points:
    """Those in focus get room for their marks, up to half the row. Groups are set apart."""
    stressed = np.array([vertex in focus for _, vertex in row])
    many = int(stressed.sum())
    wide = max(_ROOM / len(row), min(_ROOM_IN_FOCUS, _ROOM / 2 / max(many, 1)))
    narrow = (_ROOM - many * wide) / max(len(row) - many, 1)
    widths = np.where(stressed, wide, narrow)
    gaps = np.array([0.0, *(0.7 * narrow * (a != b) for (a, _), (b, _) in pairwise(row))])
    ends = np.cumsum(widths + gaps)
    places: Points = (WIDTH - _ROOM) / 2 + (ends - widths / 2) * (_ROOM / ends[-1])
    return places


def _ordered_rows(
    graph: Adjacency, layer: list[int], names: Sequence[str]
) -> list[list[tuple[int, int]]]:
    """Each layer's (group, vertex) from left to right, with what hangs together side by side."""
    top = max(layer)
    by_name = sorted(range(len(graph)), key=lambda vertex: natural(names[vertex]))
    # A vertex's piece in the layers up to each height: its pod first, then its rack.
    pieces = [_pieces(graph, by_name, layer, height) for height in range(top - 1, -1, -1)]
    rows: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for vertex in sorted(by_name, key=lambda v: [piece.get(v, 0) for piece in pieces]):
        is_grouped = layer[vertex] < top and top > 1
        rows[layer[vertex]].append((pieces[0][vertex] if is_grouped else 0, vertex))
    place = {v: i / len(row) for row in rows.values() for i, (_, v) in enumerate(row)}

    def pull(vertex: int) -> float:
        below = [place[v] for v in graph[vertex] if layer[v] < top]
        return round(sum(below) / len(below), 9) if below else 0.5

    rows[top].sort(key=lambda item: pull(item[1]))
    return [rows[height] for height in range(top + 1)]


def _pieces(graph: Adjacency, order: list[int], layer: list[int], height: int) -> dict[int, int]:
    """Number the components of the layers up to `height`, by their first vertex in `order`."""
    piece: dict[int, int] = {}
    for number, start in enumerate(sorted(order, key=lambda vertex: -layer[vertex])):
        if layer[start] <= height and start not in piece:
            piece[start], queue = number, [start]
            for vertex in queue:
                for neighbour in graph[vertex]:
                    if layer[neighbour] <= height and neighbour not in piece:
                        piece[neighbour] = number
                        queue.append(neighbour)
    return piece
