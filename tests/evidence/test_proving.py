"""Only what the verdict needs is proved, in a small region, whatever the environment says."""

import os
from dataclasses import replace

import networkx as nx
import pytest

from faultcert._api.convert import instance_of
from faultcert._check.evidence import check_evidence
from faultcert._model.evidence import Evidence
from faultcert._model.goals import Robust
from faultcert._model.steps import Exhaustion, Grow, Spectral, Unsplit
from faultcert._search.proving import pruning
from faultcert._search.proving.regions import smaller_regions
from faultcert._search.runtime.deadline import Deadline


def robust(graph, f, terminals, faults="mixed"):
    return replace(instance_of(graph, graph, f, faults), goal=Robust(frozenset(terminals)))


def checked(instance, log):
    steps = pruning.with_proofs(instance, log, Deadline(None))
    assert check_evidence(instance, Evidence(None, steps))
    return steps


def test_a_solver_step_gives_way_to_a_later_spectral_one(monkeypatch):
    monkeypatch.delattr(pruning, "proved")
    everything = list(range(120))
    instance = robust(nx.random_regular_graph(20, 120, seed=1), 5, everything)
    log = [Exhaustion(everything, None, [], [(0, 1)]), Spectral(0, everything)]
    assert [type(step) for step in checked(instance, log)] == [Spectral]


def test_a_step_that_nothing_rests_on_is_not_proved():
    instance = robust(nx.disjoint_union(*[nx.complete_bipartite_graph(3, 3)] * 2), 1, [0, 3])
    first, second = list(range(6)), list(range(6, 12))
    [step] = checked(instance, [Unsplit(0, second, second), Unsplit(1, first, first)])
    assert step.vertices == first


def test_a_builders_step_gives_way_to_counting_in_the_finished_certificate():
    instance = robust(nx.complete_graph(6), 1, range(6))
    log = [Grow(0, [0, 1]), *(Exhaustion(list(range(6)), 0, [v], []) for v in range(2, 6))]
    assert {type(step) for step in checked(instance, log)} == {Grow}


def test_a_proof_keeps_to_the_vertices_near_its_claim():
    instance = robust(nx.circulant_graph(400, [1, 2, 3]), 1, [0, 9])
    [step] = checked(instance, [Unsplit(0, [0, 9], list(range(400)))])
    assert len(step.region) == 32


def test_a_claim_that_needs_its_whole_region_gets_it():
    instance = robust(nx.circulant_graph(80, [1, 2]), 1, [0, 40])
    [step] = checked(instance, [Unsplit(0, [0, 40], list(range(80)))])
    assert len(step.region) == 80


def test_a_trial_that_runs_out_of_conflicts_disputes_nothing(monkeypatch):
    monkeypatch.setattr(pruning, "_TRIAL_CONFLICTS", 0)
    instance = robust(nx.circulant_graph(64, [1, 2, 3]), 1, [0, 9])
    [step] = checked(instance, [Unsplit(0, [0, 9], list(range(64)))])
    assert len(step.region) == 64


def test_smaller_regions_double_and_stay_inside_the_region():
    kept = robust(nx.path_graph(900), 1, []).subgraph
    parts = list(smaller_regions(kept, Unsplit(0, [0, 1], list(range(300)))))
    assert parts == [list(range(size)) for size in (32, 64, 128)]
    cut_off = Unsplit(0, [0, 1], [*range(40), *range(41, 900)])
    assert [len(part) for part in smaller_regions(kept, cut_off)] == [32, 40]


@pytest.mark.parametrize("name", ["LRAT", "BINARY", "REVERSE", "SHUFFLE", "CHECK", "IDRUP"])
def test_no_variable_of_cadical_changes_a_proof(monkeypatch, name):
    everything = list(range(30))
    instance = robust(nx.random_regular_graph(6, 30, seed=1), 1, everything)
    expected = checked(instance, [Unsplit(0, everything, everything)])
    for value in "01":
        monkeypatch.setenv(f"CADICAL_{name}", value)
        assert checked(instance, [Unsplit(0, everything, everything)]) == expected
        assert os.environ[f"CADICAL_{name}"] == value
