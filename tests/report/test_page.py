"""What a report says, held against the definitions."""

import shlex
from collections import Counter
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given

from faultcert._model.verdict import Verdict
from faultcert._report.canvas.styles import BENEATH, SHAPES, STROKES
from faultcert._report.exhibit import Exhibit
from faultcert._report.files import render_report
from tests.library.naive import components, pairs, questions
from tests.report.exhibits import (
    HOSTILE,
    UNPRINTABLE,
    fat_tree,
    judged,
    page_of,
    prism,
    refuted_by,
    ring_of,
    with_verdict,
)


def copies_in(rows):
    return Counter({frozenset(map(int, row[:2])): int((*row, 1)[2]) for row in rows})


@given(questions(most_vertices=7))
def test_tables_and_drawing_agree_with_the_definition(question):
    graph, design, f, faults = question
    exhibit = judged(graph, design, f + 1, faults)
    page, claim = page_of(exhibit), exhibit.verdict.counterexample
    dropped = pairs(graph.edges()) - pairs(design.edges())
    assert copies_in(page.listed("Dropped edges")) == dropped
    assert page.drawn("dropped", "before") == len(dropped)
    assert len(set(page.places.values())) == page.drawn("vertex", "before") == len(graph)
    if claim is None:
        assert page.headline.startswith("The design stays as connected")
        assert page.drawn("failed") == page.drawn("down") == page.drawn("cut-off") == 0
        return
    failed, cut = set(claim.failed_vertices), pairs(claim.failed_edges)
    assert {int(name) for name, _ in page.listed("Failed vertices")} == failed
    assert copies_in(page.listed("Failed edges")) == cut
    assert sorted(map(int, page.listed("Vertices cut off"))) == sorted(exhibit.verdict.cut_off)
    home = components(design, failed, cut)
    bridging = {
        pair: copies
        for pair, copies in (pairs(graph.edges()) - cut).items()
        if pair.isdisjoint(failed) and not pair <= home[min(pair)]
    }
    assert copies_in(page.listed("Dropped edges that would have helped")) == bridging != {}
    assert (page.drawn("helpful"), page.drawn("down")) == (len(bridging), len(failed))
    assert page.drawn("cut-off") == len(exhibit.verdict.cut_off)
    assert page.drawn("break") == page.drawn("failed") >= len(cut)
    assert not any(page.drawn(kind, "before") for kind in ("failed", "down", "cut-off", "helpful"))


def test_it_leads_with_the_verdict_the_question_the_input_and_the_command():
    command = ["faultcert", "verify", "my  graph's.gml", "$(x)", "-f", "1"]
    page = page_of(ring_of(list("abcdef"), read=[("Graph", "g")], notes=["odd"], command=command))
    assert page.headline == "If b fails, a is cut off from the rest."
    assert "at most 1 failed edge or neighbour (f = 1)" in page.facts["Question"]
    assert page.facts["Network"] == "6 vertices, 6 edges"
    assert page.facts["Design"] == "keeps 5 edges, drops 1"
    assert (page.facts["Graph"], page.facts["Note"]) == ("g", "odd")
    assert shlex.split(page.facts["To repeat"]) == command
    tags = [element.tag for element in page.root.iter()]
    assert tags.index("h1") < tags.index("figure") < tags.index("code")


@pytest.mark.parametrize(
    ("make", "sentence"),
    [
        (
            lambda: prism(4),
            "Losing 4 edges can cut off vertex 0 and 3 other vertices from vertex 5 and 3 others.",
        ),
        (
            lambda: refuted_by(nx.path_graph("abcde"), nx.path_graph("bcde"), 0, ("b", "a")),
            "Even when nothing fails, a is cut off from the rest.",
        ),
        (
            lambda: judged(nx.complete_graph(6), None, 2, "edge"),
            "The network stays connected while no surviving vertex has more than 2 failed edges.",
        ),
        (
            lambda: judged(nx.path_graph(3), None, 1, "vertex", {"terminals": [0, 1]}),
            "The surviving terminals stay connected while no surviving vertex has more than 1 "
            "failed neighbour.",
        ),
        (
            lambda: judged(nx.path_graph(3), None, 1, "vertex", {"protected": {"vertices": [1]}}),
            "The network stays connected under all vertex faults that f = 1 and the policy allow.",
        ),
        (
            lambda: Exhibit(
                verdict=Verdict(status="undecided", f=1, faults="edge", reason="time ran out")
            ),
            "There is no verdict: time ran out.",
        ),
    ],
)
def test_the_verdict_is_one_plain_sentence(make, sentence):
    assert page_of(make()).headline == sentence


def test_an_undecided_verdict_shows_what_is_open():
    exhibit = judged(nx.complete_graph(6), nx.complete_graph(5), 0)
    changes = {"status": "undecided", "counterexample": None, "reason": "time ran out"}
    page = page_of(with_verdict(exhibit, open_edges=((5, 0),), **changes))
    assert page.listed("Dropped edges not yet known to be safe") == [("0", "5")]
    assert (page.drawn("open"), page.drawn("dropped"), page.drawn("cut-off")) == (1, 4, 0)


