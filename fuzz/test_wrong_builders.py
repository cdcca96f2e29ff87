"""The corpus convicts each wrong builder, and a hunt finds its own way to such a case."""

import os
from dataclasses import replace
from pathlib import Path

import pytest

from faultcert._hunt.campaign import Campaign
from faultcert._hunt.findings.corpus import read_finding
from faultcert._hunt.plan import Plan
from faultcert._hunt.pool import open_pool
from faultcert._hunt.running.builders import Builder
from faultcert._hunt.running.judge import Subject
from fuzz import wrong_builders
from fuzz.differential.oracle import unsafe_pairs
from fuzz.hunt_benchmark.uniform import first_uniform_failure
from fuzz.wrong_builders import WRONG_BUILDERS

ROOT = Path(__file__).parent.parent
QUICKLY_CAUGHT = ["nagamochi_ibaraki", "loads_on_failed_vertices", "f_parallel_copies"]
QUICKLY_CAUGHT += ["table_for_small_f", "neighbours_in_one_word", "keys_from_joined_names"]
QUICKLY_CAUGHT += ["clusters_merged_on_overlap"]
DEEP = os.environ.get("FAULTCERT_PROFILE") == "deep"


@pytest.fixture(autouse=True)
def shrink_to_the_end(monkeypatch):
    monkeypatch.setattr("faultcert._hunt.findings.tracker.SHRINK_SECONDS", 600)


def subject_of(name):
    builder = Builder(f"fuzz.wrong_builders:{name}", ROOT)
    return Subject(builder=builder, builder_timeout=600, verify_timeout=600)


def first_finding(name):
    claim = WRONG_BUILDERS[name]
    plan = replace(claim.plan(0), cases=20_000, fail_fast=True)
    with open_pool() as pool:
        [new] = Campaign(subject_of(name), plan, None).run(pool).new_findings
    return new.finding


@pytest.mark.parametrize("name", WRONG_BUILDERS)
def test_the_corpus_has_a_case_on_which_the_reference_refutes_the_builder(name):
    case = read_finding(ROOT / "fuzz" / "corpus" / f"{name}.json").case
    if name == "recursive_walk":
        with pytest.raises(RecursionError):
            wrong_builders.recursive_walk(case.to_networkx(), case.f)
        return
    output = getattr(wrong_builders, name)(graph := case.to_networkx(), case.f)
    assert case.faults == WRONG_BUILDERS[name].faults
    if set(output) <= set(graph):
        number = {label: vertex for vertex, label in enumerate(case.labels)}
        assert unsafe_pairs(case, (tuple(sorted(map(number.get, edge))) for edge in output.edges()))
    else:
        assert name == "names_taken_for_positions"


@pytest.mark.parametrize("name", WRONG_BUILDERS if DEEP else QUICKLY_CAUGHT)
def test_a_hunt_catches_the_builder(name):
    finding = first_finding(name)
    if name not in ("names_taken_for_positions", "recursive_walk"):  # which give no subgraph
        assert finding.kind == "refuted"
        assert unsafe_pairs(finding.case, finding.output)


def test_a_bug_that_needs_12_vertices_shrinks_to_exactly_12():
    assert first_finding("fast_path_from_12_vertices").case.vertices == 12


def test_the_benchmarks_yardstick_can_catch_a_builder_and_can_miss_one():
    subject = subject_of("nagamochi_ibaraki")
    assert first_uniform_failure(subject, Plan(seed=0, faults="edge", cases=5000)).kind == "refuted"
    assert not first_uniform_failure(subject, Plan(seed=0, f_values=(0,), further_f=(), cases=5))
