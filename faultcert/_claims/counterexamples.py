"""z3 alone, with no shortcut, against enumeration: for each goal and each kind of limit."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.verifying import robust, verify
from faultcert._claims.cases import WEIGHT, thinned, with_lengths
from faultcert._claims.claim import Claim, Observation, require
from faultcert._claims.oracles import is_certificate, is_robust
from faultcert._claims.spanners import STRETCHES
from faultcert._model.faults import FaultModel
from faultcert._model.verdict import Verdict
from faultcert.strategies import graphs, multigraphs
from faultcert.strategies._graphs import with_spare_edges

_POLICY = {"version": 1, "protected": {"vertices": [0]}, "budgets": {1: 2, 2: 0}}
_LIMITS: list[dict[str, Any]] = [
    {"f": 1},
    {"total": 2},
    {"f": 1, "total": 2},
    {"f": 1, "policy": _POLICY},
    {"total": 1},
    {"f": 1, "total": 3},
    {"total": 3, "policy": _POLICY},
]
_GRAPHS = st.one_of(
    with_spare_edges(graphs(min_vertices=5, max_vertices=6), 4),
    multigraphs(min_vertices=3, max_vertices=5),
)


@dataclass(frozen=True)
class _Question:
    graph: nx.Graph[int]
    subgraph: nx.Graph[int]
    options: dict[str, Any]


@st.composite
def _questions(draw: st.DrawFn, faults: FaultModel, *, stretch: bool = False) -> _Question:
    options: dict[str, Any] = {**draw(st.sampled_from(_LIMITS)), "faults": faults}
    if stretch:
        options |= {"stretch": draw(STRETCHES), "weight": WEIGHT}
    return _Question(*draw(thinned(with_lengths(_GRAPHS) if stretch else _GRAPHS)), options)


def _agrees(verdict: Verdict, holds: bool) -> Observation:
    """Non-trivial unless the goal is broken with no fault at all."""
    expected = "certified" if holds else "refuted"
    require(verdict.status == expected, f"z3 says {verdict.status}, and enumeration {expected}")
    found = verdict.counterexample
    return Observation(found is None or bool(found.failed_vertices or found.failed_edges))


def _verify_agrees(case: _Question) -> Observation:
    verdict = verify(case.graph, case.subgraph, method="z3", timeout=None, **case.options)
    return _agrees(verdict, is_certificate(case.graph, case.subgraph, **case.options))


def _robust_agrees(case: _Question) -> Observation:
    verdict = robust(case.subgraph, method="z3", timeout=None, **case.options)
    return _agrees(verdict, is_robust(case.subgraph, **case.options))


CLAIMS = (
    Claim(
        "z3-certificate",
        "Definition 1.2",
        _verify_agrees,
        "z3 finds faults that break a certificate exactly when enumeration does.",
        _questions,
        effort=0.3,
    ),
    Claim(
        "z3-robust",
        "Section 1.2",
        _robust_agrees,
        "z3 finds faults that disconnect a graph exactly when enumeration does.",
        _questions,
        effort=0.3,
    ),
    Claim(
        "z3-stretch",
        "Section 1",
        _verify_agrees,
        "z3 finds faults that stretch a distance too far exactly when enumeration does.",
        partial(_questions, stretch=True),
        effort=0.3,
    ),
)
