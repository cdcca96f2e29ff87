"""How far a hunt goes: sizes, names, the user's graphs, every small graph, and feedback."""

from pathlib import Path
from random import Random

import networkx as nx
import pytest

from faultcert._hunt.cases import Case
from faultcert._hunt.making import exhaustive
from faultcert._hunt.making.sizes import SizeSchedule, Timing, sparse_classes
from faultcert._hunt.making.sparse import SPARSE_SIZES, sparse_case
from faultcert._hunt.plan import Plan
from faultcert.testing import assert_builder


def test_a_bug_in_large_graphs_is_found_unless_the_limit_is_explicit(hunt):
    code, report = hunt("wrong_past_100_vertices", "--cases", 300, "--max-vertices", 100, "-f", 1)
    assert (code, report["reached"]["f"]) == (0, 1)
    assert 16 < report["reached"]["vertices"] <= 100
    code, report = hunt("wrong_past_100_vertices", "--cases", 3000, "--fail-fast")
    assert (code, report["findings"][0]["vertices"]) == (1, 101)


def test_a_very_large_sparse_case_is_tried_and_shrunk_unless_the_limit_is_explicit(hunt):
    options = ("wrong_from_1100_vertices", "--cases", 100, "-f", 0, "--no-feedback")
    assert hunt(*options, "--max-vertices", 20)[0] == 0
    [finding] = hunt(*options)[1]["findings"]
    assert (finding["vertices"], finding["edges"], finding["shrunk"]) == (1100, [], True)


def test_the_sparse_cases_take_turns_up_to_100000_vertices_while_the_builder_keeps_up():
    classes, schedule = sparse_classes(SPARSE_SIZES, Plan(seed=0)), SizeSchedule()
    for expected in classes:
        assert schedule.by_time(classes, elapsed=10) == expected
        schedule.learn(Timing(expected, expected.size / 100_000, answered=True))
        case = sparse_case(expected.shape, Case(expected.size, (), 1, "mixed"), Random(0))
        assert len(set(case.edges)) == len(case.edges) <= 100_000
        assert all(0 <= u < v < case.vertices for u, v in case.edges)
    assert case.vertices == 100_000
    assert schedule.by_time(classes[-2:], elapsed=1) is None
    schedule.learn(Timing(classes[0], 2, answered=False))
    assert schedule.by_time([classes[0], *classes[-3:]], elapsed=1000) is None


def test_slowness_beyond_the_small_range_is_no_finding(hunt):
    code, report = hunt("slow_past_16_vertices", "--cases", 60, "--builder-timeout", 10)
    assert (code, report["findings"]) == (0, [])
    assert report["too_slow"]


def test_names_are_drawn_only_when_asked_for(hunt):
    code, report = hunt("wrong_on_strings")
    assert (code, report["reached"]["names"]) == (0, ["0..n-1"])
    code, report = hunt("wrong_on_strings", "--names", "--fail-fast")
    assert (code, report["findings"][0]["names"]) in ((1, ["0", "1"]), (1, ["1", "0"]))
    assert len(hunt("everything", "--names", "--cases", 150)[1]["reached"]["names"]) == 6


def test_awkward_names_pass_through_a_command(hunt):
    assert hunt("cp {graph} {out}", "--names", "--cases", 80)[0] == 0


def test_the_users_graphs_are_tried_whole_and_shrunk(hunt):
    nx.write_edgelist(nx.star_graph(6), "star.edges", data=False)
    code, report = hunt("wrong_on_a_hub_of_7", "--graphs", "star.edges", "--fail-fast")
    assert (code, report["findings"][0]["vertices"], report["findings"][0]["f"]) == (1, 7, 0)


def test_an_exhaustive_hunt_tries_every_graph(cli):
    passed = cli("hunt", "--builder", "mine:wrong_on_a_hub_of_7", "--exhaustive", 5, "-f", 1)
    assert (passed.code, "passed: 52 cases" in passed.out) == (0, True)
    assert "exhausted: every graph of up to 5 vertices" in passed.out
    assert (
        cli("hunt", "--builder", "mine:wrong_on_a_hub_of_7", "--exhaustive", 7, "-f", 1).code == 1
    )


def test_an_exhaustive_hunt_that_misses_graphs_is_undecided(cli, monkeypatch):
    line = ("hunt", "--builder", "mine:everything", "-f", 1, "--exhaustive")
    assert cli(*line, 5, "--cases", 10).code == 3
    assert "graph6" in cli(*line, 8).err
    monkeypatch.setattr(exhaustive, "ATLAS_VERTICES", 0)
    monkeypatch.setattr(exhaustive, "GRAPH_COUNTS", [0] * 8 + [2])
    lines = [nx.to_graph6_bytes(make(8)) for make in (nx.path_graph, nx.cycle_graph)]
    for listed, code in ((lines[:1] * 2, 3), (lines, 0), ([b"no graph\n"], 2)):
        Path("8.g6").write_bytes(b"".join(listed))
        assert cli(*line, 8, "--graph6", "8.g6").code == code


def test_the_lines_that_never_ran_are_listed(hunt):
    Path("branchy.py").write_text(
        "def build(graph, f):\n    if f > 100:\n        return []\n    return graph\n"
    )
    assert hunt("", "--builder", "branchy:build")[1]["never_ran"] == {"branchy.py": [[3, 3]]}
    assert hunt("", "--builder", "branchy:build", "--no-feedback")[1]["never_ran"] is None


def test_a_builder_above_its_memory_is_a_finding_of_its_own(hunt):
    code, report = hunt("hoards_memory", "--builder-memory", 250, "--fail-fast", "-f", 0)
    assert (code, report["findings"][0]["kind"]) == (1, "above-memory")


def test_the_new_options_work_in_a_test_suite():
    assert_builder(
        "mine:wrong_on_strings", exhaustive=3, feedback=False, builder_memory=2000, seed=1
    )
    with pytest.raises(AssertionError, match="named:"):
        assert_builder("mine:wrong_on_strings", names=True, seed=1)
