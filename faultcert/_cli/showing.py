"""The ways to show a result beside its text: --json, --report and --picture."""

import argparse
from dataclasses import replace
from typing import Any

from faultcert._api.questions import LoadedQuestion
from faultcert._cli.common import add_json
from faultcert._model.verdict import Verdict


def add_showing(parser: argparse.ArgumentParser) -> None:
    add_json(parser)
    parser.add_argument(
        "--report", metavar="FILE", help="write a self-contained HTML page about the result"
    )
    parser.add_argument(
        "--picture", metavar="FILE", help="draw the network and the result: .svg or .png"
    )


def shown_paths(arguments: argparse.Namespace) -> list[str | None]:
    """The files that `show` will write. It refuses a name that could not be written."""
    if arguments.report is None and arguments.picture is None:
        return []
    from faultcert._report.files import check_picture_path, check_report_path

    if arguments.report is not None:
        check_report_path(arguments.report)
    if arguments.picture is not None:
        check_picture_path(arguments.picture)
    return [arguments.report, arguments.picture]


def show(
    arguments: argparse.Namespace,
    loaded: LoadedQuestion | None,
    verdict: Verdict | None,
    **fields: Any,
) -> None:
    """Write the report and the picture, for any outcome, so that no stale file stays.

    `fields` add to, or replace, those of the `Exhibit`. Call it once the result is printed: a
    drawing that fails then loses nothing.
    """
    if arguments.report is None and arguments.picture is None:
        return
    from faultcert._report.exhibit import Exhibit
    from faultcert._report.files import draw_picture, write_report
    from faultcert._report.scenery import scenery_of

    files = {
        "Graph": arguments.graph,
        "Certificate": getattr(arguments, "certificate", None),
        "Policy": arguments.policy,
    }
    read = [(role, path) for role, path in files.items() if path is not None]
    exhibit = Exhibit(verdict=verdict, read=read, command=arguments.command_line)
    if loaded is not None:
        notes = verdict.notes if verdict is not None and verdict.notes else loaded.notes
        exhibit = replace(exhibit, instance=loaded.instance, notes=notes)
        if loaded.network is not None and loaded.network.file is not None:
            exhibit = replace(exhibit, scenery=scenery_of(loaded.network.file))
    exhibit = replace(exhibit, **fields)
    if arguments.report is not None:
        write_report(arguments.report, [exhibit])
        _say_written(arguments, arguments.report)
    if arguments.picture is not None:
        draw_picture(arguments.picture, exhibit)
        _say_written(arguments, arguments.picture)


def _say_written(arguments: argparse.Namespace, path: str) -> None:
    if not arguments.json:
        print(f"wrote {path}", flush=True)
