"""Each key of a `[[certificate]]` or `[[robust]]` entry changes the question as it should."""

import json
import shlex
from pathlib import Path

import pytest

from faultcert._gate.questions import READING_KEYS
from tests.gate.entries import certificate, results, robust, statuses

ROOT = Path(__file__).parents[2]


def test_stored_evidence_stands_in_for_the_search_until_it_is_stale(gate, cli):
    for f in (0, 1):
        cli("verify", "triangle.edges", "path.edges", "-f", f, "--evidence", f"proof{f}.json")
    passed = gate(certificate(evidence="proof0.json"))
    assert (passed.code, "certified by its evidence" in passed.out) == (0, True)
    assert gate(certificate(evidence="proof1.json", f=1)).code == 1
    assert gate(certificate(evidence="proof0.json", f=1)).code == 2
    assert gate(certificate(evidence="absent.json")).code == 2
    Path("path.edges").write_text("a b\n")
    stale = gate(certificate(evidence="proof0.json"))
    assert (stale.code, ": proof0.json" in stale.out) == (2, True)


def test_reading_options_reach_the_readers(gate):
    Path("links.txt").write_text("1;a;b\n2;b;c\n3;c;a\n")
    options = {"format": "csv", "delimiter": ";", "columns": [2, 3], "header": False}
    assert "2 of 3 edges" in gate(certificate(graph="links.txt", **options)).out


def test_a_policy_changes_what_may_fail(gate):
    Path("safe.toml").write_text('version = 1\nprotected.edges = [["a", "b"], ["b", "c"]]')
    Path("half.toml").write_text('version = 1\nprotected.edges = [["a", "b"]]')
    Path("harsh.toml").write_text("version = 1\nbudgets = { a = 1, b = 1 }")
    cases = [(1, "safe.toml"), (1, "half.toml"), (0, None), (0, "harsh.toml")]
    manifest = "".join(certificate(f=f, faults="edge", policy=policy) for f, policy in cases)
    assert statuses(gate(manifest, "--json")) == ["passed", "failed", "passed", "failed"]


def test_terminals_are_for_robust_entries_only(gate):
    Path("tail.edges").write_text("a b\nb c\nc a\nc d\n")
    Path("ab.toml").write_text('version = 1\nterminals = ["a", "b"]')
    tail = {"graph": "tail.edges", "f": 1, "faults": "edge"}
    manifest = certificate(policy="ab.toml") + robust(**tail) + robust(**tail, policy="ab.toml")
    wrong, whole, chosen = results(gate(manifest, "--json"))
    assert wrong["summary"].startswith("ab.toml: terminals are for `robust` only")
    assert (whole["kind"], whole["result"]["cut_off"]) == ("robust", ["d"])
    assert (chosen["status"], chosen["result"]["read"]["terminals"]) == ("passed", 2)


def test_evidence_holds_only_for_its_own_question_and_policy(gate, cli):
    Path("safe.toml").write_text('version = 1\nprotected.edges = [["a", "b"], ["b", "c"]]')
    flags = "-f", 1, "--faults", "edge", "--policy", "safe.toml", "--evidence", "proof.json"
    assert cli("robust", "path.edges", *flags).code == 0
    keys = {"graph": "path.edges", "f": 1, "faults": "edge", "evidence": "proof.json"}
    safe = keys | {"policy": "safe.toml"}
    manifest = certificate(**safe) + robust(**safe) + robust(**keys)
    assert statuses(gate(manifest, "--json")) == ["error", "passed", "error"]


def test_smallest_gives_a_proved_minimum(gate):
    Path("tail.edges").write_text("a b\nb c\nc d\nd a\nd e\n")
    [entry] = results(gate(robust(graph="tail.edges", f=2, faults="edge", smallest=True), "--json"))
    assert entry["result"]["smallest"] is True
    assert [sorted(edge) for edge in entry["result"]["counterexample"]["failed_edges"]] == [
        ["d", "e"]
    ]


def priced(*rows):
    Path("priced.csv").write_text("\n".join(["source,target,price", *rows]))
    return {"graph": "priced.csv", "weight": "price"}


