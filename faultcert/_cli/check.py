"""`faultcert check`."""

import argparse
import math

from faultcert._api.answering import Answer, RunOptions, answer
from faultcert._cli import verdicts
from faultcert._cli.common import (
    Exit,
    add_rules,
    add_stretch,
    add_timeout,
    counted,
    print_notes,
)
from faultcert._cli.questions import question_of
from faultcert._cli.reading import add_graph_and_certificate
from faultcert._cli.showing import add_showing
from faultcert._cli.terminal import progress_line
from faultcert._model.errors import InputError
from faultcert._search.runtime.deadline import Deadline, OutOfTime


def configure(parser: argparse.ArgumentParser) -> None:
    add_graph_and_certificate(parser)
    # With nargs="?" on CERTIFICATE, an option could no longer stand between the files.
    parser.add_argument(
        "evidence",
        metavar="PATH",
        help="the file that --evidence wrote; exit code 2 if it proves neither verdict",
    ).required = False
    add_rules(parser)
    add_stretch(parser)
    parser.add_argument(
        "--robust",
        action="store_true",
        help="the evidence is from `faultcert robust`; leave CERTIFICATE out",
    )
    add_timeout(parser, math.inf)
    parser.add_argument(
        "--export",
        metavar="FOLDER",
        help="also write each clausal step there as DIMACS, DRAT and LRAT, for other checkers",
    )
    add_showing(parser)


def run(arguments: argparse.Namespace) -> int:
    deadline = Deadline(arguments.timeout)
    if arguments.robust != (arguments.evidence is None):
        raise InputError(
            "check takes GRAPH CERTIFICATE PATH; or, for evidence from `faultcert robust`, "
            "--robust GRAPH PATH"
        )
    if arguments.robust:
        arguments.certificate, arguments.evidence = None, arguments.certificate
    verdicts.check_paths(arguments, writes_evidence=False)
    with progress_line() as progress:
        question = question_of(arguments, "robust" if arguments.robust else "certificate")
        found = answer(question, deadline, RunOptions(stored=arguments.evidence, progress=progress))
        try:
            remarks = _finish(arguments, found, deadline)
        except OutOfTime:
            print_notes([f"time ran out, so the export to {arguments.export} is incomplete"])
            verdicts.give(arguments, found, [])
            return Exit.UNDECIDED
    return verdicts.give(arguments, found, remarks)


def _finish(arguments: argparse.Namespace, found: Answer, deadline: Deadline) -> list[str]:
    """Export the proofs if that was asked for, and say what was done."""
    if found.loaded is None or found.verdict.status == "undecided":
        return []
    checked = counted(len(found.steps), "step") if found.verdict else "the counterexample"
    remarks = [f"checked {checked} in {arguments.evidence}"]
    if arguments.export is not None:
        from faultcert._formats.stored.dimacs_export import export_proofs

        instance, steps = found.loaded.instance, [*found.steps]
        exported = export_proofs(instance, steps, arguments.export, deadline.check)
        remarks.append(f"exported {counted(exported, 'clausal proof')} to {arguments.export}")
    return remarks
