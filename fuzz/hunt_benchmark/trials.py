"""Run trials a few at once, and remember each outcome, so that a stopped benchmark can go on."""

import json
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from faultcert._hunt.pool import open_pool
from faultcert._hunt.running.builders import Builder
from faultcert._hunt.running.judge import Subject
from fuzz.hunt_benchmark import tools
from fuzz.hunt_benchmark.tools import Outcome
from fuzz.mutants.catalogue import mutants, originals
from fuzz.wrong_builders import WRONG_BUILDERS

TOOLS = ("hunt", "uniform", "atheris")


@dataclass(frozen=True)
class Trial:
    """`builder` names a mutant or one of the written builders."""

    tool: str
    builder: str
    seed: int
    seconds: float


def outcomes(trials: Sequence[Trial], folder: Path, jobs: int) -> dict[Trial, Outcome]:
    folder.mkdir(parents=True, exist_ok=True)
    (log := folder / "outcomes.jsonl").touch()
    rows = map(json.loads, log.read_text().splitlines())
    known = {Trial(**row["trial"]): Outcome(**row["outcome"]) for row in rows}
    with ProcessPoolExecutor(jobs) as executor, log.open("a") as stream:
        tasks = {executor.submit(_run, t, folder): t for t in trials if t not in known}
        try:
            for task in as_completed(tasks):
                known[trial := tasks[task]] = outcome = task.result()
                row = {"trial": vars(trial), "outcome": outcome._asdict()}
                print(json.dumps(row), file=stream, flush=True)
        finally:
            executor.shutdown(cancel_futures=True)
    return {trial: known[trial] for trial in trials}


def _run(trial: Trial, folder: Path) -> Outcome:
    if claim := WRONG_BUILDERS.get(trial.builder):
        builder = Builder(claim.label, tools.ROOT)
        plan = claim.plan(trial.seed)
    else:
        [mutant] = [each for each in (*originals(), *mutants()) if each.name == trial.builder]
        builder, plan = mutant.builder(folder / trial.tool), mutant.plan(trial.seed)
    arguments = Subject(builder=builder), plan, trial.seconds
    if trial.tool == "atheris":
        return tools.raw_bytes(*arguments, mutant.source)
    with open_pool() as pool:
        return (tools.hunt if trial.tool == "hunt" else tools.uniform)(*arguments, pool)
