"""Run the checks on numbered cases. The seed and a case's number decide what is asked of it."""

import json
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from random import Random

from fuzz.differential.attempt import Attempt
from fuzz.differential.boundary import large_trial
from fuzz.differential.checks import all_checks
from fuzz.differential.encoding import GaveUp
from fuzz.differential.pressure import pressures
from fuzz.differential.problem import QUESTIONS
from fuzz.differential.trials import Trial, small_trial

NO_REFERENCE = "not judged, as the reference gave up"


@dataclass(frozen=True)
class Plan:
    """With `only`, the checks whose names hold that text run on every case, and no others.

    `question` is one of `QUESTIONS`, or "all" for each in turn.
    """

    seed: int
    large: bool = False
    only: str | None = None
    pressure: str = "mixed"
    question: str = "degree"

    def trial(self, number: int) -> Trial:
        turn = number // 2 % len(QUESTIONS)  # two large cases in a row share their graph
        question = list(QUESTIONS)[turn] if self.question == "all" else self.question
        return (large_trial if self.large else small_trial)(self.seed, number, question)

    def replay(self, number: int, check: str) -> str:
        options = f"{' --large' * self.large} --question {self.question}"
        options += f" --pressure {self.pressure} --only '{check}'"
        return f"python -m fuzz.differential --seed {self.seed} --first {number} --cases 1{options}"


@dataclass
class Results:
    """`events[check]` counts the runs of that check in which each thing happened."""

    cases: int = 0
    kinds: Counter[str] = field(default_factory=Counter)
    runs: Counter[str] = field(default_factory=Counter)
    seconds: dict[str, float] = field(default_factory=partial(defaultdict, float))
    events: dict[str, Counter[str]] = field(default_factory=partial(defaultdict, Counter))
    disagreements: list[str] = field(default_factory=list)

    def add(self, other: "Results") -> None:
        self.cases += other.cases
        self.kinds += other.kinds
        self.runs += other.runs
        self.disagreements += other.disagreements
        for name in other.runs:
            self.seconds[name] += other.seconds[name]
            self.events[name] += other.events[name]

    def lines(self) -> Iterator[str]:
        yield "| check | runs | ms each | runs by outcome |"
        yield "| --- | ---: | ---: | --- |"
        for name in filter(self.runs.get, all_checks()):
            events = ", ".join(f"{what} {n:,}" for what, n in sorted(self.events[name].items()))
            cost = 1000 * self.seconds[name] / self.runs[name]
            yield f"| {name} | {self.runs[name]:,} | {cost:.1f} | {events} |"
        yield ""
        yield "; ".join(f"{kind}: {count:,}" for kind, count in sorted((+self.kinds).items()))
        unjudged = sum(events[NO_REFERENCE] for events in self.events.values())
        yield (
            f"{self.cases:,} cases, {self.runs.total():,} runs, {unjudged:,} not judged, "
            f"{len(self.disagreements):,} disagreements"
        )


def run_cases(plan: Plan, numbers: range) -> Results:
    results = Results()
    shares = {
        name: 1 if plan.only else check.large if plan.large else check.small
        for name, check in all_checks().items()
        if (plan.only or "") in name
    }
    for number in numbers:
        trial = plan.trial(number)
        results.cases += 1
        results.kinds.update(_kinds(trial))
        draw = Random(f"{plan.seed} {number} checks").random
        for name, share in shares.items():
            if draw() < share and all_checks()[name].fits(trial.problem):
                _run_check(plan, number, trial, name, results)
    return results


def _kinds(trial: Trial) -> list[str]:
    problem = trial.problem
    least = max(size for size in (0, 15, 30, 60, 120) if size <= problem.vertices)
    kinds = [f"{problem.faults} faults", "certified" if trial.certified else "refuted"]
    kinds += ["multigraphs"] * problem.multigraph + ["with a policy"] * bool(problem.policy)
    if problem.total is not None:
        kinds.append("with a total alone" if problem.f is None else "with a total beside f")
    if problem.stretch is not None:
        kinds.append("with a stretch and weights" if problem.weighted else "with a stretch alone")
    kinds += ["one edge from the other verdict"] * trial.on_the_edge
    return kinds + [f"size class {least:3} vertices and up"] * bool(least)


def _run_check(plan: Plan, number: int, trial: Trial, name: str, results: Results) -> None:
    random, events = Random(f"{plan.seed} {number} {name}"), results.events[name]
    for pressure in pressures(plan.pressure, random, len(trial.problem.edges)):
        start = time.perf_counter()
        try:
            with pressure.applied():
                events.update(all_checks()[name].run(Attempt(trial, random, pressure.hurried)))
        except GaveUp:
            events[NO_REFERENCE] += 1
        except Exception as error:
            case = vars(trial.problem) | {"policy": trial.problem.written_policy()}
            results.disagreements.append(
                f"{name}: {type(error).__name__}: {error}\n  {pressure}\n"
                f"  {json.dumps(case | {'kept': trial.kept})}\n  {plan.replay(number, name)}"
            )
        if pressure.expired:
            events["deadline passed"] += 1
        results.runs[name] += 1
        results.seconds[name] += time.perf_counter() - start
