from collections import Counter
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

from faultcert._check.definition import Rejected
from faultcert._check.ledger import Ledger
from faultcert._model.steps import Exhaustion, Grow, Merge, Spectral, Unsplit
from tests.checkers.cases import (
    Stopped,
    instance,
    legal_splits,
    parts,
    random_instances,
    random_instances_with_policies,
    rejects,
    stop,
    under,
)


def after(case, *steps):
    ledger = Ledger(case)
    for step in steps:
        ledger.apply(step)
    return ledger


def holds(case, *steps):
    try:
        after(case, *steps).check_coverage()
    except Rejected:
        return False
    return True


def most_withstood(kept, dropped, *steps):
    """The largest f at which the steps prove the certificate: for edge, vertex and mixed faults."""
    return [
        sum(holds(instance(kept, dropped, f, faults), *steps) for f in range(6)) - 1
        for faults in ("edge", "vertex", "mixed")
    ]


def test_common_neighbours_and_parallel_edges_tie_a_pair():
    assert most_withstood("", "ab") == [-1, -1, -1]
    assert most_withstood("ac cb", "ab") == [0, 0, 0]
    assert most_withstood("ac cb ad db", "ab") == [0, 1, 0]
    assert most_withstood("ac cb ad db ae eb", "ab") == [1, 2, 1]
    assert most_withstood("ab", "ab") == [0, 5, 0]
    assert most_withstood("ab ab ac cb", "ab") == [2, 5, 2]
    assert most_withstood("ac ac ac cb cb cb cb cb", "ab") == [1, 0, 0]
    assert most_withstood("bc bc bc ca ca ca ca ca", "ab") == [1, 0, 0]


def test_a_vertex_joins_by_f_plus_one_links_and_copies_count_under_edge_faults_only():
    steps = Spectral(0, [0, 1, 2]), Grow(0, [3])
    assert most_withstood("da db", "dc", *steps) == [1, 1, 1]
    assert most_withstood("da da da db", "dc", *steps) == [3, 1, 1]


def test_a_vertex_joins_if_it_is_tied_to_every_member():
    case = instance("ab ab bc", f=1)
    assert after(case, Grow(7, [0, 1])).members == {7: {0, 1}}
    with rejects("'c' is not held by cluster 7"):
        after(case, Grow(7, [0, 1, 2]))


def test_overlapping_clusters_merge_under_edge_faults_only():
    steps = Spectral(0, [0, 1]), Spectral(1, [1, 2]), Merge(0, 1)
    ledger = after(instance("ab bc", faults="edge"), *steps)
    assert ledger.members == {0: {0, 1, 2}}
    assert ledger.clusters_of == [{id(ledger.members[0])}] * 3
    for faults in ("vertex", "mixed"):
        with rejects("clusters merge under edge faults only"):
            after(instance("ab bc", faults=faults), *steps)
    with rejects("clusters 0 and 1 do not overlap"):
        after(instance("ab bc", faults="edge"), steps[0], Spectral(1, [2]), Merge(0, 1))


def test_a_spectral_step_needs_an_empty_cluster():
    with rejects("cluster 0 is in use"):
        after(instance("ab bc"), Grow(0, [0]), Spectral(0, [1, 2]))


def test_exhaustion_adds_joiners_and_ties_each_pair_apart_from_the_others():
    case = instance("ab bc cd")
    ledger = after(case, Grow(0, [0]), Exhaustion([], 0, [1], [(1, 2), (2, 3)]))
    assert ledger.members == {0: {0, 1}, (1, 2): {1, 2}, (2, 3): {2, 3}}
    with rejects("there is no anchor to join"):
        after(case, Exhaustion([], None, [1], []))


def test_every_dropped_edge_must_be_settled():
    with rejects("no step settles the dropped edge 'b' - 'd'"):
        after(instance("ab bc cd", "ac bd"), Spectral(0, [0, 2])).check_coverage()


def test_a_merge_moves_the_smaller_cluster_whichever_is_named_first():
    for first, second in ((0, 1), (1, 0)):
        ledger = after(
            instance("", faults="edge", n=4), Spectral(0, [0, 1, 2]), Spectral(1, [2, 3])
        )
        larger = ledger.members[0]
        ledger.apply(Merge(first, second))
        assert ledger.members == {first: {0, 1, 2, 3}}
        assert ledger.members[first] is larger
        assert ledger.clusters_of == [{id(larger)}] * 4


def test_a_member_joins_again_at_no_cost():
    ledger = after(instance("", n=2), Spectral(0, [0, 1]))
    ledger.tick = stop
    ledger.apply(Grow(0, [0, 1, 0]))
    assert ledger.members == {0: {0, 1}}


def test_time_is_looked_at_where_work_can_grow_faster_than_the_file():
    ledger = Ledger(instance("ab ab", "ab"), stop)
    for work in (
        lambda: ledger.apply(Grow(0, [0, 1])),
        lambda: ledger.check_premises(Unsplit(0, [], [], known=[[0]])),
        ledger.check_coverage,
    ):
        with pytest.raises(Stopped):
            work()


def test_coverage_looks_at_the_time_every_256_edges():
    case, ticks = instance("", n=67), []
    case.graph.adjacency[:33] = [{v: 1 for v in range(33) if v != u} for u in range(33)]
    ledger = Ledger(case, lambda: ticks.append(1))
    ledger.apply(Spectral(0, list(range(33))))
    ledger.apply(Spectral(1, list(range(33, 67))))  # the largest, whose pairs are not listed
    ledger.check_coverage()
    assert len(ticks) == 3


