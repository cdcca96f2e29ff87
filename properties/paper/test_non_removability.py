"""Theorems 1.4 and 3.1, and the bound for vertex faults: no edge of a lower-bound graph can go."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import faultcert
from faultcert import strategies, theory
from faultcert._claims.oracles import joined, without


@st.composite
def lower_bounds_with_an_edge(draw):
    for_vertex_faults = strategies.lower_bounds(faults="vertex", max_vertices=256)
    bound = draw(strategies.lower_bounds() | for_vertex_faults)
    return bound, draw(st.sampled_from(list(bound.graph.edges())))


@given(lower_bounds_with_an_edge())
def test_the_explicit_faults_are_legal_and_leave_the_edge_alone_between_its_ends(drawn):
    bound, edge = drawn
    found = bound.counterexample(edge)
    faults = faultcert.FaultSet(found.failed_vertices, found.failed_edges)
    assert theory.fault_degree(bound.graph, faults) <= bound.f
    assert joined(bound.graph.edges(), faults, edge)
    assert not joined(without(bound.graph, edge).edges(), faults, edge)


@settings(max_examples=settings().max_examples // 4)
@given(lower_bounds_with_an_edge())
def test_z3_finds_such_faults_unaided(drawn):
    bound, edge = drawn
    graph, smaller = bound.graph, without(bound.graph, edge)
    verdict = faultcert.verify(
        graph, smaller, bound.f, faults=bound.faults, method="z3", timeout=None
    )
    assert verdict.status == "refuted"


@pytest.mark.parametrize("edge", [(0, 2), (5, 13)])
def test_the_control_has_a_removable_edge(edge):
    """The graph for f = 2 is more than faults of degree 1 call for."""
    graph = theory.hypercube_blow_up(3, 2).graph
    assert faultcert.verify(graph, without(graph, edge), 1, faults="edge", method="z3")
