"""The ways to show a result beside its text: --json, --report and --picture."""

import argparse
from dataclasses import replace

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
    *,
    headline: str = "",
    roles: tuple[str, str] = ("Graph", "Certificate"),
) -> None:
    """Write the report and the picture, for any outcome, so that no stale file stays.

    `roles` are what the report calls the two graph files. Call it once the result is printed: a
    drawing that fails then loses nothing.
    """
    if arguments.report is None and arguments.picture is None:
        return
    from faultcert._report.exhibiting import exhibit_of
    from faultcert._report.files import draw_picture, write_report

    paths = arguments.graph, getattr(arguments, "certificate", None), arguments.policy
    named = zip((*roles, "Policy"), paths, strict=True)
    read = [(role, path) for role, path in named if path is not None]
    exhibit = replace(exhibit_of(loaded, verdict), read=read, command=arguments.command_line)
    exhibit = replace(exhibit, headline=headline or exhibit.headline)
    if arguments.report is not None:
        write_report(arguments.report, [exhibit])
        _say_written(arguments, arguments.report)
    if arguments.picture is not None:
        draw_picture(arguments.picture, exhibit)
        _say_written(arguments, arguments.picture)


def _say_written(arguments: argparse.Namespace, path: str) -> None:
    if not arguments.json:
        print(f"wrote {path}", flush=True)
