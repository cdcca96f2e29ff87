"""`faultcert gate`."""

import argparse
import math
from collections.abc import Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path

from faultcert._api.alarm import Overrun, alarm
from faultcert._cli.builders import EXIT_OF_OUTCOME, add_pool, add_seed
from faultcert._cli.common import Exit, add_json, print_json, seconds
from faultcert._gate import reports
from faultcert._gate.builders import BuilderEntry
from faultcert._gate.manifest import Entry, default_manifest, read_manifest
from faultcert._gate.outcome import Outcome, overall
from faultcert._gate.questions import QuestionEntry
from faultcert._gate.report_files import Destinations, ReportFiles
from faultcert._gate.runner import not_run, run_entries
from faultcert._hunt.pool import open_pool
from faultcert._model.errors import InputError
from faultcert._search.runtime.deadline import Deadline

_EXITS = {**EXIT_OF_OUTCOME, "error": Exit.BAD_INPUT, "internal error": Exit.INTERNAL_ERROR}
_UNREAD = "the time for the whole run ran out while reading the manifest"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "manifest",
        nargs="?",
        type=Path,
        metavar="MANIFEST",
        help="a TOML file that lists the checks (default: [tool.faultcert] in pyproject.toml, "
        "or else faultcert.toml)",
    )
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=math.inf,
        metavar="SECONDS",
        help="time limit for the whole run; unfinished entries are undecided (default: none)",
    )
    parser.add_argument(
        "--strict", action="store_true", help="make each guess about any entry's files an error"
    )
    parser.add_argument(
        "--time",
        type=seconds,
        metavar="SECONDS",
        help="hunt each builder this long, whatever its time and cases; 0 only replays",
    )
    add_seed(parser)
    parser.add_argument("--junit", type=Path, metavar="FILE", help="write JUnit XML")
    parser.add_argument("--markdown", type=Path, metavar="FILE", help="write a Markdown table")
    parser.add_argument(
        "--report", type=Path, metavar="FILE.html", help="write a page that draws each verdict"
    )
    add_json(parser)
    add_pool(parser)


def run(arguments: argparse.Namespace) -> int:
    deadline = Deadline(arguments.timeout)
    arguments.manifest = arguments.manifest or default_manifest()
    destinations = Destinations(
        junit=arguments.junit,
        markdown=arguments.markdown,
        page=arguments.report,
        command=arguments.command_line,
    )
    files = ReportFiles(arguments.manifest, destinations)
    outcomes: list[Outcome] = []
    try:
        with ExitStack() as resources:
            for outcome in _started(arguments, deadline, files, resources):
                outcomes.append(outcome)
                files.write_unfinished(outcomes)
                if not arguments.json:
                    print(*reports.console_lines(outcome), sep="\n", flush=True)
    except InputError as error:
        files.write_stopped(outcomes, error)
        raise
    try:
        files.write(outcomes)
    finally:  # a report that cannot be written must not take the results with it
        if arguments.json:
            print_json(reports.json_report(outcomes))
        else:
            print(reports.closing_line(outcomes))
    return _EXITS[overall(outcomes)]


def _started(
    arguments: argparse.Namespace, deadline: Deadline, files: ReportFiles, resources: ExitStack
) -> Iterator[Outcome]:
    """The outcomes as they come. The time limit also covers the manifest and reaching a cluster."""
    try:
        with alarm(deadline):
            entries = [_overridden(entry, arguments) for entry in read_manifest(arguments.manifest)]
    except Overrun:
        return iter([Outcome(str(arguments.manifest), "manifest", "undecided", _UNREAD)])
    files.protect(entries)
    files.write_unfinished([])
    try:
        with alarm(deadline):
            pool = resources.enter_context(open_pool(arguments.jobs, arguments.scheduler))
    except Overrun:
        return map(not_run, entries)
    outcomes = run_entries(entries, pool, deadline, pictured=arguments.report is not None)
    return resources.enter_context(closing(outcomes))


def _overridden(entry: Entry, arguments: argparse.Namespace) -> Entry:
    if isinstance(entry, QuestionEntry) and arguments.strict:
        return replace(entry, options=replace(entry.options, strict=True))
    if not isinstance(entry, BuilderEntry):
        return entry
    plan = entry.plan
    if arguments.time is not None:
        plan = replace(plan, seconds=arguments.time, cases=None)
    if arguments.seed is not None:
        plan = replace(plan, seed=arguments.seed)
    return replace(entry, plan=plan)
