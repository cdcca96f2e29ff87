"""A gate must not pass by testing nothing, and says how to mend what it cannot test."""

import json
import shlex
from pathlib import Path

import pytest

from tests.gate.entries import certificate, results, robust, statuses

SERVERS = "source,target\ns1,a\ns1,b\ns2,a\ns2,b\na,b\n"
THIRD = "s3,a\ns3,b\n"


@pytest.fixture
def fabric():
    Path("servers.toml").write_text('version = 1\nterminals = [{ pattern = "s*" }]')
    return {"graph": "fabric.csv", "policy": "servers.toml", "total": 1, "f": None}


@pytest.mark.parametrize("limit", [{"min_vertices": 5}, {"min_edges": 7}, {"min_terminals": 3}])
def test_a_server_that_loses_every_cable_fails_a_minimum(gate, fabric, limit):
    Path("fabric.csv").write_text(SERVERS + THIRD)
    assert gate(robust(**fabric, **limit)).code == 0
    Path("fabric.csv").write_text(SERVERS)
    assert gate(robust(**fabric)).code == 0
    code, out, _ = gate(robust(**fabric, **limit), "--report", "gate.html")
    [(key, least)] = limit.items()
    assert (code, f"below {key} = {least}" in out) == (1, True)
    assert f"The graph is below {key}" in Path("gate.html").read_text()


def test_a_certificates_minimums_are_on_its_graph(gate):
    manifest = certificate(min_edges=3) + certificate(min_edges=4) + certificate(min_terminals=1)
    assert statuses(gate(manifest, "--json")) == ["passed", "failed", "error"]
    assert "min_edges=-1 must be" in gate(certificate(min_edges=-1)).out


def test_one_terminal_is_a_note_or_under_strict_an_error(gate, fabric):
    Path("fabric.csv").write_text("source,target\ns1,a\n")
    lenient, strict = results(gate(robust(**fabric) + robust(**fabric, strict=True), "--json"))
    assert (lenient["status"], strict["status"]) == ("passed", "error")
    assert "only one terminal" in lenient["details"][0]
    assert "only one terminal" in strict["summary"]
    assert gate(robust(**fabric), "--strict").code == 2


def test_the_bare_command_finds_a_manifest_of_its_own(cli):
    Path("faultcert.toml").write_text(certificate(f=1))
    assert cli("gate").code == 1
    Path("pyproject.toml").write_text("[tool.ruff]\nline-length = 100\n")
    assert cli("gate").code == 1
    Path("pyproject.toml").write_text(certificate().replace("[[", "[[tool.faultcert."))
    assert cli("gate").code == 0
    Path("pyproject.toml").write_text("[[tool.faultcert.certificate]\n")
    assert "pyproject.toml: not valid TOML" in cli("gate").err


@pytest.mark.parametrize("entry", [certificate, robust])
@pytest.mark.parametrize("stored", ["stale", "damaged", "missing"])
def test_bad_evidence_comes_with_the_command_that_writes_it(gate, cli, entry, stored):
    if stored == "stale":
        cli("robust", "path.edges", "-f", 0, "--evidence", "proof.json")
    elif stored == "damaged":
        Path("proof.json").write_text("{")
    manifest = entry(evidence="proof.json", faults="edge", strict=True)
    [outcome] = results(gate(manifest, "--json", "--markdown", "out.md"))
    command = outcome["details"][-1].removeprefix("to write the evidence again: ")
    assert (outcome["status"], f"`{command}`" in Path("out.md").read_text()) == ("error", True)
    assert cli(*shlex.split(command)[1:]).code == 0
    assert "certified by its evidence" in gate(manifest).out


def test_an_unreadable_graph_is_not_blamed_on_the_evidence(gate):
    Path("proof.json").write_text("{}")
    Path("bad.gml").write_text("graph [")
    for graph in ("bad.gml", "absent.gml"):
        assert "evidence again" not in gate(robust(graph=graph, evidence="proof.json")).out


def test_commands_have_relative_paths_however_the_manifest_is_named(cli, folder, monkeypatch):
    Path("gate.toml").write_text(certificate(f=1, graph=str(folder / "triangle.edges")))
    Path("sub").mkdir()
    monkeypatch.chdir("sub")
    out = cli("gate", folder / "gate.toml").out
    assert "to repeat: faultcert verify ../triangle.edges ../path.edges -f 1\n" in out


def test_where_and_confirm_are_keys(gate, cli):
    Path("g.csv").write_text("source,target,status\na,b,up\nb,c,up\nc,a,planned\n")
    keys = {"graph": "g.csv", "total": 1, "f": None, "strict": True}
    manifest = robust(**keys) + robust(**keys, confirm="inactive-links")
    manifest += robust(**keys, where=["status!=planned", "status!=down"]) + robust(**keys, where=1)
    doubted, confirmed, selected, wrong = results(gate(manifest, "--json"))
    assert [each["status"] for each in (doubted, confirmed, selected, wrong)] == [
        *("error", "passed", "failed", "error")
    ]
    assert "--where is the key where" in " ".join(doubted["details"])
    again = cli(*shlex.split(selected["details"][-1].removeprefix("to repeat: "))[1:], "--json")
    assert json.loads(again.out) == selected["result"]
