"""Graphs with a subgraph: a certificate, a near miss, or either."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.building import build
from faultcert._api.verifying import verify
from faultcert._model.errors import InputError
from faultcert._model.faults import Block, Edge, FaultModel, checked_count, checked_model
from faultcert.strategies import _graphs
from faultcert.strategies._graphs import DEFAULT_MAX_VERTICES, SEEDS, shuffled, with_spare_edges
from faultcert.strategies._printing import PrintedAsCode

_EDGES_TRIED = 4  # each costs a verification, and the last edge always serves


@dataclass(frozen=True, repr=False)
class Candidate(PrintedAsCode):
    """A question for `verify`. `subgraph` has all the vertices of `graph`.

    In a near miss, `missing` is an edge that would make the subgraph a certificate.
    """

    graph: nx.Graph[Any]
    subgraph: nx.Graph[Any]
    f: int
    faults: FaultModel
    missing: Edge | None = None


Maker = Callable[["nx.Graph[Any]", int, FaultModel, int], Candidate]
"""Takes a graph, f, the fault model and a seed."""


def greedy_output(
    graph: nx.Graph[Any], f: int, faults: FaultModel, seed: int
) -> tuple[nx.Graph[Any], tuple[Block, ...]]:
    # No time limit, so that the example depends on the seed alone.
    order = shuffled(list(graph.edges()), seed)
    result = build(graph, f, faults=faults, order=order, timeout=None)
    assert result.blocking_set is not None
    return result.certificate.copy(), result.blocking_set  # a copy is in the order that is printed


def _without(graph: nx.Graph[Any], edges: list[Edge]) -> nx.Graph[Any]:
    smaller = graph.copy()
    smaller.remove_edges_from(edges)
    return smaller


def _certificate(graph: nx.Graph[Any], f: int, faults: FaultModel, seed: int) -> Candidate:
    kept, _ = greedy_output(graph, f, faults, seed)
    spare = shuffled(list(_without(graph, list(kept.edges())).edges()), seed)
    if seed % 4 == 3:  # not every certificate is the greedy's
        kept = _without(graph, spare[len(spare) // 2 :])
    return Candidate(graph, kept, f, faults)


def _near_miss(graph: nx.Graph[Any], f: int, faults: FaultModel, seed: int) -> Candidate:
    if all(u == v for u, v in graph.edges()):
        graph = graph.copy()
        graph.add_edge(*list(dict.fromkeys([*graph, 0, 1]))[:2])
    kept, blocks = greedy_output(graph, f, faults, seed)
    edges = shuffled([block.edge for block in blocks], seed)
    if seed % 4:  # a miss is harder to see if it takes more than the isolation of one end
        edges.sort(key=lambda edge: min(kept.degree[end] for end in edge) <= f + 1)
    for edge in edges[:_EDGES_TRIED]:
        if not verify(graph, _without(kept, [edge]), f, faults=faults, timeout=None):
            break
    else:
        edge = blocks[-1].edge  # needed, as no later edge repairs the cut of its blame set
    return Candidate(graph, _without(kept, [edge]), f, faults, edge)


def _thinned(graph: nx.Graph[Any], f: int, faults: FaultModel, seed: int) -> Candidate:
    """Owes nothing to the builder. No end is left with so few edges that it can be isolated."""
    kept, random = graph.copy(), Random(seed)
    most = random.choice((random.randint(1, len(graph) + 1), graph.size()))
    for edge in shuffled(list(graph.edges()), seed)[:most]:
        if min(kept.degree[end] for end in edge) > f + 1:
            kept.remove_edge(*edge)
    return Candidate(graph, kept, f, faults)


def _made_by(
    makers: list[Maker], graphs: st.SearchStrategy[nx.Graph[Any]] | None, f: int, faults: FaultModel
) -> st.SearchStrategy[Candidate]:
    f, faults = checked_count("f", f), checked_model(faults)
    if graphs is None:
        most = max(DEFAULT_MAX_VERTICES, 4 * f + 8)
        graphs = with_spare_edges(_graphs.graphs(max_vertices=most, f=f), 2 * f + 3)
    elif not isinstance(graphs, st.SearchStrategy):
        raise InputError(f"graphs={graphs!r} must be a strategy; for one graph, use st.just(graph)")
    # The graph comes last, so that shrinking it leaves the other choices in place.
    return st.tuples(st.sampled_from(makers), SEEDS, graphs).map(
        lambda drawn: drawn[0](drawn[2], f, faults, drawn[1])
    )


def certificates(
    graphs: st.SearchStrategy[nx.Graph[Any]] | None = None,
    *,
    f: int = 1,
    faults: FaultModel = "mixed",
) -> st.SearchStrategy[Candidate]:
    """Draw a graph with an f-certificate.

    That is the greedy's output in a random order, at times with more edges.

    Parameters
    ----------
    graphs : SearchStrategy, optional
        Any strategy for graphs. By default it is `graphs`, mostly with a clique of 2f + 3 vertices
        laid over it, so that there is an edge to drop.
    f : int
        The largest degree of the faults.
    faults : "mixed", "edge" or "vertex"
        What may fail.

    Returns
    -------
    SearchStrategy
        For a `Candidate`. It shrinks as its graph does.

    Raises
    ------
    InputError
        If an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from faultcert import strategies, verify
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.certificates(f=1))
    ... def test_it_is_certified(case):
    ...     assert verify(case.graph, case.subgraph, case.f)
    >>> test_it_is_certified()
    """
    return _made_by([_certificate], graphs, f, faults)


def near_misses(
    graphs: st.SearchStrategy[nx.Graph[Any]] | None = None,
    *,
    f: int = 1,
    faults: FaultModel = "mixed",
) -> st.SearchStrategy[Candidate]:
    """Draw a graph with a subgraph that is one needed edge short of an f-certificate.

    A graph that has no edge is given one.

    Parameters
    ----------
    graphs : SearchStrategy, optional
        Any strategy for graphs. By default it is `graphs`, mostly with a clique of 2f + 3 vertices
        laid over it, so that there is an edge to drop.
    f : int
        The largest degree of the faults.
    faults : "mixed", "edge" or "vertex"
        What may fail.

    Returns
    -------
    SearchStrategy
        For a `Candidate`, whose `missing` is that edge. It shrinks as its graph does.

    Raises
    ------
    InputError
        If an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from faultcert import strategies, verify
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.near_misses(f=1))
    ... def test_one_edge_decides(case):
    ...     assert verify(case.graph, case.subgraph, case.f).status == "refuted"
    ...     case.subgraph.add_edge(*case.missing)
    ...     assert verify(case.graph, case.subgraph, case.f)
    >>> test_one_edge_decides()
    """
    return _made_by([_near_miss], graphs, f, faults)


def candidates(
    graphs: st.SearchStrategy[nx.Graph[Any]] | None = None,
    *,
    f: int = 1,
    faults: FaultModel = "mixed",
) -> st.SearchStrategy[Candidate]:
    """Draw certificates, near misses and randomly thinned subgraphs: both verdicts are common.

    Parameters
    ----------
    graphs : SearchStrategy, optional
        Any strategy for graphs. By default it is `graphs`, mostly with a clique of 2f + 3 vertices
        laid over it, so that there is an edge to drop.
    f : int
        The largest degree of the faults.
    faults : "mixed", "edge" or "vertex"
        What may fail.

    Returns
    -------
    SearchStrategy
        For a `Candidate`. It shrinks as its graph does.

    Raises
    ------
    InputError
        If an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from faultcert import strategies, verify
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.candidates(f=1))
    ... def test_fewer_faults_are_no_harder(case):
    ...     if verify(case.graph, case.subgraph, 1):
    ...         assert verify(case.graph, case.subgraph, 0)
    >>> test_fewer_faults_are_no_harder()
    """
    makers: list[Maker] = [_near_miss, _certificate, _thinned, _near_miss, _certificate]
    return _made_by(makers, graphs, f, faults)
