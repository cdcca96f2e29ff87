"""`build --method nagamochi-ibaraki --total K` is verified as the classical certificate."""

import json

import networkx as nx
import pytest

import faultcert
from faultcert._build import nagamochi_ibaraki
from faultcert._model.faults import FAULT_MODELS

BUILD = "build g -o out --method nagamochi-ibaraki"


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_the_command_verifies_its_forests(run, faults):
    done = run(f"{BUILD} --total 2 --faults {faults}")
    assert (done.code, done.err) == (0, "")
    assert f"certified: no {faults} faults up to a total of 2" in done.out
    report = json.loads(run(f"{BUILD} --total 2 --faults {faults} --json").out)
    assert (report["result"]["verdict"], report["evidence_written"]) == ("certified", False)


@pytest.mark.parametrize(("faults", "copies"), [*((it, 1) for it in FAULT_MODELS), ("edge", 3)])
@pytest.mark.parametrize("f", [None, 1])
def test_the_library_does_so_whatever_f_is(faults, f, copies):
    graph = nx.MultiGraph(list(nx.gnm_random_graph(12, 50, seed=1).edges) * copies)
    built = faultcert.build(graph, f, total=3, faults=faults, method="nagamochi-ibaraki")
    assert built.verdict.status == "certified"
    assert built.certificate.number_of_edges() < graph.number_of_edges()
    assert faultcert.verify(graph, built.certificate, total=3, faults=faults)


def test_wrong_forests_are_refuted(run, monkeypatch):
    right = nagamochi_ibaraki.forest_positions
    monkeypatch.setattr(nagamochi_ibaraki, "forest_positions", lambda g, _, **__: right(g, 0))
    done = run(f"{BUILD} --total 2")
    assert (done.code, "refuted" in done.out) == (1, True)
