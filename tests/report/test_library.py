"""Reports, pictures and prose from Python."""

import pickle
from pathlib import Path

import networkx as nx
import pytest
from PIL import Image

import faultcert
from faultcert import draw, weak_spots
from faultcert._api.views import loaded_of
from faultcert._report.library import svg_of
from tests.report.exhibits import Page, svg_texts


@pytest.fixture(autouse=True)
def sites(tmp_path, monkeypatch):
    """A triangle and a tail, as a graph and in a file."""
    monkeypatch.chdir(tmp_path)
    graph = nx.Graph()
    for name, lon, lat in (("a", 7, 50), ("b", 8, 52), ("c", 9, 50), ("d", 11, 51)):
        graph.add_node(name, lon=lon, lat=lat)
    graph.add_edges_from(["ab", "ac", "bc", "cd"], km=10)
    nx.write_gml(graph, "g.gml")
    return graph


@pytest.mark.parametrize(
    ("function", "line"),
    [
        (faultcert.robust, "robust"),
        (weak_spots, "robust --weak-spots"),
        (faultcert.optimize, "optimize -o o.gml"),
    ],
)
def test_the_prose_the_picture_and_the_report_are_those_of_the_command(cli, sites, function, line):
    done = cli(*f"{line} g.gml -f 1 --faults edge --picture cli.svg --report cli.html".split())
    result = function(sites, 1, faults="edge")
    for name in ("p.svg", Path("p.PNG"), "p.html"):
        draw(result, name)
    assert done.out.replace("; wrote o.gml", "").startswith(f"{result}\n")
    assert len(repr(result)) < 120
    assert Path("p.svg").read_text("utf-8") == Path("cli.svg").read_text("utf-8")
    assert svg_of(result, loaded_of(result)) == Path("p.svg").read_text("utf-8")
    assert any("°N" in text for text in svg_texts("p.svg"))
    ours, theirs = (Page(Path(name).read_text("utf-8")) for name in ("p.html", "cli.html"))
    assert (ours.headline, ours.places) == (theirs.headline, theirs.places)
    with Image.open("p.PNG") as image:
        assert image.format == "PNG"


def test_a_plan_shows_what_to_buy(sites):
    offers = nx.Graph([("b", "d", {"km": 260}), ("a", "d", {"km": 300})])
    draw(faultcert.optimize(offers, total=1, robust=True, start=sites, weight="km"), "p.html")
    page = Page(Path("p.html").read_text("utf-8"))
    assert page.headline == "Adding 1 edge for 260 km makes the design robust."
    assert (page.drawn("added"), page.facts["Whole design"]) == (1, "300 km")


def test_the_reason_why_no_design_is_robust_can_be_drawn(sites):
    with pytest.raises(ValueError, match="no design is robust") as raised:
        faultcert.optimize(sites, total=1, faults="edge", robust=True)
    draw(raised.value.verdict, "p.html")
    assert Page(Path("p.html").read_text("utf-8")).listed("Failed edges") == [("d", "c")]


def test_what_cannot_be_drawn_is_refused_and_nothing_is_written(sites):
    verdict = faultcert.robust(sites, 1)
    for result, path, cause in (
        (verdict, "g.gml", "ends in .html, .svg or .png"),
        (verdict, None, "ends in .html, .svg or .png"),
        (verdict, "missing/p.svg", "missing"),
        (sites, "p.svg", "not Graph"),
        (pickle.loads(pickle.dumps(verdict)), "p.svg", "does not know its graph"),
    ):
        with pytest.raises(faultcert.InputError, match=cause):
            draw(result, path)
    assert [path.name for path in Path().iterdir()] == ["g.gml"]
    assert nx.read_gml("g.gml").size() == 4
