"""What every command shares: exit codes, common options, and the way names are printed."""

import argparse
import sys
from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum
from os.path import realpath
from typing import Any

from faultcert._api.explain import counted as counted
from faultcert._api.explain import show_edge as show_edge
from faultcert._api.explain import show_name as show_name
from faultcert._api.explain import show_some as show_some
from faultcert._cli.terminal import ERASE_LINE, on_terminal
from faultcert._model.errors import InputError
from faultcert._model.faults import FAULT_MODELS


class Exit(IntEnum):
    OK = 0
    FAILED = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERNAL_ERROR = 4
    INTERRUPTED = 130


EXIT_OF_STATUS = {"certified": Exit.OK, "refuted": Exit.FAILED, "undecided": Exit.UNDECIDED}
NEEDS_A_TOTAL = "give it, --total, or both"


def whole_number(least: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        try:
            if int(text) >= least:
                return int(text)
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(f"{text!r} must be a whole number, {least} or more")

    return parse


def seconds(text: str) -> float:
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} must be a number of seconds, 0 or more, or inf")


def add_f(parser: argparse.ArgumentParser, *, without: str | None = None) -> None:
    """`without` makes the option optional, and says what happens then."""
    parser.add_argument(
        "-f",
        type=whole_number(0),
        required=without is None,
        metavar="N",
        help="the most faults that any surviving vertex sees" + (f"; {without}" if without else ""),
    )


def add_rules(parser: argparse.ArgumentParser, *, without_f: str | None = NEEDS_A_TOTAL) -> None:
    """The options that say which fault sets are legal. With `without_f=None`, there is no -f."""
    if without_f is not None:
        add_f(parser, without=without_f)
    parser.add_argument(
        "--total",
        type=whole_number(0),
        metavar="K",
        help="the most faults in all: failed vertices, plus failed edges between survivors",
    )
    add_faults(parser)
    add_policy(parser)


def add_stretch(parser: argparse.ArgumentParser, *, weight: bool = True) -> None:
    """With `weight=False`, the command has a --weight of its own."""
    parser.add_argument(
        "--stretch",
        metavar="T",
        help="also keep each distance within T times the graph's, under the same faults; "
        "a number from 1, such as 3, 1.5 or 4/3",
    )
    if weight:
        parser.add_argument(
            "--weight",
            metavar="NAME",
            help="with --stretch: the edge attribute that holds each length, or great-circle for "
            "kilometres between the vertices' coordinates (default: each edge has length 1)",
        )


def add_faults(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--faults", choices=FAULT_MODELS, default="mixed", help="what may fail (default: mixed)"
    )


def add_policy(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--policy",
        metavar="FILE",
        help="a TOML file that says what never fails, and which vertices bear more or less than f",
    )


def add_timeout(parser: argparse.ArgumentParser, default: float) -> None:
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=default,
        metavar="SECONDS",
        help=f"time limit for the whole run, or inf (default: {default:g})",
    )


def add_jobs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--jobs",
        type=whole_number(1),
        default=1,
        metavar="N",
        help="cores to use, for methods that run side by side (default: 1)",
    )


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def print_json(report: Mapping[str, Any]) -> None:
    import json

    print(json.dumps(report), flush=True)


def print_notes(notes: Sequence[str]) -> None:
    erase = ERASE_LINE if on_terminal() else ""  # progress may stand there
    for note in notes:
        print(f"{erase}note: {note}", file=sys.stderr)


def protect_inputs(output: str, *others: str | None) -> None:
    """Refuse to write over a file that the command also reads or writes."""
    if any(other and realpath(other) == realpath(output) for other in others):
        raise InputError(f"cannot write {output}: the command uses that file for something else")
