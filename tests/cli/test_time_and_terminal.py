"""--timeout, Ctrl-C and progress. Where a limit fails to hold, these tests would never end."""

import json
import os
import pty
import signal
import time

import networkx as nx
import psutil
import pytest

from faultcert._api import alarm, selecting
from faultcert._cli import forced
from faultcert._search import decide, tolerance
from faultcert._search.runtime.deadline import Deadline

LINES = {
    "verify": "verify g good -f 1",
    "robust": "robust g -f 1",
    "robustness": "robust g",
    "check": "check g good e -f 1",
    "build": "build g -f 1 -o out.edges",
    "repair": "repair g good -f 1 -o out.edges",
    "tolerance": "tolerance g good",
    "forced": "forced g -f 1",
}


def stall(*_, **__):
    """Stands for code that never looks at the clock. It makes the alarm ring at once."""
    assert signal.getitimer(signal.ITIMER_REAL)[0] > 0, "no alarm is set"
    signal.setitimer(signal.ITIMER_REAL, 0.001)
    time.sleep(60)
    pytest.fail("the alarm did not ring")


@pytest.fixture
def hard(folder):
    """An expander on which z3 alone does not end in minutes. At 300 vertices it takes a second."""
    expander = nx.random_regular_graph(14, 1500, seed=1)
    nx.write_edgelist(expander, "h", data=False)
    nx.write_edgelist(nx.compose(expander, nx.cycle_graph(1500)), "g", data=False)
    return "verify g h -f 3 --faults edge --method z3"


@pytest.mark.parametrize("line", LINES.values(), ids=LINES)
@pytest.mark.parametrize("flag", ["", "--json"])
def test_a_stalled_pipe_is_undecided(run, folder, monkeypatch, line, flag):
    monkeypatch.setattr(alarm, "_GRACE_SECONDS", 0.05)
    (folder / "g").unlink()
    os.mkfifo(folder / "g")
    done = run(f"{line} --timeout 0 {flag}")
    assert done.code == 3
    assert json.loads(done.out)["version"] == 1 if flag else "time ran out" in done.out
    assert not (folder / "out.edges").exists()
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


def test_a_solver_that_does_not_end_is_undecided_and_silent(start, hard):
    process = start(f"{hard} --timeout 1 --json")
    out, err = process.communicate()
    assert (process.returncode, json.loads(out)["verdict"], err) == (3, "undecided", "")


def test_verify_overruns_to_undecided(run, monkeypatch):
    monkeypatch.setattr(decide, "search_for_proof", stall)
    done = run("verify g good -f 1 --json")
    assert (done.code, len(json.loads(done.out)["open_edges"])) == (3, 5)


@pytest.mark.parametrize("line", ["verify g good -f 1 --evidence e", "check g good e -f 1"])
def test_the_one_limit_covers_the_evidence(run, folder, monkeypatch, line):
    run("verify g good -f 1 --evidence e")
    before = (folder / "e").stat().st_ino
    monkeypatch.setattr("faultcert._api.evidence.check_evidence", stall)
    done = run(f"{line} --timeout 600 --json")
    assert (done.code, json.loads(done.out)["verdict"]) == (3, "undecided")
    assert (folder / "e").stat().st_ino == before


def test_a_refutation_stands_if_the_search_for_fewer_faults_overruns(run, monkeypatch):
    monkeypatch.setattr("faultcert._search.smallest.smallest_counterexample", stall)
    done = run("verify g bad -f 1 --smallest")
    assert (done.code, "smallest: not proved, time ran out" in done.out) == (1, True)


def test_an_inner_alarm_gives_the_outer_one_back():
    with alarm.alarm(Deadline(600)):
        with alarm.alarm(Deadline(100)):
            assert signal.getitimer(signal.ITIMER_REAL)[0] < 200
        with alarm.alarm(Deadline(9000)):
            assert 200 < signal.getitimer(signal.ITIMER_REAL)[0] < 700
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


def test_forced_overruns_to_undecided(run, monkeypatch):
    monkeypatch.setattr(forced, "forced_in", stall)
    done = run("forced g -f 1 --json")
    report = json.loads(done.out)
    assert (done.code, report["complete"], len(report["undecided"])) == (3, False, 18)


def test_tolerance_overruns_and_keeps_its_bounds(run, monkeypatch):
    def stall_at_1(search):
        return stall() if search.instance.rules.f == 1 else decide.conclude(search)

    monkeypatch.setattr(tolerance, "conclude", stall_at_1)
    done = run("tolerance g good --json")
    report = json.loads(done.out)
    assert (done.code, report["tolerance"], report["at_most"]) == (3, None, 1)
    assert report["counterexample"]


@pytest.mark.parametrize("line", ["build g", "repair g bad"])
def test_a_builder_that_overruns_still_gives_a_certificate(run, monkeypatch, line):
    monkeypatch.setattr(selecting, "greedy", stall)
    done = run(f"{line} -f 1 -o out.edges")
    assert done.code == 3
    assert "still a certificate" in done.out
    assert run("verify g out.edges -f 1").code == 0


def test_a_build_out_of_time_says_how_many_edges_it_kept_for_that(run, folder, monkeypatch):
    monkeypatch.setattr(alarm, "_GRACE_SECONDS", 600)
    nx.write_edgelist(nx.circulant_graph(12, [1, 3, 5]), "g", data=False)
    done = run("build g -f 2 -o out.edges --timeout 0 --json --blocking-set blocks")
    report = json.loads(done.out)
    assert done.code == 3
    assert 0 < report["undecided"] < report["kept"]
    assert not (folder / "blocks").exists()
    assert run("verify g out.edges -f 2").code == 0


def test_ctrl_c_while_reading_is_130(start, folder):
    os.mkfifo("pipe")
    process = start("build pipe -f 1 -o out.edges")
    with (folder / "pipe").open("w"):  # opens once the command is reading
        process.send_signal(signal.SIGINT)
    assert process.communicate() == ("", "faultcert: interrupted\n")
    assert (process.returncode, (folder / "out.edges").exists()) == (130, False)


def test_a_solver_that_the_system_kills_is_no_internal_error(start, hard):
    process = start(f"{hard} --timeout inf")
    while not (solvers := psutil.Process(process.pid).children()):
        time.sleep(0.01)
    solvers[0].kill()
    out, err = process.communicate()
    assert (process.returncode, out, "memory" in err, "internal" in err) == (4, "", True, False)


def test_a_terminal_shows_progress_and_ctrl_c_ends_the_solver(start, hard):
    screen, device = pty.openpty()
    process = start(f"{hard} --timeout inf", stderr=device, env={**os.environ, "TERM": "xterm"})
    os.close(device)
    shown = b""
    while b"z3" not in shown or not (solvers := psutil.Process(process.pid).children()):
        shown += os.read(screen, 1000)
    process.send_signal(signal.SIGINT)
    assert (process.communicate()[0], process.returncode) == ("", 130)
    assert psutil.wait_procs(solvers, timeout=60)[1] == []
    while b"interrupted" not in shown:
        shown += os.read(screen, 1000)
    os.close(screen)
    assert b"\x1b[Kfaultcert: interrupted" in shown
