"""Run the entries. Whatever goes wrong with one of them becomes its outcome."""

import os
import time
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from faultcert._api.alarm import UNREAD
from faultcert._gate.builders import BuilderEntry, run_builder
from faultcert._gate.manifest import BadEntry, Entry
from faultcert._gate.outcome import Outcome, broken
from faultcert._gate.parcels import pack, scratch_folder
from faultcert._gate.questions import QuestionEntry
from faultcert._gate.verdicts import check_question, without_evidence, without_verdict
from faultcert._hunt.pool import Pool
from faultcert._model.errors import InputError
from faultcert._search.runtime.deadline import Deadline, OutOfTime

_NOT_STARTED = "the time for the whole run ran out before its turn"
_NOT_FINISHED = "the time for the whole run ran out"
_CUT_SHORT = "the limit that stopped it is that of the whole run, --timeout"

# Fetching files has the second of grace that reading has in `verify`. A worker stops by itself
# within that second too, and gets one more to send what it has found.
_FETCH_GRACE_SECONDS, _REPLY_GRACE_SECONDS = 1.0, 2.0


def run_entries(
    entries: Sequence[Entry], pool: Pool, deadline: Deadline, *, pictured: bool = False
) -> Generator[Outcome, None, None]:
    """Outcomes in the entries' order. Questions share the pool; a campaign has it alone.

    With `pictured`, a verdict's outcome carries what the HTML report draws.
    """
    with scratch_folder() as scratch:
        queue = _Queue(pool, deadline, scratch, pictured)
        for entry in entries:
            # An entry starts only when a worker is free, so its own limit counts no waiting.
            yield from queue.finish(leave=0 if isinstance(entry, BuilderEntry) else pool.slots - 1)
            if isinstance(entry, BadEntry) or deadline.expired():
                queue.places.append(_Place(not_run(entry)))
            elif isinstance(entry, BuilderEntry):
                yield run_builder(entry, pool, deadline)
            else:
                queue.start(entry)
        yield from queue.finish(leave=0)


def not_run(entry: Entry) -> Outcome:
    """The outcome of an entry that is faulty, or for which no time is left."""
    if isinstance(entry, BadEntry):
        return Outcome(entry.name, entry.kind, "error", entry.reason)
    if isinstance(entry, BuilderEntry):
        return Outcome(entry.name, "builder", "undecided", _NOT_STARTED)
    return without_verdict(entry, _NOT_STARTED)


def _lacks_only_evidence(entry: QuestionEntry) -> bool:
    return [key for key, path in entry.files.items() if not os.access(path, os.F_OK)] == [
        "evidence"
    ]


@dataclass
class _Place:
    """An entry's place in the order of reporting."""

    outcome: Outcome | None = None


@dataclass
class _Queue:
    pool: Pool
    deadline: Deadline
    scratch: Path
    pictured: bool
    places: deque[_Place] = field(default_factory=deque)
    running: dict[Future[Outcome], tuple[QuestionEntry, _Place, float]] = field(
        default_factory=dict
    )

    def __post_init__(self) -> None:
        self.last_call = Deadline(self.deadline.remaining() + _REPLY_GRACE_SECONDS)

    def start(self, entry: QuestionEntry) -> None:
        place, started = _Place(), time.monotonic()
        self.places.append(place)
        limit = Deadline(min(entry.timeout, self.deadline.remaining()))
        try:
            fetching = Deadline(limit.remaining() + _FETCH_GRACE_SECONDS)
            parcel = fetching.wait_for(partial(pack, entry.files, self.scratch))
            task = self.pool.submit(check_question, entry, parcel, limit.remaining(), self.pictured)
        except OutOfTime:
            place.outcome = without_verdict(entry, UNREAD, time.monotonic() - started)
        except Exception as error:
            place.outcome = broken(entry.name, entry.kind, error)
            if isinstance(error, InputError) and _lacks_only_evidence(entry):
                place.outcome = without_evidence(entry, error)
        else:
            self.running[task] = entry, place, started

    def finish(self, leave: int) -> Iterator[Outcome]:
        """Wait until only `leave` tasks run, and yield each outcome whose turn has come."""
        while True:
            while self.places and (outcome := self.places[0].outcome) is not None:
                self.places.popleft()
                yield outcome
            if len(self.running) <= leave:
                return
            try:
                done = self.pool.finished(self.running, self.last_call)
            except Exception as error:  # time ran out, or the cluster is gone
                self._give_up(error)
            else:
                for task in done:
                    entry, place, started = self.running.pop(task)
                    place.outcome = self._result(entry, task, started)

    def _result(self, entry: QuestionEntry, task: Future[Outcome], started: float) -> Outcome:
        try:
            outcome = self.pool.result(task)
        except Exception as error:
            return broken(entry.name, entry.kind, error)
        had_time_left = time.monotonic() - started < entry.timeout
        if outcome.status == "undecided" and had_time_left and self.deadline.expired():
            return replace(outcome, details=[_CUT_SHORT, *outcome.details])
        return outcome

    def _give_up(self, error: Exception) -> None:
        self.pool.abandon()
        for task, (entry, place, started) in self.running.items():
            task.cancel()
            if isinstance(error, OutOfTime):
                place.outcome = without_verdict(entry, _NOT_FINISHED, time.monotonic() - started)
            else:
                place.outcome = broken(entry.name, entry.kind, error)
        self.running.clear()
