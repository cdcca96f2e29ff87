"""--report and --picture, through the commands."""

import json
import shlex
import sys

import networkx as nx
import pytest

from tests.report.exhibits import Page, svg_texts


def page_at(path):
    return Page(path.read_text("utf-8"))


def test_the_example_is_drawn_whole_with_a_legend(run, folder):
    done = run("verify g bad -f 1 --picture cut.svg --evidence e")
    assert (done.code, done.out.splitlines()[-1]) == (1, "wrote cut.svg")
    legend = {"failed edge", "dropped edge that would have helped", "cut off"}
    assert {*nx.read_edgelist("g"), *legend} < set(svg_texts("cut.svg"))
    assert run("check g bad e -f 1 --picture cut.PNG").code == 1
    assert (folder / "cut.PNG").read_bytes().startswith(b"\x89PNG")


def test_no_stale_counterexample_stays_at_the_path(run, folder):
    for design, code in (("bad", 1), ("good", 0)):
        assert run(f"verify g {design} -f 1 --picture cut.svg --report r.html").code == code
        assert ("cut off" in svg_texts("cut.svg")) == bool(code)
        assert ("cut off" in page_at(folder / "r.html").legend) == bool(code)


@pytest.mark.parametrize("line", ["verify g bad -f 1", "robust g -f 2 --faults edge"])
def test_the_report_agrees_with_the_json_and_its_command_repeats_it(line, run, cli, folder):
    done = run(f"{line} --json --report r.html")
    verdict, page = json.loads(done.out), page_at(folder / "r.html")
    assert sorted(page.listed("Vertices cut off")) == sorted(verdict["cut_off"]) != []
    assert len(page.listed("Failed edges")) == len(verdict["counterexample"]["failed_edges"])
    assert page.facts["Graph"] == "g"
    program, *arguments = shlex.split(page.facts["To repeat"])
    assert (program, cli(*arguments).code, done.code) == ("faultcert", 1, 1)


def test_the_largest_f_is_reported_with_the_faults_that_exceed_it(run, folder):
    assert run("robust g --faults edge --report r.html").code == 0
    page = page_at(folder / "r.html")
    assert "f = 1" in page.headline
    assert "(f = 2)" in page.facts["Question"]
    assert page.listed("Vertices cut off")


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--report r.pdf", "must end in .html"),
        ("--report nowhere/r.html", "does not exist"),
        ("--picture cut.html", ".svg or .png"),
    ],
)
def test_a_bad_path_is_refused_before_the_run(option, cause, run):
    done = run(f"verify g bad -f 1 {option}")
    assert (done.code, done.out) == (2, "")
    assert cause in done.err


def test_a_png_is_drawn_without_matplotlib(run, monkeypatch, folder):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert run("verify g bad -f 1 --picture cut.png").code == 1
    assert (folder / "cut.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("command", ["robust g", "robust g -f 1", "optimize g -f 1 -o o"])
def test_a_command_that_takes_no_stretch_says_so(command, run):
    done = run(f"{command} --stretch 3")
    assert (done.code, done.out) == (2, "")
    assert "cannot take a stretch" in done.err
