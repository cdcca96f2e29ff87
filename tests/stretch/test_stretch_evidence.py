"""Evidence for a stretch is bound to its question, and nothing in it is believed."""

import json

import networkx as nx
import pytest

import faultcert
from faultcert import InputError
from faultcert._search.runtime.deadline import OutOfTime
from faultcert._search.stretch import proving

QUESTION = {"f": 1, "stretch": 2, "weight": "w"}


@pytest.fixture
def graphs():
    graph = nx.complete_graph(5)
    nx.set_edge_attributes(graph, 1, "w")
    return graph, nx.Graph(nx.restricted_view(graph, [], [(0, 1)]))


@pytest.fixture
def path(graphs, tmp_path):
    assert faultcert.verify(*graphs, **QUESTION, evidence=tmp_path / "e.json")
    return tmp_path / "e.json"


def rewrite(path, **fields):
    path.write_text(json.dumps(json.loads(path.read_text()) | fields))


def step(*routes, **fields):
    routes = [*routes] or [[[w], [w]] for w in "234"]
    return {
        "rule": "detours",
        "pair": ["0", "1"],
        "routes": routes,
        "region": [],
        "proof": [],
    } | fields


def test_the_file_is_as_the_manual_says(graphs, path):
    document = json.loads(path.read_text())
    assert (document["version"], document["question"], document["stretch"]) == (3, "stretch", "2")
    assert document["steps"] == [step()]
    assert faultcert.check(*graphs, path, **QUESTION)


@pytest.mark.parametrize(
    ("change", "what"),
    [
        ({"stretch": 1.5}, "stretch"),
        ({"stretch": 3}, "stretch"),
        ({"weight": None}, "set of weights"),
        ({"f": 2}, "f"),
        ({"total": 5}, "total"),
        ({"stretch": None, "weight": None}, "question"),
    ],
)
def test_it_is_bound_to_its_question(graphs, path, change, what):
    with pytest.raises(InputError, match=f"it is for another {what}"):
        faultcert.check(*graphs, path, **QUESTION | change)


def test_it_is_bound_to_the_weights_and_not_to_their_spelling(graphs, path):
    graphs[0].edges[2, 3]["w"] = "1.00"
    assert faultcert.check(*graphs, path, **QUESTION)
    graphs[0].edges[2, 3]["w"] = 1.0000000000000002
    with pytest.raises(InputError, match="another set of weights"):
        faultcert.check(*graphs, path, **QUESTION)


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ([], "no step gives the dropped edge 0 - 1"),
        ([step(routes=[])], "gives no route"),
        ([step([["2"], ["2"]], [["3"], ["3"]])], "by counting"),
        ([step(*[[["2"], ["2"]]] * 9)], "by counting"),
        ([step([["2"], ["2"]], region=["0", "1"])], "by counting"),
        ([step([["2"], ["2"]], proof=["9 0 1 2 0"])], "proof line 1"),
        ([step([["1"], []])], "an edge that the certificate lacks"),
        *(
            ([step([[["2", copy]], ["2"]])], "an edge that the certificate lacks")
            for copy in (2, 0, -1, 10**30)
        ),
        ([step([[], []])], "not tied"),
        ([step([["2"], []], [["3"], []])], "not tied"),
        ([step(pair=["2", "2"], routes=[[[], []]])], "no step gives"),
        ([step([[["2", True]], ["2"]])], "not a whole number"),
        ([step([["2"]])], "two walks"),
        ([step([[2], ["2"]])], "not a string"),
        ([step([["9"], ["9"]])], "not a vertex"),
        ([{"rule": "grow", "cluster": 0, "vertices": [*"23401"]}], "no rule 'grow' for this"),
    ],
)
def test_a_false_or_malformed_step_is_refused(graphs, path, steps, message):
    rewrite(path, steps=steps)
    with pytest.raises(InputError, match=message):
        faultcert.check(*graphs, path, **QUESTION)


def test_a_true_tie_that_is_too_long_proves_nothing(graphs, path):
    rewrite(path, stretch="1.5")
    with pytest.raises(InputError, match="no step gives the dropped edge 0 - 1"):
        faultcert.check(*graphs, path, **QUESTION | {"stretch": 1.5})


def test_a_counterexample_within_the_stretch_is_refused(graphs, path):
    found = {"failed_vertices": ["2"], "failed_edges": [], "separated": ["0", "1"]}
    rewrite(path, verdict="refuted", counterexample=found)
    with pytest.raises(InputError, match="within the stretch"):
        faultcert.check(*graphs, path, **QUESTION)


def test_connectivity_and_stretch_share_no_steps(graphs, path):
    assert faultcert.verify(*graphs, 1, evidence=path)
    assert json.loads(path.read_text())["version"] == 2
    rewrite(path, question="stretch", stretch="1", lengths_sha256=None)
    with pytest.raises(InputError, match="another stretch"):
        faultcert.check(*graphs, path, 1, stretch=1)
    rewrite(path, question="certificate", version=3, total=None, steps=[step()])
    with pytest.raises(InputError, match="no rule 'detours' for this question"):
        faultcert.check(*graphs, path, 1)


def test_a_formula_out_of_proportion_is_refused(tmp_path):
    graph, path = nx.complete_graph(120), tmp_path / "e.json"
    graphs = graph, nx.restricted_view(graph, [], [(0, 1)])
    assert faultcert.verify(*graphs, 40, stretch=2, evidence=path)
    rewrite(path, steps=[step(region=[*map(str, graph)], proof=["1 0 1 0"])])
    with pytest.raises(InputError, match="out of proportion"):
        faultcert.check(*graphs, path, 40, stretch=2)


def test_a_build_keeps_the_edges_whose_proofs_come_too_late(monkeypatch, tmp_path):
    graph, path = nx.gnp_random_graph(16, 0.7, seed=1), tmp_path / "e.json"
    options = {"faults": "edge", "stretch": 3}
    in_time = faultcert.build(graph, 1, **options, evidence=path)

    def late(*_):
        raise OutOfTime

    monkeypatch.setattr(proving, "refutation", late)
    built = faultcert.build(graph, 1, **options, evidence=path)
    extra = built.certificate.number_of_edges() - in_time.certificate.number_of_edges()
    assert (in_time.undecided, built.undecided) == (0, extra)
    assert extra > 0
    assert faultcert.check(graph, built.certificate, path, 1, **options)
    verdict = faultcert.verify(graph, in_time.certificate, 1, **options, evidence=path, method="z3")
    assert verdict.status == "undecided"


@pytest.mark.parametrize("f", [0, 1])
def test_a_build_with_no_time_is_still_proved(f, tmp_path):
    graph, path = nx.complete_graph(6), tmp_path / "e.json"
    built = faultcert.build(graph, f, stretch=3, timeout=0, evidence=path)
    assert (built.undecided, built.blocking_set) == (15, None)
    assert faultcert.check(graph, built.certificate, path, f, stretch=3)
