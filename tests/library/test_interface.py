"""The library as a caller meets it."""

import copy
import json
import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import faultcert
from faultcert import InputError
from faultcert._search import tolerance
from faultcert._search.runtime.deadline import Deadline
from tests.library.naive import is_counterexample, pairs, without

K5 = nx.complete_graph(5)
ALMOST = without(K5, [(0, 1)])


@pytest.mark.parametrize("method", ["auto", "z3"])
def test_vertices_may_be_anything_hashable(method):
    names = [(1, "a"), frozenset({2}), 3, "3", 2.5, object(), lambda: 0, np.int64(7), b"x"]
    graph, path = nx.complete_graph(names), nx.path_graph(names)
    verdict = faultcert.verify(graph, path, 1, method=method)
    assert is_counterexample(graph, path, 1, "mixed", verdict.counterexample)
    assert json.loads(json.dumps(verdict.to_dict()))["verdict"] == "refuted"
    built = faultcert.build(graph, 1).certificate
    assert list(built) == names
    assert faultcert.verify(graph, built, 1, method=method)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_inputs_are_not_changed(kind, tmp_path):
    graph, certificate = kind(K5), kind(nx.path_graph(4))
    graph.add_edge(2, 2, weight=3)
    before = copy.deepcopy((graph, certificate))
    faultcert.verify(graph, certificate, 1, evidence=tmp_path / "e")
    faultcert.check(graph, certificate, tmp_path / "e", 1)
    faultcert.tolerance(graph, certificate)
    faultcert.forced(graph, 1)
    for result in (faultcert.build(graph, 1), faultcert.repair(graph, certificate, 1)):
        nx.set_node_attributes(result.certificate, "mine", "owner")
        for *_, attributes in result.certificate.edges(data=True):
            attributes["owner"] = "mine"
    assert all(map(nx.utils.graphs_equal, before, (graph, certificate)))


def test_frozen_graphs_and_views_will_do():
    view = nx.restricted_view(K5, [], [(0, 1)])
    assert faultcert.verify(nx.freeze(K5.copy()), view, 1)
    assert faultcert.build(view, 1).certificate.number_of_edges() < view.number_of_edges()


def test_only_a_certified_verdict_is_true():
    verdicts = [
        faultcert.verify(K5, ALMOST, f, timeout=t) for f, t in ((1, None), (3, None), (1, 0))
    ]
    assert [(verdict.status, bool(verdict)) for verdict in verdicts] == [
        ("certified", True),
        ("refuted", False),
        ("undecided", False),
    ]
    assert verdicts[2].open_edges == ((0, 1),)
    assert verdicts[2].to_dict()["reason"] == "time ran out"


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import faultcert, networkx as nx\n"
        "print('started')\n"
        "graph = nx.disjoint_union(nx.complete_graph(6), nx.complete_graph(6))\n"
        "built = faultcert.build(graph, 1).certificate\n"
        "for jobs in (1, 2):\n"
        "    print(faultcert.verify(graph, built, 1, method='z3', jobs=jobs).settled)\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("started\n{'z3': 12}\n{'z3': 12}\n", "")


def test_threads_may_verify_at_once():
    def status(f):
        return faultcert.verify(K5, ALMOST, f, method="z3", timeout=None).status

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(status, [1, 3, 0, 4])) == ["certified", "refuted"] * 2


def test_a_certificate_keeps_attributes_keys_and_isolated_vertices():
    graph = nx.MultiGraph(name="net")
    graph.add_node("alone", site="x")
    graph.add_edges_from(("a", "b", key, {"km": km}) for km, key in enumerate("pqrs"))
    built = faultcert.build(graph, 1, order=[("b", "a", key) for key in "srqp"]).certificate
    assert (built.name, built.nodes["alone"]) == ("net", {"site": "x"})
    assert sorted(built.edges(keys=True, data="km")) == [("a", "b", "r", 2), ("a", "b", "s", 3)]


