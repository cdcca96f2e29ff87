"""Run native code in subprocesses, so that a time limit holds even if a solver overruns.

The workers are fresh interpreters that never import the caller's `__main__`, so they work from a
notebook and from an unguarded script. Idle ones are kept for the next call.
"""

import atexit
import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from pathlib import Path
from typing import Any, TypeVar

from faultcert._model.errors import InternalError, OutOfResources
from faultcert._search.runtime.deadline import Deadline, OutOfTime

Result = TypeVar("Result")

_BOOT = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from faultcert._search.runtime.worker_loop import serve; serve()"
)
_SIGKILL = 9
_DYING_SECONDS = 1  # a worker closes its pipe a moment before its exit code is known
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def _directory() -> str:
    """Where a call runs. The folder in which a kept worker began may be gone by now."""
    try:
        return str(Path.cwd())
    except OSError:
        return os.sep


class _Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _BOOT],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | _ONE_THREAD,
            start_new_session=True,  # Ctrl-C is ours: a solver would turn it into "unknown"
        )
        self._greeting = pickle.dumps(sys.path)

    def begin(self, request: object, tag: int, replies: queue.SimpleQueue[Any]) -> None:
        exchange = (pickle.dumps((_directory(), request)), tag, replies)
        threading.Thread(target=self._exchange, args=exchange, daemon=True).start()

    def _exchange(self, request: bytes, tag: int, replies: queue.SimpleQueue[Any]) -> None:
        assert self.process.stdin
        assert self.process.stdout
        try:
            self.process.stdin.write(self._greeting + request)
            self.process.stdin.flush()
            self._greeting = b""
            replies.put((tag, *pickle.load(self.process.stdout)))
        except Exception:  # however the pipe broke, the caller must hear of it
            replies.put((tag, False, self._cause_of_death()))

    def _cause_of_death(self) -> Exception:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(_DYING_SECONDS)
        code = self.process.returncode
        if code == -_SIGKILL:
            return OutOfResources(
                "a solver process was killed by the system, probably for lack of memory; "
                "try fewer --jobs"
            )
        how = f" ({signal.strsignal(-code)})" if code is not None and code < 0 else ""
        return InternalError(f"a solver process ended without an answer{how}")

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in (self.process.stdin, self.process.stdout):
            with contextlib.suppress(OSError):
                assert pipe
                pipe.close()


_idle: list[_Worker] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)  # two processes must not share a pipe


@atexit.register
def _stop_idle() -> None:
    while _idle:
        _idle.pop().kill()


def _take() -> _Worker:
    while True:
        try:
            worker = _idle.pop()
        except IndexError:
            return _Worker()
        if worker.process.poll() is None:
            return worker
        worker.kill()


def _next_reply(replies: queue.SimpleQueue[Any], deadline: Deadline) -> tuple[int, Any]:
    while True:
        deadline.check()
        with contextlib.suppress(queue.Empty):
            tag, succeeded, value = replies.get(timeout=min(deadline.remaining(), 0.2))
            if not succeeded:
                raise OutOfTime if deadline.expired() else value
            return tag, value


def as_completed(
    tasks: Sequence[tuple[Callable[..., Result], tuple[Any, ...]]], jobs: int, deadline: Deadline
) -> Generator[tuple[int, Result], None, None]:
    """Yield (position, result) for each (function, arguments). Closing it kills what still runs."""
    replies: queue.SimpleQueue[tuple[int, bool, Any]] = queue.SimpleQueue()
    waiting = list(reversed(range(len(tasks))))
    running: dict[int, _Worker] = {}
    try:
        while waiting or running:
            deadline.check()
            if waiting and len(running) < jobs:
                tag = waiting.pop()
                running[tag] = worker = _take()
                worker.begin((*tasks[tag], deadline.remaining()), tag, replies)
                continue
            tag, value = _next_reply(replies, deadline)
            _idle.append(running.pop(tag))
            yield tag, value
    finally:
        for worker in running.values():
            worker.kill()


@contextlib.contextmanager
def companion(deadline: Deadline) -> Iterator[Callable[..., Any]]:
    """Calls of `function, *arguments` that all reach one worker, so that it can keep state."""
    worker, replies = _take(), queue.SimpleQueue[Any]()

    def call_there(function: Callable[..., Result], *arguments: Any) -> Result:
        worker.begin((function, arguments, deadline.remaining()), 0, replies)
        return _next_reply(replies, deadline)[1]  # type: ignore[no-any-return]

    try:
        yield call_there
    finally:
        worker.kill()


def call(function: Callable[..., Result], *arguments: Any, deadline: Deadline) -> Result:
    """`function(*arguments)` in a worker. The function must be importable."""
    [(_, result)] = as_completed([(function, arguments)], 1, deadline)
    return result
