"""Give z3 the question in the encoding with a variable for each fault.

It decides every instance, given time. Beside other methods it works on regions around the open
pairs, with a limit on its steps that doubles.
"""

import math
from collections.abc import Generator
from contextlib import closing
from dataclasses import replace

from faultcert._model.errors import InternalError
from faultcert._model.steps import Exhaustion, SolverStep
from faultcert._search.effort import Work, scaled
from faultcert._search.methods.z3.encoding import encode, solve
from faultcert._search.methods.z3.regions import extended, local_steps, retried
from faultcert._search.runtime import workers
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.splits import Split, is_legal
from faultcert._search.state import Search

_FIRST_WORK = 10_000  # its first try should not hold up a search that is about to end
_STEPS_PER_WORK, _WORK_PER_NEIGHBOUR, _WORK_PER_PAIR = 4, 15, 10  # see `effort`
_MOST_WORK_IN_PROCESS = 50_000  # z3 cannot be stopped while it reads, so more goes to a worker
_WORK_TO_START_A_WORKER = 200_000  # it must load Python and z3
_STEPS_PER_JOB = 4  # solved together, so that one hard step does not leave the other cores idle


def work(search: Search) -> Work:
    allowance = scaled(_FIRST_WORK)
    while search.open:
        yield _WORK_PER_PAIR * len(search.open)
        waiting = _steps_to_prove(search)
        while waiting:
            size = 1 if search.jobs == 1 else _STEPS_PER_JOB * search.jobs
            batch = [rest for step in waiting[:size] if (rest := _unsettled(search, step))]
            del waiting[:size]
            if not (yield from _solve(search, batch, allowance, waiting)):
                break
        search.review()
        yield allowance
        allowance *= 2


def _steps_to_prove(search: Search) -> list[SolverStep]:
    """With no cluster to go by, as when z3 works alone, the regions are whole components. So they
    are if only tied terminals are left, which no more ties would bring into one cluster."""
    if search.clusters.steps and (pairs := search.untied(search.open)):
        return [*local_steps(search.instance, search.clusters, pairs)]
    return search.remaining_steps()


def _unsettled(search: Search, step: SolverStep) -> SolverStep | None:
    step = replace(step, counts_total=search.instance.rules.total is not None)
    if not isinstance(step, Exhaustion):
        return step
    anchor = None if step.anchor is None else search.clusters.current(step.anchor)
    pairs = search.untied(step.pairs)
    return replace(step, anchor=anchor, pairs=pairs) if pairs else None


def _solve(
    search: Search, batch: list[SolverStep], allowance: int, waiting: list[SolverStep]
) -> Generator[float, None, bool]:
    """Admit what z3 proves, and add to `waiting` what needs a wider region. False if it gave up.

    With cores to spare, z3 races on several seeds.
    """
    graph = search.instance.graph.adjacency
    price = _WORK_PER_NEIGHBOUR * sum(len(graph[v]) for step in batch for v in step.region)
    if large := price > scaled(_MOST_WORK_IN_PROCESS):
        yield price + scaled(_WORK_TO_START_A_WORKER)
    formulas = [encode(search.instance, search.clusters, step) for step in batch]
    limit = None if search.turn == math.inf else allowance * _STEPS_PER_WORK
    racing = large and len(batch) == 1
    calls = [
        (text, seed, limit) for text in formulas for seed in range(search.jobs if racing else 1)
    ]
    answers: Generator[tuple[int, Split | NoModel], None, None] = (
        workers.as_completed([(solve, call) for call in calls], search.jobs, search.deadline)
        if large
        else ((position, solve(*call, search.deadline)) for position, call in enumerate(calls))
    )
    with closing(answers):
        for position, model in answers:
            step = batch[0 if racing else position]
            if model is SolverAnswer.UNKNOWN:
                return False
            if model is SolverAnswer.UNSATISFIABLE:
                search.admit("z3", step)
            else:
                waiting.append(_after_model(search, step, model))
            if racing:
                break
    if not large:
        yield price
    return True


def _after_model(search: Search, step: SolverStep, model: Split) -> SolverStep:
    """Raise the counterexample that the model leads to, or else widen the step's region."""
    if is_legal(search.instance, model):
        search.offer("z3", model)
    elif isinstance(step, Exhaustion):
        if not isinstance(outcome := extended(search.instance, step, model), Split):
            return retried(search.instance, search.clusters, step, outcome)
        search.offer("z3", outcome)
    raise InternalError("z3 returned a model that is no counterexample")
