"""`optimize --robust`: a design that holds once it is built."""

import json
import pickle
from pathlib import Path

import networkx as nx
import pytest

import faultcert
from faultcert._api.optimizing import NoRobustDesign
from faultcert._build.optimize import schedule
from tests.report.exhibits import Page

WEIGHTS = "0-4:7 0-5:4 0-1:9 0-2:7 0-6:1 1-4:9 1-6:4 1-5:7 2-4:3 3-5:3 3-6:6 3-4:4 4-6:2 5-6:9"
ROWS = "".join(f"{item[0]},{item[2]},{item[4]}\n" for item in WEIGHTS.split())


@pytest.fixture
def run(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text(f"source,target,km\n{ROWS}")
    Path("owned.edges").write_text("a b\nb c\nc d\n")
    Path("offers.csv").write_text("source,target,km\na,c,100\nb,d,160\na,d,300\n")
    return lambda line: cli(*line.split())


def test_the_cheapest_certificate_is_not_robust_and_says_so(run):
    done = run("optimize g.csv -f 1 --weight km -o o.csv --report r.html")
    assert "at a cost of 40 km" in done.out
    assert "the graph is robust, but this design alone is not:" in done.err
    assert "--robust" in Page(Path("r.html").read_text()).facts["Note"]
    assert run("robust o.csv -f 1").code == 1


def test_the_cheapest_robust_design_costs_more_and_has_evidence(run):
    done = run("optimize g.csv -f 1 --weight km --robust -o o.csv --evidence e --json")
    found = json.loads(done.out)
    assert (found["cost"], found["lower_bound"], found["optimal"]) == (41, 41, True)
    assert (done.code, done.err, found["robust"]) == (0, "", True)
    assert run("check --robust o.csv e -f 1").code == 0
    assert run("check --robust g.csv e -f 1").code == 2


def test_there_is_no_note_where_the_graph_is_not_robust_or_the_design_is():
    assert faultcert.optimize(nx.lollipop_graph(5, 1), 1).notes == ()
    assert faultcert.optimize(nx.complete_graph(3), 1).notes == ()


@pytest.mark.parametrize("output", ["o.csv", "o.edges", "o.gml", "o.graphml", "o.json", "o.dot"])
def test_terminals_need_only_what_joins_them(run, output):
    Path("p").write_text("version = 1\nterminals = ['0', '4']\n")
    rules = "--total 1 --faults edge --policy p"
    done = run(f"optimize g.csv {rules} --weight km --robust -o {output} --evidence e")
    assert "kept 3 of 14 edges" in done.out
    assert "at a cost of 10 km" in done.out
    assert run(f"check --robust {output} e {rules}").code == 0


def test_a_protected_offer_that_is_not_bought_is_pointed_out(run):
    Path("p").write_text("version = 1\nterminals = ['0', '6']\nprotected.edges = [['1', '4']]\n")
    done = run("optimize g.csv -f 1 --policy p --weight km --robust -o o.csv")
    assert "lacks 1 edge that the policy protects" in done.err


def test_owned_links_are_merged_with_a_file_of_new_offers_alone(run):
    line = "optimize offers.csv --from owned.edges -f 1 --weight km -o o.csv"
    refused = run(line)  # a certificate must still be a subgraph
    assert (refused.code, "give --robust, which merges" in refused.err) == (2, True)
    done = run(f"{line} --robust --evidence e --report r.html")
    assert done.out.splitlines()[:4] == [
        "added 2 edges to 3 for mixed faults of degree 1, at a cost of 260 km; wrote o.csv",
        "  a -- c  100 km",
        "  b -- d  160 km",
        "certified robust and optimal: nothing cheaper will do",
    ]
    assert "merged with the offers, which lack 3 of its 3 links" in done.err
    assert run("check --robust o.csv e -f 1").code == 0
    page = Page(Path("r.html").read_text())
    assert page.headline == "Adding 2 edges for 260 km makes the design robust."
    assert (page.facts["Offers"], page.facts["Owned"]) == ("offers.csv", "owned.edges")
    assert (page.drawn("added"), page.drawn("kept"), page.drawn("dropped")) == (2, 3, 0)


def test_a_merge_keeps_attributes_and_counts_a_shared_link_once(run):
    owned = nx.path_graph("abcd")
    nx.set_node_attributes(owned, {v: {"lon": i, "lat": 0} for i, v in enumerate("abcd")})
    nx.write_gml(owned, "owned.gml")
    Path("offers.csv").write_text("id,from,to\n1,b,a\n2,a,c\n3,b,d\n4,a,d\n")
    done = run(
        "optimize offers.csv --columns from,to --from owned.gml --total 1 --robust "
        "--weight great-circle -o o.gml --json"
    )
    assert json.loads(done.out)["added"] == [["a", "d"]]
    assert "counts once" in done.err
    built = nx.read_gml("o.gml")
    assert (built.size(), built.nodes["d"]["lon"]) == (4, 3)


@pytest.mark.parametrize(
    ("offers", "cause"), [("x,y,1\n", "shares no vertex"), ("a,c,\nb,d,1\n", "a -- c has no 'km'")]
)
def test_offers_that_do_not_fit_are_refused(run, offers, cause):
    Path("offers.csv").write_text(f"source,target,km\n{offers}")
    done = run("optimize offers.csv --from owned.edges -f 1 --weight km --robust -o o.csv")
    assert done.code == 2
    assert cause in done.err


def test_a_cable_to_buy_is_named_by_its_ports(run):
    Path("offers.csv").write_text("source,source_port,target,target_port\nd,eth2,a,eth1\n")
    done = run("optimize offers.csv --from owned.edges --total 1 --robust -o o.csv")
    assert "  d:eth2 -- a:eth1\n" in done.out


def test_if_all_offers_are_not_enough_it_shows_why_and_writes_no_design(run):
    Path("offers.csv").write_text("source,target,km\na,c,100\n")
    line = "optimize offers.csv --from owned.edges -f 1 --faults edge --robust -o owned.edges"
    done = run(f"{line} --report r.html")
    assert done.code == 1
    assert done.out.startswith("no design is robust, not even that with every offer bought;")
    assert "cut off (1): d" in done.out
    assert Page(Path("r.html").read_text()).listed("Failed edges") == [("d", "c")]
    found = json.loads(run(f"{line} --json").out)
    assert (found["written"], found["result"]["cut_off"]) == (False, ["d"])
    assert Path("owned.edges").read_text() == "a b\nb c\nc d\n"


def test_the_library_merges_too_and_changes_neither_graph():
    owned, offers = nx.path_graph("abcd"), nx.Graph([("a", "c", {"km": 1}), ("b", "d", {"km": 2})])
    found = faultcert.optimize(offers, 1, robust=True, start=owned, weight="km")
    assert (found.cost, found.certificate.size(), owned.size(), offers.size()) == (3, 5, 3, 2)
    assert faultcert.robust(found.certificate, 1)


def test_owned_links_may_be_a_list_with_sites_that_the_offers_lack():
    offers, owned = nx.Graph([("a", "d")]), [("a", "b"), ("b", "c"), ("c", "d")]
    assert faultcert.optimize(offers, total=1, robust=True, start=owned).added == (("a", "d"),)
    for wrong in ([("a", ["b"])], [("a", None)], ["ab"], 3):
        with pytest.raises(faultcert.InputError):
            faultcert.optimize(offers, total=1, robust=True, start=wrong)


@pytest.mark.parametrize(("timeout", "status"), [(None, "refuted"), (0, "undecided")])
def test_the_library_gives_no_design_that_is_not_certified(timeout, status):
    with pytest.raises(NoRobustDesign, match=r"^no design is") as raised:
        faultcert.optimize(nx.petersen_graph(), 1, robust=True, timeout=timeout)
    assert pickle.loads(pickle.dumps(raised.value)).verdict.status == status


def test_a_graph_too_large_for_the_program_still_gets_a_sparse_robust_design(monkeypatch):
    monkeypatch.setattr(schedule, "MOST_EDGES", 10)
    monkeypatch.setattr(schedule, "Program", None)
    searches = iter(range(2))

    def search_twice(*_):
        if next(searches, None) is None:
            raise KeyboardInterrupt

    monkeypatch.setattr(schedule.LocalSearch, "find_cheaper", search_twice)
    found = faultcert.optimize(nx.complete_graph(12), 1, robust=True, timeout=None)
    assert found.lower_bound <= found.cost < 24
    assert faultcert.robust(found.certificate, 1)
