"""`robust --weak-spots` as users meet it."""

import json
from pathlib import Path

import networkx as nx
import pytest

import faultcert
from faultcert._api.alarm import Overrun
from faultcert._api.weak_spots import weak_spots
from faultcert._search.weak_spots.cuts import CutFinder
from faultcert._search.weak_spots.survey import Survey
from tests.report.exhibits import Page, svg_texts

CLIQUE = "a b\na c\na d\nb c\nb d\nc d\n"


@pytest.fixture
def run(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g").write_text(f"{CLIQUE}a p\np q\nq r\nr b\nc leaf\nfar away\n")
    return lambda line: cli(*line.split())


def test_all_weak_spots_are_ranked_and_a_split_network_does_not_hide_them(run):
    done = run("robust g -f 1 --faults edge --weak-spots")
    assert (done.code, done.out.splitlines()[1:5]) == (
        1,
        [
            "  core, certified to stay connected (4 of 10 terminals): a, b, c, d",
            "  weak spot 1 cuts off 3 (p, q, r): p -- a, r -- b fail",
            "  weak spot 2 cuts off 2 (far, away): nothing needs to fail",
            "  weak spot 3 cuts off 1 (leaf): leaf -- c fails",
        ],
    )


def test_the_json_is_that_of_the_library_under_a_total_and_a_policy(run):
    Path("p").write_text("version = 1\nterminals = ['a', 'q', 'leaf']\n")
    found = json.loads(run("robust g --total 1 --faults edge --policy p --weak-spots --json").out)
    spot = {"failed_vertices": [], "failed_edges": [["leaf", "c"]], "cut_off": ["leaf"]}
    assert (found["core"], found["weak_spots"], found["undecided"]) == (["a", "q"], [spot], [])
    assert found == weak_spots(nx.read_edgelist("g"), total=1, faults="edge", policy="p").to_dict()


@pytest.mark.parametrize(("edges", "code"), [(CLIQUE, 0), (f"{CLIQUE}d e\n", 1)])
def test_evidence_proves_the_verdict(run, edges, code):
    Path("g").write_text(edges)
    done = run("robust g -f 1 --weak-spots --evidence e --report r.html")
    assert done.code == run("check --robust g e -f 1").code == code
    assert ("weak spot" in done.out) == bool(code)


def test_the_report_and_the_picture(run):
    run("robust g -f 1 --faults edge --weak-spots --report r.html --picture p.svg")
    page = Page(Path("r.html").read_text())
    assert page.headline == "The core has 4 of 10 terminals, and 3 weak spots cut off the rest."
    assert page.texts("p[@class='lead']")[0].endswith("No other terminal can be added to it.")
    assert page.texts("div[@class='spots']//td")[3:6] == ["2", "nothing", "awayfar"]
    assert (page.listed("Core"), page.drawn("core")) == (list("abcd"), 4)
    assert {"in the core", "cut off", "failed edge"} < set(svg_texts("p.svg"))


def test_what_time_leaves_open_is_listed_apart(run, monkeypatch):
    def overrun(*_):
        raise Overrun

    monkeypatch.setattr(CutFinder, "spot_around", overrun)
    line = "robust g -f 1 --faults edge --weak-spots"
    assert "  undecided, as time ran out (4): p, q, r, leaf\n" in run(f"{line} --report r.html").out
    page = Page(Path("r.html").read_text())
    assert page.listed("Undecided") == ["leaf", "p", "q", "r"]
    assert "can be added" not in page.texts("p[@class='lead']")[0]
    monkeypatch.setattr(Survey, "run", overrun)
    done = run(f"{line} --json --report r.html --picture p.svg")
    found = json.loads(done.out)
    assert (done.code, len(found["core"]), len(found["undecided"])) == (3, 1, 9)


def test_with_no_time_every_terminal_still_has_its_place():
    found = weak_spots(nx.petersen_graph(), 1, timeout=0)
    assert not found
    assert {*found.core, *found.undecided, *found.cut_off} == set(range(10))


@pytest.mark.parametrize("n", [0, 1])
def test_fewer_than_two_terminals_are_their_own_core(n):
    found = weak_spots(nx.empty_graph(n), 1)
    assert (found.status, len(found.core), found.weak_spots) == ("certified", n, ())


@pytest.mark.parametrize(("options", "cause"), [("", "give -f"), ("-f 1 --smallest", "only one")])
def test_options_that_do_not_fit_are_refused(run, options, cause):
    done = run(f"robust g --weak-spots {options}")
    assert done.code == 2
    assert cause in done.err


def test_every_bridge_of_a_real_backbone_is_behind_a_single_fault(real_graphs):
    graph = faultcert.read_graph(real_graphs / "zoo-Geant2012.graphml")
    found = weak_spots(graph, 1, faults="edge")
    listed = {frozenset(*s.failed_edges) for s in found.weak_spots if len(s.failed_edges) == 1}
    assert listed == set(map(frozenset, nx.bridges(graph)))
    assert faultcert.robust(graph, 1, faults="edge", policy={"terminals": list(found.core)})
