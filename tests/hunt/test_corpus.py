"""Saved findings, and replaying them."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from faultcert import InputError
from faultcert._hunt.findings.corpus import read_finding
from faultcert._hunt.text import shell_word

SAMPLE = Path(__file__).with_name("finding-v1.json")


def save(name="a.json", **changes):
    path = Path("faultcert-corpus") / name
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps({**json.loads(SAMPLE.read_text()), **changes}))
    return path


def test_a_version_1_finding_replays(cli):
    failing = cli("replay", "--builder", "mine:forest", "--corpus", SAMPLE)
    assert (failing.code, failing.out.splitlines()[0]) == (1, f"still failing: {SAMPLE}")
    fixed = cli("replay", "--builder", "mine:greedy", "--corpus", SAMPLE)
    assert (fixed.code, fixed.out) == (0, f"fixed: {SAMPLE}\npassed: 1 replayed (1 fixed)\n")


def test_replay_answers_for_each_file_and_changes_none(cli):
    files = [save("a.json"), save("b.json", f=0)]
    before = [file.read_bytes() for file in files]
    code, out, _ = cli("replay", "--builder", "mine:forest", "--json")
    report = json.loads(out)
    assert (code, report["format"], report["version"]) == (1, "faultcert-replay", 1)
    assert [each["status"] for each in report["replayed"]] == ["still failing", "fixed"]
    assert [file.read_bytes() for file in files] == before


def test_failing_in_a_new_way_is_not_fixed(cli):
    save()
    code, out, _ = cli("replay", "--builder", "mine:returns_none")
    assert code == 1
    assert "not-a-subgraph" in out


def test_an_undecided_replay_is_not_fixed(cli):
    save(f=0)
    assert cli("replay", "--builder", "mine:forest", "--verify-timeout", 0).code == 3


def test_a_saved_baseline_size_stands_in_for_the_baseline(cli):
    save(kind="above-baseline", f=0, limit=2)
    assert cli("replay", "--builder", "mine:everything").code == 1
    assert cli("replay", "--builder", "mine:greedy").code == 0


def test_hunt_replays_first_and_saves_no_duplicate(hunt):
    file = save()
    code, report = hunt("forest")
    assert (code, report["replayed"][0]["status"], report["findings"]) == (1, "still failing", [])
    assert list(file.parent.iterdir()) == [file]


def test_hunt_skips_other_builders_findings_outside_its_own_claim(hunt):
    save("edge.json", faults="edge")
    save("vertex.json", faults="vertex")
    _, report = hunt("everything", "--faults", "edge", "--cases", 1)
    assert [Path(each["file"]).name for each in report["replayed"]] == ["edge.json"]
    assert report["skipped"] == 1


def test_an_edit_to_the_builder_is_seen(cli):
    save()
    for body, code in (("[]", 1), ("graph", 0)):
        Path("edited.py").write_text(f"def build(graph, f): return {body}")
        assert cli("replay", "--builder", "edited:build").code == code


def test_the_printed_command_replays_the_finding_in_a_shell(cli):
    command = "sh -c 'true\n: > $1' {graph} {out} \"it's; $(touch x)\""
    options = ("--corpus=-a b`touch x`", "--fail-fast", "--seed=1", "--cases=100")
    _, out, _ = cli("hunt", "--command", command, *options)
    label, line = out.splitlines()[-3].split(maxsplit=1)
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    done = subprocess.run(["bash", "-c", line], env=environment, capture_output=True, text=True)
    assert (label, done.returncode) == ("replay:", 1)
    assert done.stdout.startswith("still failing")
    assert not Path("x").exists()


def test_a_shell_reads_back_any_word():
    words = ["", "a b", "it's", "$x`y`!", "\n\t\x1b'\\", "Zürich\u202e1", "\udcff"]
    line = " ".join(map(shell_word, words))
    assert line.isprintable()
    printed = subprocess.check_output(["bash", "-c", f"printf '%s\\0' {line}"])
    assert printed.decode("utf-8", "surrogateescape").split("\0")[:-1] == words


@pytest.mark.parametrize("exists", [False, True])
def test_replaying_nothing_is_an_error(cli, exists):
    if exists:
        Path("faultcert-corpus").mkdir()
    code, _, err = cli("replay", "--builder", "mine:forest")
    assert code == 2
    assert ("holds no findings" if exists else "does not exist") in err


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"version": 4}, "upgrade"),
        ({"format": "other"}, "faultcert-finding"),
        ({"kind": "odd"}, '"kind"'),
        ({"f": -1}, '"f"'),
        ({"faults": None}, '"faults"'),
        ({"vertices": 10**9}, '"vertices"'),
        ({"edges": [[0, 3]]}, '"edges"'),
        ({"edges": [[0, 1], [1, 0]]}, "multigraph"),
        ({"kind": "above-baseline"}, '"limit"'),
    ],
)
def test_a_damaged_finding_is_named_with_its_cause(cli, changes, cause):
    path = save(**changes)
    for command in ("replay", "hunt"):
        code, _, err = cli(command, "--builder", "mine:forest")
        assert code == 2
        assert str(path) in err
        assert cause in err


JSON = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 4) | st.floats() | st.text("a\0", max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.just("a"), inner),
    max_leaves=5,
)


@given(st.sampled_from(list(json.loads(SAMPLE.read_text()))), JSON)
def test_any_value_in_any_field_is_refused_or_gives_a_usable_case(key, value):
    try:
        case = read_finding(save(**{key: value})).case
    except InputError:
        return
    assert case.to_networkx().number_of_edges() == len(case.instance(()).graph.edges)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_finding_saved_on_windows_opens(encoding):
    Path("a.json").write_text(SAMPLE.read_text(), encoding, newline="\r\n")
    assert read_finding(Path("a.json")).case == read_finding(SAMPLE).case
