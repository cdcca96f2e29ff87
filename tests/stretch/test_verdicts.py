"""What `verify` says of a stretch, and that no verdict turns on rounding."""

import json
import math
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import faultcert
from ci.benchmark.fabrics import jellyfish
from faultcert import InputError
from faultcert._model.errors import InternalError
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.stretch import adversaries, counting, decide, paths
from faultcert.testing import assert_certificate

METHODS = pytest.mark.parametrize("method", ["auto", "z3", "enumerate"])


def triangle(first, second, dropped):
    graph = nx.Graph([("a", "b", {"w": first}), ("b", "c", {"w": second})])
    spanner = graph.copy()
    graph.add_edge("a", "c", w=dropped)
    return graph, spanner


def plain(graphs, stretch, **options):
    return faultcert.verify(*graphs, 0, stretch=stretch, weight="w", **options)


@METHODS
@pytest.mark.parametrize(
    ("weights", "stretch", "holds"),
    [
        ((0.1, 0.2, 0.3), 1, True),  # as floats, 0.1 + 0.2 > 0.3
        ((0.1, 0.2, 0.29999999999999993), 1, False),
        ((60, 55, 100), 1.15, True),  # as floats, 1.15 * 100 < 115
        ((2, 2, 3), Fraction(4, 3), True),
        ((2, 2, 3), 4 / 3, False),  # which is 1.3333333333333333
        ((Decimal("0.1"), Fraction(1, 5), "0.3"), Decimal(1), True),
        ((np.float32(0.1), np.float64(0.2), 0.3), np.int8(1), True),
        ((np.int64(2**62), np.int64(2**62), np.int64(2**62)), np.float32(1.9), False),
        ((1e300, 1e-300, 1e300), 1, False),
        ((10**400, 1, 10**400 + 1), 1, True),
        ((10**400, 2, 10**400 + 1), 1, False),
        ((0, 0, 0), 1, True),
        ((0, 5e-324, 0), 10**900, False),
    ],
    ids=lambda value: f"{value!s:.30}",
)
def test_numbers_are_exact(weights, stretch, holds, method):
    verdict = plain(triangle(*weights), stretch, method=method)
    assert verdict.status == ("certified" if holds else "refuted")
    json.dumps(verdict.to_dict(), allow_nan=False)


@pytest.mark.parametrize("stretch", [0.99, 0, -3, math.inf, math.nan, "x", "1/0", True, [3], 1j])
def test_a_stretch_is_a_finite_number_from_1(stretch):
    with pytest.raises(InputError, match="the stretch must be a number, 1 or more"):
        plain(triangle(1, 1, 1), stretch)


@pytest.mark.parametrize("weight", [None, -1, "far", math.nan, math.inf, True, "1e999999999"])
def test_a_bad_weight_names_its_edge(weight):
    with pytest.raises(InputError, match="the edge b -- c has"):
        plain(triangle(1, weight, 1), 3)


def test_fractions_with_no_common_unit_in_reach_are_refused():
    graph = nx.path_graph(60)
    nx.set_edge_attributes(graph, {e: Fraction(1, 10**900 + e[0]) for e in graph.edges}, "w")
    with pytest.raises(InputError, match="too many different denominators"):
        plain((graph, graph), 2)


def test_a_weight_alone_and_a_stretch_of_robustness_are_errors(tmp_path):
    with pytest.raises(InputError, match="a weight needs a stretch"):
        plain(triangle(1, 1, 1), None)
    with pytest.raises(InputError, match="robustness takes no stretch"):
        faultcert.check(nx.path_graph(2), None, tmp_path / "e", 1, stretch=3)


@METHODS
def test_a_counterexample_has_both_distances_and_both_paths(method):
    graph = nx.cycle_graph(4)
    nx.set_edge_attributes(graph, {(0, 1): 1, (1, 2): 1, (2, 3): 2.5, (0, 3): 2}, "w")
    spanner = graph.copy()
    graph.add_edge(0, 2, w=1.5)
    options = {"total": 1, "faults": "vertex", "weight": "w", "method": method}
    assert faultcert.verify(graph, spanner, stretch=3, **options)
    verdict = faultcert.verify(graph, spanner, stretch=2.9, **options)
    found = verdict.counterexample
    assert (found.failed_vertices, found.separated) == ((1,), (0, 2))
    assert (found.distance, found.detour, found.ratio) == (Fraction(3, 2), Fraction(9, 2), 3)
    assert (found.path, found.detour_path) == ((0, 2), (0, 3, 2))
    report = verdict.to_dict()
    assert (report["question"], report["stretch"], report["weight"]) == ("stretch", 2.9, "w")
    assert report["counterexample"]["exact"] == {"distance": "1.5", "detour": "4.5", "ratio": "3"}


def test_an_infinite_ratio_is_null_in_json():
    lost = faultcert.verify(nx.path_graph(2), nx.empty_graph(2), 0, stretch=3).counterexample
    lengthened = plain(triangle(0, 1, 0), 3).counterexample
    assert (lost.detour, lost.ratio, lengthened.ratio) == (None, math.inf, math.inf)
    assert [(it.to_dict()["detour"], it.to_dict()["ratio"]) for it in (lost, lengthened)] == [
        (None, None),
        (1, None),
    ]


def parallel(*kept):
    graph = nx.MultiGraph([(0, 1, {"w": w}) for w in (5, 1, 2)])
    return graph, nx.MultiGraph(kept)


