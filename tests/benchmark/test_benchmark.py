"""A disagreement fails the run, results are kept, and no figure flatters faultcert."""

import json
import shutil
import sys
from functools import partial

import pytest

from ci.benchmark import __main__ as benchmark
from ci.benchmark import families, report, runner
from ci.benchmark.cases import Case
from ci.benchmark.comparison import Row, Rules, compare
from ci.benchmark.peers import PEERS
from ci.benchmark.processes import FAULTCERT, Run, cores, timed
from faultcert import InputError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it pins processes to cores")
TINY = Case("expanders", "tiny", 1, "mixed", partial(families.regular, 8, 16))


@pytest.fixture
def started(monkeypatch):
    """Stands in for every process, and lists who was started with what limit."""
    log = []

    def pretend(command, limit, core, cpu):
        who = command[3]
        log.append((who, limit))
        seconds = {"verify": 1, "check": 1, "Kissat": 3}.get(who, 8)
        return Run(0, seconds, 1, "certified") if seconds <= limit else Run(None, limit, 0, "")

    monkeypatch.setattr(runner, "timed", pretend)
    monkeypatch.setattr(runner, "_identity", lambda argument: str(argument).encode())
    return log


@pytest.mark.parametrize(("answer", "code"), [("certified", 0), ("refuted", 1)])
def test_a_disagreement_fails_the_run(answer, code, monkeypatch, capsys):
    def with_fixed_peers(command, limit, core, cpu):
        return Run(0, 1, 1, answer) if cpu else timed(command, limit, core)

    monkeypatch.setattr(runner, "timed", with_fixed_peers)
    monkeypatch.setattr(benchmark, "general_cases", lambda _: [TINY])
    monkeypatch.setattr(benchmark.compileall, "compile_dir", lambda *_, **__: True)
    monkeypatch.setattr(sys, "argv", ["benchmark", ".", "--match", "tiny"])
    assert benchmark.main() == code
    assert ("DISAGREEMENT" in capsys.readouterr().out) == bool(code)


def test_the_plot_is_written(started, tmp_path):
    pytest.importorskip("matplotlib", reason="it comes with the benchmark extra")
    TINY.write(tmp_path)
    row = compare(runner.Runner(tmp_path), Rules(60, 5), TINY)
    report.plot([row], 60, plot := tmp_path / "plot.svg")
    assert "<svg" in plot.read_text()


@pytest.mark.parametrize("cpu", [False, True])
def test_a_run_past_the_limit_counts_at_the_limit(cpu):
    run = timed([sys.executable, "-c", "while True: pass"], 0.1, cores()[0], cpu=cpu)
    assert (run.code, run.seconds) == (None, 0.1)


def test_processor_time_leaves_out_waiting():
    waiting = [sys.executable, "-S", "-c", "import time; time.sleep(0.6)"]
    assert timed(waiting, 0.5, cores()[0], cpu=True).code == 0


def test_a_change_to_faultcert_repeats_only_its_own_runs(started, monkeypatch, tmp_path):
    TINY.write(tmp_path)
    first = compare(runner.Runner(tmp_path), Rules(60, 60), TINY)
    started.clear()
    assert compare(runner.Runner(tmp_path), Rules(60, 60), TINY) == first
    assert not started
    monkeypatch.setattr(runner, "_our_code", lambda: "changed")
    compare(runner.Runner(tmp_path), Rules(60, 60), TINY)
    assert [who for who, _ in started] == ["verify", "verify", "check"]


@pytest.mark.parametrize("turns", [(PEERS, ["faultcert"]), (["faultcert"], PEERS)])
def test_the_data_file_keeps_some_programs_while_others_are_measured(started, tmp_path, turns):
    TINY.write(tmp_path)
    for programs in turns:
        again = runner.Runner(tmp_path, data=tmp_path / "data.json")
        row = compare(again, Rules(60, 5, programs=programs), TINY)
        report.comparison(again, "title", [row])
        shutil.rmtree(tmp_path / "results")
    assert (report.gain(row), set(row.verdicts) & set(PEERS)) == (3, {"Kissat"})
    [line] = json.loads((tmp_path / "data.json").read_text())["rows"]
    assert (line["faultcert"], line["Kissat"], line["z3"]) == ("1.00", "3.00", ">5.00")


@pytest.mark.parametrize("text", ["", "[]", '{"version": 2, "rows": []}'])
def test_another_file_is_not_taken_for_the_data_file(text, tmp_path):
    (path := tmp_path / "data.json").write_text(text)
    with pytest.raises(InputError, match="no data file of version 1"):
        runner.Runner(tmp_path, data=path)


def test_a_changed_input_is_measured_again(monkeypatch, tmp_path):
    times, path = iter([1, 2]), tmp_path / "input"
    monkeypatch.setattr(runner, "timed", lambda *_, **__: Run(0, next(times), 1, ""))
    found = []
    for text in ("a", "a", "b"):
        path.write_text(text)
        found.append(runner.Runner(tmp_path).run([*FAULTCERT, path], 5).seconds)
    assert found == [1, 1, 2]


def test_a_race_stops_a_peer_only_once_it_has_lost(started, tmp_path):
    TINY.write(tmp_path)
    row = compare(runner.Runner(tmp_path), Rules(60, 60, race=True, programs=PEERS), TINY)
    assert [limit for _, limit in started] == [60, 8, 3, 3, 3, 3]
    assert (row.best_peer(), set(row.verdicts)) == (3, {"CaDiCaL 1.9", "Kissat"})


def test_a_stopped_run_is_repeated_under_a_longer_limit(started, tmp_path):
    TINY.write(tmp_path)
    for limit, best in ((2, 2), (5, 3)):
        row = compare(runner.Runner(tmp_path), Rules(60, limit, programs=PEERS), TINY)
        assert row.best_peer() == best


def test_no_run_starts_after_the_stop(started, tmp_path):
    TINY.write(tmp_path)
    late = runner.Runner(tmp_path, stop_after=0)
    assert not compare(late, Rules(60, 60), TINY).seconds
    assert late.unfinished
    assert not started


@pytest.mark.parametrize(
    ("decided", "seconds", "gain"),
    [
        (("faultcert", "z3", "Kissat"), {"faultcert": 1, "z3": 8, "Kissat": 2}, 2),
        (("faultcert",), {"faultcert": 2, "z3": 60, "Kissat": 30}, 15),
        (("z3",), {"faultcert": 60, "z3": 6}, 0.1),
        ((), {"faultcert": 20, "z3": 60}, 1),
        (("faultcert",), {"faultcert": 1}, None),
    ],
)
def test_the_gain_is_against_the_best_that_a_peer_may_do(decided, seconds, gain):
    assert report.gain(Row(TINY, 1, dict.fromkeys(decided, "certified"), seconds)) == gain
