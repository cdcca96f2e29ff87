"""The process that starts, times and kills builders, and runs none of their code itself.

It has a session of its own, so whatever ends the campaign spares it. It then sees its connection
close and kills each builder's process group. A thread inside the builder's process could not do
that while the builder is stuck in compiled code. Hosts are forked with networkx already imported,
which makes a crash cheap enough to shrink.
"""

import faulthandler
import os
import pickle
import resource
import select
import shutil
import signal
import sys
import tempfile
import time
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import ClassVar, NoReturn

from faultcert._hunt.running.builders import Builder
from faultcert._hunt.running.host import serve
from faultcert._hunt.running.memory import held_by_group
from faultcert._hunt.running.runs import Request, Run, above_memory, ending_of
from faultcert._hunt.running.strays import adopt_orphans, kill_children

LOAD_SECONDS = 120.0
"""Importing a large library from a cold disk is slow, and is no hang of the builder."""
IDLE_SECONDS = 10.0
"""A worker of a cluster outlives the hunt, and should not keep its builders in memory."""
MOST_HOSTS = 2
"""A builder and its baseline."""
POLL_SECONDS = 0.02
"""How late a time-out or a death may be noticed. An answer is noticed at once."""
MEMORY_POLL_SECONDS = 0.05
"""Measuring memory reads all of /proc, which quick calls should not pay for."""
PRINTED_BYTES = 600
"""Enough for the last few lines before a crash."""


class Host:
    """A forked process with one builder in it, leading a process group."""

    living: ClassVar[set["Host"]] = set()

    def __init__(self, builder: Builder, campaign: Connection, memory: int | None) -> None:
        self.campaign, self.is_command, self.memory = campaign, builder.is_command, memory
        self.scratch = Path(tempfile.mkdtemp(prefix="faultcert-"))
        self.connection, theirs = Pipe()
        self.printed_pipe, printed_input = os.pipe()
        self.status: int | None = None
        self.pid = os.fork()
        if self.pid == 0:
            inherited = [campaign, self.connection, *(other.connection for other in Host.living)]
            self._become(builder, theirs, printed_input, inherited)
        with suppress(OSError):  # both sides set the group, as either may run first
            os.setpgid(self.pid, self.pid)
        theirs.close()
        os.close(printed_input)
        os.set_blocking(self.printed_pipe, False)
        Host.living.add(self)

    def _become(
        self, builder: Builder, connection: Connection, printed: int, inherited: list[Connection]
    ) -> NoReturn:
        try:
            os.setpgid(0, 0)
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            for other in inherited:
                other.close()
            for stream in (1, 2):
                os.dup2(printed, stream)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            faulthandler.enable(2)
            serve(builder, connection, self.scratch, self.memory)
        finally:
            os._exit(1)

    def ask(self, call: bytes, seconds: float, memory: int | None) -> bytes | Run:
        with suppress(OSError):  # if it has died, `answer` says how
            self.connection.send_bytes(call)
        return self.answer(seconds, memory)

    def answer(self, seconds: float, memory: int | None) -> bytes | Run:
        """The next reply, still pickled if it is "ok". A host that gives none is killed."""
        now, printed, ended = time.monotonic(), b"", False
        end, next_memory_poll = now + seconds, now + MEMORY_POLL_SECONDS
        campaign, replies = self.campaign.fileno(), self.connection.fileno()
        watched = [campaign, replies, self.printed_pipe]
        while True:
            ready = select.select(watched, [], [], 0 if ended else POLL_SECONDS)[0]
            if campaign in ready:
                raise EOFError
            if self.printed_pipe in ready:
                printed = (printed + (chunk := os.read(self.printed_pipe, 1 << 16)))[
                    -PRINTED_BYTES:
                ]
                if not chunk:
                    watched.remove(self.printed_pipe)
            if replies in ready:
                try:
                    return self._opened(self.connection.recv_bytes(), printed)
                except (EOFError, OSError):
                    watched.remove(replies)
            now, run = time.monotonic(), None
            if self.status is not None and ended:
                run = Run("crash", ending_of(self.status), ending_of(self.status))
            elif now > end:
                run = Run("hang", f"gave no answer in {seconds:g} s")
            elif memory and now > next_memory_poll:
                next_memory_poll = now + MEMORY_POLL_SECONDS
                if held_by_group(self.pid, with_leader=not self.is_command) > memory:
                    run = above_memory(memory)
            if run is not None:
                self.kill()
                return _with_printed(run, printed)
            ended = self._has_ended()  # then look once more, for what it printed last

    def _opened(self, reply: bytes, printed: bytes) -> bytes | Run:
        if reply[0]:
            return reply[1:]
        run: Run = pickle.loads(reply[1:])
        with suppress(BlockingIOError):
            printed = (printed + os.read(self.printed_pipe, 1 << 16))[-PRINTED_BYTES:]
        if run.ending == "above-memory":  # a process never forgets its peak
            self.kill()
        return _with_printed(run, printed)

    def _has_ended(self) -> bool:
        if self.status is None:
            pid, status = os.waitpid(self.pid, os.WNOHANG)
            self.status = os.waitstatus_to_exitcode(status) if pid else None
        return self.status is not None

    def kill(self) -> None:
        if self not in Host.living:
            return
        Host.living.remove(self)
        with suppress(OSError):
            os.killpg(self.pid, signal.SIGKILL)
        if self.status is None:
            os.kill(self.pid, signal.SIGKILL)  # it may have left its group
            os.waitpid(self.pid, 0)
        kill_children(spared={host.pid for host in Host.living})
        self.connection.close()
        os.close(self.printed_pipe)
        shutil.rmtree(self.scratch, ignore_errors=True)


def _with_printed(run: Run, printed: bytes) -> Run:
    return run._replace(printed=printed.decode("utf-8", "replace").strip())


def _reply(hosts: dict[bytes, Host], campaign: Connection, request: Request) -> bytes:
    """A byte that says whether the host is new, and then the pickled run."""
    host = hosts.pop(request.nonce, None)
    if host is not None and request.fresh:
        host.kill()
    if request.trace:
        import_module("coverage")  # once, for every later host
    answer: bytes | Run = Run("ok")
    is_new = host not in Host.living
    if host is None or is_new:
        while len(hosts) >= MOST_HOSTS:
            hosts.pop(next(iter(hosts))).kill()
        memory = request.memory if request.call is None else None  # else the call finds it out
        host = Host(pickle.loads(request.builder), campaign, memory)
        if isinstance(answer := host.answer(LOAD_SECONDS, memory), Run):
            host.kill()
            answer = answer._replace(ending="unusable")
    hosts[request.nonce] = host  # now the most recently used
    if request.call is not None and host in Host.living:
        answer = host.ask(request.call, request.seconds, request.memory)
    return bytes([is_new]) + (pickle.dumps(answer) if isinstance(answer, Run) else answer)


def main() -> None:
    campaign = Connection(int(sys.argv[1]))
    os.set_inheritable(campaign.fileno(), False)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    adopt_orphans()
    import_module("networkx")
    hosts: dict[bytes, Host] = {}
    try:
        while True:
            if not select.select([campaign], [], [], IDLE_SECONDS)[0]:
                while hosts:
                    hosts.popitem()[1].kill()
            campaign.send_bytes(_reply(hosts, campaign, campaign.recv()))
    except (EOFError, ConnectionError):
        pass
    finally:
        for host in list(Host.living):
            host.kill()
