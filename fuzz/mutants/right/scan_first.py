"""A builder for a total of vertex faults: total + 1 scan-first forests.

Each forest is grown in what the earlier ones left. To scan a vertex is to take every edge from it
to a vertex that is not marked yet. Cheriyan, Kao and Thurimella proved that the union keeps the
vertex connectivity of each pair up to the number of forests.
"""

from __future__ import annotations

from typing import Any

Rows = dict[Any, dict[Any, None]]


def scan_first_forest(rows: Rows, roots: list[Any]) -> list[tuple[Any, Any]]:
    marked, forest = set(), []
    for root in roots:
        if root in marked:
            continue
        marked.add(root)
        waiting = [root]
        while waiting:
            u = waiting.pop(len(waiting) // 2)
            for v in rows[u]:
                if v not in marked:
                    marked.add(v)
                    waiting.append(v)
                    forest.append((u, v))
    return forest


def build(graph: Any, total: int) -> list[tuple[Any, Any]]:
    rows = {u: dict.fromkeys(graph[u]) for u in graph}
    if max(len(row) for row in rows.values()) <= total + 1:
        return list(graph.edges())
    kept, forests = [], 0
    roots = sorted(rows, key=lambda u: -len(rows[u]))
    while forests <= total and len(roots) > 1:
        forest = scan_first_forest(rows, roots)
        for u, v in forest:
            del rows[u][v]
            del rows[v][u]
        kept += forest
        roots = [u for u in roots if len(rows[u]) > 0]
        forests += 1
    return kept
