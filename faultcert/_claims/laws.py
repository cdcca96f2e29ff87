"""What follows from the definition of a certificate, and so must hold of `verify`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from random import Random
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.convert import from_networkx
from faultcert._api.verifying import verify
from faultcert._check.definition import numbered_faults
from faultcert._claims.cases import Task, enumerable_candidates, medium, over, seeded, tasks
from faultcert._claims.claim import Claim, Observation, require
from faultcert._claims.oracles import copies_of, fault_loads, is_certificate
from faultcert._model.damage import loads
from faultcert._model.faults import FaultModel, FaultSet
from faultcert.strategies import Candidate, candidates
from faultcert.strategies._graphs import shuffled


def _certified(case: Candidate) -> bool:
    verdict = verify(case.graph, case.subgraph, case.f, faults=case.faults, timeout=None)
    require(verdict.status != "undecided", "undecided, with no time limit", asked=case)
    return bool(verdict)


def _drops(case: Candidate) -> bool:
    return case.subgraph.size() < case.graph.size()


def _candidates(faults: FaultModel) -> st.SearchStrategy[Candidate]:
    return over(medium(), lambda f, inputs: candidates(inputs, f=f, faults=faults))


def _loads_are_as_defined(drawn: tuple[int, Task]) -> Observation:
    random, task = Random(drawn[0]), drawn[1]
    graph, heaviest = from_networkx(task.graph), 0
    for share in (0.2, 0.5, 0.8):
        faults = FaultSet(
            tuple(v for v in task.graph if task.faults != "edge" and random.random() < share),
            tuple(e for e in task.order if task.faults != "vertex" and random.random() < share),
        )
        load = loads(graph.adjacency, *numbered_faults(graph, faults.vertices, faults.edges))
        found = Counter({graph.names[vertex]: amount for vertex, amount in load.items()})
        require(found == fault_loads(task.graph, faults), "other loads", blamed=faults, loads=found)
        heaviest = max([heaviest, *found.values()])
    return Observation(heaviest > 1)


def _agrees_with_enumeration(case: Candidate) -> Observation:
    expected = is_certificate(case.graph, case.subgraph, case.f, case.faults)
    require(_certified(case) == expected, "verify disagrees with enumeration", certificate=expected)
    return Observation(case.f > 0 and _drops(case))


def _names_and_order_change_nothing(drawn: tuple[int, Candidate]) -> Observation:
    random, case = Random(drawn[0]), drawn[1]
    numbers = random.sample(range(len(case.graph)), len(case.graph))
    name: dict[int, Hashable] = {
        vertex: random.choice((k, f"v{k}", (k, "port"))) for vertex, k in enumerate(numbers)
    }

    def disguised(graph: nx.Graph[Any]) -> nx.Graph[Any]:
        other = type(graph)()
        other.add_nodes_from(random.sample(list(name.values()), len(name)))
        for edge in random.sample(list(graph.edges()), graph.number_of_edges()):
            other.add_edge(*(name[end] for end in random.sample(edge, 2)))
        return other

    renamed = replace(case, graph=disguised(case.graph), subgraph=disguised(case.subgraph))
    require(_certified(case) == _certified(renamed), "the verdict changes", renamed=renamed)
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


def _more_edges_do_no_harm(drawn: tuple[int, Candidate]) -> Observation:
    seed, case = drawn
    dropped = copies_of(case.graph.edges()) - copies_of(case.subgraph.edges())
    added = shuffled([tuple(edge) for edge in dropped.elements()], seed)[: 1 + seed % 3]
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
        lambda faults: seeded(tasks(medium(), faults)),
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
        lambda faults: seeded(_candidates(faults)),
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
        lambda faults: seeded(_candidates(faults)),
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
