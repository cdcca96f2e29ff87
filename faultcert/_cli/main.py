"""The entry point. It imports next to nothing until it can handle Ctrl-C."""

import os
import sys

_INTERRUPTED = 130  # `Exit.INTERRUPTED`, whose module may not be imported yet


def main(argv: "list[str] | tuple[str, ...]") -> int:
    """Run one command line and return its exit code."""
    from faultcert._cli.endings import exit_code_of

    return exit_code_of(argv)


def run() -> None:
    try:
        from faultcert._cli.process import run_and_exit

        run_and_exit()
    except KeyboardInterrupt:
        os.write(2, b"faultcert: interrupted\n")
        sys.exit(_INTERRUPTED)
