"""The page in headless Chromium, driven by real clicks and keys."""

from itertools import combinations

import networkx as nx
import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.support.wait import WebDriverWait

from faultcert._report.files import write_report
from faultcert._report.scene import surroundings
from tests.report.exhibits import HOSTILE, fat_tree, judged, ring_of, surveyed

TOWNS = ["Aachen", "Bonn", "Köln", "Essen", "Hamm", "Hagen", *(f"Dorf {i}" for i in range(54))]


class Reader:
    def __init__(self, browser, path):
        self.browser, self.run = browser, browser.execute_script
        browser.get(path.as_uri())

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def press(self, action):
        self.find(f"[data-action={action}]").click()

    def act(self):
        return ActionChains(self.browser, duration=0)

    def seen(self, selector):
        """The centres, on the screen, of the matching things in drawings that are not hidden."""
        return self.run(
            """return [...document.querySelectorAll(".map " + arguments[0])]
                .filter((element) => element.getClientRects().length)
                .map((element) => element.getBoundingClientRect())
                .map((box) => [box.x + box.width / 2, box.y + box.height / 2])""",
            selector,
        )

    def spread(self):
        """The width and height that the vertices cover."""
        return [max(axis) - min(axis) for axis in zip(*self.seen(".vertex *"), strict=True)]

    def search(self, text):
        self.find("input").send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE, text)
        return self.status

    @property
    def status(self):
        return self.find(".status").get_attribute("textContent")


@pytest.fixture
def read(browser, tmp_path):
    def open_report(*exhibits):
        write_report(tmp_path / "report.html", exhibits)
        return Reader(browser, tmp_path / "report.html")

    browser.get_log("browser")
    yield open_report
    assert browser.get_log("browser") == []  # a script's error, or a load that was refused
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def test_the_switch_takes_the_faults_away_and_brings_them_back(read):
    page = read(ring_of(TOWNS))

    def counts():
        return [len(page.seen(kind)) for kind in (".vertex *", ".down *", ".cut-off *", ".helpful")]

    assert counts() == [58, 1, 1, 1]
    page.press("before")
    assert counts() == [60, 0, 0, 0]
    assert page.find("[aria-pressed=true]").text == "Before the faults"
    page.press("after")
    assert counts() == [58, 1, 1, 1]


def test_dragging_and_the_arrow_keys_pan_lines_and_marks_alike(read):
    page = read(ring_of(TOWNS))

    def places():
        return [*page.seen(".down *")[0], *page.seen(".helpful")[0]]

    def moved(dx, dy):
        return pytest.approx([at + (dx, dy)[i % 2] for i, at in enumerate(start)], abs=1.5)

    start = places()
    page.act().drag_and_drop_by_offset(page.find(".map"), 70, -40).perform()
    assert places() == moved(70, -40)
    page.find(".map").send_keys(Keys.ARROW_RIGHT)
    assert places() == moved(10, -40)
    page.press("reset")
    assert places() == moved(0, 0)


def test_zoom_by_button_double_click_and_wheel(read):
    page = read(ring_of(TOWNS))
    whole, middle = page.spread()[0], page.find(".map")
    page.press("in")
    assert page.spread()[0] == pytest.approx(1.5 * whole, rel=0.01)
    page.act().double_click(middle).perform()
    assert page.spread()[0] == pytest.approx(3 * whole, rel=0.01)
    over = ScrollOrigin.from_element(middle)
    page.act().key_down(Keys.CONTROL).scroll_from_origin(over, 0, 100).key_up(
        Keys.CONTROL
    ).perform()
    WebDriverWait(page.browser, 30, 0.05).until(lambda _: page.spread()[0] < 2.9 * whole)
    page.press("reset")
    page.press("out")
    assert page.spread()[0] == pytest.approx(whole)
    page.press("focus")
    frame, ((x, y),) = middle.rect, page.seen(".cut-off *")
    assert page.spread()[0] > 2 * whole
    assert 0 < x - frame["x"] < frame["width"]
    assert 0 < y - frame["y"] < frame["height"]


def test_zooming_a_fabric_keeps_its_layers_in_sight_and_brings_out_names(read):
    page = read(judged(fat_tree(14), fat_tree(14), 0))
    (width, height), named = page.spread(), len(page.seen("text"))
    page.press("in")
    assert page.spread() == pytest.approx([1.5 * width, height], rel=0.01)
    assert named < len(page.seen("text")) == 245


def test_search_finds_a_name_whatever_its_case_and_accents(read):
    page = read(ring_of(TOWNS))
    assert page.search("koLN") == "Köln: keeps 2 of 2 edges, sees 1 fault"
    frame, ((x, y),) = page.find(".map").rect, page.seen(".found *")
    centre = [frame["x"] + frame["width"] / 2, frame["y"] + frame["height"] / 2]
    assert [x, y] == pytest.approx(centre, abs=2)
    assert page.search("ha") == "2 vertices match. Enter visits each."
    page.find("input").send_keys(Keys.ENTER, Keys.ENTER)
    assert page.status == "Hagen: keeps 2 of 2 edges (2 of 2)"
    assert page.search(".*") == "No vertex in the drawing matches."
    assert page.seen(".found *") == []


