"""The far end of `workers`: read a call, make it, write the result."""

import faulthandler
import os
import pickle
import sys
import threading
import time
from contextlib import suppress

from faultcert._model.errors import OutOfResources

_GRACE_SECONDS = 5  # past the deadline, by when a parent that is alive has ended the worker itself
_LONGEST_WATCH_SECONDS = 1e6  # faulthandler refuses an endless wait


def _exit_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def serve() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a solver prints must not corrupt the replies
    threading.Thread(target=_exit_with_parent, args=(os.getppid(),), daemon=True).start()
    while True:
        try:
            directory, (function, arguments, seconds) = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        with suppress(OSError):
            os.chdir(directory)
        if seconds < _LONGEST_WATCH_SECONDS:
            # Ends an orphan even while a solver holds the interpreter lock.
            faulthandler.dump_traceback_later(seconds + _GRACE_SECONDS, exit=True)
        try:
            reply = pickle.dumps((True, function(*arguments)))
        except MemoryError:
            reply = pickle.dumps((False, OutOfResources("a solver process ran out of memory")))
        except Exception as error:
            reply = pickle.dumps((False, error))
        faulthandler.cancel_dump_traceback_later()
        replies.write(reply)
        replies.flush()
