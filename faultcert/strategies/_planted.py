"""The public strategies for planted graphs and for weights.

They shrink as `graphs` does, by losing vertices and edges. That keeps a planted counterexample
valid: no load grows, and no path appears or gets shorter.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.exact import Number, checked_stretch
from faultcert._model.errors import InputError
from faultcert._model.faults import Edge, FaultModel, FaultSet, checked_count
from faultcert._model.graph import Pair, ordered
from faultcert._model.rules import FaultRules, checked_rules
from faultcert.strategies import _graphs
from faultcert.strategies._cuts import FEW_VERTICES, planted_cut
from faultcert.strategies._detours import planted_detour
from faultcert.strategies._fillings import convincing, dense
from faultcert.strategies._graphs import (
    DEFAULT_MAX_VERTICES,
    MOST_EDGE_CHOICES,
    SEEDS,
    between,
    graph_of,
    vertex_range,
)
from faultcert.strategies._planting import Planting, Weight, reordered
from faultcert.strategies._printing import PrintedAsCode, printed_as_code
from faultcert.strategies._weights import random_weights


@dataclass(frozen=True, repr=False)
class Planted(PrintedAsCode):
    """A graph with legal faults, `failed`, that refute any subgraph without the `lasting` edges.

    The other fields say which question they refute. `weight` names the edges' attribute, if any.
    """

    graph: nx.Graph[int]
    lasting: tuple[Edge, ...]
    failed: FaultSet
    f: int | None
    faults: FaultModel
    total: int | None = None
    stretch: Fraction | None = None
    weight: str | None = None


@st.composite
def _plantings(
    draw: st.DrawFn, least: int, most: int, plant: Callable[[int, Random], Planting]
) -> Planting:
    intact, random = draw(between(0, 31)), Random(draw(SEEDS))
    whole = reordered(plant(max(random.randint(least, most) for _ in range(2)), random), random)
    stays = between(1, 1) if intact else between(0, 1)
    ends = set(whole.lasting[0])
    present = [v for v in range(whole.vertices) if draw(stays) or v in ends]
    part = whole.on_vertices(present)
    # Always as many choices, so that deleting a vertex does not shift the later ones.
    kept = [draw(stays) for _ in range(min(len(whole.edges), MOST_EDGE_CHOICES))]
    pairs = [pair for pair in dict.fromkeys(part.edges) if pair != part.lasting[0]]
    gone = {pair for pair, keep in zip(pairs, kept, strict=False) if not keep}
    edges, lasting, cut = (
        [pair for pair in listed if pair not in gone]
        for listed in (part.edges, part.lasting, part.failed_edges)
    )
    part = replace(part, edges=edges, lasting=lasting, failed_edges=cut)
    if not draw(stays):  # isolated vertices
        part = part.on_vertices(sorted({vertex for pair in edges for vertex in pair}))
    return replace(part, vertices=max(least, part.vertices))


def _public(
    plant: Callable[[int, Random], Planting],
    sizes: tuple[int, int | None],
    rules: FaultRules,
    multigraph: bool,
    stretch: Fraction | None = None,
) -> st.SearchStrategy[Planted]:
    def as_planted(planting: Planting) -> Planted:
        edges = sorted(planting.edges, key=min)  # as the printed code adds them
        graph, weight = graph_of(planting.vertices, edges, multigraph=multigraph), None
        if planting.weights is not None:
            weight = "weight"
            for u, v, data in graph.edges(data=True):
                data[weight] = planting.weights[ordered(u, v)]
        failed = FaultSet(tuple(planting.failed_vertices), tuple(planting.failed_edges))
        question = rules.f, rules.faults, rules.total, stretch, weight
        return Planted(graph, tuple(planting.lasting), failed, *question)

    least = checked_count("min_vertices", sizes[0], least=2)
    return _plantings(*vertex_range(least, sizes[1], DEFAULT_MAX_VERTICES), plant).map(as_planted)


def _rules(f: int | None, faults: FaultModel, total: int | None) -> FaultRules:
    return checked_rules(1 if f is None and total is None else f, faults, total)


def planted_cuts(
    *,
    min_vertices: int = 2,
    max_vertices: int | None = None,
    f: int | None = None,
    total: int | None = None,
    faults: FaultModel = "mixed",
    multigraph: bool = False,
) -> st.SearchStrategy[Planted]:
    """Draw graphs that legal faults would cut in two, but for one to three lasting edges.

    Those edges look as dispensable as the faults allow. Above 16 vertices, most graphs have two
    dense sides and many failed vertices or edges between them.

    Parameters
    ----------
    min_vertices, max_vertices : int
        The range of the number of vertices. By default it is from 2 to 16, or just `min_vertices`
        if that is larger.
    f, total : int, optional
        The largest degree of the faults, and their largest number. Without either, f is 1.
    faults : "mixed", "edge" or "vertex"
        What may fail.
    multigraph : bool
        Whether to draw parallel edges too.

    Returns
    -------
    SearchStrategy
        For a `Planted` graph. It shrinks by losing vertices and edges, and stays planted.

    Raises
    ------
    InputError
        If an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from faultcert import build, strategies
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.planted_cuts(max_vertices=10, f=1))
    ... def test_the_greedy_keeps_a_lasting_edge(planted):
    ...     kept = build(planted.graph, 1).certificate
    ...     assert any(kept.has_edge(*edge) for edge in planted.lasting)
    >>> test_the_greedy_keeps_a_lasting_edge()
    """
    rules = _rules(f, faults, total)

    def plant(n: int, random: Random) -> Planting:
        spread = n > FEW_VERTICES and random.random() < 0.75
        filling = convincing if spread else dense
        return planted_cut(n, rules, random, multigraph=multigraph, filling=filling, spread=spread)

    return _public(plant, (min_vertices, max_vertices), rules, multigraph)


def planted_detours(
    *,
    stretch: Number | str,
    min_vertices: int = 2,
    max_vertices: int | None = None,
    f: int | None = None,
    total: int | None = None,
    faults: FaultModel = "mixed",
    multigraph: bool = False,
    weighted: bool = False,
) -> st.SearchStrategy[Planted]:
    """Draw graphs with one lasting edge, whose best detour after legal faults is just too long.

    With too few vertices for such a detour, none is left at all. For a plain spanner, give `f=0`.

    Parameters
    ----------
    stretch : number or str
        A number from 1, or a quotient such as "4/3".
    min_vertices, max_vertices : int
        The range of the number of vertices. By default it is from 2 to 16, or just `min_vertices`
        if that is larger.
    f, total : int, optional
        The largest degree of the faults, and their largest number. Without either, f is 1.
    faults : "mixed", "edge" or "vertex"
        What may fail.
    multigraph : bool
        Whether to draw parallel edges too.
    weighted : bool
        Whether each edge has a whole number as its attribute "weight".

    Returns
    -------
    SearchStrategy
        For a `Planted` graph. It shrinks by losing vertices and edges, and stays planted.

    Raises
    ------
    InputError
        If an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> import networkx as nx
    >>> from faultcert import strategies
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.planted_detours(stretch=3, f=0, weighted=True))
    ... def test_a_spanner_keeps_the_lasting_edge(planted):
    ...     kept = nx.spanner(planted.graph, 3, weight="weight", seed=1)
    ...     assert kept.has_edge(*planted.lasting[0])
    >>> test_a_spanner_keeps_the_lasting_edge()
    """
    rules, factor = _rules(f, faults, total), checked_stretch(stretch)

    def plant(n: int, random: Random) -> Planting:
        return planted_detour(n, rules, factor, random, multigraph=multigraph, weighted=weighted)

    return _public(plant, (min_vertices, max_vertices), rules, multigraph, factor)


@st.composite
def _weighted(
    draw: st.DrawFn, graphs: st.SearchStrategy[nx.Graph[Any]], stretch: Fraction | None
) -> nx.Graph[Any]:
    intact, seed, graph = draw(between(0, 31)), draw(SEEDS), draw(graphs).copy()
    number = {name: position for position, name in enumerate(graph)}
    pairs: list[Pair] = [ordered(number[u], number[v]) for u, v in graph.edges()]
    weights = random_weights(dict.fromkeys(pairs), stretch, Random(seed))
    for pair in list(weights)[:MOST_EDGE_CHOICES]:
        options: tuple[Weight, ...] = (1, 0, 2, weights[pair])
        weights[pair] = options[draw(between(3, 3) if intact else between(0, 3))]
    for pair, (*_, data) in zip(pairs, graph.edges(data=True), strict=True):
        data["weight"] = weights[pair]
    return printed_as_code(graph)


def weighted(
    graphs: st.SearchStrategy[nx.Graph[Any]] | None = None, *, stretch: Number | str | None = None
) -> st.SearchStrategy[nx.Graph[Any]]:
    """Draw copies of graphs, with the attribute "weight" on each edge.

    There are ties, zeros, eighths and ranges up to a million. Floats hold all sums exactly.
    Parallel edges share a weight.

    Parameters
    ----------
    graphs : SearchStrategy, optional
        Any strategy for graphs. By default it is `graphs`.
    stretch : number or str, optional
        Some edges get a best detour that is just within this stretch, or just beyond it.

    Returns
    -------
    SearchStrategy
        For a graph. It shrinks as `graphs` does, and its weights shrink to 1, 0 or 2.

    Raises
    ------
    InputError
        If an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> import networkx as nx
    >>> from faultcert import strategies
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.weighted())
    ... def test_both_trees_weigh_the_same(graph):
    ...     trees = [nx.minimum_spanning_tree(graph, algorithm=a) for a in ("kruskal", "prim")]
    ...     assert trees[0].size("weight") == trees[1].size("weight")
    >>> test_both_trees_weigh_the_same()
    """
    if graphs is not None and not isinstance(graphs, st.SearchStrategy):
        raise InputError(f"graphs={graphs!r} must be a strategy; for one graph, use st.just(graph)")
    factor = None if stretch is None else checked_stretch(stretch)
    return _weighted(_graphs.graphs() if graphs is None else graphs, factor)
