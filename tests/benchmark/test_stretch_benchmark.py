"""The stretch benchmark's instances have the verdicts that it expects, and its peer can refute."""

import networkx as nx
import pytest

import faultcert
from ci.stretch_benchmark import cases, scipy_peer
from faultcert._model.faults import FAULT_MODELS
from faultcert._model.rules import FaultRules


@pytest.mark.parametrize("faults", FAULT_MODELS)
@pytest.mark.parametrize("share", [0, 0.9])
def test_one_spanner_is_valid_and_one_is_broken(faults, share):
    edges = list(nx.complete_graph(12).edges)
    case = cases.Case("clique", lambda: edges, FaultRules(1, faults), 3, share)
    graph, valid, broken = map(nx.Graph, cases.spanners_of(case)[:3])
    statuses = [
        faultcert.verify(graph, h, 1, faults=faults, stretch=3).status for h in (valid, broken)
    ]
    assert statuses == ["certified", "refuted"]


@pytest.mark.parametrize(("stretch", "holds"), [(1.5, True), (1.4, False)])
def test_the_scipy_peer_gives_both_verdicts(stretch, holds, tmp_path):
    (graph := tmp_path / "g").write_text("0 1 1\n1 2 2\n2 0 2\n")
    (spanner := tmp_path / "h").write_text("0 1\n2 1\n")
    assert scipy_peer.has_stretch(graph, spanner, stretch) == holds
