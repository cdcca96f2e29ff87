"""Campaigns and gates on a real Dask cluster, started here on the loopback interface."""

import json
import logging
import os
import re
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import psutil
import pytest

from faultcert import InputError
from faultcert._hunt.cluster import _quiet_dask
from faultcert._hunt.tasks import perform
from faultcert._search.runtime.deadline import Deadline
from tests.hunt.processes import eventually, hanging_pids, is_running

distributed = pytest.importorskip("distributed")

STALLS_ONCE = """
import os, mine
def build(graph, f):
    if not os.path.exists("pids"):
        mine.hangs(graph, f)
    return mine.logs_its_cases(graph, f)
"""


@contextmanager
def local_cluster(workers, folder):
    with distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(folder),
        silence_logs=100,
    ) as cluster:
        yield cluster


def test_a_cluster_gives_what_local_processes_give_and_survives_a_killed_worker(
    hunt, cli, monkeypatch, tmp_path_factory
):
    monkeypatch.setattr("faultcert._hunt.campaign.ROUND_CASES", 10)
    hunt("logs_its_cases")
    local_cases = set(Path("cases.log").read_text().splitlines())
    Path("cases.log").unlink()
    Path("stalls.py").write_text(STALLS_ONCE)
    with local_cluster(2, tmp_path_factory.mktemp("dask")) as cluster:
        on_cluster = ("--scheduler", cluster.scheduler_address)
        workers = {nanny.pid for nanny in cluster.workers.values()}
        sockets = [
            s for pid in (os.getpid(), *workers) for s in psutil.Process(pid).net_connections()
        ]
        assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} == {"127.0.0.1"}

        def kill_the_stalled_worker():
            host = psutil.Process(eventually(hanging_pids)[0])
            [worker] = workers & {parent.pid for parent in host.parents()}
            os.kill(worker, signal.SIGKILL)

        with ThreadPoolExecutor(1) as thread:
            killing = thread.submit(kill_the_stalled_worker)
            code, report = hunt("", "--builder", "stalls:build", "--jobs", 1, *on_cluster)
            killing.result()
        assert (code, report["cases"]) == (0, 30)
        assert set(Path("cases.log").read_text().splitlines()) == local_cases
        if sys.platform == "linux":
            eventually(lambda: not any(map(is_running, hanging_pids())))

        Path("g.edges").write_text("a b\nb c\nc a\n")
        Path("h.edges").write_text("a b\nb c\n")
        pair = '[[certificate]]\ngraph = "g.edges"\ncertificate = "h.edges"\n'
        Path("gate.toml").write_text(
            f"{pair}f = 0\n{pair}f = 1\n"
            '[[builder]]\nbuilder = "mine:forest"\ncases = 30\nseed = 1\nbuilder_timeout = 120\n'
            '[[builder]]\nbuilder = "mine:absent"\n'
            '[[builder]]\nbuilder = "mine:everything"\ngraphs = "g.edges"\nnames = true\n'
            "cases = 9\nseed = 1\nbuilder_memory = 2000\n"
            '[[builder]]\nbuilder = "mine:everything"\nexhaustive = 3\n'
        )
        entries = json.loads(cli("gate", "gate.toml", "--json", *on_cluster).out)["entries"]
    statuses = [entry["status"] for entry in entries]
    assert statuses == ["passed", "failed", "failed", "error", "passed", "passed"]
    assert len(list(Path("faultcert-corpus").iterdir())) == 1


def test_an_unfit_cluster_is_refused_at_once_and_unharmed(cli, monkeypatch, tmp_path_factory):
    def error():
        address = cluster.scheduler_address
        code, _, err = cli("hunt", "--builder", "mine:forest", "--scheduler", address)
        assert code == 2
        return err

    with local_cluster(1, tmp_path_factory.mktemp("dask")) as cluster:
        with monkeypatch.context() as elsewhere:
            elsewhere.setattr(distributed, "__version__", "2019.1.0")
            assert re.search(r"scheduler .* has Dask 20\d\d.*this machine has Dask 2019.1", error())
            elsewhere.setattr(distributed, "Client", lambda *_, **__: [].identity(n_workers=5))
            assert "this machine has Dask 2019.1" in error()
        with distributed.Client(cluster) as client:
            before = client.run(os.getpid)
            client.run(exec, "import sys; sys.modules['faultcert'] = None", {})
            assert re.search("the worker at .* cannot import the package faultcert", error())
            assert client.run(os.getpid) == before
        monkeypatch.setattr("faultcert._hunt.cluster._FAULTCERT_VERSION", "absent_package:version")
        assert re.search("the scheduler at .* cannot import the package faultcert", error())


def test_dask_logs_nothing_while_a_cluster_is_open():
    """Which of its parts notices a lost connection first is a matter of timing."""
    loggers = [logging.getLogger(f"distributed.{part}") for part in ("batched", "client", "core")]
    with _quiet_dask():
        assert not any(logger.isEnabledFor(logging.CRITICAL) for logger in loggers)
    assert not any(logger.disabled for logger in loggers)


def test_a_lost_scheduler_is_an_error_in_one_line(folder):
    with local_cluster(0, folder) as cluster:
        command = [sys.executable, "-m", "faultcert", "hunt", "--builder", "mine:forest"]
        process = subprocess.Popen(
            [*command, "--scheduler", cluster.scheduler_address], stderr=subprocess.PIPE, text=True
        )
        eventually(lambda: cluster.scheduler.client_comms)
    _, err = process.communicate(timeout=120)
    assert process.returncode == 2
    [line] = err.splitlines()
    assert "scheduler at tcp://127.0.0.1" in line


def test_a_cluster_without_workers_is_an_error(cli, monkeypatch, folder):
    monkeypatch.setattr("faultcert._hunt.cluster.EMPTY_CLUSTER_SECONDS", 0.3)
    with local_cluster(0, folder) as cluster:
        address = cluster.scheduler_address
        code, _, err = cli("hunt", "--builder", "mine:forest", "--scheduler", address)
    assert code == 2
    assert "has had no workers" in err


def test_a_scheduler_that_does_not_answer_is_an_error(cli, monkeypatch):
    monkeypatch.setattr("faultcert._hunt.cluster.CONNECT_SECONDS", 0.3)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        code, _, err = cli("hunt", "--builder", "mine:forest", "--scheduler", address)
    assert code == 2
    assert f"cannot reach a Dask scheduler at {address}" in err


def test_without_dask_the_error_names_the_extra(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    code, _, err = cli("hunt", "--builder", "mine:forest", "--scheduler", "")
    assert code == 2
    assert "faultcert[dask]" in err


def test_a_worker_with_another_version_refuses_the_task():
    with pytest.raises(InputError, match=r"this machine has 0\.0\.0"):
        perform("0.0.0", Deadline(None), print)
