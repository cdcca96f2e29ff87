"""Smaller regions in which a step may hold too.

A proof mostly speaks of the vertices near those asked about, but CaDiCaL propagates through the
whole formula at each conflict. In a fabric, a tenth of the region takes a tenth of the time.
"""

import heapq
from collections.abc import Iterator
from itertools import chain, islice

from faultcert._model.graph import Adjacency
from faultcert._model.steps import SolverStep, Unsplit

SMALLEST_TRIAL = 32  # a smaller region is proved no faster, as starting CaDiCaL takes most of it


def smaller_regions(subgraph: Adjacency, step: SolverStep) -> Iterator[list[int]]:
    """Parts of the step's region that double in size, up to half of it."""
    asked = step.vertices if isinstance(step, Unsplit) else [*step.joiners, *chain(*step.pairs)]
    part = list(dict.fromkeys(asked))
    size, region = max(SMALLEST_TRIAL, 2 * len(part)), set(step.region)
    nearest = _by_attachment(subgraph, part, region)
    while 2 * size <= len(region):
        part = [*part, *islice(nearest, size - len(part))]
        yield part
        if len(part) < size:  # H reaches no more of the region
            return
        size *= 2


def _by_attachment(subgraph: Adjacency, start: list[int], region: set[int]) -> Iterator[int]:
    """The rest of the region. Each vertex has the most H-neighbours among those before it."""
    outside = region.difference(start)
    links: dict[int, tuple[int, int, int]] = {}
    queue: list[tuple[int, int, int]] = []

    def take(vertex: int) -> None:
        for w in subgraph[vertex].keys() & outside:
            lack, arrival, _ = links.get(w) or (0, len(links), w)
            links[w] = lack - 1, arrival, w  # among equals, the nearest comes first
            heapq.heappush(queue, links[w])

    for vertex in start:
        take(vertex)
    while queue:
        if (vertex := heapq.heappop(queue)[2]) in outside:
            outside.remove(vertex)
            yield vertex
            take(vertex)
