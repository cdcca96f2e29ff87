"""The alarm that bounds a whole run, even in code that never looks at the clock."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from faultcert._search.runtime.deadline import Deadline

UNREAD = "time ran out while reading the input"

_GRACE_SECONDS = 1.0  # code that does look at the clock should end first, and keep its results
_LONGEST_ALARM_SECONDS = 1e8  # three years; `setitimer` refuses far larger values


class Overrun(BaseException):
    """The time limit passed in code that does not look at it, such as a read from a pipe."""


@contextmanager
def alarm(deadline: Deadline, *, enabled: bool = True) -> Iterator[None]:
    """Raise `Overrun` shortly after the deadline, on the main thread of a platform with timers.

    Alarms nest: the earlier one rings. The library passes `enabled=False`, as the signals of a
    program that imports faultcert are that program's own.
    """
    seconds = deadline.remaining() + _GRACE_SECONDS
    if not enabled or seconds > _LONGEST_ALARM_SECONDS or not _has_timers():
        yield
        return
    outer, outer_interval = signal.getitimer(signal.ITIMER_REAL)
    if outer and outer <= seconds:
        yield
        return
    started, previous = time.monotonic(), signal.signal(signal.SIGALRM, _ring)
    # It rings again, in case the first landed in an import, or in a finaliser that swallowed it.
    signal.setitimer(signal.ITIMER_REAL, seconds, _GRACE_SECONDS / 4)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
        if outer:
            left = max(outer - (time.monotonic() - started), 0.001)
            signal.setitimer(signal.ITIMER_REAL, left, outer_interval)


def _has_timers() -> bool:
    return hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()


def _ring(_: int, frame: FrameType | None) -> None:
    if frame is not None and frame.f_globals.get("__name__") in (__name__, "contextlib"):
        return  # the timer may be about to be stopped, and that must not be skipped
    while frame is not None:
        if frame.f_code.co_name == "_find_and_load":
            return  # an extension module that is left half imported cannot be imported again
        frame = frame.f_back
    raise Overrun
