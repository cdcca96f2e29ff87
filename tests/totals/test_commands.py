"""`--total` in each command, on two sites of which the classic design keeps two links."""

import json
from pathlib import Path

import networkx as nx
import pytest

import faultcert
from faultcert.testing import assert_certificate, assert_robust

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
GRAPH, CLASSIC = EXAMPLES / "backbone.edges", EXAMPLES / "classic.edges"
every_model = pytest.mark.parametrize("faults", ["edge", "vertex", "mixed"])


@every_model
@pytest.mark.parametrize("method", ["auto", "z3", "enumerate"])
def test_the_classic_design_withstands_one_fault_and_not_two(cli, faults, method):
    question = "verify", GRAPH, CLASSIC, "--faults", faults, "--method", method, "--json"
    assert cli(*question, "--total", 1).code == 0
    done = cli(*question, "--total", 2)
    verdict = json.loads(done.out)
    assert (done.code, verdict["f"], verdict["total"]) == (1, None, 2)
    found = verdict["counterexample"]
    assert len(found["failed_vertices"] + found["failed_edges"]) == 2


def test_beside_f_both_limits_hold(cli):
    limits = [("--total", 4), ("-f", 4), ("--total", 4, "-f", 1), ("--total", 3, "-f", 4)]
    assert [cli("robust", GRAPH, *it).code for it in limits] == [1, 1, 0, 0]


def test_a_question_needs_a_limit(cli):
    done = cli("verify", GRAPH, CLASSIC)
    assert done.code == 2
    assert "give -f, --total, or both" in done.err


@every_model
@pytest.mark.parametrize(
    "command",
    [
        ["build", GRAPH],
        ["build", GRAPH, "--method", "nagamochi-ibaraki"],
        ["repair", GRAPH, CLASSIC],
        ["optimize", GRAPH],
    ],
    ids=["greedy", "forests", "repair", "optimize"],
)
def test_what_is_built_checks_under_its_total(cli, tmp_path, command, faults):
    design, proof, rules = tmp_path / "h.edges", tmp_path / "e", ("--total", 2, "--faults", faults)
    assert cli(*command, *rules, "-o", design, "--evidence", proof).code == 0
    assert cli("check", GRAPH, design, proof, *rules).code == 0
    assert cli("verify", GRAPH, design, *rules, "--method", "enumerate").code == 0
    assert cli("verify", GRAPH, design, "--total", 3, "--faults", faults).code == 1


def test_tolerance_is_the_largest_f_within_the_total(cli):
    assert "unbounded" in cli("tolerance", GRAPH, CLASSIC, "--total", 1).out
    assert "f = 0" in cli("tolerance", GRAPH, CLASSIC, "--total", 2).out


@every_model
def test_a_graph_of_degree_one_more_than_the_total_needs_every_edge(faults):
    cube = nx.hypercube_graph(4)
    counts = [len(faultcert.forced(cube, total=k, faults=faults).edges) for k in (2, 3)]
    assert counts == [0, 32]


def test_each_parallel_copy_counts_and_a_failed_vertex_takes_them_all():
    graph = nx.MultiGraph([(0, 1), (1, 2)] * 3)
    assert [faultcert.robust(graph, total=k, faults="edge").status for k in (2, 3)] == [
        "certified",
        "refuted",
    ]
    assert faultcert.robust(graph, total=1).counterexample.failed_vertices == (1,)


def test_a_policy_protects_and_a_budget_still_limits_a_load():
    ring, ends = nx.cycle_graph(4), {"terminals": [0, 2]}
    for more, status in [
        ({}, "refuted"),
        ({"protected": {"vertices": [1]}}, "certified"),
        ({"budgets": {0: 1}}, "certified"),
    ]:
        assert faultcert.robust(ring, total=2, faults="vertex", policy=ends | more).status == status


def test_the_assertions_take_a_total():
    ring = nx.cycle_graph(5)
    assert_robust(ring, total=1)
    assert_certificate(nx.complete_graph(5), ring, total=1)
    with pytest.raises(AssertionError, match="total of 2"):
        assert_robust(ring, total=2)
    with pytest.raises(AssertionError, match="total of 2"):
        assert_certificate(nx.complete_graph(5), ring, total=2)
