"""A total beside f, on a ladder ring. Its loads allow a cut, which takes four faults."""

import networkx as nx
import pytest

from faultcert._api.convert import instance_of
from faultcert._check.definition import Rejected
from faultcert._check.evidence import check_evidence
from faultcert._model.evidence import Evidence
from faultcert._model.faults import FAULT_MODELS
from faultcert._search.decide import search_for_proof
from faultcert._search.proving.pruning import with_proofs
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.tolerance import narrowing_bounds

NEVER = Deadline(None)
pytestmark = pytest.mark.parametrize("faults", FAULT_MODELS)


def ring(faults, f, total):
    subgraph = nx.circular_ladder_graph(12)
    graph = nx.Graph([*subgraph.edges, (0, 6)])
    return instance_of(graph, subgraph, 1, faults).with_rules(f=f, total=total)


@pytest.mark.parametrize("method", ["learning", "batch", "seeds", "formula", "z3", "flows"])
def test_a_proof_that_rests_on_the_total_becomes_evidence(method, faults):
    instance = ring(faults, 1, 2)
    verdict, steps = search_for_proof(instance, NEVER, only=[method])
    assert verdict.status == "certified"
    evidence = Evidence(None, with_proofs(instance, steps, NEVER))
    assert check_evidence(instance, evidence)
    with pytest.raises(Rejected):
        check_evidence(ring(faults, 1, 4), evidence)


@pytest.mark.parametrize("method", ["learning", "batch", "formula", "z3"])
def test_the_verdict_turns_at_the_size_of_the_cut(method, faults):
    verdicts = [search_for_proof(ring(faults, 1, k), NEVER, only=[method])[0] for k in (3, 4)]
    assert [verdict.status for verdict in verdicts] == ["certified", "refuted"]


def test_a_large_total_is_counted_once_a_model_passes_it(faults, monkeypatch):
    monkeypatch.setattr("faultcert._search.methods.formula.SMALL_TOTAL", 0)
    monkeypatch.setattr("faultcert._search.proving.pruning.SMALL_TOTAL", 0)
    verdict, steps = search_for_proof(instance := ring(faults, 1, 3), NEVER, only=["formula"])
    assert verdict.status == "certified"
    assert check_evidence(instance, Evidence(None, with_proofs(instance, steps, NEVER)))


def test_a_total_alone_needs_no_solver(faults, monkeypatch):
    monkeypatch.setattr("faultcert._search.relaxation.CardinalitySolver", None)
    verdicts = [search_for_proof(ring(faults, None, k), NEVER)[0] for k in (2, 3)]
    assert [verdict.status for verdict in verdicts] == ["certified", "refuted"]
    assert verdicts[0].settled.keys() <= {"closure", "flows"}


@pytest.mark.parametrize(("total", "largest"), [(2, float("inf")), (3, 2), (4, 0)])
def test_tolerance_stays_within_the_total(faults, total, largest):
    *_, bounds = narrowing_bounds(ring(faults, 0, total), NEVER)
    assert (bounds.at_least, bounds.at_most) == (largest, largest)
