"""The definitions, word for word and in none of faultcert's code.

They judge each counterexample of a campaign. On tiny cases a test also holds the faster references
against a trial of every fault set here. Failed edges are given by position, so that any copy of a
pair may fail, in H or not.
"""

from collections import Counter
from collections.abc import Iterator, Set
from fractions import Fraction
from itertools import combinations
from math import inf

import networkx as nx

from fuzz.differential.problem import Edges, Problem, length_of, pair_of, pairs_of


def positions_in(problem: Problem, kept: Edges) -> set[int]:
    left, positions = Counter(kept), set()
    for position, edge in enumerate(problem.edges):
        if left[edge]:
            left[edge] -= 1
            positions.add(position)
    return positions


def is_legal(problem: Problem, vertices: Set[int], positions: Set[int]) -> bool:
    cut = [pair_of(problem.edges[position]) for position in positions]
    if (vertices and problem.faults == "edge") or (cut and problem.faults == "vertex"):
        return False
    if vertices & problem.policy.vertices or problem.policy.pairs.intersection(cut):
        return False
    cut = [pair for pair in cut if vertices.isdisjoint(pair)]
    if problem.total is not None and len(vertices) + len(cut) > problem.total:
        return False
    touched = [pair for pair in set(pairs_of(problem.edges)) if not vertices.isdisjoint(pair)]
    loads = Counter(end for pair in cut + touched for end in pair if end not in vertices)
    return all((most := problem.budget(v)) is None or load <= most for v, load in loads.items())


def _distances(
    problem: Problem, present: Set[int], vertices: Set[int], start: int
) -> dict[int, int]:
    graph: nx.MultiGraph[int] = nx.MultiGraph()
    graph.add_node(start)
    for edge in (problem.edges[position] for position in present):
        if vertices.isdisjoint(edge[:2]):
            graph.add_edge(edge[0], edge[1], weight=length_of(edge))
    return dict(nx.single_source_dijkstra_path_length(graph, start))  # type: ignore[arg-type]


def lost_from(
    problem: Problem,
    kept: Edges,
    terminals: Set[int] | None,
    faults: tuple[Set[int], Set[int]],
    start: int,
) -> set[int]:
    """The survivors with which `start` makes a pair that breaks the goal."""
    vertices, positions = faults
    if start in vertices:
        return set()
    detours = _distances(problem, positions_in(problem, kept) - positions, vertices, start)
    if terminals is not None:
        return set(terminals) - vertices - detours.keys() if start in terminals else set()
    direct = _distances(problem, set(range(len(problem.edges))) - positions, vertices, start)
    if problem.stretch is None:
        return direct.keys() - detours.keys()
    factor = Fraction(str(problem.stretch))
    return {v for v, distance in direct.items() if detours.get(v, inf) > factor * distance}


def legal_fault_sets(problem: Problem) -> Iterator[tuple[set[int], set[int]]]:
    def with_more_edges(vertices: set[int], positions: set[int]) -> Iterator[set[int]]:
        if is_legal(problem, vertices, positions):  # one more failed edge mends nothing
            yield positions
            for position in range(max(positions, default=-1) + 1, len(problem.edges)):
                if vertices.isdisjoint(problem.edges[position][:2]):
                    yield from with_more_edges(vertices, positions | {position})

    for size in range(problem.vertices + 1):
        for vertices in map(set, combinations(range(problem.vertices), size)):
            yield from ((vertices, positions) for positions in with_more_edges(vertices, set()))


def meets_the_goal(problem: Problem, kept: Edges, terminals: Set[int] | None = None) -> bool:
    return not any(
        lost_from(problem, kept, terminals, faults, start)
        for faults in legal_fault_sets(problem)
        for start in range(problem.vertices)
    )