def test_a_policy_and_terminals_are_drawn_and_listed():
    policy = {
        "terminals": ["a", "d"],
        "protected": {"vertices": ["b"], "edges": [["a", "b"]]},
        "budgets": {"c": 2},
    }
    page = page_of(judged(nx.cycle_graph("abcdef"), None, policy=policy))
    assert (page.listed("Terminals"), page.listed("Protected vertices")) == (["a", "d"], ["b"])
    assert page.listed("Protected edges") == [("a", "b")]
    assert page.listed("Own budgets") == [("c", "2")]
    assert [page.drawn(kind, "before") for kind in ("terminal", "shielded", "casing")] == [2, 1, 1]
    assert {"terminal", "protected vertex", "protected edge"} < page.legend


def test_additions_are_listed_with_their_costs():
    ring = nx.cycle_graph("abcd")
    page = page_of(judged(ring, ring, added=[(1, 0), (2, 3)], added_costs=[1200, 0.25]))
    rows = [("a", "b", "1,200"), ("c", "d", "0.25"), ("Total", "", "1,200.25")]
    assert page.listed("Added edges") == rows
    assert (page.drawn("added"), page.drawn("plus"), page.drawn("kept")) == (2, 2, 2)


def test_no_two_kinds_differ_in_colour_alone():
    strokes = [
        (s.dashes, s.mark, BENEATH.get(k), s.width // 2.6) for k, s in STROKES.items() if s.legend
    ]
    shapes = [(s.corners, s.fill == "none") for s in SHAPES.values() if s.legend]
    assert all(one != other for looks in (strokes, shapes) for one, other in combinations(looks, 2))


def test_every_fault_of_a_fat_tree_is_drawn():
    design = fat_tree(8)
    faults = [edge for edge in design.edges if "agg0" in str(edge) and "core" in str(edge)]
    graph = nx.Graph([*design.edges, ("edge0-0", "edge1-0")])
    page = page_of(refuted_by(graph, design, 4, ("edge0-0", "edge1-0"), edges=faults))
    assert (page.drawn("break"), page.drawn("cut-off"), len(page.places)) == (16, 8, 80)


def test_past_the_stated_size_only_the_drawing_is_cut_short():
    page = page_of(prism(1001))
    (notice,) = page.texts("p[@class='notice']")
    assert f"Only {len(page.places)} of 2,002 vertices are drawn, around the cut." in notice
    assert f"That leaves out {1001 - page.drawn('failed')} faults." in notice
    assert "up to 2,000 vertices and 20,000 edges" in notice
    assert {"0", "1002"} < page.places.keys()
    assert len(page.listed("Failed edges")) == len(page.listed("Vertices cut off")) == 1001
    assert page.drawn("stub") > 0


def test_a_large_certified_design_says_what_it_leaves_out():
    page = page_of(judged(nx.wheel_graph(2100), nx.star_graph(2099), 0))
    assert "around vertex 0, which has the most neighbours" in page.texts("p[@class='notice']")[0]
    assert "Only 2,000 rows are listed." in page.texts("details/p")


def test_several_entries_open_with_a_table_that_links_to_each():
    entries = [
        ring_of(list("abcdef"), title="ring", outcome="failed"),
        Exhibit(title="builder", outcome="passed", headline="No finding.", details=["one\ntwo"]),
    ]
    page = page_of(*entries, headline="1 of 2 failed", command=["faultcert", "gate"])
    assert page.headline == "1 of 2 failed"
    assert page.texts("header//td")[3:] == ["builder", "✓ passed", "No finding."]
    links = [link.get("href") for link in page.root.iter("a")]
    assert links == [f"#{article.get('id')}" for article in page.root.iter("article")]
    assert page.texts("p[@class='detail']") == ["one", "two"]
    assert len(page.texts("figure")) == 1


@pytest.mark.parametrize("text", HOSTILE)
def test_text_from_any_field_adds_no_markup(text):
    def shown(text):
        fact = [(text, text)]
        words = dict.fromkeys(("title", "outcome", "headline", "cost_unit"), text)
        lists = {"details": [text], "notes": [text], "command": [text], "read": fact}
        exhibit = ring_of([text, *"bcdef"], figures=fact, added=[(0, 1)], added_costs=[1], **words)
        return page_of(replace(exhibit, **lists), headline=text)

    def skeleton(page):
        names = (name for element in page.root.iter() for name in element.attrib)
        active = {name for name in names if name.startswith(("on", "src"))}
        return Counter(element.tag for element in page.root.iter()), active

    page = shown(text)
    assert skeleton(page) == skeleton(shown("a"))
    assert page.headline == page.facts[text] == text
    assert page.listed("Vertices cut off") == [text]
    assert text in page.places


def test_what_cannot_be_seen_in_a_name_is_spelled_out():
    assert list(page_of(ring_of(list(UNPRINTABLE))).places) == list(UNPRINTABLE.values())


def test_the_page_has_a_version_asks_for_nothing_and_is_always_the_same():
    page, text = page_of(prism(5)), render_report([prism(5)])
    assert page.root.find(".//meta[@name='faultcert-report-version']").get("content") == "2"
    assert not any(word in text for word in ("https:", "url(", "@import", "src="))
    assert [e.get("href") for e in page.root.iterfind(".//*[@href]")] == ["data:,"]
    policy = page.root.find(".//meta[@http-equiv='Content-Security-Policy']").get("content")
    assert policy.startswith("default-src 'none';")
    assert text == render_report([prism(5)])
