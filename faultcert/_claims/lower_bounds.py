"""Graphs from which no edge can go, and the control from which one can."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import product

from hypothesis import strategies as st

from faultcert._api.convert import instance_of
from faultcert._api.verifying import verify
from faultcert._check.definition import Rejected, check_counterexample
from faultcert._claims.cases import edges_of, with_choice
from faultcert._claims.claim import Claim, Observation, require
from faultcert._claims.oracles import without
from faultcert._model.faults import FaultModel
from faultcert._model.graph import Pair, link
from faultcert.strategies import lower_bounds
from faultcert.theory import LowerBound, hamming_graph, hypercube_blow_up, multi_edge_hypercube

EDGE_MODELS: tuple[FaultModel, ...] = ("edge", "mixed")


def unproved_edge(bound: LowerBound, edges: Iterable[Pair] | None = None) -> str | None:
    """Why the trusted checker rejects the explicit faults of one of these edges, or of any."""
    instance = instance_of(bound.graph, bound.graph, bound.f, bound.faults)
    kept = instance.subgraph
    for u, v in dict.fromkeys(edges or instance.graph.edges):
        kept[u][v] = kept[v][u] = kept[u][v] - 1  # no path uses a pair with 0 copies
        try:
            check_counterexample(instance, bound.counterexample((u, v)))
        except Rejected as reason:
            return f"without {u}-{v}, {reason}"
        link(kept, u, v)
    return None


def instances(faults: FaultModel) -> st.SearchStrategy[LowerBound]:
    """The paper's own graphs, under mixed faults too."""
    return lower_bounds().map(lambda bound: replace(bound, faults=faults))


def beyond_isolation(bound: LowerBound) -> bool:
    """Whether it takes more than the faults at one end to show that an edge is needed."""
    return all(degree > bound.f + 1 for _, degree in bound.graph.degree)


def _explicit_faults_work(bound: LowerBound) -> Observation:
    reason = unproved_edge(bound)
    require(reason is None, f"the explicit faults fail: {reason}")
    return Observation(beyond_isolation(bound))


def z3_status(bound: LowerBound, edge: tuple[int, int]) -> str:
    graph, f, faults = bound.graph, bound.f, bound.faults
    return verify(graph, without(graph, edge), f, faults=faults, method="z3", timeout=None).status


def z3_refutes(drawn: tuple[LowerBound, Pair]) -> Observation:
    bound, edge = drawn
    require(z3_status(bound, edge) == "refuted", "z3 finds the edge removable", edge=edge)
    return Observation(beyond_isolation(bound))


@dataclass(frozen=True)
class _Member:
    construction: Callable[[int, int], LowerBound]
    dimension: int
    f: int


def _members(_: FaultModel) -> list[_Member]:
    constructions = (hypercube_blow_up, multi_edge_hypercube, hamming_graph)
    return [_Member(*choice) for choice in product(constructions, range(1, 5), range(1, 5))]


def _has_its_size(member: _Member) -> Observation:
    d, f = member.dimension, member.f
    sizes: dict[object, tuple[int, int]] = {
        hypercube_blow_up: (f * 2**d, f * f * d * 2 ** (d - 1)),
        multi_edge_hypercube: (2**d, f * d * 2 ** (d - 1)),
        hamming_graph: ((f + 1) ** d, f * d * (f + 1) ** d // 2),
    }
    graph, expected = member.construction(d, f).graph, sizes[member.construction]
    found = len(graph), graph.size()
    require(found == expected, f"it has {found} vertices and edges, not {expected}")
    return Observation(d > 1 and f > 1)


def _controls(faults: FaultModel) -> list[LowerBound]:
    return [
        replace(hypercube_blow_up(dimension, twins), f=twins - 1, faults=faults)
        for dimension, twins in ((3, 2), (2, 2), (4, 2), (2, 3))
    ]


def _both_methods_fail(control: LowerBound) -> Observation:
    require(unproved_edge(control), "the explicit faults pass below their degree")
    edge = next(iter(control.graph.edges()))
    require(z3_status(control, edge) == "certified", "z3 finds the edge needed", edge=edge)
    return Observation(True)


CLAIMS = (
    Claim(
        "lower-bound-faults",
        "Theorems 1.4, 3.1",
        _explicit_faults_work,
        "Explicit faults show every edge needed in blow-ups, multi-edge cubes and Hamming graphs.",
        instances,
        EDGE_MODELS,
    ),
    Claim(
        "lower-bound-z3",
        "Theorems 1.4, 3.1",
        z3_refutes,
        "z3, which is not told the faults, refutes each of those graphs less any one edge.",
        lambda faults: with_choice(instances(faults), lambda bound: edges_of(bound.graph)),
        EDGE_MODELS,
        effort=0.4,
    ),
    Claim(
        "lower-bound-size",
        "Theorems 1.4, 3.1",
        _has_its_size,
        "They have exactly f^2 d 2^(d-1), f d 2^(d-1) and f d (f+1)^d / 2 edges.",
        _members,
        ("edge",),
    ),
    Claim(
        "lower-bound-control",
        "Theorem 1.4, control",
        _both_methods_fail,
        "Blown up by f + 1, a hypercube has a removable edge: both tests of need can fail.",
        _controls,
        EDGE_MODELS,
    ),
)
