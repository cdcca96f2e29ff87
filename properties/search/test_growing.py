"""What is learnt about H stays true as the builder adds edges."""

from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given, settings

from faultcert._build import judge, long_cuts
from faultcert._build.forced import forced_edges
from faultcert._build.greedy import greedy
from faultcert._build.one_less import OneLess
from faultcert._build.witnesses import Witnesses
from faultcert._check.definition import check_counterexample
from faultcert._model.faults import FAULT_MODELS, Counterexample
from faultcert._model.graph import link
from faultcert._search import clusters, effort
from faultcert._search.methods.learning.learner import Learner
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.deadline import Deadline
from properties.search.instances import (
    CERTIFICATE_KINDS,
    partable,
    prisms,
    tiny_instances,
    unsafe_pairs,
)

pytestmark = [
    pytest.mark.parametrize("faults", FAULT_MODELS),
    pytest.mark.parametrize("kind", CERTIFICATE_KINDS),
]


def small(faults, kind):
    return tiny_instances(faults, kind).filter(lambda case: len(case.subgraph) < 8) | prisms(
        faults, kind
    )


def emptied(case):
    return replace(case, subgraph=[{} for _ in case.subgraph])


def shuffled_order(case):
    count = len(case.graph.edges)
    return sorted(range(count), key=lambda position: hash((position, count)))


def count_results(monkeypatch, owner, name, counts):
    real = getattr(owner, name)

    def counting(*arguments):
        result = real(*arguments)
        counts[name] += result is not None and result is not SolverAnswer.UNKNOWN
        return result

    monkeypatch.setattr(owner, name, counting)


def test_the_paths_of_hard_questions_give_algorithm_1(faults, kind, monkeypatch):
    monkeypatch.setattr(clusters, "LARGE", 3)
    monkeypatch.setattr(effort, "SCALE", 0.001)
    monkeypatch.setattr(Learner, "ask_briefly", lambda *_: SolverAnswer.UNKNOWN)
    monkeypatch.setattr(long_cuts, "_WORK_PER_EDGE", -1)
    fired = Counter()
    count_results(monkeypatch, Learner, "ask_at_length", fired)
    count_results(monkeypatch, Witnesses, "parting", reused := Counter())
    count_results(monkeypatch, long_cuts.LongCuts, "parting", fired)
    count_results(monkeypatch, long_cuts.LongCuts, "halfway", fired)

    @settings(max_examples=settings().max_examples // 2)
    @given(small(faults, kind))
    def agrees(case):
        edges, naive, order = case.graph.edges, emptied(case), shuffled_order(case)
        selection = greedy(emptied(case), order, Deadline(None))
        blocks, expected = iter(selection.blocks), []
        for position in order:
            if partable(naive)[edges[position]]:
                blame = next(blocks).faults
                check_counterexample(
                    naive, Counterexample(blame.vertices, blame.edges, edges[position])
                )
                expected.append(position)
                link(naive.subgraph, *edges[position])
        assert selection.positions == expected

    agrees()
    assert fired["ask_at_length"], fired
    if kind == "total":
        return  # the cuts that the next lines count are too long for most totals
    assert faults == "vertex" or (fired["halfway"] and reused["parting"])
    assert faults == "vertex" or kind == "policy" or fired["parting"]


def test_a_hurried_build_is_still_a_certificate(faults, kind, monkeypatch):
    monkeypatch.setattr(judge, "_EXACT_SHARE", 1e-9)
    monkeypatch.setattr("faultcert._build.greedy._UNDECIDED_IN_ORDER", 1)
    monkeypatch.setattr(Learner, "ask_briefly", lambda *_: SolverAnswer.UNKNOWN)
    undecided = []

    @settings(max_examples=settings().max_examples // 2)
    @given(small(faults, kind))
    def holds(case):
        selection = greedy(built := emptied(case), shuffled_order(case), Deadline(600))
        assert not unsafe_pairs(built)
        assert len(set(selection.positions)) == len(selection.blocks) + selection.undecided
        undecided.append(selection.undecided)

    holds()
    assert max(undecided) > 1


@pytest.mark.parametrize("one_solver", [False, True])
def test_forced_edges_are_those_that_the_graph_cannot_spare(faults, kind, one_solver, monkeypatch):
    answers = Counter()
    if one_solver:
        monkeypatch.setattr("faultcert._build.forced._efforts", lambda: [None, *[effort.QUICK] * 9])
        monkeypatch.setattr("faultcert._build.forced._MANY_PAIRS", 0)
        monkeypatch.setattr(clusters, "LARGE", 2)
        count_results(monkeypatch, OneLess, "about", answers)
        count_results(monkeypatch, OneLess, "cluster_on_a", answers)

    @settings(max_examples=settings().max_examples // 3)
    @given(small(faults, kind))
    def agrees(case):
        expected = Counter()
        for u, v in {(min(edge), max(edge)) for edge in case.graph.edges}:
            less = replace(case, subgraph=[dict(row) for row in case.graph.adjacency])
            for copies in range(less.subgraph[u][v]):
                less.subgraph[u][v] = less.subgraph[v][u] = copies
                expected[u, v] += bool(partable(less)[u, v])
        found = forced_edges(emptied(case), Deadline(None))
        assert (Counter(found.edges), found.undecided) == (+expected, ())

    agrees()
    assert (
        bool(answers["about"]) == bool(answers["cluster_on_a"]) == (one_solver and kind != "total")
    )
