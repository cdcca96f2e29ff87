"""Spanners under faults: the greedy, its blame sets, and layers of plain spanners."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.building import build
from faultcert._api.verifying import verify
from faultcert._claims.cases import WEIGHT, Graphs, enumerable_candidates, with_lengths
from faultcert._claims.claim import Claim, Observation, require, within
from faultcert._claims.oracles import blocks_cycle, fault_degree, is_certificate, some_cycles
from faultcert._model.faults import FaultModel
from faultcert.strategies import Candidate, graphs, multigraphs
from faultcert.strategies._graphs import with_spare_edges
from faultcert.theory import block_of_cycle, greedy_spanner, stretch_under_faults

STRETCHES = st.sampled_from([3, 2, 1, 1.5, 5])


@dataclass(frozen=True)
class _Task:
    graph: nx.Graph[int]
    stretch: float
    f: int | None
    total: int | None
    faults: FaultModel

    def options(self) -> dict[str, Any]:
        return {"f": self.f, "total": self.total, "faults": self.faults, "weight": WEIGHT}


def _dense(vertices: int) -> Graphs:
    simple = with_spare_edges(graphs(min_vertices=4, max_vertices=vertices), 5)
    return simple | multigraphs(min_vertices=2, max_vertices=vertices - 2)


def _tasks(
    vertices: int, limits: list[tuple[int | None, int | None]], faults: FaultModel
) -> st.SearchStrategy[_Task]:
    """`limits` are pairs of f and a total."""
    return st.builds(
        lambda limit, stretch, graph: _Task(graph, stretch, limit[0], limit[1], faults),
        st.sampled_from(limits),
        STRETCHES,
        with_lengths(_dense(vertices)),
    )


def _greedy_has_the_stretch(task: _Task) -> Observation:
    graph, options = task.graph, task.options()
    spanner = greedy_spanner(graph, stretch=task.stretch, **options)
    valid = is_certificate(graph, spanner, stretch=task.stretch, **options)
    require(valid, "some faults stretch a distance too far", spanner=spanner)
    found = float(stretch_under_faults(graph, spanner, **options))
    return within(found, task.stretch, "the stretch", nontrivial=found > 1)


def _short_cycles_are_blocked(task: _Task) -> Observation:
    """The latest edge of a cycle is its heaviest, so the others are a detour within the stretch."""
    result = build(task.graph, stretch=task.stretch, timeout=None, **task.options())
    blocks = result.blocking_set or ()
    for block in blocks:
        degree = fault_degree(task.graph, block.faults)
        count = len(block.faults.vertices) + len(block.faults.edges)
        for measured, most in ((degree, task.f), (count, task.total)):
            require(most is None or measured <= most, "a blame set is illegal", block=block)
    for cycle in (cycles := some_cycles(result.certificate, int(task.stretch) + 1)):
        block = block_of_cycle(blocks, cycle)
        require(blocks_cycle(block, cycle), "the block misses the cycle", cycle=cycle, block=block)
    return Observation(bool(cycles) and result.certificate.size() < task.graph.size())


def _finite_stretch_is_certificate(case: Candidate) -> Observation:
    stretch = stretch_under_faults(case.graph, case.subgraph, case.f, faults=case.faults)
    valid = is_certificate(case.graph, case.subgraph, case.f, case.faults)
    require(valid == (stretch < inf), f"the stretch is {stretch}", certificate=valid)
    return Observation(1 < stretch < inf)


def _layers(task: _Task) -> nx.Graph[int]:
    """K + 1 plain spanners, each of the edges that the earlier ones left."""
    assert task.total is not None
    left, kept = task.graph.copy(), task.graph.copy()
    for _ in range(task.total + 1):
        left.remove_edges_from(greedy_spanner(left, 0, stretch=task.stretch, weight=WEIGHT).edges)
    kept.remove_edges_from(left.edges)
    return kept


def _layers_withstand_the_total(task: _Task) -> Observation:
    """A dropped edge has a short detour in each layer, and K failed edges spare one layer."""
    graph, kept = task.graph, _layers(task)
    options: dict[str, Any] = {**task.options(), "stretch": task.stretch}
    verdict = verify(graph, kept, timeout=None, **options)
    require(verdict.status == "certified", f"the layers are {verdict.status}", layers=kept)
    if len(graph) <= 7:
        require(is_certificate(graph, kept, **options), "enumeration refutes them", layers=kept)
    return Observation(kept.size() < graph.size())


def _hypercubes(faults: FaultModel) -> list[_Task]:
    cubes = []
    for dimension, stretch, total in ((5, 5, 1), (6, 5, 1), (7, 9, 2)):
        cube = nx.convert_node_labels_to_integers(nx.hypercube_graph(dimension))
        nx.set_edge_attributes(cube, 1, WEIGHT)
        cubes.append(_Task(cube, stretch, None, total, faults))
    return cubes


def _layers_fail_at_degree_one(task: _Task) -> Observation:
    require(_layers_withstand_the_total(task).nontrivial, "the layers hold every edge")
    verdict = verify(task.graph, _layers(task), 1, faults="edge", stretch=task.stretch)
    require(verdict.status == "refuted", f"at degree 1 the layers are {verdict.status}")
    return Observation(True)


CLAIMS = (
    Claim(
        "spanner-greedy",
        "Section 1",
        _greedy_has_the_stretch,
        "The greedy's output has its stretch under every fault set of that degree or total.",
        lambda faults: _tasks(6, [(1, None), (None, 1), (None, 2), (1, 2), (0, None)], faults),
        effort=0.4,
    ),
    Claim(
        "spanner-short-cycles",
        "Section 1.2",
        _short_cycles_are_blocked,
        "At stretch t, its blame sets are legal and block every cycle of at most t + 1 edges.",
        lambda faults: _tasks(10, [(1, None), (None, 1), (None, 2), (2, 3)], faults),
        effort=0.4,
    ),
    Claim(
        "spanner-finite-stretch",
        "Section 1",
        _finite_stretch_is_certificate,
        "A subgraph has finite stretch under faults exactly when it is a certificate.",
        enumerable_candidates,
        effort=0.4,
    ),
    Claim(
        "spanner-layers",
        "no",
        _layers_withstand_the_total,
        "K + 1 edge-disjoint layers of plain spanners keep their stretch after K failed edges.",
        lambda faults: _tasks(12, [(None, 1), (None, 2)], faults),
        ("edge",),
        effort=0.5,
    ),
    Claim(
        "spanner-layers-degree",
        "Theorem 1.4",
        _layers_fail_at_degree_one,
        "They need not keep it under faults of degree 1: in a hypercube they do not.",
        _hypercubes,
        ("edge",),
    ),
)
