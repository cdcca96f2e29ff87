from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest
from pysat.solvers import Minisat22

from faultcert._check.definition import Rejected, check_counterexample
from faultcert._check.enumeration import enumerate_counterexample, legal_fault_sets
from faultcert._check.evidence import check_evidence
from faultcert._check.limits import TooLarge
from faultcert._check.lrat import check_hints
from faultcert._check.stretch import (
    check_detours,
    check_step,
    formula_of_detours,
    outnumbers_faults,
)
from faultcert._model.evidence import Evidence
from faultcert._model.faults import Counterexample
from faultcert._model.graph import ordered
from faultcert._model.numbers import exact_text, json_number
from faultcert._model.steps import Grow
from faultcert._model.stretch import Detours, Route, Stretch
from tests.checkers.cases import (
    Stopped,
    instance,
    numbers,
    pairs,
    random_instances_with_policies,
    random_instances_with_totals,
    rejects,
    stop,
    under,
)


def spanner(case, factor, **lengths):
    """`spanner(case, 2, ab=[1, 5])`. A pair that is not named has copies of length 1."""
    every = {pair: [1] * case.graph.edges.count(pair) for pair in case.graph.edges}
    every |= {pairs(pair)[0]: copies for pair, copies in lengths.items()}
    return replace(case, goal=Stretch(Fraction(factor), every if lengths else None))


def step(pair, routes, **fields):
    """'xb y|z' has a route of one walk and a route of two. A capital takes the second copy."""

    def walk(letters):
        return [(*numbers(letter.lower()), 1 + letter.isupper()) for letter in letters]

    routes = [Route(*map(walk, text.split("|"))) for text in routes.split()]
    return Detours(pairs(pair)[0], routes, **fields)


def test_distances_take_the_shortest_copy_that_is_left():
    case = spanner(instance("ab ab bc", "ab ac"), 1, ab=[3, 7, 2], bc=[0], ac=[9])
    graph, distances = case.graph.adjacency, case.goal.distances
    assert distances(graph, 0, set(), {}) == {0: 0, 1: 2, 2: 2}
    assert distances(graph, 0, set(), {}, 1) == {0: 0, 1: 2}
    assert distances(graph, 0, {1}, {}) == {0: 0, 2: 9}
    left = [distances(case.subgraph, 2, set(), {(0, 1): n}).get(0) for n in range(3)]
    assert left == [3, 7, None]


def test_a_counterexample_has_a_detour_that_is_too_long():
    square, found = instance("ab bc cd", "ad", n=5), Counterexample((), (), ("a", "d"))
    check_counterexample(spanner(square, "2.9"), found)
    check_counterexample(spanner(square, 9), replace(found, failed_vertices=("b",)))
    with rejects("the pair's detour in the certificate is within the stretch"):
        check_counterexample(spanner(square, 3), found)
    with rejects("the separated pair is disconnected in the graph too"):
        check_counterexample(spanner(square, 3), replace(found, separated=("a", "e")))


def test_enumeration_finds_a_long_detour_and_a_lost_one():
    for f, factor, pair in ((0, 3, None), (0, 2, ("a", "d")), (1, 9, ("a", "d"))):
        found = enumerate_counterexample(spanner(instance("ab bc cd", "ad", f, "edge"), factor))
        assert (found and found.separated) == pair


def test_each_dropped_edge_needs_a_tie_within_the_stretch():
    case, steps = instance("ab bc ab", "ac", 0), [step("ca", "ba"), step("ac", "Bc")]
    assert check_evidence(spanner(case, 2, ab=[3, 5], ac=[2]), Evidence(None, steps))
    for factor, given in (("1.9", steps), (2, steps[1:]), (9, [])):
        with rejects("no step gives the dropped edge 'a' - 'c' a detour within the stretch"):
            check_detours(spanner(case, factor, ab=[3, 5], ac=[2]), given)


def test_a_dropped_copy_has_its_own_length():
    case = instance("ab", "ab ab", 0)
    check_detours(spanner(case, 2, ab=[6, 3, 4]), [step("ab", "b")])
    with pytest.raises(Rejected):
        check_detours(spanner(case, 2, ab=[6, 2, 4]), [step("ab", "b")])


def test_a_step_ties_its_pair_at_its_longest_route():
    case, ties = spanner(instance("ab bc cd ad", "", 0), 1, ab=[2], bc=[3], cd=[5], ad=[7]), {}
    for it in (step("ca", "ba d|d"), step("bd", "a|c")):
        check_step(case, ties, it)
    assert ties == {(0, 2): 12, (1, 3): 2 + 12 + 5}


def test_an_edge_that_cannot_fail_is_a_tie():
    path, ties = instance("ab ab bc", "", 0, "edge"), {}
    check_step(spanner(under(path, uncut="ab"), 1, ab=[4, 6]), ties, step("ac", "|b"))
    assert ties == {(0, 2): 5}
    for case, routes in ((path, "|b"), (path.with_rules(faults="vertex"), "|")):
        with rejects("the two walks of a route stop at vertices that are not tied"):
            check_step(spanner(case, 1), {}, step("ac", routes))


