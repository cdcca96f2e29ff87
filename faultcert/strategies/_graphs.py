"""Graphs and multigraphs that are generated with structure and shrink without it.

A family and a seed give the graph. A choice for each vertex and edge then says whether it stays.
While the choice `intact` is not 0, these are drawn from ranges that hold only "stays". The
shrinker can lower `intact` to 0 without changing the graph, and then delete vertices and edges
one at a time.
"""

from __future__ import annotations

from functools import cache
from random import Random
from typing import Any, TypeVar, cast

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.convert import from_networkx
from faultcert._model.faults import Edge, checked_count
from faultcert._model.graph import Pair
from faultcert.strategies._families import FAMILIES, Family, disguised
from faultcert.strategies._printing import printed_as_code

DEFAULT_MAX_VERTICES = 16  # the exact greedy, which several strategies run, is quick up to here
MOST_EDGE_CHOICES = 48  # each choice slows shrinking, and vertices are deleted first
MOST_ITEM_CHOICES = 300  # Hypothesis abandons an example that makes thousands

Item = TypeVar("Item")

SEEDS = st.integers(0, 2**32 - 1)
_FAMILY_NUMBERS = st.integers(0, len(FAMILIES) - 1)
between = cache(st.integers)


def vertex_range(min_vertices: int, max_vertices: int | None, default: int) -> tuple[int, int]:
    least = checked_count("min_vertices", min_vertices)
    if max_vertices is None:
        return least, max(least, default)
    return least, checked_count("max_vertices", max_vertices, least=least)


def draw_survivors(draw: st.DrawFn, items: list[Item]) -> list[Item]:
    """Nearly always all the items, in a way that lets the shrinker delete them one at a time."""
    stays = between(1, 1) if draw(between(0, 31)) else between(0, 1)
    return [item for i, item in enumerate(items) if i >= MOST_ITEM_CHOICES or draw(stays)]


def shuffled(items: list[Item], seed: int) -> list[Item]:
    """Seed 0, to which seeds shrink, keeps the order."""
    return Random(seed).sample(items, len(items)) if seed else list(items)


def _planned(random: Random, family: Family, n: int, f: int, most_copies: int) -> dict[Pair, int]:
    pairs = sorted(disguised(random, n, family(random, n, f)))
    share, common = random.choice((0.15, 0.5, 1.0)), random.choice((0, most_copies, f))
    return {
        pair: min(most_copies, common or random.randint(1, most_copies))
        if random.random() < share
        else 1
        for pair in pairs
    }


@st.composite
def _edge_lists(
    draw: st.DrawFn, least: int, most: int, f: int, most_copies: int
) -> tuple[int, list[Pair]]:
    intact, family = draw(between(0, 31)), FAMILIES[draw(_FAMILY_NUMBERS)]
    random = Random(f"{family.__name__} {draw(SEEDS)}")
    n = max(random.randint(least, most) for _ in range(2))  # small graphs seldom have a spare edge
    plan = _planned(random, family, n, f, most_copies)

    def keep(count: int) -> int:
        return draw(between(count, count) if intact else between(0, count))

    present = {vertex for vertex in range(n) if keep(1)}
    pairs = [pair for pair in plan if present.issuperset(pair)]
    # Always as many choices, so that deleting a vertex does not shift the later ones.
    for position in range(min(len(plan), MOST_EDGE_CHOICES)):
        copies = keep(most_copies)
        if position < len(pairs):
            plan[pairs[position]] = min(plan[pairs[position]], copies)
    if not keep(1):  # isolated vertices
        present = {vertex for pair in pairs if plan[pair] for vertex in pair}
    number = {vertex: position for position, vertex in enumerate(sorted(present))}
    edges = [(number[u], number[v]) for u, v in pairs for _ in range(plan[u, v])]
    return max(least, len(number)), edges


def graph_of(n: int, edges: list[Pair], *, multigraph: bool = False) -> nx.Graph[int]:
    graph: nx.Graph[int] = nx.empty_graph(n, nx.MultiGraph if multigraph else nx.Graph)
    graph.add_edges_from(edges)
    return printed_as_code(graph)


