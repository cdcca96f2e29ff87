"""What `verify`, `robust` and `check` share: their options, and the way they give a verdict."""

import argparse
from collections.abc import Sequence

from faultcert._api.answering import VERIFY_TIMEOUT, Answer, RunOptions
from faultcert._cli.common import (
    EXIT_OF_STATUS,
    add_jobs,
    add_timeout,
    print_json,
    print_notes,
)
from faultcert._cli.questions import check_outputs
from faultcert._cli.showing import show, shown_paths
from faultcert._search.decide import METHODS
from faultcert._search.runtime.deadline import Progress


def add_search(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--smallest", action="store_true", help="find a counterexample with the fewest faults"
    )
    add_timeout(parser, VERIFY_TIMEOUT)
    add_jobs(parser)
    parser.add_argument(
        "--method",
        choices=METHODS,
        default="auto",
        help="z3 turns the shortcuts off; enumerate tries every fault set (default: auto)",
    )
    parser.add_argument(
        "--evidence", metavar="PATH", help="write evidence for `faultcert check` to this file"
    )


def options_of(arguments: argparse.Namespace, progress: Progress) -> RunOptions:
    return RunOptions(
        method=arguments.method,
        jobs=arguments.jobs,
        smallest=arguments.smallest,
        evidence=arguments.evidence,
        progress=progress,
    )


def check_paths(arguments: argparse.Namespace, *, writes_evidence: bool) -> None:
    inputs = [arguments.graph, getattr(arguments, "certificate", None), arguments.policy]
    outputs = shown_paths(arguments)
    (outputs if writes_evidence else inputs).append(arguments.evidence)
    check_outputs(inputs, outputs)


def evidence_remarks(arguments: argparse.Namespace, found: Answer) -> list[str]:
    if arguments.evidence is None:
        return []
    if found.verdict.status == "undecided":
        print_notes([f"{arguments.evidence} is not written: there is no verdict"])
        return []
    return [f"wrote {arguments.evidence}"]


def give(arguments: argparse.Namespace, found: Answer, remarks: Sequence[str]) -> int:
    verdict, loaded = found.verdict, found.loaded
    print_notes(verdict.notes[len(loaded.notes) if loaded else 0 :])  # the reader printed its own
    if arguments.json:
        print_json(verdict.to_dict())
    else:
        print(*found.lines(), *remarks, sep="\n", flush=True)
    show(arguments, loaded, verdict)
    return EXIT_OF_STATUS[verdict.status]
