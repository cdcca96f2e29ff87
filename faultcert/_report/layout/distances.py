"""Any graph, placed so that distances on the page follow distances along its edges.

This is stress majorisation (Gansner, Koren and North, 2004), started from classical scaling on a
few pivots (Brandes and Pich, 2006). networkx's Kamada-Kawai layout minimises the same sum, but
takes minutes on a thousand vertices.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from faultcert._model.graph import Adjacency
from faultcert._report.layout.frame import TALLEST, Layout, Points, fit

_PIVOTS = 50  # they give only the start, which majorisation then corrects
_ACROSS_THE_CUT = 2.2  # chosen by eye: the two sides part, and the cut's marks have room
_MOST_CLEARED = 25_000  # vertices times edges, since each round of clearing looks at all of those


def by_distances(graph: Adjacency, sides: Sequence[int]) -> Layout:
    """An edge between two different `sides` is drawn longer, so that a cut stands out."""
    size = len(graph)
    tails = np.array([u for u, row in enumerate(graph) for _ in row], dtype=np.int32)
    heads = np.array([v for row in graph for v in row], dtype=np.int32)
    side, degree = np.array(sides), np.array([len(row) for row in graph])
    # Hubs get room for their neighbours.
    lengths = np.sqrt(degree[tails] + degree[heads]) / 2
    lengths *= np.where(side[tails] == side[heads], 1.0, _ACROSS_THE_CUT)
    matrix = csr_array((lengths, (tails, heads)), shape=(size, size))
    count, component = connected_components(matrix, directed=False)
    members = sorted((np.flatnonzero(component == i) for i in range(count)), key=len, reverse=True)
    parts = [_component(matrix[part][:, part]) for part in members]
    points = np.zeros((size, 2))
    points[np.concatenate(members)] = np.concatenate(_packed(parts))
    frame = fit(points, min(TALLEST, 180 + 75 * math.sqrt(size)))
    return Layout(frame(points), frame.height, "Vertices stand near their neighbours.")


def _component(lengths: "csr_array[np.float64]") -> Points:
    if lengths.shape[0] == 1:
        return np.zeros((1, 2))
    points = _majorise(dijkstra(lengths))
    tails, heads = lengths.nonzero()
    if 0 < (len(points) - 2) * len(tails) <= 2 * _MOST_CLEARED:
        points = _cleared(points, tails[tails < heads], heads[tails < heads])
    return _upright(points)


def _cleared(points: Points, tails: NDArray[np.integer], heads: NDArray[np.integer]) -> Points:
    """Push each vertex off the edges that pass close by, which stress alone does not mind."""
    home = points @ np.array([1, 1j])
    at, vertices = home.copy(), np.arange(len(points))[:, None]
    room = 0.35 * float(np.median(np.abs(home[tails] - home[heads]))) / (1 + len(tails) / 60)
    for _ in range(40):
        way = at[heads] - at[tails] + 1e-9
        seen = (at[:, None] - at[tails]) / way
        aside = seen.imag * np.abs(way)
        passes = (seen.real > 0) & (seen.real < 1) & (vertices != tails) & (vertices != heads)
        push = passes * np.copysign(np.maximum(room - np.abs(aside), 0), aside)
        force = push * 1j * way / np.abs(way)
        move = force.sum(axis=1)
        np.subtract.at(move, tails, (force * (1 - seen.real)).sum(axis=0))
        np.subtract.at(move, heads, (force * seen.real).sum(axis=0))
        at += 0.2 * move / np.maximum(1, np.abs(move) / room) + 0.03 * (home - at)
    return np.column_stack([at.real, at.imag])


def _majorise(distance: Points) -> Points:
    size = len(distance)
    # The noise parts vertices that have the same neighbours.
    noise = np.random.default_rng(0).normal(0, 0.1, (size, 2))
    points = (_classical(distance) + noise).astype(np.float32)
    inverse = np.divide(1, distance, out=np.zeros_like(distance), where=distance > 0)
    pull, weight = inverse.astype(np.float32), (inverse**2).astype(np.float32)
    total = weight.sum(axis=1, keepdims=True)
    for _ in range(int(np.clip(6e7 / size**2, 30, 300))):
        x, y = points.T
        apart = np.square(x[:, None] - x)
        apart += np.square(y[:, None] - y)
        push = pull / np.sqrt(apart + np.float32(1e-6))
        best = weight @ points + points * push.sum(axis=1, keepdims=True) - push @ points
        points += 0.9 * (best / total - points)  # a full step can swing to and fro for ever
    return np.array(points, dtype=np.float64)


def _classical(distance: Points) -> Points:
    pivots, nearest = [0], distance[0].copy()
    while len(pivots) < min(_PIVOTS, len(distance)):
        pivots.append(int(nearest.argmax()))
        nearest = np.minimum(nearest, distance[pivots[-1]])
    squares = distance[:, pivots] ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    directions, strengths, _ = np.linalg.svd(centred, full_matrices=False)
    points: Points = directions[:, :2] * np.sqrt(strengths[:2])
    return points * float(distance.max() / np.ptp(points[:, 0]))


def _upright(points: Points) -> Points:
    """Turn the longest direction across the page, with the first vertex at the upper left."""
    points = points - points.mean(axis=0)
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    turned: Points = points * np.where(points[0] > 0, -1.0, 1.0)
    return turned


def _packed(parts: list[Points]) -> list[Points]:
    """Put the components on shelves, the largest first."""
    boxes = [np.ptp(part, axis=0) + 1.5 for part in parts]
    width = max(boxes[0][0], 1.3 * math.sqrt(sum(box.prod() for box in boxes)))
    placed, x, y, shelf = [], 0.0, 0.0, 0.0
    for part, box in zip(parts, boxes, strict=True):
        if x and x + box[0] > width:
            x, y, shelf = 0.0, y + shelf, 0.0
        placed.append(part - part.min(axis=0) + (x, y))
        x, shelf = x + box[0], max(shelf, box[1])
    return placed
