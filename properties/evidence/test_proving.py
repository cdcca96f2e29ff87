"""Any true log becomes evidence, and evidence proves nothing under a policy that breaks it."""

import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from faultcert._api.evidence import check_file, write_evidence
from faultcert._check.enumeration import enumerate_counterexample
from faultcert._formats.stored.evidence import subject_of, vertex_texts
from faultcert._model.errors import InputError, InternalError
from faultcert._model.goals import Robust
from faultcert._search.runtime.deadline import Deadline
from properties.evidence.logs import instances, true_log

RANDOMS = st.randoms(use_true_random=True)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("evidence") / "evidence.json"


def written(case, log, path, method="auto"):
    try:
        write_evidence(case, log, path, Deadline(None), method)
    except InternalError:
        return False
    return True


@given(instances(most_vertices=6), RANDOMS)
def test_a_true_log_gives_evidence_exactly_if_the_claim_holds(path, case, random):
    log, holds = true_log(case, random), enumerate_counterexample(case) is None
    for method in ("auto", "z3"):
        assert written(case, log, path, method) == holds
        assert not holds or check_file(case, path).status == "certified"


@given(instances(), RANDOMS)
def test_a_log_still_holds_after_a_builder_adds_edges(path, case, random):
    if enumerate_counterexample(case) is None:
        kept = [dict(row) for row in case.subgraph]
        for u, v in case.dropped_pairs()[::2]:
            kept[u][v] = kept[v][u] = kept[u].get(v, 0) + 1
        assert written(replace(case, subgraph=kept), true_log(case, random), path)


def harsher(case):
    """The same graphs, with one protection less, one budget larger or one terminal more."""
    policy, vertices = case.rules.policy, range(len(case.subgraph))
    policies = [replace(policy, vertices=policy.vertices - {v}) for v in policy.vertices]
    policies += [replace(policy, pairs=policy.pairs - {pair}) for pair in policy.pairs]
    policies += [
        replace(policy, budgets={**policy.budgets, v: case.rules.budget(v) + 2}) for v in vertices
    ]
    yield from (case.with_rules(policy=other) for other in policies)
    for vertex in set(vertices) - (case.goal.terminals or set(vertices)):
        yield replace(case, goal=Robust(case.goal.terminals | {vertex}))


@given(instances(), RANDOMS)
def test_evidence_for_a_lenient_policy_never_checks_under_a_harsher_one(path, case, random):
    if not written(case, true_log(case, random), path, random.choice(("auto", "z3"))):
        return
    document = json.loads(path.read_text())
    for other in harsher(case):
        path.write_text(json.dumps(document))
        with pytest.raises(InputError, match=r"it is for another (policy|set of terminals)"):
            check_file(other, path)
        if enumerate_counterexample(other):  # then recomputing the digests does not help
            path.write_text(json.dumps(document | subject_of(other, vertex_texts(other))))
            with pytest.raises(InputError, match=r"step \d+ fails|no step settles|no cluster"):
                check_file(other, path)
