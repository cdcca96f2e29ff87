"""--stretch on the command line."""

import json
from pathlib import Path

import pytest

LINKS = "from,to,km\na,b,0.1\nb,c,0.2\na,c,0.3\nc,d,1\nd,a,1\nd,a,4\n"


@pytest.fixture
def run(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text(LINKS)
    Path("h.csv").write_text(LINKS.replace("a,c,0.3\n", "").replace("d,a,1\n", ""))
    return lambda line: cli(*line.split())


def test_verify_and_check_give_both_verdicts(run):
    for stretch, code in (("1.3", 0), ("13/10", 0), ("1.29", 1)):
        question = f"-f 0 --stretch {stretch} --weight km"
        assert run(f"verify g.csv h.csv {question} --evidence e.json").code == code
        done = run(f"check g.csv h.csv e.json {question}")
        assert done.code == code
    assert done.out.splitlines()[:5] == [
        "refuted: mixed faults of degree 0 can stretch a distance (km) more than 1.29 times",
        "  nothing needs to fail",
        "  distance in the graph: 1, by a -- d",
        "  distance in the certificate: 1.3, by a -- b -- c -- d",
        "  ratio: 1.3",
    ]


def test_the_smallest_line_speaks_of_legal_faults(run):
    assert "since nothing fails" in run("verify g.csv h.csv -f 1 --stretch 1 --smallest").out
    done = run("verify g.csv h.csv --total 1 --stretch 2 --smallest")
    assert "there is no such harm without a fault" in done.out
    done = run("verify g.csv h.csv --total 2 --stretch 9 --faults edge --smallest")
    assert "no legal set of fewer than 2 faults" in done.out


def test_z3_leaves_proofs_for_other_checkers(run):
    question = "--total 1 --faults edge --stretch 3"
    assert run(f"verify g.csv h.csv {question} --method z3 --evidence e.json").code == 0
    assert "exported 2 clausal proofs" in run(f"check g.csv h.csv e.json {question} --export x").out
    assert Path("x/step-1.cnf").read_text().startswith("p cnf")


@pytest.mark.parametrize("output", ["out.csv", "out.edges", "out.graphml"])
@pytest.mark.parametrize("command", ["build g.csv", "repair g.csv h.csv"])
def test_what_is_built_says_which_parallel_copy_it_keeps(run, command, output):
    question = "-f 0 --stretch 1 --weight km"
    report = json.loads(run(f"{command} {question} -o {output} --evidence e.json --json").out)
    assert (report["stretch"], report["weight"], report["undecided"]) == (1, "km", 0)
    assert report["total_cost"] == (2.3 if command == "build g.csv" else 6.3)
    assert run(f"check g.csv {output} e.json {question}").code == 0


def test_forced_and_tolerance(run):
    done = run("forced g.csv -f 0 --stretch 1 --weight km")
    assert done.out.splitlines()[0].endswith("degree 0, at stretch 1 by km: 4 of 6 edges")
    report = json.loads(run("tolerance g.csv h.csv --stretch 2 --faults edge --json").out)
    assert (report["question"], report["stretch"], report["tolerance"]) == ("stretch", 2, 0)
    assert report["counterexample"]["ratio"] in (3, None)
    assert run("tolerance g.csv h.csv --stretch 1").out.startswith(
        "tolerance to mixed faults, at stretch 1: none"
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("verify g.csv h.csv -f 1 --weight km", "a weight needs a stretch"),
        ("forced g.csv -f 1 --weight km", "a weight needs a stretch"),
        ("verify g.csv h.csv -f 1 --stretch 0.5", "must be a number, 1 or more, and is 0.5"),
        ("verify g.csv h.csv -f 1 --stretch 2 --weight ms", "the edge a -- b has no 'ms'"),
        ("verify g.csv h.csv --stretch 2", "give -f, --total, or both"),
        ("build g.csv -f 1 --stretch 2 -o o.csv --method expander", "only the greedy"),
        ("build g.csv -f 1 --stretch 2 -o o.csv --blocking-set b", "cannot go with --stretch"),
        ("check --robust g.csv e.json -f 1 --stretch 2", "takes no stretch"),
    ],
)
def test_bad_usage_is_explained(run, line, message):
    done = run(line)
    assert (done.code, message in done.err) == (2, True)


@pytest.mark.parametrize(
    "command", ["robust", "optimize", "check-blocking", "info", "audit", "gate"]
)
def test_a_command_that_takes_no_stretch_says_so(run, command):
    done = run(f"{command} --stretch 3")
    assert (done.code, f"{command} cannot take a stretch: " in done.err) == (2, True)


@pytest.mark.parametrize(
    ("listed", "option", "code"),
    [
        ("a,c,9 c,a,0.5", "", 2),
        ("c,a,0.5 a,c,9", "", 2),
        ("a,c,9 c,a,near", "", 2),
        ("a,c,9 a,c,0.5", "--parallel merge", 2),
        ("a,c,9 c,a,2 c,a,2 a,c,2 c,a,9 a,c,2", "", 2),  # the first of each two are 9, 2 and 9
        ("a,c,9 c,a,0.5", "--parallel keep", 1),
        ("a,c,9 c,a,9.0 c,c,1", "", 0),
        ("a,c,9 c,a,", "", 0),
        ("a,c,9 a,c,9 c,a,9", "--parallel merge", 0),
        ("a,c,9 a,c,0.5 c,a,0.5 c,a,9", "", 1),
    ],
)
def test_records_that_are_one_edge_must_agree_on_its_length(run, listed, option, code):
    Path("h.csv").write_text(path := "from,to,km\na,b,1\nb,c,1\n")
    Path("g.csv").write_text(path + "\n".join(listed.split()) + "\n")
    done = run(f"verify g.csv h.csv -f 0 --stretch 1 --weight km {option}")
    assert (done.code, "a -- c is listed more than once" in done.err) == (code, code == 2)
