"""The keys `total`, `stretch` and `weight`."""

import json
import shlex
from pathlib import Path

import pytest

from tests.gate.entries import certificate, results, robust, statuses

KM = {"graph": "km.csv", "weight": "km"}


@pytest.fixture(autouse=True)
def files(folder):
    Path("km.csv").write_text("source,target,km\na,b,0.1\nb,c,0.2\nc,a,0.3\n")
    Path("square.edges").write_text("a b\nb c\nc d\nd a\n")


def test_a_total_stands_in_place_of_f_or_beside_it(gate):
    cases = [(None, 1), (None, 2), (1, 1), (1, None), (0, 2)]
    manifest = "".join(robust(graph="square.edges", f=f, total=total) for f, total in cases)
    found = results(gate(manifest, "--json"))
    assert [e["status"] for e in found] == ["passed", "failed", "passed", "failed", "passed"]
    assert found[0]["summary"].startswith("robustness certified for total = 1, mixed faults;")
    assert found[2]["summary"].startswith("robustness certified for f = 1, total = 1, mixed")
    assert "give it, or 'total'" in gate(robust(f=None)).out


def test_a_stretch_is_in_hops_or_exactly_by_the_weight(gate):
    manifest = certificate(stretch=2) + certificate(stretch="19/10") + certificate(stretch=1, **KM)
    hops, short, exact = results(gate(manifest, "--json"))
    assert [each["status"] for each in (hops, short, exact)] == ["passed", "failed", "passed"]
    assert short["summary"].startswith("refuted for stretch 1.9, f = 0, mixed faults;")
    assert exact["summary"].startswith("certified for stretch 1 (km), f = 0")
    assert exact["cost"] == 0.3


def test_a_long_decimal_in_the_manifest_is_not_rounded(gate):
    assert gate(certificate() + "stretch = 1.99999999999999999999\n").code == 1


def test_a_stretch_is_for_certificates_and_is_at_least_one(gate):
    manifest = certificate(stretch=0.5) + certificate(stretch=True) + robust(stretch=2)
    assert statuses(gate(manifest, "--json")) == ["error"] * 3


@pytest.mark.parametrize(
    "entry",
    [
        robust(f=None, total=2, faults="edge"),
        certificate(f=1, total=1, **KM),
        certificate(stretch="4/3"),
        certificate(f=None, total=1, stretch=3, **KM),
    ],
)
def test_the_command_shown_asks_the_same_question(gate, cli, entry):
    [failed] = results(gate(entry, "--json"))
    again = cli(*shlex.split(failed["details"][-1].removeprefix("to repeat: "))[1:], "--json")
    assert (again.code, json.loads(again.out)) == (1, failed["result"])


def test_an_entry_that_never_ran_still_states_its_question(gate):
    entry = certificate(f=None, total=2, stretch=3, timeout=0, **KM)
    result = results(gate(entry, "--json"))[0]["result"]
    assert (result["total"], result["stretch"], result["weight"]) == (2, 3, "km")


def test_a_certificate_that_names_its_parallel_edge_has_its_cost(gate):
    Path("g.csv").write_text("source,target,price\na,b,10\na,b,1\n")
    Path("h.csv").write_text("source,target,price\na,b,10\n")
    keys = {"graph": "g.csv", "certificate": "h.csv", "weight": "price", "parallel": "keep"}
    [entry] = results(gate(certificate(**keys, max_cost=5), "--json"))
    assert (entry["status"], entry["cost"]) == ("failed", 10)
