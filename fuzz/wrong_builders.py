"""Builders that look plausible and are wrong for some f >= 1. A hunt must catch each of them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Any

import networkx as nx

import faultcert
from faultcert._hunt.plan import Plan
from faultcert._model.faults import FaultModel

Graph = Any
Builder = Callable[[Graph, int], Graph]
Fault = tuple[int, ...]
"""A failed vertex (v,) or a failed edge (u, v)."""


@dataclass(frozen=True)
class Claim:
    """What a builder purports to handle."""

    label: str
    faults: FaultModel
    multigraph: bool = False
    names: bool = False

    def plan(self, seed: int) -> Plan:
        return Plan(seed=seed, faults=self.faults, multigraph=self.multigraph, names=self.names)


WRONG_BUILDERS: dict[str, Claim] = {}


def claims(faults: FaultModel, **options: bool) -> Callable[[Builder], Builder]:
    def register(builder: Builder) -> Builder:
        name = builder.__name__
        WRONG_BUILDERS[name] = Claim(f"{builder.__module__}:{name}", faults, **options)
        return builder

    return register


def _greedy(graph: Graph, needed: Callable[[Graph, int, int], bool]) -> Graph:
    kept = nx.create_empty_copy(graph)
    for u, v in graph.edges():
        if needed(kept, u, v):
            kept.add_edge(u, v)
    return kept


def _separable(
    kept: Graph,
    ends: tuple[int, int],
    faults: FaultModel,
    allowed: Callable[[set[Fault]], bool],
    failed: frozenset[Fault] = frozenset(),
    spared: frozenset[Fault] = frozenset(),
) -> bool:
    """Whether allowed faults cut the ends apart, by branching on what fails on a short path."""
    path = _path(kept, *ends, failed)
    if path is None:
        return True
    options: list[Fault] = [(min(pair), max(pair)) for pair in pairwise(path)]
    if faults == "vertex":
        options = [(vertex,) for vertex in path[1:-1]]
    for fault in options:
        if fault not in spared and allowed({*failed, fault}):
            if _separable(kept, ends, faults, allowed, failed | {fault}, spared):
                return True
            spared |= {fault}
    return False


def _path(kept: Graph, start: int, goal: int, failed: frozenset[Fault]) -> list[int] | None:
    paths, queue = {start: [start]}, [start]
    for u in queue:
        for v in kept[u]:
            if v not in paths and (v,) not in failed and (min(u, v), max(u, v)) not in failed:
                paths[v] = [*paths[u], v]
                if v == goal:
                    return paths[v]
                queue.append(v)
    return None


def _common(graph: Graph, u: int, v: int) -> int:
    return len(set(graph[u]) & set(graph[v]))


def _has_paths(kept: Graph, u: int, v: int, count: int) -> bool:
    if min(kept.degree(u), kept.degree(v)) < count:
        return False
    return _common(kept, u, v) >= count or nx.edge_connectivity(kept, u, v, cutoff=count) >= count


@claims("edge")
def nagamochi_ibaraki(graph: Graph, f: int) -> Graph:
    """f + 1 forests survive f failures in all, not f at each vertex."""
    return faultcert.build(graph, f, faults="edge", method="nagamochi-ibaraki").certificate


@claims("edge")
def spanner(graph: Graph, f: int) -> Graph:
    """The union of f + 1 edge-disjoint greedy 3-spanners."""
    kept, rest = nx.create_empty_copy(graph), graph.copy()
    for _ in range(f + 1):
        layer = _greedy(rest, lambda h, u, v: v not in nx.single_source_shortest_path(h, u, 3))
        kept.add_edges_from(layer.edges)
        rest.remove_edges_from(layer.edges)
    return kept


@claims("edge")
def f_plus_2_disjoint_paths(graph: Graph, f: int) -> Graph:
    """A matching of faults can cut any number of paths."""
    return _greedy(graph, lambda kept, u, v: not _has_paths(kept, u, v, f + 2))


@claims("edge")
def twice_f_plus_1_disjoint_paths(graph: Graph, f: int) -> Graph:
    """Right for paths of two edges, which only the ends' own faults can cut."""
    return _greedy(graph, lambda kept, u, v: not _has_paths(kept, u, v, 2 * f + 1))