def test_clusters_merge_at_a_protected_vertex():
    steps = Spectral(0, [0, 1]), Spectral(1, [1, 2]), Merge(0, 1)
    assert after(under(instance("ab bc"), "b"), *steps).members == {0: {0, 1, 2}}
    with rejects("clusters 0 and 1 do not overlap in a protected vertex"):
        after(under(instance("ab bc"), "ac"), *steps)


def most_withstood_under(policy, kept, dropped, *steps, **budgets):
    return [
        sum(
            holds(under(instance(kept, dropped, f, m), *policy, **budgets), *steps)
            for f in range(6)
        )
        - 1
        for m in ("edge", "vertex", "mixed")
    ]


def test_protection_and_budgets_change_what_ties_a_pair():
    assert most_withstood_under(("", "ab"), "ab", "ab") == [5, 5, 5]
    assert most_withstood_under(("", "ab"), "", "ab") == [-1, -1, -1]
    assert most_withstood_under(("c", ""), "ac cb", "ab") == [0, 5, 0]
    assert most_withstood_under(("c", "ac"), "ac " + "cb " * 5, "ab") == [2, 5, 2]
    assert most_withstood_under(("c", "ac bc"), "ac cb", "ab") == [5, 5, 5]
    assert most_withstood_under(("", "ac bc"), "ac cb", "ab", a=0) == [5, 5, 1]
    assert most_withstood_under((), "ab ab", "ab", b=1) == [5, 5, 5]
    assert most_withstood_under((), "ab ab", "ab", b=2) == [1, 5, 1]
    assert most_withstood_under((), "ac cb ad db ae eb", "ab", a=2) == [0, 5, 0]
    assert most_withstood_under((), "ac cb ad db ae eb", "ab", a=3) == [-1, 2, -1]


def test_protection_and_budgets_change_what_holds_a_vertex():
    steps = Spectral(0, [0, 1, 2]), Grow(0, [3])
    assert most_withstood_under(("a", ""), "da da da db", "dc", *steps) == [3, 5, 3]
    assert most_withstood_under(("", "ad"), "da db", "dc", *steps) == [5, 1, 1]
    assert most_withstood_under((), "da db", "dc", *steps, d=1) == [5, 5, 5]
    assert most_withstood_under((), "da db", "dc", *steps, d=2) == [-1, -1, -1]


def test_robustness_needs_all_terminals_in_one_cluster():
    ring = under(instance("ab bc cd da"), terminals="abc")
    assert holds(ring, Spectral(0, [3]), Spectral(1, [0, 1, 2]))
    assert holds(under(ring, terminals="a"))
    for case in (ring, under(ring, terminals="ac")):
        with rejects("no cluster holds every terminal"):
            after(case, Spectral(0, [0, 1]), Spectral(1, [1, 2])).check_coverage()


def test_premises_must_be_in_the_ledger():
    ledger = after(instance("", n=4), Unsplit(0, [0, 1], []), Unsplit(1, [1, 2, 3], []))
    step = Exhaustion([], 0, [], [], known=[[1, 0], [3, 2]], anchored=[1])
    ledger.check_premises(step)
    for known in ([[0, 2]], [[0, 1], [0, 1, 2]], [[]]):
        with rejects("a set that it takes as known lies in no cluster"):
            ledger.check_premises(Unsplit(2, [], [], known=known))
    for wrong in (replace(step, anchored=[1, 2]), replace(step, anchor=None)):
        with rejects("an anchored vertex is not in the anchor"):
            ledger.check_premises(wrong)


def test_no_accepted_step_makes_a_cluster_that_a_legal_split_parts():
    random, fired = Random(1), Counter()
    for case in [*random_instances(90), *random_instances_with_policies(300)]:
        ledger, splits = Ledger(case), legal_splits(case)
        grows = [Grow(cluster, [vertex]) for cluster in range(3) for vertex in range(4)]
        steps = grows + [Merge(*pair) for pair in combinations(range(3), 2)]
        for step in random.sample(steps, len(steps)):
            try:
                ledger.apply(step)
            except Rejected:
                continue
            members = ledger.members[step.cluster]
            assert not any(parts(sides, members) for sides in splits)
            fired[type(step), case.rules.faults, bool(case.rules.policy)] += (
                len(members) > 2 and case.rules.f > 0
            )
    assert len(+fired) == 10  # all but a merge with vertex faults and no policy


def test_members_of_one_cluster_are_tied_whatever_their_edges():
    ledger = Ledger(instance("", n=3))
    ledger.apply(Spectral(0, [0, 1]))
    assert (ledger.tied(0, 1), ledger.tied(0, 2)) == (True, False)


def test_coverage_skips_only_pairs_with_both_ends_in_the_largest_cluster():
    case = instance("", "ab bc cd")
    for size in range(5):
        for beyond in map(set, combinations(range(4), size)):
            expected = [pair for pair in [(0, 1), (1, 2), (2, 3)] if not beyond.issuperset(pair)]
            assert sorted(case.dropped_pairs(beyond)) == expected
    with rejects("no step settles the dropped edge 'c' - 'd'"):
        after(case, Spectral(0, [0, 1, 2])).check_coverage()
