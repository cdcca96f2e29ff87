"""Progress on a terminal."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from faultcert._search.runtime.deadline import Progress, silent

ERASE_LINE = "\x1b[K"

# A quick run draws nothing, and a long one redraws about as often as the eye can follow.
_QUIET_SECONDS, _REFRESH_SECONDS = 0.5, 0.1


def on_terminal() -> bool:
    """Whether stderr is a terminal on which a line can be rewritten."""
    return sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


@contextmanager
def progress_line() -> Iterator[Progress]:
    """One line on stderr, rewritten in place and then erased. Nothing, unless it is a terminal."""
    if not on_terminal():
        yield silent
        return
    latest, done, started = "reading", threading.Event(), time.monotonic()

    def tell(message: str) -> None:
        nonlocal latest
        latest = message

    def draw() -> None:
        if done.wait(_QUIET_SECONDS):
            return
        while not done.wait(_REFRESH_SECONDS):
            line = f"{time.monotonic() - started:.0f} s  {latest}"
            width = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
            print(f"{ERASE_LINE}{line[:width]}\r", end="", file=sys.stderr, flush=True)
        print(ERASE_LINE, end="", file=sys.stderr, flush=True)

    painter = threading.Thread(target=draw, daemon=True)
    painter.start()
    try:
        yield tell
    finally:
        done.set()
        painter.join()
