"""The definitions again, slowly and on networkx graphs, to judge the fast code by.

`audit` and the properties in properties/paper/ share them.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import partial
from itertools import chain, islice, pairwise, product
from typing import Any

import networkx as nx

from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.questions import PolicySource, Question, load_question
from faultcert._check.enumeration import enumerate_counterexample
from faultcert._model.faults import Block, Edge, FaultModel, FaultSet
from faultcert._model.rules import checked_rules

_CYCLES_TRIED = 20
"""A graph can have exponentially many cycles. A basis and so many others stand for them."""


def copies_of(edges: Iterable[Edge]) -> Counter[frozenset[Hashable]]:
    return Counter(map(frozenset, edges))


def multiplicity(graph: nx.Graph[Any]) -> int:
    return max(copies_of(graph.edges()).values(), default=0)


def without(graph: nx.Graph[Any], edge: Edge) -> nx.Graph[Any]:
    smaller = graph.copy()
    smaller.remove_edge(*edge)
    return smaller


def is_certificate(
    graph: nx.Graph[Any],
    subgraph: nx.Graph[Any],
    f: int | None = None,
    faults: FaultModel = "mixed",
    *,
    total: int | None = None,
    policy: PolicySource | None = None,
    stretch: float | None = None,
    weight: str | None = None,
) -> bool:
    """By trying every legal fault set. With a stretch, on the distances of all pairs."""
    rules = checked_rules(f, faults, total)
    question = Question(partial(network_of_graphs, graph, subgraph), rules, policy)
    instance = load_question(question.with_stretch(stretch, weight)).instance
    return not instance.dropped_pairs() or enumerate_counterexample(instance) is None


def is_robust(
    graph: nx.Graph[Any],
    f: int | None = None,
    faults: FaultModel = "mixed",
    *,
    total: int | None = None,
    policy: PolicySource | None = None,
) -> bool:
    """By trying every legal fault set."""
    rules = checked_rules(f, faults, total)
    question = Question(partial(network_of_graph, graph), rules, policy, "robust")
    return enumerate_counterexample(load_question(question).instance) is None


def fault_loads(
    graph: nx.Graph[Any], faults: FaultSet, per_copy: bool = False
) -> Counter[Hashable]:
    """With `per_copy`, a failed neighbour is charged once for each parallel edge."""
    failed, cut = set(faults.vertices), copies_of(faults.edges)

    def charge(v: Hashable, w: Hashable) -> int:
        if w not in failed:
            return cut[frozenset((v, w))]
        return graph.number_of_edges(v, w) if per_copy else 1

    touched = {w for v in failed for w in graph[v]}.union(*cut) - failed
    return Counter({v: sum(charge(v, w) for w in graph[v]) for v in touched})


def fault_degree(graph: nx.Graph[Any], faults: FaultSet, *, per_copy: bool = False) -> int:
    return max(fault_loads(graph, faults, per_copy).values(), default=0)


def joined(edges: Iterable[Edge], faults: FaultSet, pair: Edge) -> bool:
    surviving = copies_of(edges) - copies_of(faults.edges)
    pieces: nx.utils.UnionFind[Hashable] = nx.utils.UnionFind()
    for edge in surviving:
        if edge.isdisjoint(faults.vertices):
            pieces.union(*edge)
    return bool(pieces[pair[0]] == pieces[pair[1]])


def blocking_failure(
    graph: nx.Graph[Any], blocks: Sequence[Block], f: int, faults: FaultModel
) -> tuple[int | None, str] | None:
    """The first block to break Definitions 2.2 and 2.4, and the name of the condition."""
    edges, present = [block.edge for block in blocks], copies_of(graph.edges())
    for position, block in enumerate(blocks):
        blame, own = block.faults, frozenset(block.edge)
        cut = copies_of(blame.edges)
        if not present[own] or cut - present or not all(v in graph for v in blame.vertices):
            return position, "membership"
        conditions = {
            "cover": copies_of(edges[:position])[own] < present[own],
            "model": not {"edge": blame.vertices, "vertex": blame.edges, "mixed": ()}[faults],
            "damage": own.isdisjoint(blame.vertices) and cut[own] < present[own],
            "degree": fault_degree(graph, blame) <= f,
            "separation": not joined(edges[:position], blame, block.edge),
        }
        for condition, met in conditions.items():
            if not met:
                return position, condition
    return (None, "cover") if present - copies_of(edges) else None


def some_cycles(graph: nx.Graph[Any], longest: int | None = None) -> list[list[Hashable]]:
    """Cycles of at most `longest` edges, by their vertices. Two parallel edges make one."""
    simple: nx.Graph[Any] = nx.Graph(graph)
    parallel = [pair for pair, copies in copies_of(graph.edges()).items() if copies > 1]
    others = islice(nx.simple_cycles(simple, longest), _CYCLES_TRIED)
    cycles = map(list, chain(nx.cycle_basis(simple), others, parallel))
    return [cycle for cycle in cycles if longest is None or len(cycle) <= longest]


def blocks_cycle(block: Block, cycle: Sequence[Hashable]) -> bool:
    """Whether the cycle holds the block's edge, and one of its faults."""
    edges = copies_of(pairwise([*cycle, cycle[0]]))
    others, blame = edges - copies_of([block.edge]), block.faults
    met = others & copies_of(blame.edges) or set(cycle) & set(blame.vertices)
    return frozenset(block.edge) in edges and bool(met)


def cut_degree(graph: nx.Graph[Any], side: Iterable[Hashable]) -> int:
    inside = set(side)
    cut = tuple((u, v) for u, v in graph.edges() if (u in inside) != (v in inside))
    return max(Counter(end for edge in cut for end in edge).values(), default=0)


def least_cut_degree(graph: nx.Graph[Any], s: Hashable, t: Hashable) -> int:
    """By trying every side."""
    options = [(v, s) for v in graph if v not in (s, t)]
    return min(cut_degree(graph, (s, *chosen)) for chosen in product(*options))
