"""`build --method nagamochi-ibaraki --total K` is verified as the classical certificate."""

import json
from random import Random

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


@pytest.mark.parametrize("faults", FAULT_MODELS)
@pytest.mark.parametrize("copies", [1, 3])
@pytest.mark.parametrize("f", [None, 1])
def test_the_library_does_so_whatever_f_is(faults, f, copies):
    graph = nx.MultiGraph(list(nx.gnm_random_graph(12, 50, seed=1).edges) * copies)
    built = faultcert.build(graph, f, total=3, faults=faults, method="nagamochi-ibaraki")
    assert built.verdict.status == "certified"
    assert built.certificate.number_of_edges() < graph.number_of_edges()
    assert faultcert.verify(graph, built.certificate, total=3, faults=faults)


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_parallel_edges_do_not_fill_the_forests(faults):
    for seed in range(40):
        random, total = Random(seed), 1 + seed % 2
        graph = nx.MultiGraph([random.sample(range(5), 2) for _ in range(14)])
        kept = faultcert.build(graph, total=total, faults=faults, method="nagamochi-ibaraki")
        assert faultcert.verify(
            graph, kept.certificate, total=total, faults=faults, method="enumerate"
        )
        assert faults == "mixed" or kept.certificate.size() <= (total + 1) * (len(graph) - 1)


def test_wrong_forests_are_refuted(run, monkeypatch):
    right = nagamochi_ibaraki.forest_positions
    monkeypatch.setattr(nagamochi_ibaraki, "forest_positions", lambda g, *_: right(g, 0))
    done = run(f"{BUILD} --total 2")
    assert (done.code, "refuted" in done.out) == (1, True)