def test_max_cost_bounds_the_weight_of_the_certificate(gate):
    keys = priced("a,b,0.1", "b,c,0.2", "c,a,7")
    manifest = "".join(certificate(**keys, max_cost=most) for most in (0.3, 0.29, None))
    within, above, free = results(gate(manifest, "--json"))
    assert [entry["cost"] for entry in (within, above, free)] == [0.3] * 3
    assert [entry["status"] for entry in (within, above, free)] == ["passed", "failed", "passed"]
    assert above["summary"].endswith("cost 0.3 (price); above max_cost = 0.29")


def test_a_missing_weight_is_an_error_that_names_the_edge(gate):
    code, out, _ = gate(certificate(**priced("a,b,1", "b,c,", "c,a,7"), max_cost=100))
    assert (code, "the edge b -- c has no 'price'" in out) == (2, True)


def test_the_cost_of_a_parallel_edge_is_a_guess_that_strict_refuses_where_it_matters(gate):
    keys = priced("a,b,10", "a,b,1", "b,c,1") | {"parallel": "keep"}
    cases = [(2, None), (2, True), (11, True)]
    manifest = "".join(certificate(**keys, max_cost=most, strict=strict) for most, strict in cases)
    guessed, refused, either_way = results(gate(manifest, "--json"))
    assert (guessed["status"], guessed["cost"]) == ("passed", 2)
    assert "with the dearest it would cost 11 (price)" in guessed["details"][-1]
    assert (refused["status"], either_way["status"]) == ("error", "passed")
    assert statuses(gate(certificate(**keys, max_cost=2), "--json", "--strict")) == ["error"]


def test_an_error_that_advises_a_flag_names_its_key(gate):
    Path("links.csv").write_text("p,q,r,s\na,b,c,d\n")
    [entry] = results(gate(robust(graph="links.csv", columns=["p", "x"], header=True), "--json"))
    assert entry["summary"].startswith("links.csv")
    Path("links.txt").write_bytes(b"\xff\xfd a\n")
    [entry] = results(gate(robust(graph="links.txt", encoding="ascii"), "--json"))
    assert "in a manifest, --encoding is the key encoding" in entry["details"]


LINKS = {"graph": "-my links", "format": "csv", "delimiter": ";", "columns": [2, 3], "f": 1}
LINKS |= {"header": False, "encoding": "cp1252", "parallel": "keep", "strict": True}


@pytest.mark.parametrize(
    "entry",
    [
        robust(**LINKS, policy="harsh.toml", smallest=True, timeout=600),
        certificate(**LINKS, faults="edge", certificate_format="edgelist"),
        certificate(f=1, evidence="verify.json"),
        robust(graph="path.edges", f=1, evidence="robust.json"),
    ],
    ids=["robust", "verify", "check", "check --robust"],
)
def test_the_command_shown_gives_the_same_verdict(gate, cli, entry):
    Path("-my links").write_text("1;a;b\n2;b;c\n3;c;a\n")
    Path("harsh.toml").write_text("version = 1\nbudgets.a = 2")
    cli("verify", "triangle.edges", "path.edges", "-f", 1, "--evidence", "verify.json")
    cli("robust", "path.edges", "-f", 1, "--evidence", "robust.json")
    [failed] = results(gate(entry, "--json"))
    program, *arguments = shlex.split(failed["details"][-1].removeprefix("to repeat: "))
    again = cli(*arguments, "--json")
    assert (program, again.code, json.loads(again.out)) == ("faultcert", 1, failed["result"])


def test_each_reading_key_is_a_flag_and_is_in_the_manual(cli):
    usage, manual = cli("verify", "--help").out, (ROOT / "docs/gate.md").read_text("utf-8")
    for key in READING_KEYS:
        assert f"--{key.replace('_', '-')} " in usage
        assert f"`{key}`" in manual


def test_weak_spots_are_listed_in_place_of_one_counterexample(gate):
    Path("tail.edges").write_text("a b\na c\nb c\nc d\n")
    keys = {"graph": "tail.edges", "f": 1, "faults": "edge", "weak_spots": True}
    code, out, _ = gate(robust(**keys))
    assert (code, "weak spot 1 cuts off 1 (d)" in out, "--weak-spots" in out) == (1, True, True)
    assert gate(robust(**keys, smallest=True)).code == 2
