"""`faultcert robust`."""

import argparse

from faultcert._api.answering import answer
from faultcert._api.weak_spots import find_weak_spots
from faultcert._cli import verdicts
from faultcert._cli.common import Exit, add_rules, print_notes
from faultcert._cli.questions import question_of
from faultcert._cli.reading import add_graph
from faultcert._cli.showing import add_showing
from faultcert._cli.terminal import progress_line
from faultcert._model.errors import InputError
from faultcert._search.runtime.deadline import Deadline


def configure(parser: argparse.ArgumentParser) -> None:
    add_graph(parser)
    add_rules(parser, without_f="with neither it nor --total, find the largest f")
    parser.add_argument(
        "--weak-spots",
        action="store_true",
        help="find a core that stays connected, and faults that cut off each other terminal",
    )
    verdicts.add_search(parser)
    add_showing(parser)


def run(arguments: argparse.Namespace) -> int:
    deadline = Deadline(arguments.timeout)
    verdicts.check_paths(arguments, writes_evidence=True)
    if arguments.weak_spots and arguments.smallest:
        raise InputError(
            "--smallest is about one counterexample, and --weak-spots gives many; give only one"
        )
    if arguments.f is None and arguments.total is None and not arguments.weak_spots:
        return _find_largest(arguments, deadline)
    with progress_line() as progress:
        question = question_of(arguments, "robust")
        find = find_weak_spots if arguments.weak_spots else answer
        found = find(question, deadline, verdicts.options_of(arguments, progress))
    return verdicts.give(arguments, found, verdicts.evidence_remarks(arguments, found))


def _find_largest(arguments: argparse.Namespace, deadline: Deadline) -> int:
    from faultcert._api.bounds import measure
    from faultcert._cli.largest import give_largest, show_largest

    if arguments.method != "auto":
        raise InputError(
            f"--method {arguments.method} needs -f or --total, as it decides one f at a time"
        )
    with progress_line() as progress:
        question = question_of(arguments, "robust", finds_f=True)
        measured = measure(question, deadline, verdicts.options_of(arguments, progress))
    code = give_largest(arguments, measured, robust=True)
    if arguments.evidence is not None and measured.evidence_f is None:
        print_notes([f"{arguments.evidence} is not written: time ran out"])
        code = Exit.UNDECIDED
    elif arguments.evidence is not None and not arguments.json:
        print(f"wrote {arguments.evidence}, for f = {measured.evidence_f}")
    show_largest(arguments, measured)
    return code
