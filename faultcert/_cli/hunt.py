"""`faultcert hunt`."""

import argparse
import sys
from functools import partial
from pathlib import Path

from faultcert._cli.builders import (
    add_guarantee,
    add_pool,
    add_seed,
    add_subject,
    print_summary,
    subject_of,
)
from faultcert._cli.common import add_faults, add_json, seconds, whole_number
from faultcert._hunt.campaign import Campaign
from faultcert._hunt.findings.tracker import NewFinding
from faultcert._hunt.plan import (
    ATLAS_VERTICES,
    DEFAULT_SECONDS,
    MOST_SPARSE,
    MOST_VERTICES,
    make_plan,
)
from faultcert._hunt.pool import open_pool
from faultcert._hunt.report import detail_lines


def configure(parser: argparse.ArgumentParser) -> None:
    add_subject(parser)
    add_faults(parser)
    parser.add_argument(
        "-f",
        type=whole_number(0),
        action="append",
        metavar="N",
        help="try this f only; may be repeated "
        "(default: 0 to 3, and up to 8 as the builder's speed allows; with --total, no limit)",
    )
    add_guarantee(parser, "hunt")
    parser.add_argument("--multigraph", action="store_true", help="draw parallel edges too")
    parser.add_argument(
        "--max-vertices",
        type=whole_number(2),
        metavar="N",
        help="the largest graph "
        f"(default: 16, and as the builder's speed allows {MOST_VERTICES}, "
        f"or {MOST_SPARSE:,} if very sparse)",
    )
    parser.add_argument(
        "--names",
        action="store_true",
        help="also name vertices by sparse integers and strings, and give edges attributes",
    )
    parser.add_argument(
        "--graphs",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
        metavar="PATH",
        help="hunt on these graph files or folders, and on variations of them",
    )
    parser.add_argument(
        "--exhaustive",
        type=whole_number(1),
        metavar="N",
        help="try every graph of up to N vertices, and no others",
    )
    parser.add_argument(
        "--graph6",
        type=Path,
        metavar="FILE",
        help=f"for --exhaustive: the graphs of more than {ATLAS_VERTICES} vertices, "
        "or - for standard input",
    )
    parser.add_argument(
        "--no-feedback",
        dest="feedback",
        action="store_false",
        help="do not run a Python builder under coverage.py",
    )
    parser.add_argument(
        "--time",
        type=seconds,
        metavar="SECONDS",
        help="how long to search, or inf "
        f"(default: {DEFAULT_SECONDS:g}, unless --cases or --exhaustive is given)",
    )
    parser.add_argument("--cases", type=whole_number(0), metavar="N", help="stop after N cases")
    parser.add_argument("--fail-fast", action="store_true", help="stop at the first finding")
    add_seed(parser)
    add_pool(parser)
    add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    subject = subject_of(arguments)
    plan = make_plan(
        seed=arguments.seed,
        faults=arguments.faults,
        f=arguments.f,
        total=arguments.total,
        stretch=arguments.stretch,
        weighted=arguments.weighted,
        multigraph=arguments.multigraph,
        max_vertices=arguments.max_vertices,
        names=arguments.names,
        feedback=arguments.feedback,
        graphs=arguments.graphs,
        exhaustive=arguments.exhaustive,
        graph6=arguments.graph6,
        time=arguments.time,
        cases=arguments.cases,
        fail_fast=arguments.fail_fast,
    )
    say = partial(print, file=sys.stderr if arguments.json else sys.stdout, flush=True)
    say(f"seed: {plan.seed}")

    def announce(new: NewFinding) -> None:
        say(f"found: {new.finding.kind}, after {new.cases_before:,} cases; saved, shrinking")

    campaign = Campaign(subject, plan, arguments.corpus, announce)
    try:
        with open_pool(arguments.jobs, arguments.scheduler) as pool:
            summary = campaign.run(pool)
    except BaseException:
        for line in detail_lines(campaign.summary, with_fixed=False):
            say(line)
        raise
    header = {"format": "faultcert-hunt", "version": 1, "seed": plan.seed}
    return print_summary(summary, header, as_json=arguments.json)
