"""Graphs that are their own only certificate."""

from collections.abc import Callable, Iterator

from hypothesis import strategies as st

from faultcert._model.faults import FaultModel, checked_count, checked_model
from faultcert.theory import (
    LowerBound,
    hamming_graph,
    hypercube_blow_up,
    multi_edge_hypercube,
    vertex_lower_bound,
)
from faultcert.theory._lower_bounds import MOST_LISTED_DIMENSION

Construction = Callable[[int, int], LowerBound]


def _edge_members(max_vertices: int, max_f: int) -> Iterator[tuple[int, int, Construction, int]]:
    for f in range(1, max_f + 1):
        for dimension in range(1, max_vertices.bit_length()):
            sizes: dict[Construction, int] = {hypercube_blow_up: f * 2**dimension}
            if f > 1:  # at f = 1 all three are the hypercube
                sizes[hamming_graph] = (f + 1) ** dimension
                sizes[multi_edge_hypercube] = 2**dimension
            for construction, n in sizes.items():
                if n <= max_vertices:
                    yield n, f, construction, dimension


def _vertex_members(max_vertices: int, max_f: int) -> Iterator[tuple[int, int, Construction, int]]:
    for dimension in range(1, MOST_LISTED_DIMENSION + 1):
        elements = len(vertex_lower_bound(dimension, 1).graph)
        for f in range(1, max_f + 1):
            if (n := elements * ((f + 1) // 2)) <= max_vertices:
                yield n, f, vertex_lower_bound, dimension


def lower_bounds(
    *, max_vertices: int = 32, max_f: int = 3, faults: FaultModel = "edge"
) -> st.SearchStrategy[LowerBound]:
    """Draw graphs that need all their edges.

    Parameters
    ----------
    max_vertices, max_f : int
        The most vertices, and the largest degree of the faults.
    faults : "edge", "vertex" or "mixed"
        "edge" draws hypercube blow-ups, multi-edge hypercubes and Hamming graphs. "vertex" draws
        from `theory.vertex_lower_bound`, which reaches dimension 3 at 256 vertices. "mixed" draws
        from both kinds.

    Returns
    -------
    SearchStrategy
        For a `theory.LowerBound`, whose `faults` says which kind it is. It shrinks to a single
        edge.

    Raises
    ------
    InputError
        If an argument is out of its range.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from faultcert import build, strategies
    >>> @settings(max_examples=10, deadline=None)
    ... @given(strategies.lower_bounds(max_vertices=8, faults="vertex"))
    ... def test_the_greedy_keeps_every_edge(bound):
    ...     kept = build(bound.graph, bound.f, faults=bound.faults).certificate
    ...     assert kept.size() == bound.graph.size()
    >>> test_the_greedy_keeps_every_edge()
    """
    most = checked_count("max_vertices", max_vertices, least=2)
    max_f, faults = checked_count("max_f", max_f, least=1), checked_model(faults)
    members = [] if faults == "vertex" else list(_edge_members(most, max_f))
    members += [] if faults == "edge" else list(_vertex_members(most, max_f))
    members.sort(key=lambda member: member[:2])
    # Hypothesis prints what `builds` makes as the call that made it.
    return st.sampled_from(members).flatmap(lambda m: st.builds(m[2], st.just(m[3]), st.just(m[1])))
