"""The parts of a graph in which an expander may lie: cores, components and dense prefixes."""

import heapq
from collections.abc import Callable, Iterator

Neighbours = list[dict[int, None]]
"""A simple graph, with each vertex's neighbours in the order in which they are preferred."""

_GROWTH = 1.3  # of each prefix over the last, so that the expander is not much larger than need be


def core(graph: Neighbours, vertices: list[int], least: Callable[[int], int]) -> list[int]:
    """What is left once no vertex v has fewer than `least(v)` neighbours among the others."""
    inside = set(vertices)
    spare = {v: len(graph[v].keys() & inside) - least(v) for v in vertices}
    leaving = [v for v in vertices if spare[v] < 0]
    for vertex in leaving:
        for other in graph[vertex].keys() & inside:
            spare[other] -= 1
            if spare[other] == -1:
                leaving.append(other)
    return [v for v in vertices if spare[v] >= 0]


def components(graph: Neighbours, vertices: list[int]) -> list[list[int]]:
    unseen, found = set(vertices), []
    for start in vertices:
        if start in unseen:
            unseen.remove(start)
            found.append(component := [start])
            for vertex in component:
                fresh = graph[vertex].keys() & unseen
                unseen -= fresh
                component += fresh
    return found


def dense_prefixes(graph: Neighbours, vertices: list[int], size: int) -> Iterator[list[int]]:
    """Ever longer prefixes of a maximum-adjacency order, from `size` vertices up to all."""
    links, prefix = dict.fromkeys(vertices, 0), list[int]()
    queue = [(0, -len(graph[v]), v) for v in vertices]
    heapq.heapify(queue)
    while links:
        vertex = heapq.heappop(queue)[2]
        if links.pop(vertex, None) is None:
            continue
        prefix.append(vertex)
        for other in graph[vertex]:
            if other in links:
                links[other] += 1
                heapq.heappush(queue, (-links[other], -len(graph[other]), other))
        if len(prefix) >= size or not links:
            yield list(prefix)
            size = int(_GROWTH * len(prefix)) + 1
