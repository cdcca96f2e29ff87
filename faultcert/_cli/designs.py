"""What `build` and `repair` share: their options, and what they say about their result."""

import argparse
from typing import Any

from faultcert._api.alarm import UNREAD
from faultcert._api.questions import LoadedQuestion
from faultcert._api.selecting import BUILD_TIMEOUT, Selected
from faultcert._api.summary import reading_of, reading_of_graph
from faultcert._api.weights import WEIGHT_HELP, Weights
from faultcert._cli.common import (
    Exit,
    add_json,
    add_rules,
    add_stretch,
    add_timeout,
    print_json,
)
from faultcert._cli.reading import add_output
from faultcert._formats.reading import GraphFile
from faultcert._model.faults import json_limits
from faultcert._model.verdict import json_stretch


def add_design(parser: argparse.ArgumentParser) -> None:
    add_rules(parser)
    add_stretch(parser, weight=False)
    add_output(parser)
    parser.add_argument(
        "--weight",
        metavar="ATTRIBUTE",
        help=f"lightest edges first, and with --stretch their lengths: {WEIGHT_HELP}",
    )
    parser.add_argument(
        "--evidence", metavar="PATH", help="write evidence for `faultcert check` to this file"
    )
    add_timeout(parser, BUILD_TIMEOUT)
    add_json(parser)


def file_of(loaded: LoadedQuestion) -> GraphFile:
    assert loaded.network is not None
    assert loaded.network.file is not None
    return loaded.network.file


def report_unread(kind: str, arguments: argparse.Namespace) -> Exit:
    if arguments.json:
        print_json({"format": kind, "version": 1, "written": False, "reason": UNREAD})
    else:
        print(f"undecided: {UNREAD}; {arguments.output} is not written")
    return Exit.UNDECIDED


def shared_fields(
    kind: str,
    loaded: LoadedQuestion,
    selected: Selected,
    weights: Weights | None,
    kept: list[int] | None,
) -> dict[str, Any]:
    """`kept` holds the positions of the certificate that was given, if one was."""
    selection, verdict, rules = selected.selection, selected.verdict, loaded.instance.rules
    read = (reading_of_graph if kept is None else reading_of)(loaded.instance)
    report = {
        "format": kind,
        "version": 1,
        "written": True,
        **json_limits(rules.f, rules.faults, rules.total),
        **json_stretch(loaded.stretch, loaded.weight),
        "read": read.to_dict(),
        "undecided": selection.undecided,
        "evidence_written": selected.evidence_written,
    }
    if weights is not None:
        report["weight"] = weights.name
        report["cost"] = weights.total(selection.positions)
        report["total_cost"] = weights.total([*(kept or ()), *selection.positions])
    if verdict is not None:
        report["result"] = verdict.to_dict()
    return report


def print_lines(arguments: argparse.Namespace, lines: list[str], selected: Selected) -> None:
    print(*lines, *[f"wrote {arguments.evidence}"] * selected.evidence_written, sep="\n")
