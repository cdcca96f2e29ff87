"""What follows from the definition of a certificate, and so must hold of `verify`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.convert import from_networkx
from faultcert._api.verifying import verify
from faultcert._check.definition import numbered_faults
from faultcert._claims.cases import enumerable_candidates, medium, over, subsets, with_choice
from faultcert._claims.claim import Claim, Observation, require
from faultcert._claims.oracles import copies_of, fault_loads, is_certificate
from faultcert._model.damage import loads
from faultcert._model.faults import FaultModel, FaultSet
from faultcert.strategies import Candidate, candidates, edge_orders
from faultcert.theory import fault_degree


def _certified(case: Candidate) -> bool:
    verdict = verify(case.graph, case.subgraph, case.f, faults=case.faults, timeout=None)
    require(verdict.status != "undecided", "undecided, with no time limit", asked=case)
    return bool(verdict)


def _drops(case: Candidate) -> bool:
    return case.subgraph.size() < case.graph.size()


def _candidates(faults: FaultModel) -> st.SearchStrategy[Candidate]:
    return over(medium(), lambda f, inputs: candidates(inputs, f=f, faults=faults))


def _any_faults(faults: FaultModel) -> st.SearchStrategy[tuple[nx.Graph[int], FaultSet]]:
    def in_graph(graph: nx.Graph[int]) -> st.SearchStrategy[FaultSet]:
        def some(items: list[Any], can_fail: bool) -> st.SearchStrategy[tuple[Any, ...]]:
            return subsets(items if can_fail else []).flatmap(subsets).map(tuple)

        vertices, edges = list(graph), list(graph.edges())
        return st.builds(
            FaultSet, some(vertices, faults != "edge"), some(edges, faults != "vertex")
        )

    return over(medium(), lambda _, inputs: with_choice(inputs, in_graph))


def _loads_are_as_defined(drawn: tuple[nx.Graph[int], FaultSet]) -> Observation:
    graph, faults = drawn
    model, expected = from_networkx(graph), fault_loads(graph, faults)
    load = loads(model.adjacency, *numbered_faults(model, faults.vertices, faults.edges))
    found = Counter({model.names[vertex]: amount for vertex, amount in load.items()})
    require(found == expected, "other loads", loads=found)
    degree = fault_degree(graph, faults)
    require(degree == max(expected.values(), default=0), f"fault_degree says {degree}")
    return Observation(degree > 1)


def _agrees_with_enumeration(case: Candidate) -> Observation:
    expected = is_certificate(case.graph, case.subgraph, case.f, case.faults)
    require(_certified(case) == expected, "verify disagrees with enumeration", certificate=expected)
    return Observation(case.f > 0 and _drops(case))


@st.composite
def _renamed(draw: st.DrawFn, case: Candidate) -> Candidate:
    """With names of three types, and with the vertices and the edges in other orders."""
    numbers = draw(st.permutations(range(len(case.graph))))
    name: dict[Hashable, Hashable] = {
        vertex: (k, f"v{k}", (k, "port"))[k % 3] for vertex, k in enumerate(numbers)
    }

    def copied(graph: nx.Graph[Any]) -> nx.Graph[Any]:
        other = type(graph)()
        other.add_nodes_from(draw(st.permutations(list(name.values()))))
        other.add_edges_from((name[u], name[v]) for u, v in draw(edge_orders(graph)))
        return other

    return replace(case, graph=copied(case.graph), subgraph=copied(case.subgraph))


def _names_and_order_change_nothing(drawn: tuple[Candidate, Candidate]) -> Observation:
    case, renamed = drawn
    require(_certified(case) == _certified(renamed), "the verdict changes")
    return Observation(_drops(case))


def _monotone_in_f(case: Candidate) -> Observation:
    verdicts = [_certified(replace(case, f=f)) for f in range(case.f + 2)]
    require(verdicts == sorted(verdicts, reverse=True), f"from f = 0, certified: {verdicts}")
    return Observation(verdicts[1] and _drops(case))


def _mixed_is_strongest(case: Candidate) -> Observation:
    mixed = _certified(replace(case, faults="mixed"))
    edge, vertex = (
        _certified(replace(case, faults="edge")),
        _certified(replace(case, faults="vertex")),
    )
    require((edge and vertex) or not mixed, "certified under mixed faults, and refuted under fewer")
    return Observation((edge or vertex) and case.f > 0 and _drops(case))


def _some_dropped_edges(case: Candidate) -> st.SearchStrategy[list[tuple[Hashable, ...]]]:
    dropped = copies_of(case.graph.edges()) - copies_of(case.subgraph.edges())
    orders = st.permutations([tuple(edge) for edge in dropped.elements()])
    return st.builds(lambda order, count: order[:count], orders, st.integers(1, 3))


def _more_edges_do_no_harm(drawn: tuple[Candidate, list[tuple[Hashable, ...]]]) -> Observation:
    case, added = drawn
    larger = case.subgraph.copy()
    for edge in added:
        larger.add_edge(*edge)
    before, after = _certified(case), replace(case, subgraph=larger)
    require(_certified(after) or not before, "more edges undo the certificate", added=added)
    return Observation(before and _drops(after))


def _pairs(faults: FaultModel) -> st.SearchStrategy[tuple[Candidate, Candidate]]:
    return over(
        medium(), lambda f, inputs: st.tuples(*[candidates(inputs, f=f, faults=faults)] * 2)
    )


def _disjoint_unions_split(pair: tuple[Candidate, Candidate]) -> Observation:
    first, second = pair
    union = replace(
        first,
        graph=nx.disjoint_union(first.graph, second.graph),
        subgraph=nx.disjoint_union(first.subgraph, second.subgraph),
    )
    parts = _certified(first), _certified(second)
    require(_certified(union) == all(parts), f"the union disagrees with its parts {parts}")
    return Observation(any(parts) and _drops(first) and _drops(second))


CLAIMS = (
    Claim(
        "fault-degree",
        "Section 1.1",
        _loads_are_as_defined,
        "Under any fault set, legal or not, the checkers load each vertex as the paper does.",
        _any_faults,
        effort=0.5,
    ),
    Claim(
        "verify-definition",
        "Definition 1.2",
        _agrees_with_enumeration,
        "verify agrees with a trial of every legal fault set.",
        enumerable_candidates,
        effort=3,
    ),
    Claim(
        "verify-renaming",
        "Definition 1.2",
        _names_and_order_change_nothing,
        "Renaming vertices and reordering edges leave the verdict as it was.",
        lambda faults: with_choice(_candidates(faults), _renamed),
        effort=0.5,
    ),
    Claim(
        "verify-smaller-f",
        "Definition 1.2",
        _monotone_in_f,
        "Certified at f implies certified at f - 1.",
        _candidates,
        effort=0.5,
    ),
    Claim(
        "verify-mixed-strongest",
        "Definition 1.2",
        _mixed_is_strongest,
        "Certified under mixed faults implies certified under edge and under vertex faults.",
        _candidates,
        effort=0.5,
    ),
    Claim(
        "verify-more-edges",
        "Definition 1.2",
        _more_edges_do_no_harm,
        "A certificate with more of the graph's edges is still one.",
        lambda faults: with_choice(_candidates(faults), _some_dropped_edges),
        effort=0.5,
    ),
    Claim(
        "verify-disjoint-union",
        "Definition 1.2",
        _disjoint_unions_split,
        "A disjoint union is certified exactly when both its parts are.",
        _pairs,
        effort=0.3,
    ),
)
