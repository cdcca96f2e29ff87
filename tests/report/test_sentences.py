"""Each sentence of a report under a policy, a total and a stretch, and the paths of a stretch."""

import json
from itertools import product

import networkx as nx
import pytest

from faultcert._check.enumeration import legal_fault_sets
from faultcert._model.damage import fault_count
from faultcert._report.picture import compose
from tests.report.exhibits import judged, page_of

K5 = nx.complete_graph(5)
BUDGET = {"budgets": {0: 1}}


@pytest.mark.parametrize(
    ("f", "total", "faults", "policy", "holds", "allowed"),
    [
        (None, 0, "edge", None, "while nothing fails", "Edges may fail, at most 0 in total."),
        (None, 1, "vertex", None, "while at most 1 vertex fails", "at most 1 in total. "),
        (None, 2, "mixed", None, "while at most 2 vertices or edges in all fail", "2 in total. "),
        (
            *(3, 2, "edge", None),
            "while at most 2 edges fail and no surviving vertex has more than 3 failed edges",
            "at most 2 in total, as long as each surviving vertex has at most 3 failed edges "
            "(f = 3).",
        ),
        (
            *(None, 2, "edge", BUDGET),
            "under all edge faults that the total of 2 and the policy allow",
            "2 in total, as long as no surviving vertex with a budget has more failed edges than",
        ),
        (
            *(1, 2, "edge", BUDGET),
            "under all edge faults that f = 1, the total of 2 and the policy allow",
            "(f = 1), or its own budget if it has one.",
        ),
    ],
)
def test_what_holds_is_said_with_every_limit(f, total, faults, policy, holds, allowed):
    for design, stretch, subject in (
        (None, (None,), "The network stays connected"),
        (K5, (None,), "The design stays as connected as the whole network"),
        (
            K5,
            (1.5,),
            "Each distance in the design stays within 1.5 times that in the whole network",
        ),
    ):
        exhibit = judged(K5, design, f, faults, policy, total=total, stretch=stretch)
        page = page_of(exhibit)
        assert page.headline == f"{subject} {holds}."
        assert allowed in page.facts["Question"]
        assert "in any number" not in page.facts["Question"]
        written = " ".join(text.text for text in compose(exhibit).texts)
        assert f"up to a total of {total}" in written
        assert "None" not in written + str(page.facts)


@pytest.mark.parametrize(
    ("limits", "stretch", "harm"),
    [
        (limits, *goal)
        for limits, goal in product(
            [(1, None), (None, 3), (1, 3)],
            [(None, "splits the design more than"), (5, "stretches a distance more than 5 times")],
        )
    ],
)
def test_the_fewest_faults_are_claimed_only_within_the_limits(limits, stretch, harm):
    """One fault would cut off the tail, but the policy rules that one out."""
    design = nx.Graph([*nx.cycle_graph(4).edges, (0, 4)])
    graph = nx.Graph([*design.edges, (2, 4)])
    policy, (f, total) = {"protected": {"edges": [[0, 4]]}}, limits
    exhibit = judged(
        graph, design, f, "edge", policy, total=total, stretch=(stretch,), smallest=True
    )
    (lead,) = page_of(exhibit).texts("p[@class='lead']")
    assert f"no smaller set of faults within the question's limits {harm}" in lead
    case = exhibit.instance
    sizes = [
        fault_count(*faults)
        for faults in legal_fault_sets(case.graph.adjacency, case.rules)
        if case.goal.broken_pair(case.graph.adjacency, case.subgraph, *faults)
    ]
    assert min(sizes) == len(exhibit.verdict.counterexample.failed_edges) == 2


def test_nothing_is_said_of_fewer_faults_than_none():
    page = page_of(judged(nx.empty_graph(2), None, smallest=True))
    assert page.headline.startswith("Even when nothing fails")
    assert page.texts("p[@class='lead']") == []


def roads(*more):
    """The design lacks the first road."""
    lengths = [("a", "b", 100), ("a", "c", 60), ("c", "b", 50), ("a", "d", 200), ("d", "b", 60)]
    graph = nx.MultiGraph((u, v, {"km": km}) for u, v, km in [*lengths, *more])
    design = graph.copy()
    design.remove_edge("a", "b", 0)
    return graph, design


def test_a_stretch_shows_the_short_way_and_the_detour():
    exhibit = judged(*roads(), None, "vertex", total=1, stretch=(2, "km"))
    page = page_of(exhibit)
    assert page.headline == (
        "If c fails, a and b are 260 km apart in the design, but 100 km apart in the whole network."
    )
    facts = [page.facts[name] for name in ("Short way", "Detour", "Ratio")]
    assert facts == ["100 km", "260 km", "2.6, where at most 2 is allowed"]
    assert page.listed("Short way in the whole network") == [("a", "b (dropped)", "100")]
    assert page.listed("Detour in the design") == [("a", "d", "200"), ("d", "b", "60")]
    assert [page.drawn(kind) for kind in ("short-way", "detour", "cut-off")] == [1, 2, 0]
    assert page.drawn("detour", "before") == 0
    picture = compose(exhibit)
    assert "ratio: 2.6" in " ".join(text.text for text in picture.texts)
    assert [line.kind for line in picture.lines].count("detour") == 3  # one is in the legend


def test_a_longer_parallel_copy_is_the_detour_and_the_dropped_one_the_short_way():
    exhibit = judged(*roads(("a", "b", 100.001)), 0, stretch=(1, "km"))
    ways = {line.kind: line.bend for line in compose(exhibit).lines if line.bend}
    assert ways["short-way"] == ways["dropped"] != ways["detour"]
    assert page_of(exhibit).facts["Ratio"].startswith("1.00001,")  # and not "about 1"


def test_a_stretch_with_no_detour_left_says_so():
    page = page_of(judged(nx.path_graph("abc"), nx.path_graph("bc"), 0, stretch=(3,)))
    assert page.headline == (
        "Even when nothing fails, a and b are left with no path between them in the design, but "
        "1 edge apart in the whole network."
    )
    assert (page.facts["Detour"], page.drawn("cut-off")) == ("none is left", 1)
    assert page.facts["Ratio"].startswith("infinite")


def test_a_cut_of_a_robust_question_is_framed_without_the_far_terminal():
    graph = nx.wheel_graph(40)
    graph.add_edge(5, "tail")
    page = page_of(judged(graph, None, 1, "edge"))
    assert page.headline == (
        "If the edge between tail and vertex 5 fails, tail is cut off from the rest."
    )
    assert set(page.texts("text[@font-weight='bold']")) == {"5", "tail"}
    assert json.loads(page.texts("figure/script")[0])["focus"] == [5, 40]


def test_cables_are_named_by_their_ports_where_it_is_known_which_fail():
    def cable(u, v, p, q):
        return u, v, {"source_port": p, "target_port": q}

    pair = [cable("spine", "leaf", "e1", "e7"), cable("spine", "leaf", "e2", "e8")]
    graph = nx.MultiGraph([*pair, cable("leaf", "host", "e9", "eth0")])
    page = page_of(judged(graph, None, 1, "edge"))
    assert page.headline.startswith("If the cable between host:eth0 and leaf:e9 fails")
    both = page_of(judged(graph, None, 2, "edge", {"terminals": ["spine", "leaf"]}))
    assert both.listed("Failed edges") == [("spine:e1", "leaf:e7"), ("spine:e2", "leaf:e8")]
    one = page_of(judged(graph, nx.path_graph(["spine", "leaf", "host"]), 1, "edge"))
    assert one.listed("Failed edges") == [("spine", "leaf")]
