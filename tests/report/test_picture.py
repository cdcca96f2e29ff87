"""Pictures, as SVG and as PNG."""

from dataclasses import replace

import networkx as nx
import pytest
from PIL import Image, ImageChops, ImageColor

from faultcert._report.canvas import fonts
from faultcert._report.canvas.drawing import Drawing, Text
from faultcert._report.canvas.png import png
from faultcert._report.canvas.styles import STROKES
from faultcert._report.exhibit import Exhibit
from faultcert._report.files import draw_picture
from faultcert._report.picture import compose
from tests.report.exhibits import (
    HOSTILE,
    UNPRINTABLE,
    judged,
    prism,
    refuted_by,
    ring_of,
    svg_texts,
)


def test_names_stay_text(tmp_path):
    names = [name[:28] for name in HOSTILE]
    exhibit = ring_of([*names, *UNPRINTABLE], headline="<a>\x00", figures=[("<b>", "\x1b&")])
    draw_picture(tmp_path / "cut.svg", exhibit)
    assert {*names, *UNPRINTABLE.values(), r"<a>\x00"} < set(svg_texts(tmp_path / "cut.svg"))
    draw_picture(tmp_path / "cut.png", exhibit)
    with Image.open(tmp_path / "cut.png") as image:
        assert (image.format, image.width) == ("PNG", 2000)


def test_a_png_needs_no_font_of_the_system(monkeypatch, tmp_path):
    monkeypatch.setattr(fonts, "_FILES", (("absent.ttf", "absent.ttf"),))
    assert fonts.spelled_out("Köln·東\N{MULTIPLICATION SIGN}") == "Koln·\\u6771x"
    draw_picture(tmp_path / "cut.png", ring_of(["Köln", "東京", "Łódź", "d"]))
    with Image.open(tmp_path / "cut.png") as image:
        assert image.crop((0, 0, 2000, 100)).convert("L").getextrema()[0] < 100  # the sentence


def test_a_font_of_the_system_writes_what_it_has(monkeypatch):
    if not fonts._exists("DejaVuSans-Bold.ttf"):
        pytest.skip("DejaVu Sans is not installed")
    monkeypatch.setattr(fonts, "_FILES", (("absent.ttf", "absent.ttf"), fonts._FILES[0]))
    assert fonts.spelled_out("Łódź Київ 東") == "Łódź Київ \\u6771"


def test_parallel_copies_are_counted():
    design = nx.MultiGraph(["ab", "ab", "bc", "bc", "bc"])
    drawing = compose(
        refuted_by(nx.MultiGraph([*design.edges(), "ac"]), design, 1, ("a", "c"), "b")
    )
    assert {"\N{MULTIPLICATION SIGN}2", "\N{MULTIPLICATION SIGN}3"} < {
        t.text for t in drawing.texts
    }


@pytest.mark.parametrize(("rungs", "is_whole"), [(3, False), (130, True)])
def test_a_close_up_is_drawn_only_if_it_hides_no_fault(rungs, is_whole):
    design = nx.circular_ladder_graph(rungs)
    nx.add_path(design, [1, *range(2 * rungs, 300)])
    graph, faults = (
        nx.Graph([*design.edges, (0, rungs + 1)]),
        [(v, v + rungs) for v in range(rungs)],
    )
    drawing = compose(refuted_by(graph, design, 1, (0, rungs + 1), edges=faults))
    assert sum(mark.kind == "break" for mark in drawing.marks) == rungs + 1  # one is in the legend
    assert any("of 300 vertices are drawn" in text.text for text in drawing.texts) != is_whole


def test_a_png_has_the_ink_of_faults_only_if_there_are_some(tmp_path):
    red, ring = ImageColor.getrgb(STROKES["failed"].colour), nx.cycle_graph(4)
    for exhibit, has_faults in ((prism(3), True), (judged(ring, ring), False)):
        draw_picture(tmp_path / "cut.png", exhibit)
        with Image.open(tmp_path / "cut.png") as image:
            assert (red in {colour for _, colour in image.getcolors(1 << 20)}) == has_faults


def test_an_upright_name_in_a_png_is_the_level_one_turned(tmp_path):
    def image_of(text):
        (tmp_path / "text.png").write_bytes(png(Drawing(100, 100, texts=[text])))
        return Image.open(tmp_path / "text.png").convert("L")

    text = Text("leaf7", (50, 50), (5, 4))
    level, upright = image_of(text), image_of(replace(text, upright=True))
    assert ImageChops.difference(level.rotate(90), upright).getextrema()[1] < 8
    assert level.getextrema()[0] < 100


def test_without_a_network_the_picture_still_says_why(tmp_path):
    draw_picture(tmp_path / "cut.svg", Exhibit(headline="Time ran out."))
    assert svg_texts(tmp_path / "cut.svg") == ["Time ran out."]