def test_each_parallel_copy_has_its_own_length():
    graphs = parallel((0, 1, {"w": 1}), (0, 1, {"w": 5}))
    assert plain(graphs, 1)
    assert faultcert.verify(*graphs, 1, stretch=2.5, weight="w")
    found = faultcert.verify(*graphs, 1, stretch=2.4, weight="w").counterexample
    assert (found.failed_edges, found.distance, found.detour) == (((0, 1),), 2, 5)


def test_a_copy_is_known_by_its_weight_or_by_a_chosen_key_and_is_never_guessed():
    assert plain(parallel((0, 1, 1, {})), 1)
    assert not plain(parallel((0, 1, 2, {})), 1)
    for kept in ((0, 1), (0, 1, {"w": 7})):
        with pytest.raises(InputError, match=r"1 of the 3 parallel edges 0 -- 1.*not say which"):
            plain(parallel(kept), 1)


@METHODS
def test_vertex_faults_are_legal_only_with_those_that_they_overload(method):
    """To fail 2 and 3, which lie on the detours, 4 must fail too, and then 5 bears it."""
    spanner = nx.Graph([(0, 2), (2, 7), (7, 1), (0, 8), (8, 3), (3, 1), (2, 4), (3, 4), (4, 5)])
    graph = nx.compose(spanner, nx.Graph([(0, 1)]))

    def verify(*protected):
        policy = {"version": 1, "protected": {"vertices": [7, 8, *protected]}}
        options = {"faults": "vertex", "policy": policy, "method": method}
        return faultcert.verify(graph, spanner, 1, stretch=3, **options)

    assert set(verify().counterexample.failed_vertices) == {2, 3, 4}
    assert verify(4)


@pytest.mark.parametrize(("size", "stretch"), [(300, 4), (1100, 5)])
def test_spread_paths_prove_a_fabric_with_few_short_cycles(size, stretch, monkeypatch, tmp_path):
    graph = nx.Graph(jellyfish(size, 22))
    spanner = nx.restricted_view(graph, [], dropped := list(graph.edges)[::1000])
    monkeypatch.setattr(counting.Ties, "prove", lambda *_: False)
    monkeypatch.setattr(adversaries.MinicardAdversary, "solve", lambda *_: SolverAnswer.UNKNOWN)
    verdict = faultcert.verify(graph, spanner, 2, stretch=stretch, evidence=tmp_path / "e.json")
    assert (verdict.status, verdict.settled) == ("certified", {"counting": len(dropped)})
    steps = json.loads((tmp_path / "e.json").read_text())["steps"]
    assert (len(steps) > len(dropped)) == (stretch == 5)  # which ties neighbours first


def test_z3_takes_the_edges_that_outlast_the_accelerator(monkeypatch):
    monkeypatch.setattr(counting.Ties, "prove", lambda *_: False)
    monkeypatch.setattr(adversaries.MinicardAdversary, "solve", lambda *_: SolverAnswer.UNKNOWN)
    graph = nx.complete_graph(6)
    verdict = faultcert.verify(graph, nx.restricted_view(graph, [], [(0, 1)]), 1, stretch=2)
    assert (verdict.status, verdict.settled) == ("certified", {"z3": 1})


@METHODS
def test_with_no_time_every_dropped_edge_is_open(method):
    verdict = faultcert.verify(
        nx.complete_graph(4), nx.cycle_graph(4), 1, stretch=3, timeout=0, method=method
    )
    assert (verdict.status, verdict.open_edges) == ("undecided", ((0, 2), (1, 3)))


def test_a_wrong_search_gives_no_verdict(monkeypatch, tmp_path, cli):
    graphs = nx.complete_graph(5), nx.cycle_graph(5)
    nx.set_edge_attributes(graphs[0], 0.5, "w")
    with monkeypatch.context() as patch:
        patch.setattr(counting.Ties, "prove", lambda *_: True)
        with pytest.raises(InternalError, match="no step gives the dropped edge"):
            faultcert.verify(*graphs, 1, stretch=3)
    with monkeypatch.context() as patch:
        patch.setattr(decide, "without_detour", lambda _, pairs, __: pairs[0])
        patch.setattr(paths.Spanner, "paths", lambda *_: [])
        with pytest.raises(InternalError, match="wrong counterexample"):
            faultcert.verify(*graphs, 0, stretch=3)
    with monkeypatch.context() as patch:
        unsatisfiable = SolverAnswer.UNSATISFIABLE
        patch.setattr(adversaries.MinicardAdversary, "solve", lambda *_: unsatisfiable)
        with pytest.raises(InternalError, match="CaDiCaL breaks every detour"):
            faultcert.verify(*graphs, 1, stretch=3, weight="w", evidence=tmp_path / "e")
    monkeypatch.chdir(tmp_path / "e.disagreement")
    command = (tmp_path / "e.disagreement" / "README.txt").read_text().splitlines()[-1]
    assert "--stretch 3 --weight length" in command
    assert cli(*command.split()[1:]).code == 1


def test_the_assertion_takes_a_stretch():
    assert_certificate(*triangle(1, 2, 1), 0, stretch=3, weight="w")
    with pytest.raises(AssertionError, match="distance in the certificate: 3, by a -- b -- c"):
        assert_certificate(*triangle(1, 2, 1), 0, stretch=2, weight="w")
