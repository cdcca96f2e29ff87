from collections import Counter

import networkx as nx
import pytest
from hypothesis import strategies as st

from faultcert import InputError, verify
from faultcert._claims.oracles import (
    blocking_failure,
    copies_of,
    fault_degree,
    is_certificate,
    joined,
    multiplicity,
)
from faultcert.strategies import (
    blocked_graphs,
    candidates,
    certificates,
    edge_orders,
    fault_sets,
    graphs,
    lower_bounds,
    multigraphs,
    near_misses,
)
from tests.strategies.drawing import drawn

each_model = pytest.mark.parametrize("faults", ["edge", "vertex", "mixed"])


@each_model
def test_a_quarter_are_smaller_and_certified_and_a_quarter_are_refuted(faults):
    cases = drawn(candidates(f=1, faults=faults) | candidates(f=2, faults=faults), 240)
    tally = Counter(
        verify(case.graph, case.subgraph, case.f, faults=faults, timeout=None).status
        for case in cases
        if case.subgraph.size() < case.graph.size()
    )
    assert min(tally["certified"], tally["refuted"]) >= len(cases) / 4


@each_model
def test_certificates_and_near_misses_are_what_they_say(faults):
    small = graphs(max_vertices=6) | multigraphs(max_vertices=5)
    for case in drawn(certificates(small, faults=faults), 30):
        assert is_certificate(case.graph, case.subgraph, 1, faults)
    for case in drawn(near_misses(small, faults=faults), 30):
        assert not is_certificate(case.graph, case.subgraph, 1, faults)
        case.subgraph.add_edge(*case.missing)
        assert is_certificate(case.graph, case.subgraph, 1, faults)


def test_a_users_graph_keeps_its_names_and_is_left_alone():
    for graph in (nx.complete_graph("wxyz"), nx.Graph([("x", "x")]), nx.Graph()):
        before = graph.copy()
        for case in drawn(candidates(st.just(graph)), 15):
            assert set(graph) <= set(case.graph) == set(case.subgraph)
        assert nx.utils.graphs_equal(graph, before)


@each_model
def test_fault_sets_are_legal_and_often_cut(faults):
    inputs = graphs(min_vertices=6, f=2) | multigraphs(min_vertices=6, f=2)
    cases = inputs.flatmap(lambda g: st.tuples(st.just(g), fault_sets(g, f=2, faults=faults)))
    tally = Counter()
    for graph, failed in drawn(cases, 80):
        assert not copies_of(failed.edges) - copies_of(graph.edges())
        tally[fault_degree(graph, failed)] += 1
        tally.update(vertices=bool(failed.vertices), edges=bool(failed.edges))
        survivors = (edge for edge in graph.edges() if set(edge).isdisjoint(failed.vertices))
        rest = nx.restricted_view(graph, failed.vertices, [])
        tally["cuts"] += nx.number_connected_components(rest) > nx.number_connected_components(
            graph
        ) or any(not joined(graph.edges(), failed, edge) for edge in survivors)
    assert tally[0] + tally[1] + tally[2] == 80
    assert tally[2] >= 20
    assert tally["cuts"] >= 4
    assert (tally["vertices"] > 0, tally["edges"] > 0) == (faults != "edge", faults != "vertex")


def test_fault_sets_reach_a_legal_set_with_an_illegal_subset():
    graph = nx.Graph([(0, 1), (0, 2), (0, 3), (3, 4)])
    assert (0, 1, 2) in {
        failed.vertices for failed in drawn(fault_sets(graph, faults="vertex"), 60)
    }


@each_model
@pytest.mark.parametrize("source", ["builder", "direct"])
def test_both_sources_give_blocking_sets(source, faults):
    kinds = [
        blocked_graphs(f=f, faults=faults, multigraph=multigraph, source=source)
        for f, multigraph in ((1, False), (2, True), (0, False))
    ]
    cases = drawn(st.one_of(kinds), 30)
    assert all(blocking_failure(c.graph, c.blocks, c.f, faults) is None for c in cases)
    assert any(nx.cycle_basis(nx.Graph(case.graph)) for case in cases)
    assert any(multiplicity(case.graph) > 1 for case in cases) == (faults != "vertex")


def test_graphs_keep_their_limits_and_vary_in_structure():
    simple = drawn(graphs(min_vertices=10, max_vertices=14), 100)
    assert all(list(g) == list(range(len(g))) and 10 <= len(g) <= 14 for g in simple)
    assert not any(nx.number_of_selfloops(graph) or graph.is_multigraph() for graph in simple)
    degrees = [sorted(degree for _, degree in graph.degree) for graph in simple]
    assert any(d[0] >= 3 and d[-1] - d[0] <= 1 and d[-1] < len(d) / 2 for d in degrees)
    assert any(d[-1] >= 3 * d[len(d) // 2] > 0 for d in degrees)
    assert any(not nx.is_connected(g) and not nx.number_of_isolates(g) for g in simple)
    assert max(map(multiplicity, drawn(multigraphs(max_multiplicity=5), 40))) == 5


@pytest.mark.parametrize("n", [5, 30])
def test_edge_orders_are_permutations(n):
    graph = nx.MultiGraph([*nx.complete_graph(n).edges, (0, 1)])
    orders = drawn(edge_orders(graph), 5)
    assert all(sorted(order) == sorted(graph.edges()) for order in orders)
    assert len(set(map(tuple, orders))) > 1


def test_lower_bounds_come_from_all_three_families():
    shapes = {(len(b.graph), b.graph.size(), b.f) for b in drawn(lower_bounds(max_vertices=9), 60)}
    assert {(8, 16, 2), (8, 24, 2), (9, 18, 2)} <= shapes
    assert max(shapes)[0] == 9


def test_lower_bounds_for_vertex_faults():
    bounds = drawn(lower_bounds(max_vertices=256, max_f=1, faults="vertex"), 20)
    assert {(len(b.graph), b.faults) for b in bounds} == {(n, "vertex") for n in (2, 8, 256)}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: graphs(min_vertices=5, max_vertices=4), "max_vertices=4"),
        (lambda: multigraphs(max_multiplicity=0), "max_multiplicity=0"),
        (lambda: candidates(nx.path_graph(2)), "st.just"),
        (lambda: near_misses(f=-1), "f=-1"),
        (lambda: fault_sets(nx.DiGraph()), "directed"),
        (lambda: certificates(faults="all"), "faults='all'"),
        (lambda: blocked_graphs(source="greedy"), "source='greedy'"),
        (lambda: lower_bounds(max_vertices=1), "max_vertices=1"),
    ],
)
def test_bad_arguments_are_named_at_once(call, message):
    with pytest.raises(InputError, match=message):
        call()
