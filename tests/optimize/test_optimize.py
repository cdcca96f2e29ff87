"""`optimize` as users meet it."""

import json
from pathlib import Path

import networkx as nx
import pytest

import faultcert
from faultcert._build.optimize import schedule
from faultcert._build.optimize.local import LocalSearch
from faultcert._build.optimize.oracle import Oracle
from faultcert._search.runtime.deadline import Deadline

PRICES = "source,target,price\na,b,1\nb,c,1\nc,a,1\nd,a,9\nd,b,2\nd,c,3\n"


@pytest.fixture
def run(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text(PRICES)
    Path("h.edges").write_text("a b\nb c\nc a\nd a\n")
    return lambda line: cli(*line.split())


def test_the_cheapest_design_with_its_evidence_and_report(run):
    result = run("optimize g.csv -f 1 --weight price -o o.csv --evidence e --report r.html --json")
    report = json.loads(result.out)
    assert (result.code, report["cost"], report["lower_bound"], report["optimal"]) == (
        0,
        8,
        8,
        True,
    )
    assert "d,a" not in Path("o.csv").read_text()
    assert run("check g.csv o.csv e -f 1").code == 0
    assert "The cheapest design has 5 edges for 8 (price)." in Path("r.html").read_text()


def test_the_cheapest_additions_keep_what_is_there(run):
    out = run("optimize g.csv -f 1 --weight price --from h.edges -o h.edges").out
    assert out.splitlines()[:2] == [
        "added 1 edge to 4 for mixed faults of degree 1, at a cost of 2 (price); wrote h.edges",
        "  d -- b  2 (price)",
    ]
    assert "d a\n" in Path("h.edges").read_text()


def test_a_policy_can_make_a_design_cheaper(run):
    Path("p").write_text("version = 1\n[protected]\nvertices = ['b']\nedges = [['d', 'b']]\n")
    assert (
        json.loads(run("optimize g.csv -f 1 --weight price --policy p -o o --json").out)["cost"]
        == 5
    )


@pytest.mark.parametrize(
    ("price", "problem"), [("-1", "negative"), ("x", "not a number"), ("", "no")]
)
def test_a_bad_weight_names_its_edge(run, price, problem):
    Path("g.csv").write_text(PRICES.replace("9", price))
    result = run("optimize g.csv -f 1 --weight price -o o")
    assert (result.code, Path("o").exists()) == (2, False)
    assert "d -- a" in result.err
    assert problem in result.err


def test_ctrl_c_still_writes_a_verified_design(run, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(LocalSearch, "find_cheaper", interrupt)
    nx.write_edgelist(nx.complete_graph(9), "k9", data=False)
    result = run("optimize k9 -f 1 --faults edge -o o --evidence e --json")
    report = json.loads(result.out)
    assert (result.code, report["interrupted"], report["optimal"]) == (0, True, False)
    assert report["lower_bound"] < report["cost"] < 36
    assert run("check k9 o e -f 1 --faults edge").code == 0


def test_no_time_at_all_still_gives_a_certificate():
    graph = nx.complete_graph(9)
    assert faultcert.verify(graph, faultcert.optimize(graph, 1, timeout=0).certificate, 1)


def test_a_wrong_proposal_is_never_returned(monkeypatch):
    monkeypatch.setattr(Oracle, "missed_cover", lambda *_, **__: None)
    with pytest.raises(faultcert.InternalError):
        faultcert.optimize(nx.complete_graph(7), 1, timeout=None)


def test_a_graph_too_large_for_the_program_keeps_no_more_than_build(monkeypatch):
    monkeypatch.setattr(schedule, "MOST_EDGES", 10)
    monkeypatch.setattr(schedule, "_EDGES_WITHOUT_WINDOWS", 10)
    monkeypatch.setattr(schedule, "Program", None)
    # Only the search is limited, so that the first build and the verdict finish under any load.
    monkeypatch.setattr(
        "faultcert._api.optimum.improve",
        lambda known, seed, _: schedule.improve(known, seed, Deadline(1.5)),
    )
    graph = nx.les_miserables_graph()
    found = faultcert.optimize(graph, 1, timeout=None)
    assert found.lower_bound <= found.cost <= faultcert.build(graph, 1).certificate.size()
    assert faultcert.verify(graph, found.certificate, 1)
