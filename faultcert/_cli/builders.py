"""The options and the report that hunt and replay share, and the pool options of gate."""

import argparse
from pathlib import Path
from typing import Any

from faultcert._cli.common import Exit, print_json, seconds, whole_number
from faultcert._hunt.findings.corpus import DEFAULT_CORPUS
from faultcert._hunt.plan import checked_memory
from faultcert._hunt.report import detail_lines, extent_lines, headline, summary_dict
from faultcert._hunt.running.builders import named_builder
from faultcert._hunt.running.judge import BUILDER_TIMEOUT, VERIFY_TIMEOUT, Subject
from faultcert._hunt.summary import Summary

EXIT_OF_OUTCOME = {"passed": Exit.OK, "failed": Exit.FAILED, "undecided": Exit.UNDECIDED}


def _positive_seconds(text: str) -> float:
    if (value := seconds(text)) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} must be more than 0 seconds")
    return value


def add_subject(parser: argparse.ArgumentParser) -> None:
    builder = parser.add_mutually_exclusive_group(required=True)
    builder.add_argument(
        "--builder",
        metavar="MODULE:FUNCTION",
        help="a function of (graph, f), importable from the current directory",
    )
    builder.add_argument(
        "--command",
        metavar="LINE",
        help="a program that reads the edge list {graph} and writes one to {out}; "
        "{f}, {faults}, {total} and {stretch} are filled in too; no shell is used",
    )
    parser.add_argument(
        "--corpus",
        type=Path,
        default=Path(DEFAULT_CORPUS),
        metavar="DIR",
        help=f"where findings are kept (default: {DEFAULT_CORPUS})",
    )
    baseline = parser.add_mutually_exclusive_group()
    baseline.add_argument(
        "--baseline",
        metavar="MODULE:FUNCTION",
        help="an older builder: a larger output than its certificate is a finding",
    )
    baseline.add_argument("--baseline-command", metavar="LINE", help="the same, as a program")
    parser.add_argument(
        "--size-bound",
        action="store_true",
        help="an output above the greedy's proven size is a finding",
    )
    parser.add_argument(
        "--builder-timeout",
        type=_positive_seconds,
        default=BUILDER_TIMEOUT,
        metavar="SECONDS",
        help=f"a longer call of the builder is a hang (default: {BUILDER_TIMEOUT:g})",
    )
    parser.add_argument(
        "--builder-memory",
        type=whole_number(1),
        metavar="MIB",
        help="a builder that holds more memory is stopped, which is a finding (default: no limit)",
    )
    parser.add_argument(
        "--verify-timeout",
        type=seconds,
        default=VERIFY_TIMEOUT,
        metavar="SECONDS",
        help=f"a longer verification of one output is undecided (default: {VERIFY_TIMEOUT:g})",
    )


def add_guarantee(parser: argparse.ArgumentParser, verb: str) -> None:
    parser.add_argument(
        "--total",
        type=whole_number(0),
        action="append",
        metavar="K",
        help=f"{verb} with at most K faults in all; may be repeated",
    )
    parser.add_argument(
        "--stretch",
        action="append",
        metavar="T",
        help=f"{verb} for a spanner of stretch T, such as 3, 1.5 or 4/3; may be repeated",
    )
    parser.add_argument(
        "--weighted",
        action="store_true",
        help="give each edge a weight; with this, --total or --stretch, a function gets by keyword "
        "those of f, total, stretch and weight that it names",
    )


def subject_of(arguments: argparse.Namespace) -> Subject:
    builder = named_builder(arguments.builder, arguments.command, Path.cwd())
    assert builder is not None  # argparse requires one of the two
    return Subject(
        builder=builder,
        baseline=named_builder(arguments.baseline, arguments.baseline_command, Path.cwd()),
        size_bound=arguments.size_bound,
        builder_timeout=arguments.builder_timeout,
        verify_timeout=arguments.verify_timeout,
        builder_memory=checked_memory(arguments.builder_memory),
    )


def add_pool(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--jobs",
        type=whole_number(1),
        metavar="N",
        help="tasks at once (default: 1, or every thread of the cluster)",
    )
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on this Dask cluster; needs faultcert[dask]"
    )


def add_seed(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--seed", type=whole_number(0), metavar="N", help="decides the cases (default: a fresh one)"
    )


def print_summary(summary: Summary, header: dict[str, Any], *, as_json: bool) -> Exit:
    if as_json:
        print_json({**header, **summary_dict(summary)})
    else:
        for line in detail_lines(summary, with_fixed=True) + extent_lines(summary):
            print(line)
        print(f"{summary.status}: {headline(summary)}")
    return EXIT_OF_OUTCOME[summary.status]
