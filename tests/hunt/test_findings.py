"""What a hunt reports for each way in which a builder can be right or wrong."""

import json
import shlex
import sys
from pathlib import Path

import networkx as nx
import pytest

import faultcert

PROGRAM = f"{shlex.quote(sys.executable)} -S mine.py"


def kinds(report):
    return sorted(finding["kind"] for finding in report["findings"])


@pytest.mark.parametrize("builder", ["greedy", "greedy_graph", "greedy_edges"])
def test_a_right_builder_passes_whatever_form_it_returns(hunt, builder):
    code, report = hunt(builder, "--size-bound")
    assert (code, report["status"], report["cases"], report["undecided"]) == (0, "passed", 30, 0)
    assert 0 < report["dropped"] < 30
    assert not Path("faultcert-corpus").exists()


def test_noise_and_a_wrecked_input_do_no_harm(hunt):
    code, report = hunt("noisy_and_destructive")
    assert (code, report["cases"], report["dropped"]) == (0, 30, 0)


def test_the_console_has_the_seed_first_and_the_counts_last(cli):
    code, out, err = cli("hunt", "--builder", "mine:everything", "--cases", 5, "--seed", 9)
    assert (code, err) == (0, "")
    first, note, reached, never_ran, last = out.splitlines()
    assert (first, note) == (
        "seed: 9",
        "note: the builder dropped no edge, so these cases tested little",
    )
    assert (reached.startswith("reached: "), never_ran.startswith("never ran: ")) == (True, True)
    assert last == "passed: 5 cases, 0 with an edge dropped, 0 undecided; 0 findings"


@pytest.mark.parametrize("faults", ["edge", "vertex", "mixed"])
def test_a_refuted_output_shrinks_to_a_triangle_and_is_saved_once(hunt, faults):
    code, report = hunt("forest", "--faults", faults)
    [file] = Path("faultcert-corpus").iterdir()
    saved = json.loads(file.read_text())
    assert (code, kinds(report)) == (1, ["refuted"])
    assert report["findings"] == [{"file": str(file), **saved}]
    assert (saved["f"], saved["faults"], saved["shrunk"]) == (1, faults, True)
    assert saved["edges"] == [[0, 1], [0, 2], [1, 2]]
    graph, output = nx.Graph(saved["edges"]), nx.Graph(saved["output"])
    assert not faultcert.verify(graph, output, 1, faults=faults, method="enumerate")
    output.remove_edges_from(saved["counterexample"]["failed_edges"])
    output.remove_nodes_from(saved["counterexample"]["failed_vertices"])
    assert not nx.has_path(output, *saved["counterexample"]["separated"])


def test_parallel_edges_come_only_on_request(hunt):
    assert hunt("doubles_edges")[0] == 0
    code, report = hunt("doubles_edges", "--multigraph")
    [finding] = report["findings"]
    assert (code, finding["multigraph"], finding["edges"]) == (1, True, [[0, 1]])
    assert finding["detail"] == "the edge 0 -- 1 has more copies than in the graph"


@pytest.mark.parametrize(
    ("builder", "kind", "detail", "vertices"),
    [
        ("invents_an_edge", "not-a-subgraph", "the edge 0 -- 1 is not in the graph", 2),
        ("invents_a_vertex", "not-a-subgraph", "is not in the graph", 1),
        ("returns_none", "not-a-subgraph", "must be a graph or edges, not None", 1),
        ("never_ends_its_edges", "not-a-subgraph", "gave more than", 2),
        ("raises_in_a_library", "crash", "not in the graph. (mine.py, line", 3),
        ("exits_cleanly", "crash", "SystemExit", 3),
        ("exits_at_once", "crash", "exited with status 0", 3),
        ("segfaults", "crash", "killed by signal 11", 3),
        ("reads_its_input", "crash", "EOFError", 3),
    ],
)
def test_a_misbehaving_builder_is_a_finding_and_the_campaign_goes_on(
    hunt, builder, kind, detail, vertices
):
    code, report = hunt(builder, "--cases", 12)
    [finding] = report["findings"]
    assert (code, report["cases"]) == (1, 12)
    assert (finding["kind"], finding["vertices"]) == (kind, vertices)
    assert detail in finding["detail"]


def test_different_crashes_are_different_findings(hunt):
    _, report = hunt("raises_two_ways", "--cases", 60)
    assert sorted(finding["f"] for finding in report["findings"]) == [1, 2]
    assert len(list(Path("faultcert-corpus").iterdir())) == 2


def test_fail_fast_stops_at_the_first_finding(hunt):
    _, report = hunt("raises_two_ways", "--cases", 60, "--fail-fast")
    assert len(report["findings"]) == 1
    assert report["cases"] < 60


def test_the_size_bound_counts_only_on_request(hunt):
    options = ("-f", 0, "--cases", 60)
    assert hunt("everything", *options)[0] == 0
    code, report = hunt("everything", *options, "--size-bound")
    [finding] = report["findings"]
    assert (code, finding["kind"]) == (1, "above-size-bound")
    assert len(finding["output"]) == finding["limit"] + 1


