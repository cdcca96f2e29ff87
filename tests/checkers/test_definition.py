from faultcert._check.definition import check_counterexample
from faultcert._model.damage import fault_count, loads, reachable
from faultcert._model.faults import Counterexample
from tests.checkers.cases import graph_of, instance, rejects, under


def claim(vertices, edges, separated):
    return Counterexample(tuple(vertices), tuple(map(tuple, edges.split())), tuple(separated))


def test_a_failed_neighbour_counts_once_and_each_failed_copy_counts():
    graph = graph_of("ab ab ab bc bc bc cd cd").adjacency
    assert loads(graph, {0}, {(1, 2): 2, (2, 3): 1}) == {1: 3, 2: 3, 3: 1}


def test_loads_add_up_at_both_ends():
    assert loads(graph_of("ac bc").adjacency, set(), {(0, 2): 1, (1, 2): 1}) == {0: 1, 1: 1, 2: 2}


def test_failed_vertices_have_no_load_and_their_edges_add_none():
    graph = graph_of("ab bc cd").adjacency
    assert loads(graph, {1, 2}, {(0, 1): 1, (1, 2): 1, (2, 3): 1}) == {0: 1, 3: 1}


def test_a_subset_of_a_legal_vertex_set_can_be_illegal():
    graph = graph_of("ab ac ad de").adjacency
    assert max(loads(graph, {0, 1, 2}, {}).values()) == 1
    assert max(loads(graph, {1, 2}, {}).values()) == 2


def test_a_pair_stays_joined_while_one_copy_survives():
    graph = graph_of("ab ab bc cd").adjacency
    assert reachable(graph, 1, {3}, {(0, 1): 1}) == {0, 1, 2}
    assert reachable(graph, 1, set(), {(0, 1): 2}) == {1, 2, 3}


def test_true_counterexamples_pass():
    for faults in ("vertex", "mixed"):
        check_counterexample(instance("ab bc", "ac", 1, faults), claim("b", "", "ac"))
    for faults in ("edge", "mixed"):
        check_counterexample(instance("ab bc", "ac", 1, faults), claim("", "ba", "ac"))
    check_counterexample(instance("ab", "ab"), claim("", "ab", "ab"))


def test_loads_are_counted_in_the_graph_and_not_in_the_certificate():
    with rejects("'a' has load 2, above f = 1"):
        check_counterexample(instance("ab bc", "ac ad"), claim("bd", "", "ac"))


def test_each_false_counterexample_is_told_why():
    triangle = "ab bc", "ac", 2
    too_often = "fails more often than the graph has it"
    for faults, wrong, message in [
        ("mixed", claim("z", "", "ac"), "'z' is not a vertex of the graph"),
        ("mixed", claim("", "ab ba", "ac"), f"the edge 'a' - 'b' {too_often}"),
        ("mixed", claim("", "aa", "ac"), f"the edge 'a' - 'a' {too_often}"),
        ("edge", claim("b", "", "ac"), "vertices cannot fail under edge faults"),
        ("vertex", claim("", "ab", "ac"), "edges cannot fail under vertex faults"),
        ("mixed", claim("a", "", "ac"), "one of the separated pair has itself failed"),
        ("mixed", claim("c", "", "ac"), "one of the separated pair has itself failed"),
        ("mixed", claim("", "", "ac"), "the separated pair is still connected in the certificate"),
        ("mixed", claim("b", "ac", "ac"), "the separated pair is disconnected in the graph too"),
    ]:
        with rejects(message):
            check_counterexample(instance(*triangle, faults), wrong)


def test_what_is_protected_cannot_fail():
    case = instance("ab bc", "ac")
    with rejects("'b' is protected"):
        check_counterexample(under(case, "b"), claim("b", "", "ac"))
    with rejects("the edge 'a' - 'b' is protected"):
        check_counterexample(under(case, "", "ab"), claim("", "ba", "ac"))
    check_counterexample(under(case, "abc", "bc"), claim("", "ab", "ac"))


def test_a_protected_edge_goes_with_a_failed_end():
    check_counterexample(under(instance("ab bc", "ac"), "ac", "ab bc"), claim("b", "", "ac"))


def test_a_budget_takes_the_place_of_f_be_it_more_or_less():
    with rejects("'c' has load 1, above its budget of 0"):
        check_counterexample(under(instance("ab bc", "ac"), c=0), claim("b", "", "ac"))
    check_counterexample(under(instance("ab bc", "ac", 0), a=1, c=1), claim("b", "", "ac"))


def test_robustness_fails_by_parting_two_terminals():
    path = under(instance("ab bc cd"), terminals="ac")
    check_counterexample(path, claim("b", "", "ac"))
    for separated in ("ad", "da"):
        with rejects("one of the separated pair is not a terminal"):
            check_counterexample(path, claim("b", "", separated))
    with rejects("the separated pair is still connected in the certificate"):
        check_counterexample(path, claim("d", "", "ac"))


def test_a_pair_with_no_edge_of_its_own_must_be_joined_through_the_graph():
    check_counterexample(instance("ab", "bc"), claim("", "", "ac"))
    with rejects("the separated pair is disconnected in the graph too"):
        check_counterexample(instance("ab cd"), claim("", "", "ac"))


def test_an_edge_at_a_failed_vertex_does_not_count_toward_the_total():
    assert fault_count({0, 4}, {(0, 1): 5, (1, 2): 2, (2, 3): 1, (3, 4): 1}) == 5


def test_a_total_alone_limits_no_load_but_that_of_a_vertex_with_a_budget():
    square = instance("ab bc cd da", "ac", None).with_rules(total=2)
    check_counterexample(square, claim("b", "ad", "ac"))
    with rejects("the faults number 2, above the total of 1"):
        check_counterexample(square.with_rules(total=1), claim("b", "ad", "ac"))
    with rejects("'a' has load 2, above its budget of 1"):
        check_counterexample(under(square, a=1), claim("b", "ad", "ac"))


def test_beside_f_both_limits_hold():
    square = instance("ab bc cd da", "ac").with_rules(total=2)
    check_counterexample(square, claim("", "ab cd", "ac"))
    with rejects("'a' has load 2, above f = 1"):
        check_counterexample(square, claim("", "ab ad", "ac"))
    with rejects("the faults number 2, above the total of 1"):
        check_counterexample(square.with_rules(total=1), claim("", "ab cd", "ac"))
