"""The commands, their help, and the parsing of a command line."""

import argparse
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from faultcert._model.version import __version__

# Each command is a module here with `configure(parser)` and `run(arguments)`. Only the one that
# is asked for is imported, which keeps start-up short.
COMMANDS = {
    "verify": "prove or refute that CERTIFICATE is a certificate, or a spanner, of GRAPH",
    "robust": "prove or refute that GRAPH itself stays connected",
    "check": "re-check the evidence for a verdict, without any solver",
    "build": "build a sparse certificate, or a spanner, of GRAPH",
    "repair": "add edges to CERTIFICATE until it withstands the faults",
    "optimize": "find the cheapest certificate, or the cheapest additions to a design",
    "tolerance": "find the largest f that CERTIFICATE withstands",
    "forced": "list the edges that every certificate must hold",
    "check-blocking": "check a blocking set, which proves sparsity and not validity",
    "info": "show how a graph file is read",
    "audit": "test the paper's claims, or prove some for all small graphs",
    "hunt": "search for graphs on which a builder goes wrong",
    "replay": "run a builder on the findings saved in a corpus",
    "gate": "run every check of a manifest, for CI",
}

EXAMPLES = {
    "verify": [
        "network.gml backup.edges -f 1",
        "network.gml backup.edges --total 2 --faults edge",
        "network.gml backup.edges -f 0 --stretch 3 --weight km",
    ],
    "robust": ["network.gml", "network.gml -f 1 --policy policy.toml --smallest"],
    "check": ["network.gml backup.edges proof.json -f 1", "--robust network.gml proof.json -f 1"],
    "build": [
        "network.gml -f 1 -o backup.edges --evidence proof.json",
        "network.gml --total 1 --stretch 3 -o spanner.edges",
    ],
    "repair": ["network.gml backup.edges -f 1 -o mended.edges"],
    "optimize": [
        "network.gml -f 1 --weight great-circle -o cheapest.edges",
        "network.gml -f 1 --from backup.edges --weight price -o mended.edges",
    ],
    "tolerance": ["network.gml backup.edges"],
    "forced": ["network.gml -f 1"],
    "check-blocking": ["backup.edges blocks.json -f 1"],
    "info": ["cables.csv"],
    "audit": ["--seed 1", "--prove 5"],
    "hunt": ["--builder my_module:build --time 60 --corpus findings"],
    "replay": ["--builder my_module:build --corpus findings"],
    "gate": ["faultcert.toml --junit report.xml"],
}

_ELSEWHERE = "--stretch is for verify, check, build, repair, tolerance, forced, hunt and replay"
_WHY_NO_STRETCH = {
    "robust": "a stretch compares a certificate with its graph, so use `verify --stretch`",
    "optimize": "its bounds are about connectivity; `build --stretch` gives a light spanner",
    "check-blocking": "it checks that every cycle is blocked, whatever its length",
    "gate": "give the key `stretch` in the manifest",
}

EXIT_CODES = """\
exit codes:
  0    certified, or success
  1    refuted, or a failure found
  2    bad usage or input
  3    undecided, or out of time
  4    internal error
  130  interrupted"""


_STYLE: dict[str, Any] = {
    "epilog": EXIT_CODES,
    "formatter_class": argparse.RawDescriptionHelpFormatter,
    "allow_abbrev": False,
}


def parse(argv: Sequence[str]) -> argparse.Namespace:
    """The arguments, with the command's `run` and the whole `command_line`."""
    if not argv or argv[0] not in COMMANDS:
        overview = _overview()
        overview.parse_args(argv[:1])  # prints the help, the version or the error, and exits
        overview.error("the command must come first")
    parser = command_parser(argv[0])
    options = {word.partition("=")[0] for word in argv} - parser._option_string_actions.keys()
    if "--stretch" in options:
        parser.error(f"{argv[0]} cannot take a stretch: {_WHY_NO_STRETCH.get(argv[0], _ELSEWHERE)}")
    arguments = parser.parse_args(argv[1:])
    arguments.command_line = ["faultcert", *argv]
    return arguments


def _overview() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="faultcert",
        description="Verify, build and fuzz connectivity certificates against "
        "bounded-degree faults.\n`faultcert COMMAND --help` gives examples and options.",
        **_STYLE,
    )
    parser.add_argument("--version", action="version", version=f"faultcert {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser


def command_parser(name: str) -> argparse.ArgumentParser:
    summary, examples = COMMANDS[name], [f"  faultcert {name} {rest}" for rest in EXAMPLES[name]]
    title = "examples:" if len(examples) > 1 else "example:"
    description = "\n".join([f"{summary[0].upper()}{summary[1:]}.", "", title, *examples])
    parser = argparse.ArgumentParser(prog=f"faultcert {name}", description=description, **_STYLE)
    module = import_module(f"faultcert._cli.{name.replace('-', '_')}")
    module.configure(parser)
    parser.set_defaults(run=module.run)
    parser.usage = parser.usage or _short_usage(parser)
    return parser


def _short_usage(parser: argparse.ArgumentParser) -> str:
    """Only what must be given, since the list of every option would fill the first screen."""
    files, needed = [], []
    for action in parser._actions:
        value = str(action.metavar or action.dest.upper())
        if not action.option_strings:
            many = " ..." if action.nargs in ("*", "+") else ""
            files.append(f"[{value}{many}]" if action.nargs in ("?", "*") else f"{value}{many}")
        elif action.required:
            needed.append(f"{action.option_strings[0]} {value}")
    return " ".join(["%(prog)s", *files, *needed, "[options]"])