@pytest.mark.parametrize(
    ("wrong", "reason"),
    [
        (Grow(0, [0]), "it gives no route, and only routes prove a stretch"),
        (step("ac", ""), "it gives no route, and only routes prove a stretch"),
        (step("ac", "c"), "a route takes an edge that the certificate lacks"),
        (step("ac", "Bc"), "a route takes an edge that the certificate lacks"),
        (Detours((0, 1), [Route([(1, 0)])]), "a route takes an edge that the certificate lacks"),
        (step("ac", "bc"), "by counting, legal faults might break all of its routes"),
        (step("ac", "bc", region=[0]), "by counting, legal faults might break all of its routes"),
    ],
)
def test_a_wrong_step_is_told_why(wrong, reason):
    with rejects(f"step 1 fails: {reason}"):
        check_detours(spanner(instance("ab bc", "ac"), 2), [wrong])


def test_a_caller_may_vouch_for_a_step_with_a_region():
    case = spanner(instance("ab bc", "ac"), 2)
    check_detours(case, [step("ac", "bc", region=[0])], vouched=True)
    with pytest.raises(Rejected):
        check_detours(case, [step("ac", "bc")], vouched=True)


@pytest.mark.parametrize(
    ("faults", "f", "total", "enough"),
    [("edge", 1, None, 3), ("mixed", 1, None, 3), ("mixed", None, 1, 2), ("edge", 2, 3, 4)],
)
def test_how_many_common_neighbours_outnumber_the_faults(faults, f, total, enough):
    rules, routes = instance("", "", f, faults).with_rules(total=total).rules, ["c|c", "d|d", "e|e"]
    routes.append("f|f")
    assert outnumbers_faults(rules, step("ab", " ".join(routes[:enough])))
    assert not outnumbers_faults(rules, step("ab", " ".join(routes[: enough - 1] * 2)))


def test_stored_proofs_can_rely_on_the_exact_clauses():
    """Variable 2 is c, 3 and 4 are the copies of a-c, 5 is b-c, and 6 is d."""
    case = spanner(instance("ac ac bc", "ab cd"), 2).with_rules(total=4)
    assert formula_of_detours(case, step("ab", "cb Cb", region=[3])) == [
        *[(1,), (2, 3, 4), (2, 5, 4), (-5, 3)],
        *[(-1, -2, -3), (-1, -2, -5), (-1, -3, -5), (-1, -2, -4)],
        *[(2, -3, -4), (2, -3, -5), (2, -3, -6), (2, -4, -5), (2, -4, -6), (2, -5, -6)],
        (-1, -2, -3, -4, -5, -6),
    ]


def test_a_proof_is_checked_against_those_clauses():
    case = spanner(instance("ab bc", "ac", 0, "vertex"), 2)
    check_detours(case, [step("ac", "bc", proof=["5 0 1 2 3 0"])])
    with pytest.raises(Rejected, match="step 1 fails: proof line 1"):
        check_detours(case.with_rules(f=1), [step("ac", "bc", proof=["3 0 1 2 0"])])


def test_a_formula_out_of_proportion_is_refused():
    def formula(copies, proof=""):
        routes = [Route([(1, copy)]) for copy in range(1, copies + 1)]
        case = spanner(instance("ab", "", None, "edge").with_rules(total=260), 1)
        return formula_of_detours(case, Detours((0, 1), routes, proof=[proof]))

    assert formula(500)
    assert formula(501, "0" * 250)
    with rejects(
        "its formula needs 125,250 counter cells, out of proportion to its proof", TooLarge
    ):
        formula(501, "0" * 249)


def test_it_is_given_the_clock():
    case = spanner(instance("ab", "ab", 0), 1)
    with pytest.raises(Stopped):
        check_evidence(case, Evidence(None, [step("ab", "b")]), stop)
    with pytest.raises(Stopped):
        formula_of_detours(case, step("ab", "b"), stop)


def random_route(case, pair, random):
    """Two walks that stop anywhere, and may repeat vertices."""
    walks = [], []
    for vertex, walk in zip(pair, walks, strict=True):
        for _ in range(random.choice((0, 1, 1, 2)) if case.subgraph[vertex] else 0):
            onward = random.choice(sorted(case.subgraph[vertex]))
            walk.append((onward, random.randint(1, case.subgraph[vertex][onward])))
            vertex = onward
    return Route(*walks)


