"""Evidence written in version 1 of the format opens for ever. Do not regenerate the samples."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from dratify import check_proof, parse_dimacs

SAMPLES = Path(__file__).parent / "version-1"
PAIR = SAMPLES / "graph.edges", SAMPLES / "certificate.edges"


def sample(name):
    return json.loads((SAMPLES / f"{name}.json").read_text())


@pytest.mark.parametrize("faults", ["edge", "vertex", "mixed"])
def test_certified_samples_are_accepted_and_export(cli, faults, tmp_path):
    evidence, steps = SAMPLES / f"{faults}.json", len(sample(faults)["steps"])
    done = cli("check", *PAIR, evidence, "-f", 1, "--faults", faults, "--export", tmp_path)
    assert done.code == 0
    assert f"checked {steps} steps" in done.out
    assert "exported 2 clausal proofs" in done.out
    for number in (steps, steps - 2):
        formula = (tmp_path / f"step-{number}.cnf").read_text()
        assert check_proof(parse_dimacs(formula), (tmp_path / f"step-{number}.drat").read_text()).ok


def test_the_samples_hold_every_kind_of_step():
    rules = {step["rule"] for step in sample("edge")["steps"]}
    assert rules == {"grow", "merge", "spectral", "clauses"}


def test_the_refuted_sample_is_accepted(cli):
    done = cli("check", *PAIR, SAMPLES / "refuted.json", "-f", 2, "--json")
    assert done.code == 1
    assert json.loads(done.out)["counterexample"] == sample("refuted")["counterexample"]


def test_check_runs_where_no_solver_can_be_imported():
    program = (
        "import sys; sys.modules.update(z3=None, pysat=None, networkx=None, hypothesis=None);"
        "from faultcert._cli.main import run; run()"
    )
    arguments = ["check", *PAIR, SAMPLES / "mixed.json", "-f", "1"]
    done = subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True)
    assert (done.returncode, done.stdout[:9]) == (0, b"certified"), done.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_evidence_survives_an_editor(cli, tmp_path, encoding):
    text = json.dumps(sample("mixed"), indent=2, sort_keys=True, ensure_ascii=False)
    (tmp_path / "e").write_text(text, encoding=encoding, newline="\r\n")
    assert cli("check", *PAIR, tmp_path / "e", "-f", 1).code == 0


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (["format"], "other", '"format": "faultcert-evidence"'),
        (["version"], 4, "format version 4 is newer"),
        (["version"], "1", '"version" must be a whole number'),
        (["f"], 2, "another f: 2, not 1"),
        (["f"], True, '"f" is missing or has the wrong type'),
        (["faults"], "mixed", "another fault model"),
        (["graph_sha256"], "0" * 64, "another graph"),
        (["certificate_sha256"], "0" * 64, "another certificate"),
        (["verdict"], "undecided", "neither"),
        (["verdict"], "refuted", '"counterexample" is missing'),
        (["steps"], [], "no step settles the dropped edge 'a1' - 'a6'"),
        (["steps", 0, "vertices", 1], "a6", "step 1 fails: 'a6' is not held"),
        (["steps", 0, "vertices", 1], "z", "step 1 fails: 'z' is not a vertex"),
        (["steps", 0, "vertices", 1], -1, "step 1 fails: a vertex name is not a string"),
        (["steps", 1, "rule"], "trust", "step 2 fails: there is no rule 'trust'"),
        (["steps", 2, "other"], 7, "step 3 fails: clusters 0 and 7 do not overlap"),
        (["steps", 3, "vertices", 0], "a1", "step 4 fails: lambda_2"),
        (["steps", 3, "cluster"], 0, "step 4 fails: cluster 0 is in use"),
        (["steps", 4, "proof"], [], "step 5 fails: the proof ends"),
        (["steps", 4, "proof"], ["0"], "step 5 fails: proof line 1 does not follow"),
        (["steps", 4, "proof"], ["1 2"], "step 5 fails: proof line 1 is not a clause"),
        (["steps", 4, "joiners"], ["a1"], "step 5 fails: it speaks of a vertex outside"),
        (["steps", 4, "pairs"], [["c1"]], "step 5 fails: a pair is not a list of two"),
        (["steps", 6, "joiners"], [], "no step settles the dropped edge 'c0' - 'c4'"),
    ],
)
def test_an_altered_field_is_named(cli, tmp_path, path, value, message):
    record = document = sample("edge")
    for key in path[:-1]:
        record = record[key]
    record[path[-1]] = value
    (tmp_path / "e").write_text(json.dumps(document))
    done = cli("check", *PAIR, tmp_path / "e", "-f", 1, "--faults", "edge")
    assert (done.code, done.out) == (2, "")
    assert message in done.err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "line 1, column 1: not valid JSON"),
        (
            b'{"format": "faultcert-evidence",\n"version": 1, "ste',
            "line 2, column 15: not valid",
        ),
        (b"\xff\x00\x01\x80\x80", "not valid JSON"),
        (b"[" * 200_000, "nested too deeply"),
        (b"[]", "expected a JSON object"),
    ],
    ids=["empty", "cut short", "binary", "deep", "a list"],
)
def test_a_broken_file_is_bad_input(cli, tmp_path, content, message):
    (tmp_path / "e").write_bytes(content)
    done = cli("check", *PAIR, tmp_path / "e", "-f", 1)
    assert done.code == 2
    assert message in done.err
