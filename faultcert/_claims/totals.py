"""Classical certificates, which withstand K faults in total, beside those of degree f."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.building import build
from faultcert._api.forcing import forced
from faultcert._api.verifying import verify
from faultcert._claims.cases import Task, enumerable, medium, over, tasks, with_choice
from faultcert._claims.claim import Claim, Observation, require, within
from faultcert._claims.lower_bounds import EDGE_MODELS, instances
from faultcert._claims.oracles import is_certificate, multiplicity, without
from faultcert._model.faults import Edge, FaultModel
from faultcert.strategies import Candidate, candidates, edge_orders
from faultcert.theory import LowerBound


def _forests_withstand_the_total(task: Task) -> Observation:
    """The task's f serves as K."""
    total, faults = task.f, task.faults
    graph: nx.Graph[Any] = nx.MultiGraph(task.order)
    kept = build(graph, total=total, faults=faults, method="nagamochi-ibaraki").certificate
    valid = is_certificate(graph, kept, faults=faults, total=total)
    require(valid, "the forests are not a certificate", output=kept)
    nontrivial = total > 0 and kept.size() < graph.size()
    copies = min(total + 1, multiplicity(graph)) if faults == "mixed" else 1
    bound = copies * (total + 1) * max(0, len(graph) - 1)
    return within(kept.size(), bound, "the number of edges", nontrivial=nontrivial)


def _forests_fail_at_degree_f(drawn: tuple[LowerBound, list[Edge]]) -> Observation:
    bound, order = drawn
    graph: nx.Graph[Any] = nx.MultiGraph(order)
    kept = build(graph, bound.f, faults=bound.faults, method="nagamochi-ibaraki").certificate
    dropped = kept.size() < graph.size()
    verdict = verify(graph, kept, bound.f, faults=bound.faults, timeout=None)
    expected = "refuted" if dropped else "certified"
    require(verdict.status == expected, f"the baseline is {verdict.status}", output=kept)
    return Observation(dropped)


@dataclass(frozen=True)
class _Total:
    graph: nx.Graph[int]
    total: int
    faults: FaultModel


@st.composite
def _regular_graphs(draw: st.DrawFn, faults: FaultModel) -> _Total:
    total = draw(st.integers(0, 5))
    n = 2 * draw(st.integers(total // 2 + 2, 10))
    return _Total(nx.random_regular_graph(total + 1, n, draw(st.integers(0, 999))), total, faults)


def _regular_graph_needs_every_edge(case: _Total) -> Observation:
    """Non-trivial if the graph has an edge to spare at K - 1."""
    graph, faults = case.graph, case.faults
    needed = len(forced(graph, total=case.total, faults=faults, timeout=None).edges)
    require(needed == graph.size(), f"only {needed} of {graph.size()} edges are forced")
    fewer = without(graph, next(iter(graph.edges())))
    verdict = verify(graph, fewer, total=case.total, faults=faults, timeout=None)
    require(verdict.status == "refuted", f"without its first edge it is {verdict.status}")
    return Observation(case.total > 0 and bool(verify(graph, fewer, total=case.total - 1)))


def _degree_implies_total(case: Candidate) -> Observation:
    graphs, faults = (case.graph, case.subgraph), case.faults
    by_degree = verify(*graphs, case.f, faults=faults, timeout=None)
    by_total = verify(*graphs, total=case.f, faults=faults, timeout=None)
    require(by_total or not by_degree, f"under the total it is {by_total.status}")
    return Observation(bool(by_degree) and case.f > 0 and case.subgraph.size() < case.graph.size())


def _thick_rings(faults: FaultModel) -> list[_Total]:
    """Each vertex is joined to the next K, so it takes 2K faults, of degree K, to cut the ring."""
    return [_Total(nx.circulant_graph(8 * k, [*range(1, k + 1)]), k, faults) for k in range(1, 5)]


def _total_does_not_imply_degree(case: _Total) -> Observation:
    ring, graph, k = case.graph, case.graph.copy(), case.total
    graph.add_edge(0, len(ring) // 2)
    by_total = verify(graph, ring, total=k, faults=case.faults, timeout=None).status
    by_degree = verify(graph, ring, k, faults=case.faults, timeout=None).status
    require(by_total == "certified", f"under the total it is {by_total}")
    require(by_degree == "refuted", f"under faults of that degree it is {by_degree}")
    return Observation(True)


CLAIMS = (
    Claim(
        "baseline-total-faults",
        "Section 1",
        _forests_withstand_the_total,
        "The K + 1 forests of Nagamochi and Ibaraki withstand K faults, with (K+1)(n-1) edges.",
        lambda faults: tasks(enumerable("vertex"), faults),
        reading="Under mixed faults in a multigraph, each edge of a forest has up to K + 1 copies.",
    ),
    Claim(
        "baseline-degree-faults",
        "Theorem 1.4",
        _forests_fail_at_degree_f,
        "They are refuted at degree f on each lower-bound graph from which they drop an edge.",
        lambda faults: with_choice(instances(faults), lambda bound: edge_orders(bound.graph)),
        EDGE_MODELS,
        effort=0.5,
    ),
    Claim(
        "total-regular",
        "Section 1",
        _regular_graph_needs_every_edge,
        "A (K+1)-regular graph needs every edge against K faults.",
        _regular_graphs,
        effort=0.25,
    ),
    Claim(
        "degree-implies-total",
        "Section 1",
        _degree_implies_total,
        "A certificate against faults of degree f withstands f faults in total.",
        lambda faults: over(medium(), lambda f, inputs: candidates(inputs, f=f, faults=faults)),
        effort=0.4,
    ),
    Claim(
        "total-is-weaker",
        "Section 1",
        _total_does_not_imply_degree,
        "The converse fails: a thick ring less its chord withstands K faults, and not degree K.",
        _thick_rings,
    ),
)
