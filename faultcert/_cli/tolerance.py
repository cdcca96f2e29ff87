"""`faultcert tolerance`."""

import argparse

from faultcert._api.answering import VERIFY_TIMEOUT, RunOptions
from faultcert._api.bounds import measure
from faultcert._cli.common import add_jobs, add_json, add_rules, add_stretch, add_timeout
from faultcert._cli.largest import give_largest
from faultcert._cli.questions import question_of
from faultcert._cli.reading import add_graph_and_certificate
from faultcert._cli.terminal import progress_line
from faultcert._search.runtime.deadline import Deadline


def configure(parser: argparse.ArgumentParser) -> None:
    add_graph_and_certificate(parser)
    add_rules(parser, without_f=None)
    add_stretch(parser)
    add_timeout(parser, VERIFY_TIMEOUT)
    add_jobs(parser)
    add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    deadline = Deadline(arguments.timeout)
    with progress_line() as progress:
        options = RunOptions(jobs=arguments.jobs, progress=progress)
        measured = measure(question_of(arguments, finds_f=True), deadline, options)
    return give_largest(arguments, measured, robust=False)
