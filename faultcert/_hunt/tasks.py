"""A pool runs tasks, and waits for them under a deadline.

A task is a module-level function that `workers.call` runs in a subprocess. Tasks write no files, so
one that runs twice after a worker is lost does no harm.
"""

from collections.abc import Callable, Collection
from concurrent import futures
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

from faultcert._model.errors import InputError
from faultcert._model.version import __version__
from faultcert._search.runtime import workers
from faultcert._search.runtime.deadline import Deadline

Result = TypeVar("Result")
NEVER = Deadline(None)


class _UntilStopped(Deadline):
    stopped = False

    def expired(self) -> bool:
        return self.stopped


def perform(
    version: str, deadline: Deadline, function: Callable[..., Result], *arguments: Any
) -> Result:
    if version != __version__:
        raise InputError(f"a worker has faultcert {__version__}, and this machine has {version}")
    return workers.call(function, *arguments, deadline=deadline)


class Pool:
    """`slots` tasks are worth having in flight at once."""

    def __init__(self, executor: Executor, slots: int) -> None:
        self.executor, self.slots = executor, slots
        self.deadline = _UntilStopped(None)

    def submit(self, function: Callable[..., Result], *arguments: Any) -> Future[Result]:
        return self.executor.submit(perform, __version__, self.deadline, function, *arguments)

    def finished(
        self, tasks: Collection[Future[Any]], until: Deadline = NEVER
    ) -> list[Future[Any]]:
        """Wait until some of the tasks are done, and return those in the order given.

        If none is done by the deadline, raise `OutOfTime`.
        """
        while True:
            if done := futures.wait(tasks, min(1, until.remaining()), futures.FIRST_COMPLETED).done:
                return [task for task in tasks if task in done]
            until.check()
            self.check_health()

    def result(self, task: Future[Result], until: Deadline = NEVER) -> Result:
        self.finished([task], until)
        return task.result()

    def check_health(self) -> None:
        """Raise if waiting has become pointless."""

    def abandon(self) -> None:
        """Stop the tasks in flight. Later ones are not affected."""
        self.deadline.stopped = True
        self.deadline = _UntilStopped(None)
