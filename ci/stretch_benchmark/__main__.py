"""Print the tables of docs/stretch.md. Exit 1 if a verdict is wrong."""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from queue import SimpleQueue
from statistics import geometric_mean, median
from typing import Any

from ci.benchmark.families import write_shuffled
from ci.benchmark.processes import FAULTCERT, ROOT, cores, timed
from ci.benchmark.tables import Cells, seconds, show
from ci.stretch_benchmark import cases

Row = dict[str, Any]
Job = tuple[str, Callable[[Path], None], Callable[[Path, int], Row]]
"""A name, what makes its files in a folder, and what measures them on a core."""

_LIMIT = 65  # a little more than the default limit of `verify`
_SCIPY_LIMIT = 20
_UNDECIDED = 3


def _verify(folder: Path, spanner: str, flags: Cells, expected: int, core: int) -> float | None:
    """The seconds, or None if it is undecided."""
    run = timed([*FAULTCERT, "verify", folder / "g.edges", folder / spanner, *flags], _LIMIT, core)
    if run.code not in (expected, _UNDECIDED, None):
        sys.exit(f"{folder.name}: {spanner} gave the exit code {run.code}")
    return run.seconds if run.code == expected else None


def _plain_jobs(graphs: cases.Graphs) -> Iterator[Job]:
    for (name, edges), weighted in product(graphs.items(), (False, True)):
        flags = ("-f", 0, "--stretch", 3, *(("--weight", "weight") if weighted else ()))

        def make(folder: Path, edges: Any = edges, flags: Cells = flags) -> None:
            graph, rng = folder / "g.edges", random.Random(2)
            write_shuffled((edges(), []), (graph, folder / "h.edges"))
            if "--weight" in flags:
                lines = graph.read_text().splitlines()
                graph.write_text("".join(f"{x} {rng.randint(1, 1000) / 10}\n" for x in lines))
            build = [*FAULTCERT, "build", graph, *flags, "-o", folder / "h.edges"]
            subprocess.run([*map(str, build)], check=True, capture_output=True, cwd=ROOT)

        def measure(folder: Path, core: int, flags: Cells = flags) -> Row:
            files = folder / "g.edges", folder / "h.edges"
            peer = [sys.executable, "-m", "ci.stretch_benchmark.scipy_peer", *files, 3]
            if (run := timed(peer, _SCIPY_LIMIT, core)).code:
                sys.exit(f"{folder.name}: SciPy refutes the spanner")
            return {"verify": _verify(folder, "h.edges", flags, 0, core), "scipy": run.seconds}

        yield f"{name} {'weighted' if weighted else 'unweighted'}", make, measure


def _faulty_job(case: cases.Case) -> Job:
    def make(folder: Path) -> None:
        graph, valid, broken, undecided = cases.spanners_of(case)
        write_shuffled((graph, valid), (folder / "g.edges", folder / "h.edges"))
        write_shuffled((graph, broken), (folder / "g.edges", folder / "broken.edges"))
        sizes = {"edges": len(graph), "kept": len(valid), "undecided": undecided}
        (folder / "sizes.json").write_text(json.dumps(sizes))

    def measure(folder: Path, core: int) -> Row:
        row: Row = json.loads((folder / "sizes.json").read_text())
        row["valid"] = _verify(folder, "h.edges", case.flags, 0, core)
        row["broken"] = _verify(folder, "broken.edges", case.flags, 1, core)
        peer = [sys.executable, "-m", "ci.stretch_benchmark.z3_peer"]
        run = timed([*peer, folder / "g.edges", folder / "h.edges", *case.flags], _LIMIT, core)
        return row | {"z3": float(run.output)}

    return case.name, make, measure


def _build_job(graphs: Path) -> Job:
    def measure(folder: Path, core: int) -> Row:
        graph, flags = graphs / "email-Eu-core.txt", ("-f", 1, "--faults", "edge", "--stretch", 3)
        kept, proof = folder / "h.edges", folder / "proof.json"
        options = "-o", kept, "--evidence", proof, "--timeout", 60, "--json"
        build = timed([*FAULTCERT, "build", graph, *flags, *options], _LIMIT, core)
        check = timed([*FAULTCERT, "check", graph, kept, proof, *flags], _LIMIT, core)
        if check.code != 0:
            sys.exit("the evidence of the build does not check")
        times = {"build": build.seconds, "check": check.seconds}
        return {**json.loads(build.output), **times, "bytes": proof.stat().st_size}

    return "build email-Eu-core", lambda _: None, measure


