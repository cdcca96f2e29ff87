"""Graphs that are their own only certificate, with the faults that show it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import combinations, product
from typing import TYPE_CHECKING

from faultcert._model.errors import InputError
from faultcert._model.faults import Counterexample, FaultModel, checked_count
from faultcert._model.graph import Pair
from faultcert.theory._group import Group

if TYPE_CHECKING:
    import networkx as nx

MOST_LISTED_DIMENSION = 3
"""The group of `vertex_lower_bound` has 256 elements at dimension 3, and millions at 4."""


@dataclass(frozen=True)
class LowerBound:
    """A graph on 0..n-1 in which every edge is needed against faults of degree `f`."""

    graph: nx.Graph[int]
    f: int
    faults: FaultModel
    _counterexample: Callable[[int, int], Counterexample] = field(repr=False, compare=False)

    def counterexample(self, edge: tuple[int, int]) -> Counterexample:
        """Explicit faults that refute the graph without one copy of `edge`."""
        if not self.graph.has_edge(*edge):
            raise InputError(f"edge={edge!r} is not in the graph")
        return self._counterexample(*edge)


def _graph(n: int, edges: Iterable[Pair], copies: int | None = None) -> nx.Graph[int]:
    import networkx as nx

    graph: nx.Graph[int] = nx.empty_graph(n, nx.Graph if copies is None else nx.MultiGraph)
    graph.add_edges_from(edge for edge in edges for _ in range(copies or 1))
    return graph


def _by_cuts(graph: nx.Graph[int], f: int, side: Callable[[int, int, int], bool]) -> LowerBound:
    """`side(u, v, x)` places x in a cut of degree f through the edge u-v."""

    def counterexample(u: int, v: int) -> Counterexample:
        cut = [(x, y) for x, y in graph.edges() if side(u, v, x) != side(u, v, y)]
        cut.remove((min(u, v), max(u, v)))
        return Counterexample((), tuple(cut), (u, v))

    return LowerBound(graph, f, "edge", counterexample)


def _cube_edges(dimension: int) -> list[Pair]:
    corners = range(2**dimension)
    return [(a, a | 1 << bit) for a in corners for bit in range(dimension) if not a >> bit & 1]


def hypercube_blow_up(dimension: int, f: int) -> LowerBound:
    """Return the hypercube with f twins for each corner, which needs all its edges.

    For the paper's bound on n vertices, take d = floor(log2(n / f)).

    Parameters
    ----------
    dimension : int
        The dimension d.
    f : int
        The largest degree of the faults, 1 or more.

    Returns
    -------
    LowerBound
        For edge faults, with f 2^d vertices and f^2 d 2^(d-1) edges.

    Raises
    ------
    InputError
        If an argument is not a whole number, or f is 0.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Theorem 1.4.

    Examples
    --------
    >>> from faultcert import theory
    >>> bound = theory.hypercube_blow_up(3, 2)
    >>> len(bound.graph), bound.graph.size()
    (16, 48)
    >>> theory.fault_degree(bound.graph, bound.counterexample((0, 2)))
    2
    """
    dimension, f = checked_count("dimension", dimension), checked_count("f", f, least=1)
    twins = list(product(range(f), repeat=2))
    edges = [(a * f + i, b * f + j) for a, b in _cube_edges(dimension) for i, j in twins]
    graph = _graph(f * 2**dimension, edges)
    return _by_cuts(graph, f, lambda u, v, x: bool(x // f & (u // f ^ v // f)))


def multi_edge_hypercube(dimension: int, f: int) -> LowerBound:
    """Return the hypercube with each edge f times, which needs all its edges.

    Parameters
    ----------
    dimension : int
        The dimension d.
    f : int
        The largest degree of the faults, 1 or more.

    Returns
    -------
    LowerBound
        For edge faults, with 2^d vertices and f d 2^(d-1) edges.

    Raises
    ------
    InputError
        If an argument is not a whole number, or f is 0.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Theorem 3.1.

    Examples
    --------
    >>> from faultcert import theory
    >>> theory.multi_edge_hypercube(2, 2).counterexample((0, 1)).failed_edges
    ((0, 1), (2, 3), (2, 3))
    """
    dimension, f = checked_count("dimension", dimension), checked_count("f", f, least=1)
    graph = _graph(2**dimension, _cube_edges(dimension), f)
    return _by_cuts(graph, f, lambda u, v, x: bool(x & (u ^ v)))


def hamming_graph(dimension: int, f: int) -> LowerBound:
    """Return the Hamming graph over f + 1 letters, which needs all its edges.

    Its vertices are the words of length d, and two are adjacent if they differ in one place.

    Parameters
    ----------
    dimension : int
        The dimension d.
    f : int
        The largest degree of the faults, 1 or more.

    Returns
    -------
    LowerBound
        For edge faults, with n = (f + 1)^d vertices and f d n / 2 edges.

    Raises
    ------
    InputError
        If an argument is not a whole number, or f is 0.

    References
    ----------
    Bodwin, Haeupler and Parter, SODA 2024, as cited in Section 1.1 of Parter and Tzalik.

    Examples
    --------
    >>> from faultcert import theory
    >>> bound = theory.hamming_graph(2, 2)
    >>> len(bound.graph), bound.graph.size()
    (9, 18)
    """
    dimension, f = checked_count("dimension", dimension), checked_count("f", f, least=1)
    letters = f + 1
    n, places = letters**dimension, [letters**place for place in range(dimension)]

    def side(u: int, v: int, x: int) -> bool:
        place = next(place for place in places if u // place % letters != v // place % letters)
        return bool(x // place % letters == u // place % letters)

    edges = [
        (word, word + raised * place)
        for word, place in product(range(n), places)
        for raised in range(1, letters - word // place % letters)
    ]
    return _by_cuts(_graph(n, edges), f, side)


def multi_edge_clique(n: int) -> LowerBound:
    """Return K_n with each edge n times, which needs all its edges against mixed faults.

    This outgrows the paper's O(f n log n) for multigraphs, if a failed neighbour counts once
    whatever its multiplicity.

    Parameters
    ----------
    n : int
        The number of vertices, 2 or more.

    Returns
    -------
    LowerBound
        For f = 2n - 3, with n^2 (n - 1) / 2 edges.

    Raises
    ------
    InputError
        If n is not a whole number, or is below 2.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Theorem 3.1.

    Examples
    --------
    >>> from faultcert import theory
    >>> bound = theory.multi_edge_clique(3)
    >>> faults = bound.counterexample((0, 1))
    >>> bound.f, faults.failed_vertices, faults.failed_edges
    (3, (2,), ((0, 1), (0, 1)))
    """
    n = checked_count("n", n, least=2)
    graph = _graph(n, combinations(range(n), 2), n)
    return LowerBound(graph, 2 * n - 3, "mixed", lambda u, v: clique_counterexample(n, u, v))


def clique_counterexample(n: int, u: int, v: int) -> Counterexample:
    others = tuple(x for x in range(n) if x not in (u, v))
    return Counterexample(others, ((u, v),) * (n - 1), (u, v))


def vertex_lower_bound(dimension: int, f: int) -> LowerBound:
    """Return a graph that needs all its edges against vertex faults of degree f.

    It is a d-regular Cayley graph, with k = (f + 1) // 2 twins for each vertex. The family has
    Omega(f n log log(n / f)) edges. This bound is not in the paper, and has not been refereed.

    Parameters
    ----------
    dimension : int
        The dimension d: 1, 2 or 3.
    f : int
        The largest degree of the faults, 1 or more.

    Returns
    -------
    LowerBound
        For vertex faults, with 2k, 8k or 256k vertices, each of degree k d.

    Raises
    ------
    InputError
        If the dimension is above 3, where the graph is too large to list, or an argument is not a
        whole number from 1.

    References
    ----------
    docs/vertex-lower-bound.md has the proof. Parter and Tzalik ask for such a bound under Open
    Ends.

    Examples
    --------
    >>> from faultcert import theory
    >>> bound = theory.vertex_lower_bound(3, 1)
    >>> len(bound.graph), bound.graph.size()
    (256, 384)
    >>> faults = bound.counterexample((0, 1))
    >>> len(faults.failed_vertices), theory.fault_degree(bound.graph, faults)
    (240, 1)
    """
    dimension, f = checked_count("dimension", dimension, least=1), checked_count("f", f, least=1)
    if dimension > MOST_LISTED_DIMENSION:
        raise InputError(
            f"dimension={dimension} gives a graph with millions of vertices or more, which cannot "
            f"be listed; the largest dimension is {MOST_LISTED_DIMENSION}"
        )
    return cayley_blow_up(Group(dimension), f)


def cayley_blow_up(group: Group, f: int) -> LowerBound:
    """Twin a of the element h is the vertex h * twins + a."""
    table, twins = group.cayley_table(), (f + 1) // 2
    edges = [
        (h * twins + a, neighbour * twins + b)
        for h, row in enumerate(table)
        for neighbour, a, b in product(row, range(twins), range(twins))
        if h < neighbour
    ]
    graph = _graph(len(table) * twins, edges)

    def counterexample(u: int, v: int) -> Counterexample:
        ends = {u // twins, v // twins}
        i, cosets, stack = table[u // twins].index(v // twins), set(ends), list(ends)
        while stack:
            found = {h for j, h in enumerate(table[stack.pop()]) if j != i} - cosets
            cosets |= found
            stack += found
        spared = cosets - ends
        failed = tuple(x for x in graph if x // twins not in spared and x not in (u, v))
        return Counterexample(failed, (), (u, v))

    return LowerBound(graph, f, "vertex", counterexample)
