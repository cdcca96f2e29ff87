from collections import Counter
from dataclasses import replace
from random import Random

from faultcert._check.definition import check_counterexample
from faultcert._check.enumeration import enumerate_counterexample, legal_fault_sets
from faultcert._model.faults import Counterexample
from faultcert._model.goals import Robust
from faultcert._model.rules import FaultRules
from tests.checkers.cases import (
    clique,
    graph_of,
    instance,
    legal_splits,
    parts,
    random_instances,
    random_instances_with_policies,
    random_instances_with_totals,
    under,
)


def listed(text, f, faults):
    return list(legal_fault_sets(graph_of(text).adjacency, FaultRules(f, faults)))


def test_edge_faults_of_degree_one_are_the_matchings():
    telephone_numbers = [2, 4, 10, 26]
    assert [len(listed(clique("abcde"[:n]), 1, "edge")) for n in (2, 3, 4, 5)] == telephone_numbers


def test_every_fault_set_of_a_path():
    by_vertices = [(vertices, {}) for vertices in ({0}, {1}, {2}, {0, 1}, {1, 2}, {0, 1, 2})]
    nothing, by_edges = [(set(), {})], [(set(), {(0, 1): 1}), (set(), {(1, 2): 1})]
    assert listed("ab bc", 1, "edge") == nothing + by_edges
    assert listed("ab bc", 1, "vertex") == nothing + by_vertices
    assert listed("ab bc", 1, "mixed") == nothing + by_edges + by_vertices
    assert listed("ab bc", 0, "mixed") == [*nothing, ({0, 1, 2}, {})]


def test_parallel_edges_fail_one_by_one_within_the_load_of_both_ends():
    for text in ("ab ab ab ac ac ac", "ac ac ac bc bc bc"):
        counts = Counter(sum(edges.values()) for _, edges in listed(text, 2, "edge"))
        assert counts == {0: 1, 1: 2, 2: 3}


def test_no_more_copies_fail_than_there_are():
    assert listed("ab", 3, "edge") == [(set(), {}), (set(), {(0, 1): 1})]


def test_vertices_and_edge_copies_count_toward_one_total():
    found = legal_fault_sets(graph_of("ab ab ab bc").adjacency, FaultRules(None, "mixed", total=2))
    sizes = Counter((len(vertices), sum(edges.values())) for vertices, edges in found)
    assert sizes == {(0, 0): 1, (0, 1): 2, (0, 2): 2, (1, 0): 3, (1, 1): 2, (2, 0): 3}


def test_edge_and_vertex_faults_are_incomparable():
    def safe(kept, dropped):
        cases = [instance(kept, dropped, 1, faults) for faults in ("edge", "vertex")]
        return [enumerate_counterexample(case) is None for case in cases]

    assert safe("ab ad bc cd", "ac") == [False, True]
    assert safe("ab ae bc bd be cd", "de") == [True, False]


def test_the_first_counterexample_is_named_in_full():
    expected = Counterexample((), (("c", "d"), ("c", "d")), ("c", "d"))
    assert enumerate_counterexample(instance("cd cd", "cd", 2, "edge")) == expected


def test_enumeration_agrees_with_splits():
    outcomes = Counter()
    for case in [
        *random_instances(90),
        *random_instances_with_policies(150),
        *random_instances_with_totals(150),
    ]:
        found = enumerate_counterexample(case)
        dropped = case.dropped_pairs()
        assert bool(found) == any(parts(sides, p) for sides in legal_splits(case) for p in dropped)
        if found:
            check_counterexample(case, found)
        outcomes[case.rules.faults, bool(found)] += bool(dropped)
    assert len(+outcomes) == 6


def test_a_policy_changes_which_fault_sets_are_legal():
    case = under(instance("ab ab bc"), "ab", "bc", a=2, b=3)
    by_edges = [{}, {(0, 1): 1}, {(0, 1): 2}]
    assert list(legal_fault_sets(case.graph.adjacency, case.rules)) == [
        (vertices, edges) for vertices in (set(), {2}) for edges in by_edges
    ]


def test_enumeration_agrees_with_splits_on_robustness():
    random, outcomes = Random(4), set()
    for case in random_instances_with_policies(120):
        terminals = frozenset(random.sample(range(4), random.randint(1, 4)))
        case = replace(case, subgraph=case.graph.adjacency, goal=Robust(terminals))
        found = enumerate_counterexample(case)
        assert bool(found) == any(parts(sides, terminals) for sides in legal_splits(case))
        if found:
            check_counterexample(case, found)
        outcomes.add((case.rules.faults, bool(found)))
    assert len(outcomes) == 6


def test_a_failed_vertex_leaves_less_of_the_total_to_the_edges():
    rules = FaultRules(None, "mixed", total=1)
    for vertices, edges in legal_fault_sets(graph_of("ab bc cd").adjacency, rules):
        assert len(vertices) + sum(edges.values()) <= 1
