"""Definition 1.2: z3 finds faults that break the goal exactly when there are any.

`method="z3"` turns every shortcut off. The oracles try each legal fault set in turn.
"""

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import faultcert
from faultcert import strategies, theory
from faultcert._claims.oracles import is_certificate, is_robust

models = st.sampled_from(["edge", "vertex", "mixed"])
small_graphs = strategies.graphs(min_vertices=5, max_vertices=6) | strategies.multigraphs(
    min_vertices=3, max_vertices=5
)
candidates = models.flatmap(lambda faults: strategies.candidates(small_graphs, faults=faults))

POLICY = {"version": 1, "protected": {"vertices": [0]}, "budgets": {1: 2, 2: 0}}
LIMITS = {
    "degree": {"f": 1},
    "total": {"total": 2},
    "both": {"f": 1, "total": 2},
    "policy": {"f": 1, "policy": POLICY},
}
each_kind_of_limit = pytest.mark.parametrize("limits", LIMITS.values(), ids=LIMITS)
fewer_examples = settings(max_examples=settings().max_examples // 3)


@each_kind_of_limit
@fewer_examples
@given(candidates)
def test_z3_refutes_exactly_the_subgraphs_that_are_no_certificates(limits, case):
    graph, subgraph, faults = case.graph, case.subgraph, case.faults
    verdict = faultcert.verify(graph, subgraph, **limits, faults=faults, method="z3", timeout=None)
    holds = is_certificate(graph, subgraph, **limits, faults=faults)
    assert verdict.status == ("certified" if holds else "refuted")


@each_kind_of_limit
@fewer_examples
@given(small_graphs, models)
def test_z3_refutes_exactly_the_graphs_that_are_not_robust(limits, graph, faults):
    verdict = faultcert.robust(graph, **limits, faults=faults, method="z3", timeout=None)
    holds = is_robust(graph, **limits, faults=faults)
    assert verdict.status == ("certified" if holds else "refuted")


@each_kind_of_limit
@fewer_examples
@given(candidates, st.sampled_from([3, 2, 1.5]), st.data())
def test_z3_refutes_exactly_the_subgraphs_that_are_no_spanners(limits, case, stretch, data):
    graph = case.graph.copy()
    km = {edge: data.draw(st.sampled_from([0.1, 0.2, 0.3, 0])) for edge in graph.edges}
    nx.set_edge_attributes(graph, km, "km")
    subgraph = graph.edge_subgraph(case.subgraph.edges)
    question = {**limits, "faults": case.faults, "stretch": stretch, "weight": "km"}
    verdict = faultcert.verify(graph, subgraph, **question, method="z3", timeout=None)
    holds = is_certificate(graph, subgraph, **question)
    assert verdict.status == ("certified" if holds else "refuted")


@fewer_examples
@given(models.flatmap(lambda faults: strategies.near_misses(f=1, faults=faults)))
def test_the_faults_that_z3_finds_are_legal_and_part_a_dropped_edge(case):
    verdict = faultcert.verify(
        case.graph, case.subgraph, case.f, faults=case.faults, method="z3", timeout=None
    )
    found = verdict.counterexample
    assert theory.fault_degree(case.graph, found) <= case.f
    graph, subgraph = (
        nx.restricted_view(each, found.failed_vertices, found.failed_edges)
        for each in (case.graph, case.subgraph)
    )
    assert graph.has_edge(*found.separated)
    assert not nx.has_path(subgraph, *found.separated)
