"""Fault sets that are legal by construction."""

from __future__ import annotations

from collections import Counter
from random import Random
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.convert import from_networkx
from faultcert._model.damage import loads
from faultcert._model.faults import FaultModel, FaultSet, checked_count, checked_model
from faultcert._model.graph import Adjacency, Graph, Pair
from faultcert.strategies._graphs import SEEDS, draw_survivors

Fault = int | Pair


def _closure(graph: Adjacency, failed: set[int], f: int) -> set[int]:
    """Fail every overloaded vertex too. This reaches legal sets that have illegal subsets."""
    while overloaded := {v for v, load in loads(graph, failed, {}).items() if load > f}:
        failed = failed | overloaded
    return failed


def _admitted(graph: Adjacency, wishes: list[Fault], f: int) -> tuple[list[Fault], set[int]]:
    """The wishes that can be granted in turn, vertices first, and all the vertices that fail."""
    granted: list[Fault] = []
    failed: set[int] = set()
    for wish in wishes:
        if isinstance(wish, int) and wish not in failed:
            wider = _closure(graph, failed | {wish}, f)
            if len(wider) <= len(graph) - 2:  # leave a pair to ask about
                granted.append(wish)
                failed = wider
    load: Counter[int] = loads(graph, failed, {})
    for wish in wishes:
        if isinstance(wish, tuple) and all(end not in failed and load[end] < f for end in wish):
            granted.append(wish)
            load.update(wish)
    return granted, failed


def _wishes(graph: Graph, faults: FaultModel, random: Random) -> list[Fault]:
    """The boundary of a connected set first, so that the faults tend to cut. Then others."""
    n = len(graph.names)
    inside = set(random.sample(range(n), min(n, 1)))
    links = Counter(w for v in inside for w in graph.adjacency[v])
    for _ in range(random.randint(0, n // 2)):
        if links:
            inside.add(closest := max(links, key=links.__getitem__))
            del links[closest]
            links.update(w for w in graph.adjacency[closest] if w not in inside)
    share = {"edge": 0.0, "vertex": 1.0, "mixed": random.choice((0.2, 0.5))}[faults]
    elsewhere = random.choice((0.0, 0.2, 1.0))
    near: list[Fault] = []
    far: list[Fault] = []
    for vertex in range(n):
        if vertex not in inside and random.random() < share:
            (near if vertex in links else far).append(vertex)
    for u, v in graph.edges if faults != "vertex" else ():
        (near if (u in inside) != (v in inside) else far).append((u, v))
    return random.sample(near, len(near)) + random.sample(far, round(len(far) * elsewhere))


@st.composite
def _fault_sets(draw: st.DrawFn, graph: Graph, f: int, faults: FaultModel) -> FaultSet:
    plan, _ = _admitted(graph.adjacency, _wishes(graph, faults, Random(draw(SEEDS))), f)
    granted, failed = _admitted(graph.adjacency, draw_survivors(draw, plan), f)
    names = graph.names
    return FaultSet(
        tuple(names[vertex] for vertex in sorted(failed)),
        tuple((names[e[0]], names[e[1]]) for e in granted if isinstance(e, tuple)),
    )


def fault_sets(
    graph: nx.Graph[Any], *, f: int = 1, faults: FaultModel = "mixed"
) -> st.SearchStrategy[FaultSet]:
    """Draw legal fault sets of a graph, often along a cut.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
        The graph whose vertices and edges fail.
    f : int
        The largest degree of the faults.
    faults : "mixed", "edge" or "vertex"
        What may fail.

    Returns
    -------
    SearchStrategy
        For a `FaultSet`. It shrinks by losing faults, and stays legal.

    Raises
    ------
    InputError
        If the graph is directed, or an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> import networkx as nx
    >>> from faultcert import strategies
    >>> graph = nx.petersen_graph()
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.fault_sets(graph, f=1, faults="edge"))
    ... def test_degree_1_is_a_matching(failed):
    ...     assert nx.is_matching(graph, set(failed.edges))
    >>> test_degree_1_is_a_matching()
    """
    return _fault_sets(from_networkx(graph), checked_count("f", f), checked_model(faults))
