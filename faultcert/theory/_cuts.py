"""Min-max s-t cut on networkx graphs, and the blocking set of the builder that relaxes it."""

from __future__ import annotations

from collections.abc import Hashable, Set
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from faultcert._api.convert import from_networkx
from faultcert._build.lp import lp_cuts
from faultcert._build.min_max_cut import cut_degree, cut_edges, optimal_side, relax, rounded_side
from faultcert._model.errors import InputError, InternalError
from faultcert._model.faults import Block, Edge, FaultSet, checked_count
from faultcert._model.graph import Adjacency, Graph, link
from faultcert._search.runtime.deadline import Deadline, OutOfTime

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Cut:
    """`edges` leave `side`, which holds s, and at most `degree` of them meet at one vertex.

    No s-t cut has a degree below `lower_bound`.
    """

    side: tuple[Hashable, ...]
    edges: tuple[Edge, ...]
    degree: int
    lower_bound: float


def _terminals(graph: Graph, s: Hashable, t: Hashable) -> tuple[int, int]:
    for argument, name in (("s", s), ("t", t)):
        if name not in graph.index:
            raise InputError(f"{argument}={name!r} is not a vertex of the graph")
    if graph.index[s] == graph.index[t]:
        raise InputError(f"s and t are both {s!r}")
    return graph.index[s], graph.index[t]


def _named_cut_edges(graph: Graph, adjacency: Adjacency, side: Set[int]) -> tuple[Edge, ...]:
    return tuple((graph.names[u], graph.names[v]) for u, v in cut_edges(adjacency, side))


def _cut(graph: Graph, side: Set[int], lower_bound: float) -> Cut:
    return Cut(
        tuple(graph.names[vertex] for vertex in sorted(side)),
        _named_cut_edges(graph, graph.adjacency, side),
        cut_degree(graph.adjacency, side),
        lower_bound,
    )


def min_max_cut(
    graph: nx.Graph[Any], s: Hashable, t: Hashable, *, timeout: float | None = 60.0
) -> Cut:
    """Return an s-t cut whose degree is the least possible.

    The degree of a cut is the most of its edges that meet at one vertex. The problem is NP-hard,
    and z3 solves it.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
        An undirected graph.
    s, t : vertices
        The two vertices to separate.
    timeout : float or None
        The limit in seconds, 60 by default. None is no limit.

    Returns
    -------
    Cut
        Its `lower_bound` equals its `degree`.

    Raises
    ------
    InputError
        If s or t is not in the graph, or they are the same.
    TimeoutError
        If no cut is proved optimal in time.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Section 1.2.

    Examples
    --------
    >>> import networkx as nx
    >>> from faultcert import theory
    >>> cut = theory.min_max_cut(nx.circular_ladder_graph(3), 0, 3)
    >>> cut.degree, cut.edges
    (1, ((0, 3), (1, 4), (2, 5)))
    """
    model = from_networkx(graph)
    try:
        side = optimal_side(model.adjacency, *_terminals(model, s, t), Deadline(timeout))
    except OutOfTime:
        raise TimeoutError(f"no cut was proved optimal in {timeout} s") from None
    return _cut(model, side, cut_degree(model.adjacency, side))


def rounded_min_max_cut(graph: nx.Graph[Any], s: Hashable, t: Hashable) -> Cut:
    """Return an s-t cut of small degree in polynomial time, by rounding the linear relaxation.

    The degree is at most (optimum + 2 * largest multiplicity) * sqrt(n), so in a simple graph it is
    at most 3 sqrt(n) times the least. HiGHS solves the relaxation.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
        An undirected graph.
    s, t : vertices
        The two vertices to separate.

    Returns
    -------
    Cut
        Its `lower_bound` is the optimum of the relaxation.

    Raises
    ------
    InputError
        If s or t is not in the graph, or they are the same.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Section 1.2, which
    credits the approximation to Charikar, Gupta and Schwartz.

    Examples
    --------
    >>> import networkx as nx
    >>> from faultcert import theory
    >>> cut = theory.rounded_min_max_cut(nx.path_graph(2), 0, 1)
    >>> cut.degree, round(cut.lower_bound, 3)
    (1, 1.0)
    """
    model = from_networkx(graph)
    source, sink = _terminals(model, s, t)
    relaxation = relax(model.adjacency, source, sink, Deadline(None))
    side = rounded_side(model.adjacency, source, sink, relaxation.potentials)
    return _cut(model, side, float(relaxation.lower_bound))


def lp_blocking_set(graph: nx.Graph[Any], f: int) -> tuple[Block, ...]:
    """Return the edges that the `lp` builder keeps, each with its rounded cut.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
        An undirected graph.
    f : int
        The largest degree of the edge faults to withstand.

    Returns
    -------
    tuple of Block
        In the graph's order. They are a blocking set of edge faults, of degree at most (3f + 2)
        sqrt(n).

    Raises
    ------
    InputError
        If an argument is malformed.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Section 1.2.

    Examples
    --------
    >>> import networkx as nx
    >>> from faultcert import theory
    >>> [block.edge for block in theory.lp_blocking_set(nx.complete_graph(3), 0)]
    [(0, 1), (0, 2)]
    """
    model = from_networkx(graph)
    kept: Adjacency = [{} for _ in model.names]
    blocks = []
    for position, side in lp_cuts(model, checked_count("f", f), Deadline(None)):
        if side is None:  # there is no deadline
            raise InternalError("HiGHS failed on a min-max cut")
        u, v = model.edges[position]
        blame = FaultSet(edges=_named_cut_edges(model, kept, side))
        blocks.append(Block((model.names[u], model.names[v]), blame))
        link(kept, u, v)
    return tuple(blocks)
