from collections import Counter
from random import Random

import pytest

from faultcert._check.definition import Rejected
from faultcert._check.evidence import check_evidence
from faultcert._check.flows import Flow, check_flows
from faultcert._check.ledger import Ledger
from faultcert._model.evidence import Evidence
from faultcert._model.steps import Flows, Grow, Path
from tests.checkers.cases import (
    Stopped,
    instance,
    legal_splits,
    numbers,
    parts,
    random_instances_with_totals,
    rejects,
    stop,
    under,
)

RING = "ab bc cd de ef fa"


def case_of(kept, total, faults):
    return instance(kept, "", None, faults).with_rules(total=total)


def joined(case, members="", **joins):
    """`joined(case, "a", c="abc adc*2")` checks that c joins a by those paths and amounts."""

    def path(text):
        letters, _, amount = text.partition("*")
        return Path(numbers(letters), int(amount or 1))

    ledger = Ledger(case)
    ledger.add(ledger.members[7], numbers(members))
    step = Flows(7, [(*numbers(v), [*map(path, text.split())]) for v, text in joins.items()])
    check_flows(ledger, step)
    return "".join(sorted(case.graph.names[v] for v in ledger.members[7]))


def test_opposite_directions_cancel():
    flow = Flow()
    for path in (Path([0, 1, 2], 2), Path([2, 1, 0], 2), Path([0, 1]), Path([1, 0, 3], 2)):
        flow.add(path)
    flow.add(Path([0, 3]))
    assert {u: row for u, row in flow.sent.items() if row} == {1: {0: 1}, 0: {3: 3}}


@pytest.mark.parametrize("faults", ["edge", "vertex", "mixed"])
def test_one_path_more_than_the_total_ties_a_pair(faults):
    assert joined(case_of(RING, 1, faults), a="", d="abcd afed") == "ad"
    with rejects("the paths to 'd' carry no more than the total"):
        joined(case_of(RING, 2, faults), a="", d="abcd afed")
    with rejects("the paths to 'd' carry no more than the total"):
        joined(case_of(RING, 1, faults), a="", d="")


def test_paths_need_a_total():
    with rejects("paths prove nothing without a total"):
        joined(instance(RING), "a", d="abcd afed")


def test_paths_run_in_the_certificate_from_the_cluster_to_the_vertex():
    case = instance(RING, "ad", None, "edge").with_rules(total=1)
    for paths in ("abcd fed", "abcd afe"):
        with rejects("a path to 'd' does not lead there from the cluster"):
            joined(case, "a", d=paths)
    with rejects("a path to 'd' takes an edge that the certificate lacks"):
        joined(case, "a", d="abcd ad")


def test_an_edge_carries_one_unit_for_each_copy_unless_it_cannot_fail():
    assert joined(case_of("ab ab", 1, "edge"), "a", b="ab*2") == "ab"
    assert joined(case_of("ab", 8, "vertex"), "a", b="ab*9") == "ab"
    assert joined(under(case_of("ab", 8, "edge"), uncut="ab"), "a", b="ab*9") == "ab"
    for paths in ("ab*3", "ab ab ab"):
        with rejects("the paths to 'b' share an edge that can fail"):
            joined(case_of("ab ab", 2, "mixed"), "a", b=paths)


def test_paths_share_only_vertices_that_cannot_fail():
    bowtie, paths = "ab bc ac cd de ce", {"e": "ace abcde"}
    assert joined(case_of(bowtie, 1, "edge"), "a", **paths) == "ae"
    assert joined(under(case_of(bowtie, 1, "mixed"), "c"), "a", **paths) == "ae"
    with rejects("the paths to 'e' share a vertex that can fail"):
        joined(case_of(bowtie, 1, "vertex"), "a", **paths)


def test_a_member_that_can_fail_starts_one_path_only():
    case = case_of("ab ac ad cd be ec", 1, "vertex")
    assert joined(case, "ab", d="ad becd") == "abd"
    with rejects("the paths to 'd' share a vertex that can fail"):
        joined(case, "ab", d="ad acd")


def test_while_all_members_can_fail_the_vertex_is_tied_to_each():
    case = case_of("ab ac bc ad dc be ec bd ae", 2, "vertex")
    assert joined(case, "ab", c="ac adc aec bc bdc bec") == "abc"
    with rejects("the paths to 'c' carry no more than the total"):
        joined(case, "ab", c="ac adc aec bc")


def test_a_member_or_a_linked_vertex_needs_no_paths():
    case = case_of("ab ac bc cd", 1, "mixed")
    assert joined(case, "ab", a="", c="") == "abc"
    assert joined(case, "a", a="") == "a"
    with rejects("the paths to 'd' carry no more than the total"):
        joined(case, "abc", d="")
    with rejects("the paths to 'c' carry no more than the total"):
        joined(case, "ab", c="ac")


def test_the_long_way_round_a_ring_is_written_once():
    assert joined(case_of(RING, 1, "edge"), "a", b="ab afedcb", c="bc*2", d="cd*2") == "abcd"
    with rejects("the paths to 'c' share an edge that can fail"):
        joined(case_of(RING, 1, "edge"), "ab", c="bc*2")


def test_it_is_given_the_clock():
    with pytest.raises(Stopped):
        check_flows(Ledger(case_of("ab", 0, "edge"), stop), Flows(0, [(0, [])]))


def random_paths(case, members, vertex, random):
    """Walks in H from members to the vertex, which may share anything."""
    paths = []
    for start in sorted(members) * random.randint(1, 4):
        walk = [start]
        while walk[-1] != vertex and (onward := sorted(case.subgraph[walk[-1]].keys() - walk)):
            walk.append(random.choice(onward))
        if walk[-1] == vertex:
            paths.append(Path(walk, random.choice((1, 1, 1, 2, 4))))
    return random.sample(paths, random.randint(0, len(paths)))


def test_no_legal_split_parts_what_accepted_paths_tie():
    random, fired = Random(0), Counter()
    for case in random_instances_with_totals(240, "abcde"):
        joins, splits = [], legal_splits(case)
        for vertex in random.choices(range(5), k=40):
            members = {v for v, _ in joins}
            join = vertex, random_paths(case, members, vertex, random)
            try:
                check_flows(Ledger(case), Flows(0, [*joins, join]))
            except Rejected:
                continue
            joins.append(join)
            fired[case.rules.faults] += case.rules.total and vertex not in members and any(join[1])
        assert not any(parts(sides, [v for v, _ in joins]) for sides in splits)
    assert len(fired) == 3
    assert min(fired.values()) >= 20


def test_a_path_may_turn_a_flow_round():
    flow = Flow()
    for path in (Path([1, 0], 3), Path([0, 1])):
        flow.add(path)
    assert flow.sent[1] == {0: 2}


def test_evidence_has_its_paths_checked_and_its_vertices_joined():
    case = instance("ab bc cd da", "ac", None, "edge").with_rules(total=1)
    both = [Path(numbers("abc")), Path(numbers("adc"))]
    assert check_evidence(case, Evidence(None, [Grow(0, [0]), Flows(0, [(2, both)])]))
    with rejects("step 2 fails: the paths to 'c' carry no more than the total"):
        check_evidence(case, Evidence(None, [Grow(0, [0]), Flows(0, [(2, both[:1])])]))


def test_the_ledger_records_flows_that_its_caller_vouches_for():
    ledger = Ledger(case_of(RING, 1, "edge"))
    ledger.apply(Flows(3, [(0, []), (2, [])]))
    assert ledger.members[3] == {0, 2}