def test_a_click_on_a_vertex_or_on_its_name_in_a_table_picks_out_its_edges(read):
    page = read(ring_of(TOWNS))

    def picked():
        lines = "[...document.querySelectorAll('.picked :not(.before)')]"
        return page.run(f"return {lines}.map((path) => path.getAttribute('d')).join()").count("M")

    page.act().click(page.find(".map .cut-off *")).perform()
    assert (page.status, picked()) == ("Aachen: cut off, keeps 1 of 2 edges, sees 1 fault", 2)
    page.act().click(page.find(".map")).perform()
    assert (page.status, picked()) == ("", 0)
    page.find("td [data-vertex]").click()
    assert (page.status, picked()) == ("Bonn: fails, keeps 2 of 2 edges", 2)


def with_two_weak_spots():
    """Losing a cuts off x and y, and losing the edge z-c cuts off z."""
    return surveyed(nx.Graph([*nx.complete_graph("abcd").edges, "ax", "ay", "cz"]))


def test_a_protected_edge_is_shown_lost_with_its_failed_end(read):
    graph = nx.Graph([*nx.complete_graph("abcd").edges, "ax"])
    page = read(surveyed(graph, policy={"protected": {"edges": [["a", "x"]]}}))
    assert page.find(".overlay .lost").get_attribute("d").count("M") == graph.degree["a"]


def test_choosing_a_row_shows_that_failure_on_the_map(read):
    page = read(with_two_weak_spots())

    def shown():
        marks = [len(page.seen(f".overlay .{kind} *")) for kind in ("down", "break", "cut-off")]
        names = page.run("return [...document.querySelectorAll('.chosen')].map(t => t.textContent)")
        return marks, sorted(names)

    assert shown() == ([1, 0, 2], ["a", "x", "y"])
    page.find(".spots tbody tr:nth-child(2) td:nth-child(2)").click()
    assert shown() == ([0, 1, 1], ["c", "z"])
    page.search("z")
    assert page.seen(".overlay .cut-off *")[0] == pytest.approx(page.seen(".found *")[0], abs=1)
    assert len(page.seen(".core *")) == 4


def test_a_network_too_large_to_draw_has_a_close_up_for_each_row(read, monkeypatch):
    monkeypatch.setattr(surroundings, "MOST_VERTICES", 5)
    page = read(with_two_weak_spots())
    assert [len(page.seen(kind)) for kind in (".down *", ".break *")] == [1, 0]
    page.find("[data-spot='1']").send_keys(Keys.ENTER)
    assert [len(page.seen(kind)) for kind in (".down *", ".break *")] == [0, 1]


@pytest.fixture
def phone(browser):
    size = {"width": 390, "height": 800, "deviceScaleFactor": 1, "mobile": True}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    yield
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_on_a_phone_names_can_be_read_and_cover_no_other(read, phone):
    page = read(ring_of(TOWNS))
    names = page.run(
        """return [...document.querySelectorAll(".map text")]
            .filter((text) => text.getClientRects().length)
            .map((text) => [text.textContent, text.getBoundingClientRect().toJSON()])"""
    )
    assert "Aachen" in dict(names)
    assert len(names) > 10
    for _, box in names:
        assert box["height"] >= 10
        assert 0 <= box["left"] < box["right"] <= 390
    for (_, a), (_, b) in combinations(names, 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
        assert min(across, down) < 2
    assert page.run("return document.documentElement.scrollWidth") == 390


def test_hostile_names_are_shown_and_found_but_never_run(read):
    page = read(ring_of(HOSTILE, title=HOSTILE[1], command=HOSTILE))
    assert page.find(".names").text == HOSTILE[0]
    for name in HOSTILE[:3]:
        assert page.search(name[:14]).startswith(f"{name}: ")
    page.find("td [data-vertex]").click()
    assert page.status.startswith(f"{HOSTILE[1]}: fails")
    assert page.run("return [window.ran, document.querySelector('img, b')]") == [None, None]
    assert page.run("return document.scripts.length") == 2


def test_the_browser_would_refuse_a_script_that_slipped_in(browser, tmp_path):
    path = tmp_path / "report.html"
    write_report(path, [ring_of(TOWNS[:4])])
    text = path.read_text("utf-8").replace("<main>", "<main><script>window.ran = 1</script>")
    path.write_text(text, "utf-8")
    assert Reader(browser, path).run("return window.ran") is None
    assert "Content Security Policy" in str(browser.get_log("browser"))


def test_each_drawing_of_a_gate_has_its_own_controls(read):
    page = read(ring_of(TOWNS[:5]), judged(nx.path_graph(3), None, 1, "vertex"), ring_of(TOWNS[:6]))
    before = len(page.seen(".down *"))
    page.find("#entry-3 [data-action=before]").click()
    assert len(page.seen(".down *")) == before - 1 > 0
