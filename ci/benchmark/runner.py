"""Run commands side by side, each on one core, and remember every result in the work folder."""

import hashlib
import json
import math
import queue
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple, TypeVar

from ci.benchmark.cases import Case
from ci.benchmark.data import Data
from ci.benchmark.processes import FAULTCERT, ROOT, Run, cores, end_all, median_of, timed
from faultcert._formats.atomic import write_atomically

Item = TypeVar("Item")
Result = TypeVar("Result")

DECIDED_OR_NOT = (0, 1, 3)
PEER_MODULE = "ci.benchmark.peers"


class NotRun(Exception):
    """The result is not stored, and no new run may start."""


class Made(NamedTuple):
    """A file that a run writes, as an argument. Its content is no part of the run's identity."""

    path: Path

    def __str__(self) -> str:
        return str(self.path)


def _digest(parts: Iterable[bytes]) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:24]


@cache
def _our_code() -> str:
    return _digest(map(Path.read_bytes, sorted((ROOT / "faultcert").rglob("*.py"))))


@cache
def _peers_code() -> str:
    libraries = [version(name).encode() for name in ("python-sat", "z3-solver")]
    return _digest([Path(__file__).with_name("peers.py").read_bytes(), *libraries])


def _identity(argument: object) -> bytes:
    if isinstance(argument, Made):
        return argument.path.name.encode()
    return argument.read_bytes() if isinstance(argument, Path) else str(argument).encode()


class Runner:
    """A stored result is used again while its arguments, files and program are unchanged.

    So a change to faultcert repeats its own runs, and none of the peers'.
    """

    def __init__(
        self, work: Path, jobs: int = 1, stop_after: float = math.inf, data: Path | None = None
    ) -> None:
        self.work, self.jobs, self.data = work, jobs, Data(data)
        self.unfinished = False
        self._stop = time.monotonic() + stop_after
        self._free: queue.SimpleQueue[int] = queue.SimpleQueue()
        for core in cores()[:jobs]:
            self._free.put(core)
        (work / "results").mkdir(parents=True, exist_ok=True)

    def stopped(self) -> bool:
        return time.monotonic() >= self._stop

    def prepare(self, cases: Iterable[Case]) -> list[Case]:
        """Write the cases' files before anything is timed. Returns those that have them."""
        ready = []
        for case in cases:
            if not self.stopped():
                case.write(self.work)
            if all(path.exists() for path in case.paths(self.work)):
                ready.append(case)
            else:
                self.unfinished = True
        return ready

    def each(self, measure: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """The results in order, less those that were stopped."""
        with ThreadPoolExecutor(self.jobs) as pool:
            try:
                for future in [pool.submit(measure, item) for item in items]:
                    with suppress(NotRun):
                        yield future.result()
            except BaseException:
                self._stop = -math.inf
                end_all()
                raise

    def stored(self, command: Sequence[object], turn: int = 0) -> Run | None:
        path = self._record(command, turn)
        return Run(*json.loads(path.read_text())) if path.exists() else None

    def run(
        self, command: Sequence[object], limit: float, codes: Sequence[int] = (0,), turn: int = 0
    ) -> Run:
        """A run that was stopped earlier than `limit` is repeated."""
        run = self.stored(command, turn)
        if run is None or (run.code is None and run.seconds < limit):
            if self.stopped():
                self.unfinished = True
                raise NotRun
            core = self._free.get()
            try:
                run = timed(command, limit, core, cpu=PEER_MODULE in command)
            finally:
                self._free.put(core)
            if run.code not in (None, *codes):
                raise RuntimeError(f"{' '.join(map(str, command))} ended with code {run.code}")
            write_atomically(self._record(command, turn), json.dumps(run))
        return run

    def median(
        self, command: Sequence[object], limit: float, repeats: int, codes: Sequence[int] = (0,)
    ) -> Run:
        """A run that takes seconds is steady enough, and is not repeated."""
        runs = [self.run(command, limit, codes)]
        if runs[0].seconds < 2:
            runs += [self.run(command, limit, codes, turn) for turn in range(1, repeats)]
        return median_of(runs)

    def _record(self, command: Sequence[object], turn: int) -> Path:
        code = _our_code() if tuple(command[: len(FAULTCERT)]) == FAULTCERT else _peers_code()
        key = _digest(map(_identity, [code, turn, *command[1:]]))
        return self.work / "results" / f"{key}.json"
