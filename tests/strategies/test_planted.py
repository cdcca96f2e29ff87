"""Planted graphs and weights are what they say, before and after shrinking."""

import math
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import strategies as st

from faultcert import InputError
from faultcert._claims.oracles import copies_of, fault_degree
from faultcert.strategies import graphs, multigraphs, planted_cuts, planted_detours, weighted
from tests.strategies.drawing import drawn, smallest

LIMITS = [{"f": 0}, {"f": 1}, {"f": 3}, {"total": 2}, {"f": 1, "total": 3}]
each_model = pytest.mark.parametrize("faults", ["edge", "vertex", "mixed"])


def detour(planted):
    """The distance across the first lasting edge, without the faults and the lasting edges."""
    graph, failed = planted.graph.copy(), planted.failed
    assert not copies_of(failed.edges + planted.lasting) - copies_of(graph.edges())
    assert planted.f is None or fault_degree(graph, failed) <= planted.f
    assert planted.total is None or len(failed.vertices + failed.edges) <= planted.total
    assert not {"edge": failed.vertices, "vertex": failed.edges, "mixed": ()}[planted.faults]
    graph.remove_edges_from(failed.edges + planted.lasting)
    graph.remove_nodes_from(failed.vertices)
    u, v = planted.lasting[0]
    return nx.single_source_dijkstra_path_length(graph, u).get(v, math.inf)


@each_model
def test_legal_faults_cut_a_planted_graph_but_for_its_lasting_edges(faults):
    kinds = [
        planted_cuts(max_vertices=most, faults=faults, multigraph=multigraph, **limits)
        for limits in LIMITS
        for most, multigraph in ((3, False), (12, True), (30, False))
    ]
    assert {detour(planted) for planted in drawn(st.one_of(kinds), 100)} == {math.inf}


@each_model
def test_a_planted_detour_is_too_long_and_mostly_by_the_least_amount(faults):
    kinds = [
        planted_detours(stretch=t, faults=faults, multigraph=t == 2, weighted=weights, **limits)
        for limits in LIMITS
        for t in (1, 1.5, 2, "10/3", 40)
        for weights in (False, True)
    ]
    excesses = []
    for planted in drawn(st.one_of(kinds), 150):
        [length] = {
            w for *e, w in planted.graph.edges(data="weight", default=1) if (*e,) in planted.lasting
        }
        excesses.append(detour(planted) - math.floor(planted.stretch * length))
    assert min(excesses) == 1
    assert excesses.count(1) > len(excesses) / 2


def test_larger_cuts_have_a_wide_overlap_that_fails_as_a_whole():
    def is_wide(planted):
        graph, failed = planted.graph, planted.failed.vertices
        rest = nx.restricted_view(graph, failed, planted.lasting)
        sides = [nx.node_connected_component(rest, end) for end in planted.lasting[0]]
        return sum(all(len(side & set(graph[v])) > 1 for side in sides) for v in failed) >= 4

    cuts = drawn(planted_cuts(min_vertices=24, max_vertices=30, faults="vertex"), 40)
    assert sum(map(is_wide, cuts)) >= 8


def test_planted_graphs_shrink_and_stay_planted():
    cut = smallest(planted_cuts(faults="vertex"), lambda p: bool(nx.cycle_basis(p.graph)))
    assert (len(cut.graph) <= 6, cut.graph.size() <= 4, detour(cut)) == (True, True, math.inf)
    far = smallest(planted_detours(stretch=3, f=0), lambda p: detour(p) < math.inf)
    assert nx.is_isomorphic(far.graph, nx.cycle_graph(5))


def test_weights_have_ties_zeros_wide_ranges_and_fractions_and_are_exact():
    inputs = graphs(min_vertices=6, max_vertices=8) | multigraphs(min_vertices=4, max_vertices=6)
    lists = [[w for *_, w in g.edges(data="weight")] or [1] for g in drawn(weighted(inputs), 80)]
    assert any(0 in ws for ws in lists)
    assert any(len(set(ws)) == 1 < len(ws) for ws in lists)
    assert any(max(ws) > 1000 * min(ws) > 0 for ws in lists)
    assert any(w % 1 for ws in lists for w in ws)
    assert all(sum(Fraction(str(w)) for w in ws) == sum(ws) for ws in lists)


def test_weights_have_near_misses_and_leave_the_users_graph_alone():
    cycle = nx.cycle_graph("abcde")
    examples = drawn(weighted(st.just(cycle), stretch=1.5), 150)
    sides = [sorted(w for *_, w in graph.edges(data="weight")) for graph in examples]
    assert any(w > 100 and 0 < sum(ws) - w - 1.5 * w <= 1.5 for ws in sides for w in ws)
    assert not nx.get_edge_attributes(cycle, "weight")


def test_weights_shrink():
    graph = smallest(
        weighted(graphs(max_vertices=7)),
        lambda g: 0 in nx.get_edge_attributes(g, "weight").values(),
    )
    assert list(graph.edges(data="weight")) == [(0, 1, 0)]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: planted_cuts(min_vertices=1), "min_vertices=1"),
        (lambda: planted_cuts(total=-1), "total=-1"),
        (lambda: planted_detours(stretch=0.5), "1 or more"),
        (lambda: weighted(nx.path_graph(2)), "st.just"),
    ],
)
def test_bad_arguments_are_named_at_once(call, message):
    with pytest.raises(InputError, match=message):
        call()
