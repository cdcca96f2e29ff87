"""Each function of the library beside a naive statement of what it promises."""

import math
from collections import Counter

from hypothesis import given
from hypothesis import strategies as st

import faultcert
from tests.library import naive
from tests.library.naive import is_certificate, is_counterexample, pairs, questions, without


@given(questions(), st.sampled_from(["auto", "z3", "enumerate"]))
def test_verify(question, method):
    graph, certificate, f, faults = question
    verdict = faultcert.verify(graph, certificate, f, faults=faults, method=method, timeout=None)
    assert verdict.status == ("certified" if is_certificate(*question) else "refuted")
    if verdict:
        dropped = pairs(graph.edges()) - pairs(certificate.edges())
        assert sum(verdict.settled.values()) == len(dropped)
    else:
        assert is_counterexample(*question, verdict.counterexample)


@given(questions(most_vertices=9), st.sampled_from(["auto", "z3"]))
def test_no_fault_of_a_counterexample_can_be_left_out(question, method):
    graph, certificate, _, faults = question
    for f in range(30):
        verdict = faultcert.verify(graph, certificate, f, faults=faults, method=method)
        if claim := verdict.counterexample:
            vertices, edges = set(claim.failed_vertices), pairs(claim.failed_edges)
            assert is_counterexample(graph, certificate, f, faults, claim)
            assert frozenset(claim.separated) in pairs(graph.edges()) - edges
            fewer = [(vertices - {vertex}, edges) for vertex in vertices]
            fewer += [(vertices, edges - Counter([pair])) for pair in edges]
            for failed in fewer:
                legal = naive.degree_of(graph, *failed) <= f
                assert not (legal and naive.splits(graph, certificate, *failed))
            return
    assert pairs(graph.edges()).keys() == pairs(certificate.edges()).keys()


@given(questions(), st.randoms(use_true_random=True))
def test_build_is_algorithm_1(question, random):
    graph, _, f, faults = question
    order = random.sample(list(graph.edges()), graph.number_of_edges())
    for given_order, edges in ((order, order), ("input", graph.edges())):
        built = faultcert.build(graph, f, faults=faults, order=given_order, timeout=None)
        assert pairs(built.certificate.edges()) == naive.algorithm_1(graph, edges, f, faults)
        assert pairs(block.edge for block in built.blocking_set) == pairs(built.certificate.edges())


@given(questions())
def test_repair_adds_only_what_is_needed_in_turn(question):
    graph, certificate, f, faults = question
    repaired = faultcert.repair(graph, certificate, f, faults=faults, timeout=None)
    result, added = repaired.certificate, repaired.added
    assert pairs(result.edges()) == pairs(certificate.edges()) + pairs(added)
    assert is_certificate(graph, result, f, faults)
    assert not added or not is_certificate(graph, without(result, added[-1:]), f, faults)


@given(questions())
def test_tolerance(question):
    graph, certificate, _, faults = question
    found = faultcert.tolerance(graph, certificate, faults=faults, timeout=None)
    assert found.exact
    if found.at_most == math.inf:
        assert is_certificate(graph, certificate, len(graph), faults)
    else:
        assert is_counterexample(
            graph, certificate, found.at_most + 1, faults, found.counterexample
        )
        f = min(found.at_least, 2)  # beyond that, the naive check takes too long
        assert f < 0 or is_certificate(graph, certificate, f, faults)
        assert f < 0 or faultcert.verify(graph, certificate, found.at_least, faults=faults)


@given(questions(most_vertices=4))
def test_forced(question):
    graph, _, f, faults = question
    expected = Counter()
    for pair, copies in pairs(graph.edges()).items():
        spare = sum(
            is_certificate(graph, without(graph, [tuple(pair)] * n), f, faults)
            for n in range(1, copies + 1)
        )
        expected[pair] = copies - spare
    found = faultcert.forced(graph, f, faults=faults, timeout=None)
    assert (pairs(found.edges), found.undecided) == (+expected, ())


@given(questions())
def test_forcing_faults(question):
    graph, _, f, faults = question
    found = faultcert.forcing_faults(graph, f, faults=faults, timeout=None)
    forced = Counter(faultcert.forced(graph, f, faults=faults, timeout=None).edges)
    assert found.keys() == forced.keys()
    for edge, claim in found.items():
        lacking = without(graph, [edge] * (graph.number_of_edges(*edge) - forced[edge] + 1))
        assert is_counterexample(graph, lacking, f, faults, claim)
        assert set(claim.separated) == set(edge)
