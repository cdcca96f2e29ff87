"""What a command does as a process of its own: signals, the garbage collector, and the exit."""

import gc
import io
import os
import signal
import sys

# Graphs are millions of objects with no cycles among them, which Python's default of 700 would
# have the collector visit again and again.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000


class _CtrlC:
    """Python may turn a KeyboardInterrupt into another error, as it does within an import, or
    print it and go on, as it does within a finaliser. This remembers that the user asked."""

    def __init__(self) -> None:
        self.pressed = False
        self._report_unraisable = sys.unraisablehook

    def handle(self, *_: object) -> None:
        self.pressed = True
        raise KeyboardInterrupt

    def handle_unraisable(self, lost: "sys.UnraisableHookArgs") -> None:
        if lost.exc_type is KeyboardInterrupt:
            import threading

            again = threading.Timer(0.01, signal.raise_signal, [signal.SIGINT])
            again.daemon = True
            again.start()
        elif issubclass(lost.exc_type, Exception):  # but not the alarm, which rings again
            self._report_unraisable(lost)


def run_and_exit() -> None:
    ctrl_c = _CtrlC()
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, ctrl_c.handle)
    sys.unraisablehook = ctrl_c.handle_unraisable
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name must not crash a verdict
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    try:
        from faultcert._cli.endings import exit_code_of
    except Exception as error:
        raise KeyboardInterrupt if ctrl_c.pressed else error from None
    code = exit_code_of(sys.argv[1:], lambda: ctrl_c.pressed)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the result stands; only tidying is left
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:  # Python would try again on its way out, and change the code to 120
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()  # so that the last collection does not visit every object
    sys.exit(code)