@claims("mixed")
def degree_threshold(graph: Graph, f: int) -> Graph:
    """Drops an edge between connected vertices of high degree."""
    return _greedy(
        graph,
        lambda kept, u, v: (
            min(kept.degree(u), kept.degree(v)) <= 2 * f + 1 or not nx.has_path(kept, u, v)
        ),
    )


@claims("vertex")
def edge_greedy_for_vertex_faults(graph: Graph, f: int) -> Graph:
    """The two models are incomparable."""
    return faultcert.build(graph, f, faults="edge").certificate


@claims("edge")
def vertex_greedy_for_edge_faults(graph: Graph, f: int) -> Graph:
    """The two models are incomparable."""
    return faultcert.build(graph, f, faults="vertex").certificate


@claims("mixed")
def union_of_both_models(graph: Graph, f: int) -> Graph:
    """Mixed faults can cut what neither kind cuts alone."""
    return nx.compose(
        edge_greedy_for_vertex_faults(graph, f), vertex_greedy_for_edge_faults(graph, f)
    )


@claims("vertex")
def loads_on_failed_vertices(graph: Graph, f: int) -> Graph:
    """Holds failed vertices to the limit f too, and so overlooks clumps of them."""

    def allowed(failed: set[Fault]) -> bool:
        return max(Counter(w for (v,) in failed for w in graph[v]).values()) <= f

    return _greedy(graph, lambda kept, u, v: _separable(kept, (u, v), "vertex", allowed))


@claims("edge")
def capped_search(graph: Graph, f: int) -> Graph:
    """The exact greedy, except that it never tries more than 2f + 2 faults."""

    def allowed(failed: set[Fault]) -> bool:
        loads = Counter(end for edge in failed for end in edge)
        return len(failed) <= 2 * f + 2 and max(loads.values()) <= f

    def needed(kept: Graph, u: int, v: int) -> bool:
        if min(kept.degree(u), kept.degree(v)) <= f:
            return True
        return _common(kept, u, v) <= 2 * f and _separable(kept, (u, v), "edge", allowed)

    return _greedy(graph, needed)


@claims("mixed")
def twice_f_common_neighbours(graph: Graph, f: int) -> Graph:
    """One short: each end can lose f of them."""
    return _greedy(graph, lambda kept, u, v: _common(kept, u, v) < max(1, 2 * f))


@claims("mixed")
def common_neighbours_in_the_input(graph: Graph, f: int) -> Graph:
    """Counts detours in G, whose edges may be dropped too."""
    return _greedy(
        graph, lambda kept, u, v: _common(graph, u, v) <= 2 * f or _common(kept, u, v) <= f
    )


@claims("vertex")
def transitive_ties(graph: Graph, f: int) -> Graph:
    """Takes "inseparable" as transitive, though the vertex in the middle may fail."""
    ties = nx.utils.UnionFind(graph)

    def needed(kept: Graph, u: int, v: int) -> bool:
        if _common(kept, u, v) > 2 * f:
            ties.union(u, v)
        return bool(ties[u] != ties[v])

    return _greedy(graph, needed)


@claims("mixed")
def fast_path_from_12_vertices(graph: Graph, f: int) -> Graph:
    """Exact on small graphs, where its author tested it."""
    if len(graph) >= 12:
        return degree_threshold(graph, f)
    return faultcert.build(graph, f).certificate


@claims("mixed")
def largest_component_only(graph: Graph, f: int) -> Graph:
    """Gives the other components a spanning tree each."""
    largest = max(nx.connected_components(graph), key=len)
    kept = faultcert.build(graph.subgraph(largest), f).certificate
    return nx.compose(nx.minimum_spanning_tree(graph), kept)


@claims("edge", multigraph=True)
def f_parallel_copies(graph: Graph, f: int) -> Graph:
    """Keeps f copies of an edge, all of which can fail."""
    return _greedy(graph, lambda kept, u, v: bool(kept.number_of_edges(u, v) < max(1, f)))


