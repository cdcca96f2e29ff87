"""The inputs that several claims share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Any, TypeVar

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.building import BuildResult, build
from faultcert._model.faults import Edge, FaultModel
from faultcert.strategies import (
    BlockedGraph,
    Candidate,
    blocked_graphs,
    candidates,
    edge_orders,
    graphs,
    multigraphs,
)
from faultcert.strategies._graphs import with_spare_edges

WEIGHT = "length"

Case = TypeVar("Case")
Choice = TypeVar("Choice")
Graphs = st.SearchStrategy["nx.Graph[int]"]
Inputs = Sequence[tuple[int, Graphs]]
"""Values of f, each with the graphs that suit it."""


@dataclass(frozen=True)
class Task:
    """What a builder is given."""

    graph: nx.Graph[Any]
    f: int
    faults: FaultModel
    order: list[Edge]

    def built(self, method: str = "greedy") -> BuildResult:
        return build(
            self.graph, self.f, faults=self.faults, order=self.order, method=method, timeout=None
        )


def enumerable(faults: FaultModel) -> Inputs:
    """Graphs with at most a few thousand legal fault sets. There are fewer of vertices alone."""
    more = 2 if faults == "vertex" else 0
    return [
        (1, with_spare_edges(graphs(max_vertices=7 + more, f=1), 4)),
        (1, graphs(min_vertices=6, max_vertices=7 + more, f=1)),
        # Dense, so that failed vertices load their neighbours over many dropped edges.
        (1, with_spare_edges(graphs(max_vertices=7 + more, f=1), 6 + more)),
        (1, multigraphs(max_vertices=6 + more, f=1)),
        (2, graphs(min_vertices=5, max_vertices=6 + more, f=2)),
        (2, multigraphs(max_vertices=4 + more, f=2)),
        (3, multigraphs(max_vertices=4 + more, f=3)),
        (0, graphs(max_vertices=7, f=0)),
    ]


def medium() -> Inputs:
    """Too large to enumerate."""
    simple = [(f, with_spare_edges(graphs(max_vertices=14, f=f), 2 * f + 2)) for f in (1, 2, 3)]
    return [*simple, *((f, multigraphs(max_vertices=10, f=f)) for f in (1, 2, 0))]


def over(
    inputs: Inputs, make: Callable[[int, Graphs], st.SearchStrategy[Case]]
) -> st.SearchStrategy[Case]:
    return st.one_of([make(f, strategy) for f, strategy in inputs])


def tasks(inputs: Inputs, faults: FaultModel) -> st.SearchStrategy[Task]:
    def for_degree(f: int, strategy: Graphs) -> st.SearchStrategy[Task]:
        ordered = with_choice(strategy, edge_orders)
        return ordered.map(lambda drawn: Task(drawn[0], f, faults, drawn[1]))

    return over(inputs, for_degree)


def enumerable_candidates(faults: FaultModel) -> st.SearchStrategy[Candidate]:
    return over(enumerable(faults), lambda f, inputs: candidates(inputs, f=f, faults=faults))


def blocked(
    faults: FaultModel, *, multigraph: bool | None = None
) -> st.SearchStrategy[BlockedGraph]:
    """Both simple graphs and multigraphs, unless one kind is asked for."""
    return st.one_of(
        [
            blocked_graphs(max_vertices=12, f=f, faults=faults, multigraph=kind)
            for f in (1, 2, 3)
            for kind in ((False, True) if multigraph is None else (multigraph,))
        ]
    )


def large_blocked(
    faults: FaultModel, *, multigraph: bool = False
) -> st.SearchStrategy[BlockedGraph]:
    """Small graphs from the builder, and larger ones by direct construction."""
    built = [
        blocked_graphs(f=f, faults=faults, multigraph=multigraph, source="builder") for f in (1, 2)
    ]
    larger = [
        blocked_graphs(
            min_vertices=16,
            max_vertices=40,
            f=f,
            faults=faults,
            multigraph=multigraph,
            source="direct",
        )
        for f in (1, 2, 3, 0)
    ]
    return st.one_of(*larger, *built)


def with_choice(
    cases: st.SearchStrategy[Case], choose: Callable[[Case], st.SearchStrategy[Choice]]
) -> st.SearchStrategy[tuple[Case, Choice]]:
    """Each case with something drawn for it, such as a vertex subset. Both shrink."""
    return cases.flatmap(lambda case: st.tuples(st.just(case), choose(case)))


def subsets(items: Iterable[Choice]) -> st.SearchStrategy[list[Choice]]:
    """Each item is in with a chance of about three in four. Shrinks by losing items."""
    listed = list(items)
    chances = st.lists(st.integers(0, 3), min_size=len(listed), max_size=len(listed))
    return chances.map(lambda drawn: list(compress(listed, drawn)))


def edges_of(graph: nx.Graph[int]) -> st.SearchStrategy[tuple[int, int]]:
    return st.sampled_from(list(graph.edges()))


@st.composite
def with_lengths(draw: st.DrawFn, inputs: Graphs) -> nx.Graph[int]:
    """Ties are common, parallel edges may differ, and sums of tenths are not exact as floats."""
    graph = draw(inputs).copy()
    lengths = st.sampled_from(draw(st.sampled_from([(1,), (0.1, 0.2, 0.3), (1, 2, 0)])))
    for _, _, data in graph.edges(data=True):
        data[WEIGHT] = draw(lengths)
    return graph


@st.composite
def thinned(draw: st.DrawFn, inputs: Graphs) -> tuple[nx.Graph[int], nx.Graph[int]]:
    """A graph, and the same less one or two edges, so that both verdicts are common."""
    graph = draw(inputs.filter(nx.number_of_edges))
    subgraph, edges = graph.copy(), st.sampled_from(list(graph.edges))
    subgraph.remove_edges_from(draw(st.sets(edges, min_size=1, max_size=2)))
    return graph, subgraph
