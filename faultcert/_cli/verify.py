"""`faultcert verify`."""

import argparse

from faultcert._api.answering import answer
from faultcert._cli import verdicts
from faultcert._cli.common import add_rules, add_stretch
from faultcert._cli.questions import question_of
from faultcert._cli.reading import add_graph_and_certificate
from faultcert._cli.showing import add_showing
from faultcert._cli.terminal import progress_line
from faultcert._search.runtime.deadline import Deadline


def configure(parser: argparse.ArgumentParser) -> None:
    add_graph_and_certificate(parser)
    add_rules(parser)
    add_stretch(parser)
    verdicts.add_search(parser)
    add_showing(parser)


def run(arguments: argparse.Namespace) -> int:
    deadline = Deadline(arguments.timeout)
    verdicts.check_paths(arguments, writes_evidence=True)
    with progress_line() as progress:
        found = answer(question_of(arguments), deadline, verdicts.options_of(arguments, progress))
    return verdicts.give(arguments, found, verdicts.evidence_remarks(arguments, found))
