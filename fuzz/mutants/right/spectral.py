"""A builder for edge faults that replaces dense parts by expanders.

A cut of degree f has at most f edges for each vertex of its smaller side, which puts the second
eigenvalue of the Laplacian at 2f or below. So where a sample of a part's edges has a larger one,
the sample is enough. Any other part is split along the eigenvector, and the edges across are kept.
"""

from __future__ import annotations

from typing import Any

import numpy as np

Edges = list[tuple[int, int]]


def spectrum(vertices: list[int], edges: Edges) -> tuple[float, list[int]]:
    place = {vertex: position for position, vertex in enumerate(vertices)}
    laplacian = np.zeros((len(vertices), len(vertices)))
    for u, v in edges:
        a, b = place[u], place[v]
        laplacian[a, a] += 1
        laplacian[b, b] += 1
        laplacian[a, b] -= 1
        laplacian[b, a] -= 1
    values, vectors = np.linalg.eigh(laplacian)
    return values[1], [vertices[position] for position in np.argsort(vectors[:, 1])]


def sample(vertices: list[int], edges: Edges, degree: int) -> Edges:
    room, chosen = dict.fromkeys(vertices, degree), []
    for u, v in sorted(edges, key=lambda edge: (edge[0] + edge[1]) % len(vertices)):
        if room[u] > 0 or room[v] > 0:
            chosen.append((u, v))
            room[u] -= 1
            room[v] -= 1
    return chosen


def build(graph: Any, f: int) -> Edges:
    kept, parts = [], [(list(graph), list(graph.edges()))]
    while parts:
        vertices, edges = parts.pop()
        if len(edges) <= (f + 1) * len(vertices):
            kept += edges
            continue
        if len(vertices) <= 128:
            chosen = sample(vertices, edges, 3 * f + 2)
            gap, vertices = spectrum(vertices, chosen)
            if gap > 2 * f + 1e-6:
                kept += chosen
                continue
        first = set(vertices[: len(vertices) // 2])
        kept += [(u, v) for u, v in edges if (u in first) != (v in first)]
        for side in (first, set(vertices) - first):
            parts.append((sorted(side), [(u, v) for u, v in edges if u in side and v in side]))
    return kept
