"""However a hunt ends, what it found is on disk and what it started is gone."""

import json
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from faultcert._hunt.cases import Case
from faultcert._hunt.running.builders import Builder
from faultcert._hunt.running.judge import Subject, judge
from tests.hunt.processes import eventually, hanging_pids, is_running

needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="strays are caught only on Linux")


@needs_linux
def test_a_hang_is_a_finding_and_leaves_no_process(folder):
    subject = Subject(builder=Builder("mine:hangs", folder), builder_timeout=0.3)
    while not hanging_pids():  # on a loaded machine it may be killed before it gets that far
        [finding] = judge(subject, Case(2, ((0, 1),), 1, "mixed")).findings
        assert (finding.kind, finding.detail) == ("hang", "gave no answer in 0.3 s")
    assert not any(map(is_running, hanging_pids()))


def test_a_hang_is_shrunk_and_the_campaign_goes_on(hunt):
    command = "sh -c 'sleep 600' {graph} {out}"
    code, report = hunt(command, "--builder-timeout", 0.05, "--cases", 3, "--max-vertices", 5)
    [finding] = report["findings"]
    assert (code, report["cases"], finding["kind"], finding["edges"]) == (1, 3, "hang", [[0, 1]])


@needs_linux
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_hunt_loses_nothing_and_leaves_no_process(cli, how):
    builder = ["--builder", "mine:fails_and_then_hangs", "--builder-timeout", "600"]
    with subprocess.Popen(
        [sys.executable, "-m", "faultcert", "hunt", *builder, "--time", "inf", "--seed", "1"],
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a shell's & ignores it
    ) as process:
        try:
            eventually(hanging_pids)
            descendants = psutil.Process(process.pid).children(recursive=True)
            process.send_signal(how)
            out, _ = process.communicate(timeout=120)
        finally:
            process.kill()
    assert set(hanging_pids()) < {each.pid for each in descendants}
    eventually(lambda: not any(is_running(each.pid) for each in descendants))
    [file] = Path("faultcert-corpus").iterdir()
    assert json.loads(file.read_text())["shrunk"] is False
    if how == signal.SIGINT:
        assert process.returncode == 130
        assert out.splitlines()[-1].endswith(str(file))

    Path("mine.py").write_text(
        "def fails_and_then_hangs(graph, f):\n    assert len(graph) < 5\n    return graph"
    )
    assert cli("hunt", *builder, "--cases", 1, "--seed", 1).code == 1
    [file] = Path("faultcert-corpus").iterdir()
    saved = json.loads(file.read_text())
    assert (saved["shrunk"], saved["vertices"], saved["edges"]) == (True, 5, [])
