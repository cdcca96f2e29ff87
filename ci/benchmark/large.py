"""The largest f of fat trees, and what a verdict with evidence costs beside reading the file."""

import json
from functools import partial

from ci.benchmark.cases import Case
from ci.benchmark.comparison import GRACE, VERDICT_OF_CODE
from ci.benchmark.large_cases import AGAINST_INFO, fat_tree, robust_case
from ci.benchmark.processes import FAULTCERT
from ci.benchmark.runner import DECIDED_OR_NOT, Made, Runner
from ci.benchmark.tables import Cells, seconds, show_rows
from faultcert._model.faults import FAULT_MODELS


def largest_f(runner: Runner, match: str, limit: float) -> None:
    cases = [
        robust_case(fat_tree(radix), gone, 0, faults)
        for gone in (0, 0.05)
        for radix in (16, 32, 48, 64)
        for faults in FAULT_MODELS
    ]
    ready = runner.prepare(case for case in cases if match in _without_f(case))
    head = ("fabric", "at least", "at most", "seconds", "limit")
    show_rows(runner, "The largest f", head, runner.each(partial(_bounds, runner, limit), ready))


def _without_f(case: Case) -> str:
    return f"{case.title}, {case.faults}"


def _bounds(runner: Runner, limit: float, case: Case) -> Cells:
    asked = [case.paths(runner.work)[0], "--faults", case.faults, "--json", "--timeout", limit]
    run = runner.run([*FAULTCERT, "robust", *asked], limit + GRACE, DECIDED_OR_NOT)
    found = json.loads(run.output or "{}")
    bounds = found.get("at_least"), found.get("at_most")
    return _without_f(case), *bounds, seconds(run.seconds), f"{limit:g}"


def against_info(runner: Runner, match: str, limit: float) -> None:
    ready = runner.prepare(case for case in AGAINST_INFO if match in case.name)
    head = ("instance", "verdict", "with evidence", "`info`", "MB", "MB for `info`")
    rows = runner.each(partial(_beside_info, runner, limit), ready)
    show_rows(runner, "Large fabrics against `info`", head, rows)


def _beside_info(runner: Runner, limit: float, case: Case) -> Cells:
    graph = case.paths(runner.work)[0]
    asked = [*case.question(runner.work), "--evidence", Made(case.evidence(runner.work))]
    command = [*FAULTCERT, "robust", *asked, "--timeout", limit]
    runs = (
        runner.run(command, limit + GRACE, DECIDED_OR_NOT),
        runner.run([*FAULTCERT, "info", graph], limit),
    )
    times, sizes = [seconds(it.seconds) for it in runs], [round(it.megabytes) for it in runs]
    return case.name, VERDICT_OF_CODE.get(runs[0].code, "undecided"), *times, *sizes