def test_an_output_larger_than_the_baselines_is_a_finding(hunt):
    code, report = hunt("everything", "--baseline", "mine:greedy")
    assert (code, kinds(report)) == (1, ["above-baseline"])
    assert hunt("greedy", "--baseline", "mine:everything", "--corpus", "other")[0] == 0


def test_a_baseline_that_is_smaller_by_being_wrong_does_not_count(hunt):
    code, report = hunt("greedy", "--baseline", "mine:forest")
    assert code == 0
    assert report["uncompared"] > 0


def test_a_baseline_that_never_works_is_no_pass(hunt):
    assert hunt("everything", "--baseline", "mine:returns_none")[0] == 3


def test_undecided_cases_are_counted_and_never_pass(hunt):
    code, report = hunt("greedy", "--verify-timeout", 0)
    assert (code, report["status"]) == (3, "undecided")
    assert report["undecided"] == report["dropped"] > 0


@pytest.mark.parametrize("limit", ["--cases", "--time"])
def test_a_hunt_of_no_cases_is_no_pass(hunt, limit):
    assert hunt("everything", limit, 0)[0] == 3


def test_the_time_limit_ends_a_hunt(cli):
    code, _, _ = cli(
        "hunt", "--builder=mine:everything", "--time=0.5", "--builder-timeout=120", "--seed=1"
    )
    assert code == 0


def test_a_builders_text_cannot_reach_the_terminal_raw(cli):
    Path("rude.py").write_text(
        "def build(graph, f):\n    print('\\x1b[2J')\n    raise ValueError('a\\npassed: \\x07')"
    )
    code, out, _ = cli("hunt", "--builder", "rude:build", "--cases", 1, "--seed", 1)
    assert code == 1
    assert "ValueError: a\\npassed: \\x07" in out
    assert "\\x1b[2J" in out
    assert all(line.isprintable() for line in out.splitlines())


@pytest.mark.parametrize("command", ["cp {graph} {out}", PROGRAM + " windows {graph} {out}"])
def test_a_right_command_passes(hunt, command):
    code, report = hunt(command, "--cases", 8)
    assert (code, report["cases"]) == (0, 8)


@pytest.mark.parametrize(
    ("command", "kind"),
    [
        ("sh -c 'head -n 2 $0 > $1' {graph} {out}", "refuted"),
        ("sh -c 'echo 0 x > $1' {graph} {out}", "not-a-subgraph"),
        ("true {graph} {out}", "not-a-subgraph"),
        (PROGRAM + " fail {graph} {out}", "crash"),
    ],
)
def test_a_wrong_command_is_caught(hunt, command, kind):
    code, report = hunt(command, "--fail-fast")
    assert (code, kinds(report)) == (1, [kind])
    assert 1 <= len(report["findings"][0]["edges"]) <= 3


def test_a_command_gets_f_and_the_model_and_no_shell(hunt):
    command = "sh -c 'cp $0 $1; echo \"$2\" > seen' {graph} {out} '{f},{faults};$(touch x)>y'"
    assert hunt(command, "-f", 2, "--faults", "edge", "--cases", 1)[0] == 0
    assert Path("seen").read_text() == "2,edge;$(touch x)>y\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--builder", "absent:build"], "No module named 'absent'"),
        (["--builder", "mine:absent"], "has no attribute 'absent'"),
        (["--builder", "mine:NOT_CALLABLE"], "not a function"),
        (["--builder", "mine:one_argument"], "must accept (graph, f)"),
        (["--builder", "broken:build"], "SyntaxError"),
        (["--builder", "quits:build"], "exited with status 0"),
        (["--builder", "mine"], "module:function"),
        (["--builder", "mine.py:forest"], "module:function"),
        (["--builder", "mine:forest", "--baseline", "mine:absent"], "'mine:absent'"),
        (["--builder", "mine:forest", "--corpus", "mine.py/x"], "must be a folder"),
        (["--builder", "mine:forest", "--max-vertices", "9999"], "at most 600"),
        (["--builder", "mine:forest", "--builder-timeout", "0"], "more than 0"),
        (["--command", "./absent {graph} {out}"], "not an executable program"),
        (["--command", "env ./absent {graph} {out}"], "could not run"),
        (["--command", "cp {graph}"], "lacks {out}"),
        (["--command", "cp '{graph} {out}"], "cannot be split"),
        ([], "required"),
    ],
)
def test_a_builder_that_cannot_be_used_is_bad_input_and_no_finding(cli, arguments, cause):
    Path("broken.py").write_text("def build(:")
    Path("quits.py").write_text("import os; os._exit(0)")
    code, _, err = cli("hunt", *arguments, "--cases", 3)
    assert code == 2
    assert cause in err
    assert not Path("faultcert-corpus").exists()