def test_repair_keeps_the_very_copies_that_it_was_given():
    graph = nx.MultiGraph([("a", "b", key) for key in "pqrs"])
    repaired = faultcert.repair(graph, graph.edge_subgraph([("a", "b", "s")]), 1)
    assert set(repaired.certificate["a"]["b"]) == {"p", "s"}


def test_a_build_without_time_is_still_a_certificate():
    graph = nx.circulant_graph(12, [1, 3, 5])
    built = faultcert.build(graph, 2, timeout=0)
    assert built.undecided > 0
    assert built.blocking_set is None
    assert faultcert.verify(graph, built.certificate, 2, timeout=None)


def test_the_seed_decides_a_random_order():
    graph = nx.complete_graph(8)
    first, again, other = (
        pairs(faultcert.build(graph, 1, order="random", seed=seed).certificate.edges)
        for seed in (1, 1, 2)
    )
    assert first == again != other


def test_tolerance_without_time_gives_bounds():
    found = faultcert.tolerance(K5, ALMOST, timeout=0)
    assert (found.exact, found.at_least, found.at_most) == (False, -1, math.inf)


def test_tolerance_closes_in_on_an_f_that_it_cannot_decide(monkeypatch):
    search, asked = tolerance._decide_at, []

    def stuck_at_2(instance, deadline, *rest):
        asked.append(instance.rules.f)
        if asked.count(2) == 2:
            monkeypatch.setattr(Deadline, "expired", lambda _: True)
        return search(instance, Deadline(0 if instance.rules.f == 2 else None), *rest)

    monkeypatch.setattr(tolerance, "_decide_at", stuck_at_2)
    found = faultcert.tolerance(K5, ALMOST, timeout=None)
    assert (found.exact, found.at_least, found.at_most) == (False, 1, 2)
    assert is_counterexample(K5, ALMOST, 3, "mixed", found.counterexample)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"f": -1}, "f=-1 must be a whole number"),
        ({"f": 1.5}, "f=1.5"),
        ({"f": True}, "f=True"),
        ({"faults": "node"}, "faults='node'"),
        ({"timeout": -1}, "timeout=-1"),
        ({"timeout": math.nan}, "timeout=nan"),
        ({"timeout": "1"}, "timeout='1'"),
        ({"jobs": 0}, "jobs=0"),
        ({"method": "fast"}, "method='fast'"),
        ({"graph": [(0, 1)]}, "graph must be a networkx Graph or MultiGraph, not list"),
        ({"certificate": nx.DiGraph()}, "certificate is directed"),
        ({"certificate": nx.Graph([(0, "1")])}, "vertex '1' is not in the graph"),
        ({"graph": ALMOST, "certificate": K5}, r"edge \(0, 1\) is not in the graph"),
        ({"certificate": nx.MultiGraph([(0, 1)] * 2)}, "more copies than the graph's 1"),
        ({"method": "enumerate", "evidence": "e.json"}, "leaves no evidence"),
    ],
)
def test_verify_names_the_bad_argument(changes, message):
    with pytest.raises(InputError, match=message):
        faultcert.verify(**{"graph": K5, "certificate": ALMOST, "f": 1, **changes})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"order": "best"}, "order='best'"),
        ({"order": None}, "order=None"),
        ({"order": [1, 2]}, "order: 1 is not an edge"),
        ({"order": [(0, 1)]}, "order lists 1 of the graph's 10 edges"),
        ({"order": [(0, 1), (1, 0)]}, r"\(1, 0\) is listed more often"),
        ({"order": [(0, 9)]}, r"\(0, 9\) is listed more often"),
        ({"seed": "x"}, "seed='x'"),
        ({"method": "best"}, "method='best'"),
        ({"method": "lp"}, "edge faults only"),
    ],
)
def test_build_names_the_bad_argument(options, message):
    with pytest.raises(InputError, match=message):
        faultcert.build(K5, 1, **options)