def _rows(jobs: Iterable[Job], work: Path, arguments: argparse.Namespace) -> list[Row]:
    """All files are made first, so that nothing else runs while one is measured."""
    chosen, free = [job for job in jobs if arguments.match in job[0]], SimpleQueue[int]()
    for name, make, _ in chosen:
        if not (made := work / name / "made").exists():
            made.parent.mkdir(parents=True, exist_ok=True)
            make(made.parent)
            made.touch()
    for core in cores():
        free.put(core)

    def measured(job: Job) -> Row:
        name, _, measure = job
        if not (saved := work / name / "row.json").exists():
            core = free.get()
            try:
                saved.write_text(json.dumps(measure(saved.parent, core)))
            finally:
                free.put(core)
        return {**json.loads(saved.read_text()), "name": name}

    with ThreadPoolExecutor(len(cores())) as pool:
        return [] if arguments.make_only else list(pool.map(measured, chosen))


def _time(row: Row, key: str) -> str:
    return "undecided" if row[key] is None else seconds(row[key])


def _summaries(rows: list[Row]) -> Iterator[Cells]:
    for graph in dict.fromkeys(row["name"].split()[0] for row in rows):
        group = [row for row in rows if row["name"].split()[0] == graph]
        runs = [row[key] for row in group for key in ("valid", "broken")]
        times = [time for time in runs if time is not None]
        ratios = [row["z3"] / row["valid"] for row in group if row["z3"] and row["valid"]]
        spent = map(seconds, (median(times), max(times)))
        faster = (f"{x:.1f}" for x in (geometric_mean(ratios), min(ratios)))
        decided, tenfold = f"{len(times)} of {len(runs)}", sum(ratio >= 10 for ratio in ratios)
        yield graph, group[0]["edges"], decided, *spent, *faster, f"{tenfold} of {len(group)}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m ci.stretch_benchmark", description=__doc__)
    add = parser.add_argument
    add("graphs", type=Path, help="the folder of real graphs that docs/benchmark.md lists")
    add("--match", default="", metavar="TEXT", help="only instances with this in their name")
    add("--held-out", action="store_true", help="the graphs that nothing was tuned on")
    add("--work", type=Path, metavar="DIR", help="keep instances and results here, and reuse them")
    add("--make-only", action="store_true", help="with --work: make the instances, and stop")
    arguments = parser.parse_args()
    graphs, held_out = arguments.graphs.resolve(), arguments.held_out
    with tempfile.TemporaryDirectory() as temporary:
        plain, faulty, builds = (
            _rows(jobs, (arguments.work or Path(temporary)).resolve(), arguments)
            for jobs in (
                _plain_jobs(cases.plain_graphs(graphs, held_out=held_out)),
                map(_faulty_job, cases.faulty_cases(graphs, held_out=held_out)),
                [] if held_out else [_build_job(graphs)],
            )
        )
    head: Cells = ("graph", "verify", f"SciPy, stopped at {_SCIPY_LIMIT}")
    show("No faults", head, ((r["name"], _time(r, "verify"), _time(r, "scipy")) for r in plain))
    head = ("instance", "kept", "of them undecided", "valid", "broken", "z3, estimated")
    cells = (
        (r["name"], r["kept"], r["undecided"], *(_time(r, k) for k in ("valid", "broken", "z3")))
        for r in faulty
    )
    show("Under faults", head, cells)
    head = (
        "graph",
        "edges",
        "decided",
        "median",
        "slowest",
        "times faster than z3",
        "least",
        "at 10",
    )
    show("Under faults, by graph", head, _summaries(faulty))
    head = ("kept", "undecided", "build", "check", "bytes of evidence")
    cells = (
        (r["kept"], r["undecided"], _time(r, "build"), _time(r, "check"), r["bytes"])
        for r in builds
    )
    show("Build with evidence", head, cells)


if __name__ == "__main__":
    main()
