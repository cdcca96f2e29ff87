"""Each way to look for a bug, run until its first finding or the end of its CPU time."""

import os
import select
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import psutil

from faultcert._hunt.campaign import Campaign
from faultcert._hunt.cases import Finding
from faultcert._hunt.findings.tracker import NewFinding
from faultcert._hunt.plan import Plan
from faultcert._hunt.pool import Pool
from faultcert._hunt.running.judge import Subject, load
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from fuzz.hunt_benchmark.uniform import first_uniform_failure

ROOT = Path(__file__).resolve().parents[2]
POLL_SECONDS = 0.2


class Outcome(NamedTuple):
    """`found` describes the first finding, and is empty if there was none."""

    found: str
    seconds: float


class CpuBudget(Deadline):
    """Counts the CPU time of this process and its descendants, so other load matters little."""

    def __init__(self, seconds: float) -> None:
        self.seconds, self.start, self.most = seconds, _cpu_seconds(), 0.0

    def spent(self) -> float:
        self.most = max(self.most, _cpu_seconds() - self.start)
        return self.most

    def remaining(self) -> float:
        return POLL_SECONDS

    def expired(self) -> bool:
        return self.spent() >= self.seconds


def _cpu_seconds() -> float:
    total, me = 0.0, psutil.Process()
    for process in (me, *me.children(recursive=True)):
        with suppress(psutil.Error):
            total += sum(process.cpu_times()[:4])
    return total


def _described(finding: Finding) -> str:
    return f"{finding.kind}, n = {finding.case.vertices}, {finding.case.limits_in_words()}"


class _Caught(Exception):
    pass


def _stop(new: NewFinding) -> None:
    raise _Caught(_described(new.finding))


def hunt(subject: Subject, plan: Plan, seconds: float, pool: Pool) -> Outcome:
    budget = CpuBudget(seconds)
    try:
        Campaign(subject, replace(plan, seconds=1e9), None, _stop).run(pool, budget)
    except _Caught as caught:
        return Outcome(str(caught), budget.spent())
    return Outcome("", budget.spent())


def uniform(subject: Subject, plan: Plan, seconds: float, pool: Pool) -> Outcome:
    pool.result(pool.submit(load, subject))
    budget = CpuBudget(seconds)
    try:
        finding = pool.result(pool.submit(first_uniform_failure, subject, plan), budget)
    except OutOfTime:
        pool.abandon()
        finding = None
    return Outcome(_described(finding) if finding else "", budget.spent())


def raw_bytes(subject: Subject, plan: Plan, seconds: float, source: str) -> Outcome:
    """The program prints a line with its seed, and then one that starts with "found:"."""
    words = [sys.executable, "-B", "-m", f"{__package__}.raw_bytes", source, str(plan.seed)]
    with subprocess.Popen(
        words,
        cwd=subject.builder.directory,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        bufsize=0,
    ) as process:
        assert process.stdout
        try:
            process.stdout.readline()
            budget = CpuBudget(seconds)
            while not select.select([process.stdout], [], [], POLL_SECONDS)[0]:
                if budget.expired():
                    return Outcome("", budget.spent())
            line = process.stdout.readline().decode()
            if not line.startswith("found: "):
                raise RuntimeError(f"{words} ended with no finding: {line!r}")
            return Outcome(line.removeprefix("found: ").split(";")[0].strip(), budget.spent())
        finally:
            process.kill()
