"""Print the tables of docs/totals.md. Exit 1 if two verdicts disagree."""

import argparse
import json
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import SimpleQueue
from statistics import geometric_mean
from typing import NamedTuple

from ci.benchmark.families import write_shuffled
from ci.benchmark.processes import FAULTCERT, cores, timed
from ci.benchmark.tables import Cells, seconds, show
from ci.total_benchmark import cases
from ci.total_benchmark.peers import LIBRARIES

_OWN_LIMIT = 60


class Row(NamedTuple):
    """Times in seconds. If neither peer finished, `peer` is None and its time is the limit."""

    name: str
    certified: bool
    verify: float
    evidence: float
    check: float
    info: float
    peer: str | None
    peer_seconds: float


def _measured(case: cases.Case, work: Path, peer_limit: float, core: int) -> Row:
    folder = work / case.name
    graph, kept, proof, saved = (folder / n for n in ("g.edges", "h.edges", "proof", "row.json"))
    if saved.exists():
        return Row(*json.loads(saved.read_text()))
    if not kept.exists():
        folder.mkdir(parents=True, exist_ok=True)
        write_shuffled(case.make(), (graph, kept))
    rules = ("--total", case.total, "--faults", case.faults)
    commands = [
        ("verify", graph, kept, *rules),
        ("verify", graph, kept, *rules, "--evidence", proof),
        ("check", graph, kept, proof, *rules),
        ("info", graph),
    ]
    own = [timed([*FAULTCERT, *command], _OWN_LIMIT, core) for command in commands]
    codes, peer = {run.code for run in own[:3]}, None
    for library in LIBRARIES:  # the second is stopped once it is the slower
        program = (sys.executable, "-m", "ci.total_benchmark.peers", library)
        run = timed([*program, graph, kept, case.total, case.faults], peer_limit, core)
        if run.code is not None:
            peer, peer_limit = library, run.seconds
            codes.add(run.code)
    if codes not in ({0}, {1}):
        sys.exit(f"{case.name}: the exit codes are {codes}")
    verify, evidence, check, info = (run.seconds for run in own)
    row = Row(case.name, codes == {0}, verify, evidence, check, info, peer, peer_limit)
    saved.write_text(json.dumps(row))
    return row


def _details(row: Row) -> Cells:
    times = map(seconds, (row.verify, row.evidence, row.check, row.info))
    peer = f"{row.peer or 'over'} {seconds(row.peer_seconds)}"
    return row.name, "certified" if row.certified else "refuted", *times, peer


def _summaries(rows: list[Row]) -> Iterator[Cells]:
    groups = {
        "all": rows,
        "K = 1": [row for row in rows if "K=1" in row.name],
        "K > 1, certified": [row for row in rows if "K=1" not in row.name and row.certified],
        "K > 1, refuted": [row for row in rows if "K=1" not in row.name and not row.certified],
    }
    for title, group in groups.items():
        if ratios := [row.peer_seconds / row.verify for row in group]:
            worst = max(max(row.evidence, row.check) / row.info for row in group)
            stopped = sum(row.peer is None for row in group)
            figures = (f"{x:.1f}" for x in (geometric_mean(ratios), min(ratios), worst))
            yield title, len(group), stopped, *figures


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m ci.total_benchmark", description=__doc__)
    add = parser.add_argument
    add("graphs", type=Path, help="the folder of real graphs that docs/benchmark.md lists")
    add("--match", default="", metavar="TEXT", help="only instances with this in their name")
    add("--held-out", action="store_true", help="the graphs that nothing was tuned on")
    add("--peer-limit", type=float, default=60, metavar="SECONDS", help="(default: 60)")
    add("--work", type=Path, metavar="DIR", help="keep instances and results here, and reuse them")
    arguments = parser.parse_args()
    folder, free = arguments.graphs.resolve(), SimpleQueue[int]()
    chosen = (cases.held_out if arguments.held_out else cases.tuned_on)(folder)
    rings = [] if arguments.held_out else cases.ladder_rings()
    for core in cores():
        free.put(core)

    def measured(case: cases.Case) -> Row:
        core = free.get()
        try:
            return _measured(
                case, (arguments.work or Path(work)).resolve(), arguments.peer_limit, core
            )
        finally:
            free.put(core)

    with tempfile.TemporaryDirectory() as work, ThreadPoolExecutor(len(cores())) as pool:
        rows, ring_rows = (
            list(pool.map(measured, [case for case in part if arguments.match in case.name]))
            for part in (chosen, rings)
        )
    head: Cells = ("instance", "verdict", "verify", "with evidence", "check", "info", "best peer")
    show("Seconds", head, map(_details, rows + ring_rows))
    head = ("instances", "number", "peers stopped", "times faster", "least", "evidence / info")
    show("Summary", head, _summaries(rows))


if __name__ == "__main__":
    main()