@claims("mixed")
def clusters_merged_on_overlap(graph: Graph, f: int) -> Graph:
    """Merges two clusters that share 2f + 2 vertices, though a spread-out overlap can all fail."""
    clusters: list[set[int]] = []

    def needed(kept: Graph, u: int, v: int) -> bool:
        if any(u in cluster and v in cluster for cluster in clusters):
            return False
        rows = {u: {*kept[u], v}, v: {*kept[v], u}}
        clique = {u, v}
        for other in rows[u] & rows[v]:
            if clique <= kept[other].keys():
                clique.add(other)
        clusters.extend([clique] if len(clique) >= 2 * f + 2 else [])
        for cluster in clusters:
            cluster.update([end for end, row in rows.items() if len(row & cluster) > f])
        for first, second in combinations([c for c in clusters if u in c or v in c], 2):
            if len(first & second) >= 2 * f + 2:
                first |= second
                second.clear()
        clusters[:] = filter(None, clusters)
        return True

    return _greedy(graph, needed)


# The slips of ordinary code. Without its slip, each is the right rule of 2f + 1 common neighbours.


def _by_detours(graph: Graph, detours: int) -> Graph:
    return _greedy(graph, lambda kept, u, v: _common(kept, u, v) < detours)


@claims("mixed")
def table_for_small_f(graph: Graph, f: int) -> Graph:
    """Takes the table's last row for any f beyond it."""
    return _by_detours(graph, (1, 3, 5, 7, 9, 11)[min(f, 5)])


@claims("mixed")
def second_path_above_100_vertices(graph: Graph, f: int) -> Graph:
    """The code for large graphs is one short."""
    return _by_detours(graph, 2 * f + 1 if len(graph) <= 100 else max(1, 2 * f))


@claims("mixed")
def degree_in_one_byte(graph: Graph, f: int) -> Graph:
    """Skips the vertices of degree 0, as a degree of 256 seems to be."""
    busy = {vertex for vertex, degree in graph.degree if degree & 0xFF}
    skipped = [edge for edge in graph.edges if not busy.issuperset(edge)]
    rest = graph.copy() if skipped else graph
    rest.remove_edges_from(skipped)
    return _by_detours(rest, 2 * f + 1)


@claims("mixed")
def neighbours_in_one_word(graph: Graph, f: int) -> Graph:
    """A shift by 64 or more wraps around, as it does in the processor."""
    masks: Counter[int] = Counter()

    def needed(kept: Graph, u: int, v: int) -> bool:
        if (masks[u] & masks[v]).bit_count() > 2 * f:
            return False
        masks[u] |= 1 << v % 64
        masks[v] |= 1 << u % 64
        return True

    return _greedy(graph, needed)


@claims("mixed")
def row_of_32_neighbours(graph: Graph, f: int) -> Graph:
    """An edge is lost if the rows of both its ends are full."""
    return _greedy(
        graph,
        lambda kept, u, v: min(len(kept[u]), len(kept[v])) < 32 and _common(kept, u, v) <= 2 * f,
    )


def _skipping_seen_keys(graph: Graph, f: int, joiner: str) -> Graph:
    seen: set[str] = set()

    def needed(kept: Graph, u: int, v: int) -> bool:
        is_new = f"{u}{joiner}{v}" not in seen
        seen.update((f"{u}{joiner}{v}", f"{v}{joiner}{u}"))
        return is_new and _common(kept, u, v) <= 2 * f

    return _greedy(graph, needed)


@claims("mixed", names=True)
def keys_from_joined_names(graph: Graph, f: int) -> Graph:
    """Skips an edge that it has seen, and a-b with c has the same key as a with b-c."""
    return _skipping_seen_keys(graph, f, "-")


@claims("mixed")
def keys_from_joined_numbers(graph: Graph, f: int) -> Graph:
    """The same with no separator: 1 with 10 has the key of 11 with 0."""
    return _skipping_seen_keys(graph, f, "")


@claims("mixed", names=True)
def names_taken_for_positions(graph: Graph, f: int) -> Graph:
    """Numbers the vertices for its work, and returns the numbers."""
    return _by_detours(nx.convert_node_labels_to_integers(graph), 2 * f + 1)


@claims("mixed")
def recursive_walk(graph: Graph, f: int) -> Graph:
    """Visits each component by recursion, which Python stops at a depth of 1,000."""
    seen: set[int] = set()

    def visit(vertex: int) -> None:
        seen.add(vertex)
        for other in graph[vertex]:
            if other not in seen:
                visit(other)

    for root in graph:
        if root not in seen:
            visit(root)
    return _by_detours(graph, 2 * f + 1)
