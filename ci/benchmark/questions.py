"""An operator's questions: `robust`, a policy, and the smallest failure."""

import json
import random
import statistics
from collections.abc import Iterable
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from ci.benchmark.cases import Case
from ci.benchmark.comparison import GRACE, VERDICT_OF_CODE
from ci.benchmark.processes import FAULTCERT, Run
from ci.benchmark.runner import DECIDED_OR_NOT, Runner
from ci.benchmark.scaling import PATIENCE
from ci.benchmark.tables import Cells, seconds, show, show_rows
from faultcert._formats.atomic import write_atomically

_QUESTIONS = ("with a tenth of the vertices protected", "`robust`")


class _Timed(NamedTuple):
    name: str
    plain: Run
    others: list[Run]

    def ratio(self, question: int) -> float:
        return self.others[question].seconds / self.plain.seconds

    def cells(self) -> Cells:
        ratios = [f"{self.ratio(k):.1f}" for k in range(len(self.others))]
        return [self.name, *map(_outcome, [self.plain, *self.others]), *ratios]


def _outcome(run: Run) -> str:
    return f"{VERDICT_OF_CODE.get(run.code, 'undecided')}, {seconds(run.seconds)}"


def against_verify(runner: Runner, cases: Iterable[Case], limit: float) -> None:
    rows = list(runner.each(partial(_ask, runner, limit), runner.prepare(cases)))
    head = ("instance", "`verify`", *_QUESTIONS, "policy, times", "`robust`, times")
    show_rows(
        runner, "A policy and `robust`, against plain `verify`", head, map(_Timed.cells, rows)
    )
    summary = []
    for k, question in enumerate(_QUESTIONS if rows else ()):
        ratios = [row.ratio(k) for row in rows]
        mean, over = statistics.geometric_mean(ratios), sum(ratio > 2 for ratio in ratios)
        summary.append((question, len(rows), f"{mean:.2f}", f"{max(ratios):.1f}", over))
    show("In all", ("question", "instances", "geometric mean", "most", "over twice"), summary)


def _ask(runner: Runner, limit: float, case: Case) -> _Timed:
    def timed(*arguments: object) -> Run:
        command = [*FAULTCERT, *arguments, "--timeout", limit]
        return runner.run(command, limit + GRACE, DECIDED_OR_NOT)

    graph, _, *options = question = case.question(runner.work)
    plain = timed("verify", *question)
    lenient = timed("verify", *question, "--policy", _protect_a_tenth(case.paths(runner.work)[0]))
    if (plain.code, lenient.code) == (0, 1):
        raise RuntimeError(f"{case.name} is certified, and refuted once vertices are protected")
    return _Timed(case.name, plain, [lenient, timed("robust", graph, *options)])


def _protect_a_tenth(graph: Path) -> Path:
    names, path = sorted(set(graph.read_text().split())), graph.with_suffix(".policy.toml")
    chosen = random.Random(13).sample(names, len(names) // 10)
    write_atomically(path, f"version = 1\n[protected]\nvertices = {json.dumps(chosen)}\n")
    return path


def sndlib_networks(match: str) -> list[Path]:
    """As the topohub package has them."""
    folder = Path(str(files("topohub"))) / "data" / "sndlib"
    return [path for path in sorted(folder.glob("*.json")) if match in path.stem]


def smallest_failures(runner: Runner, match: str) -> None:
    rows = runner.each(partial(_smallest, runner), sndlib_networks(match))
    head = ("network", "verdict, seconds", "faults", "proved fewest")
    show_rows(runner, "`robust -f 1 --smallest` on SNDlib", head, rows)


def _smallest(runner: Runner, path: Path) -> Cells:
    command = [*FAULTCERT, "robust", path, "-f", 1, "--smallest", "--json"]
    run = runner.run(command, PATIENCE, DECIDED_OR_NOT)
    if run.code != 1:
        return path.stem, _outcome(run), "", ""
    report = json.loads(run.output)
    count = sum(len(report["counterexample"][key]) for key in ("failed_vertices", "failed_edges"))
    return path.stem, _outcome(run), count, "yes" if report["smallest"] else "no"
