"""`faultcert forced`."""

import argparse
from dataclasses import replace

from faultcert._api.alarm import UNREAD, Overrun, alarm
from faultcert._api.answering import VERIFY_TIMEOUT
from faultcert._api.forcing import describe_forced, forced_in
from faultcert._api.questions import load_in_time
from faultcert._api.summary import reading_of_graph
from faultcert._build.forced import forced_under
from faultcert._cli.common import (
    Exit,
    add_json,
    add_rules,
    add_stretch,
    add_timeout,
    print_json,
)
from faultcert._cli.questions import question_of
from faultcert._cli.reading import add_graph
from faultcert._cli.terminal import progress_line
from faultcert._search.runtime.deadline import Deadline


def configure(parser: argparse.ArgumentParser) -> None:
    add_graph(parser)
    add_rules(parser)
    add_stretch(parser)
    add_timeout(parser, VERIFY_TIMEOUT)
    add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    deadline = Deadline(arguments.timeout)
    question = question_of(arguments)
    found = forced_under(question.rules)
    with progress_line() as progress:
        if loaded := load_in_time(question, deadline):
            instance = loaded.instance
            try:
                with alarm(deadline):
                    found = forced_in(instance, deadline, progress)
            except Overrun:
                found = replace(found, undecided=tuple(map(instance.named, instance.graph.edges)))
    found = replace(found, stretch=question.stretch, weight=question.weight)
    complete = loaded is not None and not found.undecided
    if arguments.json:
        read = loaded and reading_of_graph(loaded.instance)
        sizes = {"edges": read and read.edges, "read": read and read.to_dict()}
        notes = loaded.notes if loaded else []
        print_json({**found.to_dict(), "complete": complete, **sizes, "notes": notes})
    elif loaded is None:
        print(f"undecided: {UNREAD}")
    else:
        print(*describe_forced(found, loaded), sep="\n")
    return Exit.OK if complete else Exit.UNDECIDED