def graphs(
    *, min_vertices: int = 1, max_vertices: int | None = None, f: int = 1
) -> st.SearchStrategy[nx.Graph[int]]:
    """Draw simple graphs on 0..n-1, with cuts of degree near `f` built in.

    The families are dense blobs joined by low-degree cuts or shared vertices, blow-ups, products
    of cliques, near-regular graphs, hubs, several components, and uniform graphs.

    Parameters
    ----------
    min_vertices, max_vertices : int
        The range of the number of vertices. By default it is from 1 to 16, or just `min_vertices`
        if that is larger.
    f : int
        The degree that the built-in cuts come near.

    Returns
    -------
    SearchStrategy
        For a `networkx.Graph`. It shrinks by losing vertices and edges.

    Raises
    ------
    InputError
        If an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from faultcert import build, strategies, verify
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.graphs(max_vertices=8))
    ... def test_the_greedy_is_right(graph):
    ...     assert verify(graph, build(graph, 1).certificate, 1)
    >>> test_the_greedy_is_right()
    """
    least, most = vertex_range(min_vertices, max_vertices, DEFAULT_MAX_VERTICES)
    return _edge_lists(least, most, checked_count("f", f), 1).map(lambda g: graph_of(*g))


def multigraphs(
    *,
    min_vertices: int = 1,
    max_vertices: int | None = None,
    f: int = 1,
    max_multiplicity: int | None = None,
) -> st.SearchStrategy[nx.MultiGraph[int]]:
    """Draw graphs as `graphs` does, with parallel edges and no self-loops.

    Parameters
    ----------
    min_vertices, max_vertices : int
        The range of the number of vertices. By default it is from 1 to 16, or just `min_vertices`
        if that is larger.
    f : int
        The degree that the built-in cuts come near.
    max_multiplicity : int, optional
        The most copies of an edge. The default, f + 2, is one more than a certificate ever needs.

    Returns
    -------
    SearchStrategy
        For a `networkx.MultiGraph`. It shrinks by losing vertices, edges and copies.

    Raises
    ------
    InputError
        If an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from faultcert import strategies
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.multigraphs(max_multiplicity=2))
    ... def test_copies(graph):
    ...     assert all(graph.number_of_edges(u, v) <= 2 for u, v in graph.edges())
    >>> test_copies()
    """
    least, most = vertex_range(min_vertices, max_vertices, DEFAULT_MAX_VERTICES)
    f = checked_count("f", f)
    copies = f + 2 if max_multiplicity is None else max_multiplicity
    copies = checked_count("max_multiplicity", copies, least=1)
    lists = _edge_lists(least, most, f, copies)
    return lists.map(lambda g: cast("nx.MultiGraph[int]", graph_of(*g, multigraph=True)))


@st.composite
def with_spare_edges(
    draw: st.DrawFn, base: st.SearchStrategy[nx.Graph[int]], clique: int
) -> nx.Graph[int]:
    """Mostly with a clique laid over the graph: one on 2f + 2 vertices has an edge to drop."""
    seed, graph = draw(SEEDS), draw(base).copy()
    members = sorted(shuffled(list(range(max(clique, len(graph)))), seed)[:clique])
    pairs = draw_survivors(draw, [(u, v) for i, v in enumerate(members) for u in members[:i]])
    # Drawn last, so that the graph can shrink away under the clique before the clique goes.
    if draw(between(0, 4)) and pairs:
        graph.add_nodes_from(range(pairs[-1][1] + 1))
        graph.add_edges_from([pair for pair in pairs if not graph.has_edge(*pair)])
    return printed_as_code(graph)


def edge_orders(graph: nx.Graph[Any]) -> st.SearchStrategy[list[Edge]]:
    """Draw the edges of a graph in any order, as `build` takes them.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
        The graph whose edges are ordered.

    Returns
    -------
    SearchStrategy
        For a list of edges. It shrinks to the graph's own order.

    Raises
    ------
    InputError
        If the graph is directed.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> import networkx as nx
    >>> from faultcert import build, strategies
    >>> graph = nx.complete_graph(5)
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.edge_orders(graph))
    ... def test_any_order_gives_a_tree(order):
    ...     assert build(graph, 0, order=order).certificate.size() == 4
    >>> test_any_order_gives_a_tree()
    """
    model = from_networkx(graph)
    edges = [(model.names[u], model.names[v]) for u, v in model.edges]
    if len(edges) <= MOST_ITEM_CHOICES:
        return st.permutations(edges)
    return SEEDS.map(lambda seed: shuffled(edges, seed))
