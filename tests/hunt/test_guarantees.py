"""Hunts for a total, a stretch and weights, and their findings."""

import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import pytest

from faultcert import InputError
from faultcert._hunt.cases import Case, Finding, Frequency
from faultcert._hunt.findings import confirming
from faultcert._hunt.findings.corpus import read_finding, write_finding
from faultcert._hunt.report import finding_lines
from faultcert._hunt.running.builders import Builder
from faultcert._hunt.running.calls import PythonBuilder
from faultcert._hunt.running.judge import Subject
from faultcert._model.errors import InternalError
from faultcert.testing import assert_builder

SAMPLE = Path(__file__).with_name("finding-v3.json")
TRIANGLE = Case(3, ((0, 1), (0, 2), (1, 2)), 1, "edge")
SUBJECT = Subject(builder=Builder("mine:tree", Path()), verify_timeout=120)


def test_networkxs_spanner_is_hunted_as_it_stands(hunt):
    code, report = hunt("", "--builder", "networkx:spanner", "-f", 0, "--stretch", 3, "--weighted")
    assert (code, report["undecided"], report["dropped"] > 0) == (0, 0, True)


def test_a_total_is_refuted_confirmed_by_z3_and_saved_as_version_3(hunt, cli):
    code, report = hunt("tree", "--total", 0, "--total", 2, "--fail-fast")
    [found] = report["findings"]
    assert (code, found["version"], found["f"], found["total"]) == (1, 3, None, 2)
    assert (found["vertices"], found["z3"]) == (3, "refuted")
    assert cli("replay", "--builder", "mine:tree").code == 1
    assert cli("replay", "--builder", "mine:tree", "--total", 0).code == 0


def test_a_detour_that_is_just_too_long_is_found_and_its_weights_shrink(hunt):
    options = ("-f", 0, "--stretch", 1.5, "--weighted", "--fail-fast", "--cases", 300)
    code, report = hunt("greedy_one_too_long", *options)
    [found] = report["findings"]
    assert (code, found["stretch"], found["weights"], found["z3"]) == (1, 1.5, [1, 1, 1], "refuted")
    assert (found["counterexample"]["distance"], found["counterexample"]["detour"]) == (1, 2)


def test_a_spanning_tree_that_loses_zero_weights_is_found_from_a_test_suite_and_a_gate(cli):
    with pytest.raises(AssertionError, match=r"edges: +0-1\n +weights: +0\n"):
        assert_builder("mine:tree_without_zeros", f=0, weighted=True, seed=1, builder_timeout=120)
    entry = '[[builder]]\nbuilder = "mine:tree"\nseed = 1\nexhaustive = 4\nbuilder_timeout = 120\n'
    Path("gate.toml").write_text(
        f'{entry}total = 0\nweighted = true\n{entry}f = 0\nstretch = [3, "10/3"]\n'
        f"{entry}f = 0\nstretch = 1.5\n"
    )
    entries = json.loads(cli("gate", "gate.toml", "--json").out)["entries"]
    assert [each["status"] for each in entries] == ["passed", "passed", "failed"]


@pytest.mark.parametrize(
    ("function", "changes", "expected"),
    [
        (lambda graph, k, stretch=3: 0, {}, ((1,), {})),
        (lambda graph, seed=0, **others: 0, {"total": 2}, ((), {})),
        (lambda g, f, total: 0, {"f": None, "total": 2}, ((), {"f": None, "total": 2})),
        (lambda g, f: 0, {"f": None, "total": 2}, ((), {"f": 2})),
        (lambda g, *, stretch: 0, {"stretch": Fraction(3, 2)}, ((), {"stretch": 1.5})),
        (lambda g, weight="km": 0, {"total": 1}, ((), {"weight": None})),
        (lambda g, weight: 0, {"weights": ()}, ((), {"weight": "weight"})),
    ],
)
def test_a_function_gets_what_its_signature_names(function, changes, expected):
    assert PythonBuilder(function).arguments(replace(TRIANGLE, **changes)) == expected


def test_a_command_gets_the_total_the_stretch_and_a_weight_column(hunt):
    command = "sh -c 'cp $0 $1; cp $0 last; echo $2 > seen' {graph} {out} {f},{total},{stretch}"
    assert hunt(command, "--total", 2, "--stretch", "3/2", "--weighted", "--cases", 3)[0] == 0
    assert Path("seen").read_text() == "2,2,1.5\n"
    assert {len(row.split()) for row in Path("last").read_text().splitlines()} == {3}


def test_an_attribute_named_weight_is_no_length_in_an_unweighted_spanner():
    case = replace(TRIANGLE, attributes=(((0, 1), (("weight", 9), ("label", "a"))),))
    assert replace(case, stretch=Fraction(2)).to_networkx()[0][1] == {"label": "a"}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--builder=mine:tree", "--stretch=0.5"], "1 or more"),
        (["--builder=mine:tree", "--stretch=1e9"], "at most 1,000,000"),
        (["--builder=mine:tree", "--total=5000"], "total=5000"),
        (["--builder=mine:tree", "--stretch=3", "--size-bound"], "cannot go with a stretch"),
        (["--builder=math:pow", "--total=1"], "need no more than f, total, stretch and weight"),
        (["--command=echo {graph} {out} {stretch}", "--total=1"], "has no stretch"),
    ],
)
def test_a_question_that_cannot_be_asked_is_bad_input(cli, options, cause):
    code, _, err = cli("hunt", *options, "--cases=3", "--seed=1")
    assert (code, cause in err) == (2, True)


def test_a_stored_finding_of_version_3_replays(cli):
    failing = cli("replay", "--builder", "mine:greedy_one_too_long", "--corpus", SAMPLE)
    assert (failing.code, "apart in the graph" in failing.out) == (1, True)
    assert cli("replay", "--builder", "mine:everything", "--corpus", SAMPLE).code == 0


def test_only_a_finding_that_needs_version_3_has_it():
    weights = (((0, 1), 0), ((0, 2), 0.125), ((1, 2), 10**6))
    for changes in ({}, {"f": None, "total": 1}, {"stretch": Fraction(4, 3)}, {"weights": weights}):
        case = replace(TRIANGLE, **changes)
        write_finding(path := Path("a.json"), Finding("crash", case, ""), SUBJECT)
        assert json.loads(path.read_text())["version"] == (3 if changes else 2)
        assert read_finding(path).case == case


@pytest.mark.parametrize(
    "changes",
    [{"total": -1}, {"stretch": 0}, {"stretch": []}, {"weights": [1]}, {"weights": [1, -1, "a"]}],
)
def test_a_damaged_question_is_named(changes):
    Path("a.json").write_text(json.dumps(json.loads(SAMPLE.read_text()) | changes))
    with pytest.raises(InputError, match=f'a.json: "{next(iter(changes))}"'):
        read_finding(Path("a.json"))


def test_a_finding_is_not_final_if_z3_disagrees_and_says_so_if_z3_runs_out(monkeypatch):
    false = Finding("refuted", TRIANGLE, "", output=TRIANGLE.edges, frequency=Frequency(10, 10))
    with pytest.raises(InternalError, match="z3 certifies"):
        confirming.finalised(SUBJECT, false)
    monkeypatch.setattr(confirming, "decide", lambda *_, **__: SimpleNamespace(status="undecided"))
    assert (
        "ran out of time" in finding_lines(confirming.finalised(SUBJECT, false), SUBJECT, None)[-1]
    )
