"""Graphs that are their own only certificate."""

from collections.abc import Callable, Iterator
from dataclasses import replace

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
    """Graphs that need all their edges against these faults. Shrinks to a single edge.

    For edge faults they are hypercube blow-ups, multi-edge hypercubes and Hamming graphs. For
    vertex faults they are those of `theory.vertex_lower_bound`, which reach dimension 3 at 256
    vertices. Mixed faults draw from both kinds.
    """
    most = checked_count("max_vertices", max_vertices, least=2)
    max_f, faults = checked_count("max_f", max_f, least=1), checked_model(faults)
    members = [] if faults == "vertex" else list(_edge_members(most, max_f))
    members += [] if faults == "edge" else list(_vertex_members(most, max_f))
    members.sort(key=lambda member: member[:2])
    return st.sampled_from(members).map(lambda m: replace(m[2](m[3], m[1]), faults=faults))
