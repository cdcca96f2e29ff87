"""Print the benchmark's tables. Exit 1 if two verdicts disagree, and 3 if runs are left."""

import argparse
import compileall
import math
import signal
import sys
import tempfile
from functools import partial
from pathlib import Path

from ci.benchmark import builds, large, optimizing, questions, report, scaling
from ci.benchmark.cases import SHORT, Case, general_cases, held_out_real_cases
from ci.benchmark.comparison import CONTESTANTS, Row, Rules, compare
from ci.benchmark.fabric_cases import FABRIC_CASES, HELD_OUT, TUNED_ON
from ci.benchmark.large_cases import LARGE_CASES, LARGE_HELD_OUT
from ci.benchmark.processes import ROOT, cores
from ci.benchmark.runner import Runner
from faultcert import InputError

PARTS = (
    *("peers", "large", "info", "largest-f", "fabric-builds", "builds", "questions", "smallest"),
    *("optimize", "processes", "held-out", "large-held-out", "held-out-builds"),
)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m ci.benchmark", description=__doc__)
    add = parser.add_argument
    add("graphs", type=Path, help="the folder of real graphs that docs/benchmark.md lists")
    add("--short", action="store_true", help="a few instances, and only the peers' part")
    add("--match", default="", metavar="TEXT", help="only instances with this in their name")
    add("--parts", nargs="+", choices=PARTS, help="default: all; with --match, peers")
    add("--programs", nargs="+", choices=CONTESTANTS, default=CONTESTANTS, help="start only these")
    add("--limit", type=float, default=60, metavar="SECONDS", help="for a verdict (default: 60)")
    add("--peer-limit", type=float, metavar="SECONDS", help="for a peer (default: the same)")
    add("--race", action="store_true", help="stop a peer once it is slower than the best so far")
    add("--stop-after", type=float, default=math.inf, metavar="SECONDS", help="then start no run")
    jobs = range(1, len(cores()) + 1)
    add("--jobs", type=int, choices=jobs, default=1, help="instances at a time, a core each")
    add("--work", type=Path, metavar="DIR", help="keep instances and results here, and reuse them")
    add("--data", type=Path, metavar="FILE.json", help="update the rows for single instances here")
    add("--plot", type=Path, metavar="FILE.svg")
    return parser.parse_args()


def _chosen(cases: list[Case], arguments: argparse.Namespace) -> list[Case]:
    cases = [case for case in cases if arguments.match in case.name]
    return [case for case in cases if SHORT.search(case.name) or not arguments.short]


def _compared(
    title: str, cases: list[Case], runner: Runner, arguments: argparse.Namespace
) -> list[Row]:
    peer_limit = arguments.peer_limit or arguments.limit
    rules = Rules(arguments.limit, peer_limit, arguments.race, arguments.programs)
    ready = runner.prepare(_chosen(cases, arguments))
    return report.comparison(runner, title, runner.each(partial(compare, runner, rules), ready))


def run(arguments: argparse.Namespace, runner: Runner) -> int:
    folder, match, rows = arguments.graphs.resolve(), arguments.match, list[Row]()
    parts = arguments.parts or (["peers"] if arguments.short or match else PARTS)
    general = general_cases(folder)
    if "peers" in parts:
        cases = [*TUNED_ON, *general, *(case for case in FABRIC_CASES if case not in TUNED_ON)]
        if len(parts) == 1 and not _chosen(cases, arguments):
            raise InputError(f"no instance has {match!r} in its name")
        rows += _compared("Fabrics and other graphs", cases, runner, arguments)
        if arguments.plot:
            report.plot(rows, arguments.peer_limit or arguments.limit, arguments.plot)
    if "large" in parts:
        rows += _compared("Large fabrics", LARGE_CASES, runner, arguments)
    if "info" in parts:
        large.against_info(runner, match, arguments.limit)
    if "largest-f" in parts:
        large.largest_f(runner, match, arguments.limit)
    if "fabric-builds" in parts:
        builds.of_fabrics(runner, "Builds of fabrics and meshes", builds.FABRIC_BUILDS, match)
    if "builds" in parts:
        builds.of_real_graphs(runner, folder, match)
    if "questions" in parts:
        cases = [*(case for case in general if case.family == "real graphs"), *FABRIC_CASES]
        questions.against_verify(runner, _chosen(cases, arguments), arguments.limit)
    if "smallest" in parts:
        questions.smallest_failures(runner, match)
    if "optimize" in parts:
        optimizing.cheapest_designs(runner, match)
    if "processes" in parts:
        scaling.whole_processes(runner, folder)
    if "held-out" in parts:
        cases = [*HELD_OUT, *held_out_real_cases(folder)]
        rows += _compared("Held-out families", cases, runner, arguments)
    if "large-held-out" in parts:
        rows += _compared("Large held-out families", LARGE_HELD_OUT, runner, arguments)
    if "held-out-builds" in parts:
        builds.of_fabrics(runner, "Builds of held-out families", builds.HELD_OUT_BUILDS, match)
    if runner.unfinished:
        print("\nRuns are left. The same command, with the same --work, goes on from here.")
    return 1 if not all(row.agreed() for row in rows) else 3 if runner.unfinished else 0


def main() -> int:
    arguments = _arguments()
    # An installed package has its bytecode, as the peers' libraries do.
    for package in ("faultcert", "ci/benchmark"):
        compileall.compile_dir(ROOT / package, quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        work = (arguments.work or Path(scratch)).resolve()
        try:
            return run(
                arguments, Runner(work, arguments.jobs, arguments.stop_after, arguments.data)
            )
        except InputError as error:
            print(f"error: {error}", file=sys.stderr)
            return 2
        except KeyboardInterrupt:
            return 130


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the timed processes end too
    sys.exit(main())
