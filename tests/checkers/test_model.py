from fractions import Fraction

import numpy as np
import pytest

from faultcert._model.errors import InputError
from faultcert._model.faults import (
    Counterexample,
    checked_count,
    checked_model,
    json_limits,
    json_name,
)
from faultcert._model.graph import Graph, adjacency_of, edge_count
from faultcert._model.rules import FaultRules, checked_rules
from faultcert._model.verdict import Verdict
from tests.checkers.cases import MODELS, instance, rejects, under


def test_a_graph_numbers_names_counts_copies_and_skips_loops():
    graph = Graph()
    assert [graph.add_vertex(name) for name in "xyxz"] == [0, 1, 0, 2]
    for u, v in [(0, 1), (1, 0), (2, 2), (2, 1), (0, 0)]:
        graph.add_edge(u, v)
    rows = [{1: 2}, {0: 2, 2: 1}, {1: 1}]
    assert graph == Graph(list("xyz"), {"x": 0, "y": 1, "z": 2}, rows, [(0, 1), (1, 0), (2, 1)], 2)
    assert adjacency_of(3, graph.edges) == rows
    assert repr(edge_count(rows)) == "3"


def test_dropped_pairs_include_those_that_lose_one_copy_of_several():
    case = instance("ab bc cd cd", "ab da")
    assert case.dropped_pairs() == [(0, 1), (0, 3)]
    assert case.named((3, 0)) == ("d", "a")


def test_a_certificate_needs_a_row_for_each_vertex():
    case = instance("ab bc")
    case.subgraph.pop()
    with pytest.raises(ValueError, match="shorter"):
        case.dropped_pairs()


def test_an_anonymous_instance_differs_in_names_alone():
    case = instance("ab bc", "ac", 2, "edge")
    plain = case.anonymous()
    assert (plain.graph.names, plain.graph.index) == ([0, 1, 2], {0: 0, 1: 1, 2: 2})
    assert (plain.graph.adjacency, plain.subgraph) == (case.graph.adjacency, case.subgraph)
    assert (plain.rules.f, plain.rules.faults) == (2, "edge")


def test_json_names():
    names = [None, "a", 1, 1.5, np.int64(7), (np.int8(1), "b"), Fraction(1, 2)]
    assert repr([json_name(name) for name in names]) == "[None, 'a', 1, 1.5, 7, (1, 'b'), '1/2']"


def test_counts_are_whole_numbers():
    assert repr([checked_count("f", 0), checked_count("f", np.int64(2), least=2)]) == "[0, 2]"
    for value in (-1, True, 1.0, "1", None):
        with rejects(f"f={value!r} must be a whole number, 0 or more", InputError):
            checked_count("f", value)
    with rejects("n=1 must be a whole number, 2 or more", InputError):
        checked_count("n", 1, least=2)


def test_fault_models():
    assert tuple(map(checked_model, MODELS)) == MODELS
    with rejects("faults='both' must be 'edge', 'vertex' or 'mixed'", InputError):
        checked_model("both")


def test_rules_need_f_or_a_total():
    assert checked_rules(1, "edge") == FaultRules(1, "edge")
    assert checked_rules(None, "mixed", 0) == FaultRules(None, "mixed", total=0)
    with rejects("f=None must be a whole number, 0 or more, unless a total is given", InputError):
        checked_rules(None, "edge")
    with rejects("f=-1 must be a whole number, 0 or more", InputError):
        checked_rules(-1, "edge", 1)
    with rejects("total=1.5 must be a whole number, 0 or more", InputError):
        checked_rules(1, "edge", 1.5)


def test_no_budget_exceeds_the_total():
    case = under(instance("ab bc"), a=0, b=5)
    for f, total, budgets in ((None, 2, [0, 2, 2]), (1, 2, [0, 2, 1]), (9, 6, [0, 5, 6])):
        assert [*map(case.with_rules(f=f, total=total).rules.budget, range(3))] == budgets


def test_a_policy_is_true_if_it_says_anything():
    case = instance("ab")
    cases = [under(case), under(case, "a"), under(case, "", "ab"), under(case, a=0)]
    assert [bool(it.rules.policy) for it in cases] == [False, True, True, True]


def test_what_a_policy_lets_fail():
    cases = [under(instance("ab bc", faults=faults), "a", "ab", b=3) for faults in MODELS]
    assert [(it.rules.can_fail(0), it.rules.can_fail(1)) for it in cases] == [
        (0, 0),
        (0, 1),
        (0, 1),
    ]
    cuts = [
        (it.rules.can_cut(0, 1), it.rules.can_cut(1, 0), it.rules.can_cut(2, 1)) for it in cases
    ]
    assert cuts == [(0, 0, 1), (0, 0, 0), (0, 0, 1)]
    assert [cases[0].rules.budget(v) for v in range(3)] == [1, 3, 1]


def test_verdicts_as_json_and_as_truth_values():
    shared = {"f": 1, "faults": "edge"}
    header = {"format": "faultcert-verdict", "version": 1, "settled": {}, "notes": [], **shared}
    witness = Counterexample(("x",), (("a", "b"),), ("c", "d"))
    verdicts = [
        Verdict(status="certified", settled={"closure": 2}, **shared),
        Verdict(status="refuted", counterexample=witness, found_by="z3", **shared),
        Verdict(status="undecided", reason="time", open_edges=(("a", "b"),), **shared),
    ]
    faults = {"failed_vertices": ["x"], "failed_edges": [["a", "b"]], "separated": ["c", "d"]}
    released = [
        {**header, "verdict": "certified", "settled": {"closure": 2}},
        {**header, "verdict": "refuted", "counterexample": faults, "found_by": "z3"},
        {**header, "verdict": "undecided", "reason": "time", "open_edges": [["a", "b"]]},
    ]
    assert list(map(bool, verdicts)) == [True, False, False]
    for verdict, fields in zip(verdicts, released, strict=True):
        assert {key: verdict.to_dict()[key] for key in fields} == fields


def test_a_counterexample_to_a_stretch_as_json():
    found = Counterexample((), (), (0, 1), Fraction(3), Fraction(4), (0, 1), (0, 2, 1))
    assert found.to_dict() == {
        **Counterexample((), (), (0, 1)).to_dict(),
        "distance": 3,
        "detour": 4,
        "ratio": 4 / 3,
        "path": [0, 1],
        "detour_path": [0, 2, 1],
        "exact": {"distance": "3", "detour": "4", "ratio": "4/3"},
    }
    lost = Counterexample((), (), (0, 1), Fraction(3)).to_dict()
    assert (lost["detour"], lost["ratio"], lost["exact"]["ratio"]) == (None, None, None)


def test_limits_as_json_have_a_total_only_if_there_is_one():
    assert json_limits(1, "edge", None) == {"f": 1, "faults": "edge"}
    assert json_limits(None, "edge", 0) == {"f": None, "faults": "edge", "total": 0}