def test_no_legal_faults_lengthen_what_counting_or_the_formula_ties():
    random, fired = Random(0), Counter()
    for case in [*random_instances_with_policies(60), *random_instances_with_totals(60)]:
        lengths = {
            pair: sorted(random.choices(range(4), k=case.graph.edges.count(pair)))
            for pair in case.graph.edges
        }
        case, ties = replace(case, goal=Stretch(Fraction(1), lengths)), {}
        for _ in range(12):
            pair, routes = tuple(random.sample(range(4), 2)), []
            for route in (random_route(case, pair, random) for _ in range(12)):
                try:
                    check_step(case, dict(ties), Detours(pair, [route], [0]), vouched=True)
                except Rejected:
                    continue
                routes.append(route)
            claim = Detours(pair, routes, [0, 1, 2, 3])
            with Minisat22(bootstrap_with=formula_of_detours(case, claim)) as solver:
                solved, counted = not solver.solve(), outnumbers_faults(case.rules, claim)
            if solved or counted:
                check_step(case, ties, claim, vouched=True)
                fired[case.rules.faults, counted] += case.rules.default_budget > 0
        for vertices, edges in legal_fault_sets(case.subgraph, case.rules):
            if case.rules.violation(case.graph, vertices, edges) is None:
                for u, v in filter(vertices.isdisjoint, ties):
                    distances = case.goal.distances(case.subgraph, u, vertices, edges)
                    assert distances[v] <= ties[ordered(u, v)]
    assert len(fired) == 6
    assert min(fired.values()) >= 5


def test_exact_numbers_as_text_and_in_json():
    for text in ("3", "100", "0", "1.1", "0.001953125", "4/3", "7/30"):
        assert exact_text(Fraction(text)) == text
    assert repr([json_number(Fraction(it)) for it in ("3", "1/4", "1e999")]) == (
        "[3, 0.25, 1.7976931348623157e+308]"
    )


def test_the_stretch_is_a_multiple_of_the_distance():
    case = spanner(instance("ab bc", "ac", 0), 2, ab=[3], bc=[3], ac=[3])
    with rejects("the pair's detour in the certificate is within the stretch"):
        check_counterexample(case, Counterexample((), (), ("a", "c")))
    assert Stretch(Fraction(2)).length((0, 1), 0, 1) == 1


def test_a_kept_copy_is_not_the_one_that_needs_a_detour():
    check_detours(spanner(instance("ab", "ab", 0), 1, ab=[1, 9]), [step("ab", "b")])
    case = spanner(instance("ab ac bc", "ab", 0), 1, ab=[1, 9], ac=[4], bc=[5])
    check_detours(case, [step("ab", "cb")])
    with pytest.raises(Rejected):
        check_detours(spanner(instance("ac bc", "ab ab", 0), 1, ab=[1, 9]), [step("ab", "cb")])


def test_a_step_without_a_proof_is_not_vouched_for_by_default():
    with pytest.raises(Rejected):
        check_step(spanner(instance("ab bc"), 2), {}, step("ac", "bc", region=[0]))


def test_protection_and_budgets_are_those_of_each_vertex():
    case = spanner(instance("ab bc", "", 1, "vertex"), 2)
    assert outnumbers_faults(under(case, "b").rules, step("ac", "bc"))
    assert outnumbers_faults(under(case, a=0).rules, step("ac", "bc"))
    lenient = under(instance("ab bc", "", 0, "vertex"), a=1)
    assert not outnumbers_faults(lenient.rules, step("ac", "bc"))


def test_a_protected_vertex_cannot_shed_its_load_by_failing():
    for protected, has_model in (("d", False), ("", True)):
        case = spanner(under(instance("ab bc bd", "", 1, "vertex"), protected, d=0), 2)
        formula = formula_of_detours(case, step("ac", "bc", region=[3]))
        with Minisat22(bootstrap_with=formula) as solver:
            assert solver.solve() == has_model


def test_a_tie_over_an_edge_never_takes_a_dropped_copy():
    ties = {}
    check_step(spanner(instance("ab", "ab", 1, "vertex"), 1, ab=[4, 1]), ties, step("ab", "|"))
    assert ties == {(0, 1): 4}


def test_both_the_formula_and_its_proof_look_at_the_time():
    case = spanner(under(instance("ab", "", 1), uncut="ab"), 1)
    proved, ticks = step("ab", "b", proof=["3 0 2 0"]), Counter()
    formula = formula_of_detours(case, proved, lambda: ticks.update(["formula"]))
    check_hints(formula, proved.proof, lambda: ticks.update(["proof"]))
    check_step(case, {}, proved, lambda: ticks.update(["step"]))
    assert ticks["step"] == ticks["formula"] + ticks["proof"] > ticks["formula"] > 0


def test_only_large_limits_that_can_be_passed_count_toward_the_size():
    middle = range(300, 900)
    case = instance(" ".join(end + chr(ord("a") + v) for end in "abc" for v in middle), "", 1)
    case = spanner(under(case.with_rules(faults="vertex"), a=300, b=600), 2)
    routes = [Route([(v, 1), (1, 1)]) for v in middle]
    with rejects("its formula needs 174,000 counter cells, out of proportion to its proof"):
        formula_of_detours(case, Detours((0, 1), routes, region=[2]))
