"""A weighted spanner for a total of edge faults.

The edges are taken lightest first. One is dropped if the kept edges hold total + 1 paths between
its ends that are short enough and share no edge, as the faults must then spare one of them.
"""

from __future__ import annotations

from heapq import heappop, heappush
from typing import Any

Rows = dict[Any, dict[Any, float]]


def short_path(rows: Rows, ends: tuple[Any, Any], limit: float, used: set[Any]) -> list[Any]:
    start, goal = ends
    best: dict[Any, float] = {start: 0}
    parent, queue = {}, [(best[start], start)]
    while queue:
        distance, u = heappop(queue)
        if u == goal:
            break
        if distance > best[u]:
            continue
        for v, length in rows[u].items():
            further = distance + length
            if further <= limit and (u, v) not in used and further < best.get(v, limit + 1):
                best[v] = further
                parent[v] = u
                heappush(queue, (further, v))
    path = []
    while goal in parent:
        path.append((parent[goal], goal))
        goal = parent[goal]
    return path


def is_spare(rows: Rows, ends: tuple[Any, Any], limit: float, total: int) -> bool:
    if min(len(rows[ends[0]]), len(rows[ends[1]])) <= total:
        return False
    used: set[Any] = set()
    for _ in range(total + 1):
        path = short_path(rows, ends, limit, used)
        if not path:
            return False
        used.update(path)
        used.update((v, u) for u, v in path)
    return True


def build(graph: Any, total: int, stretch: float, weight: str) -> list[tuple[Any, Any]]:
    rows: Rows = {u: {} for u in graph}
    kept = []
    for u, v, length in sorted(graph.edges(data=weight), key=lambda edge: edge[2]):
        if not is_spare(rows, (u, v), stretch * length, total):
            rows[u][v] = length
            rows[v][u] = length
            kept.append((u, v))
    return kept
