"""Run z3 on the claims, in worker processes. Beside other methods, it has a limit that doubles."""

import math
from contextlib import closing
from dataclasses import replace

from faultcert._model.errors import InternalError
from faultcert._model.steps import Exhaustion, SolverStep
from faultcert._search.effort import Work, scaled
from faultcert._search.methods.z3.claims import extended, local_claims, retried
from faultcert._search.methods.z3.encoding import encode, solve
from faultcert._search.runtime import workers
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.splits import Split, overloaded
from faultcert._search.state import Search

_FIRST_WORK, _STEPS_PER_WORK, _WORK_PER_CHARACTER = 300_000, 4, 0.3
_SMALL_REGION = 40


def work(search: Search) -> Work:
    allowance = scaled(_FIRST_WORK)
    while search.open:
        claims = _claims(search)
        while claims:
            batch, claims = claims[: 4 * search.jobs - 3], claims[4 * search.jobs - 3 :]
            batch = [rest for claim in batch if (rest := _unsettled(search, claim))]
            formulas = [encode(search.instance, search.clusters, claim) for claim in batch]
            yield _WORK_PER_CHARACTER * sum(map(len, formulas))
            steps = None if search.turn == math.inf else allowance * _STEPS_PER_WORK
            if not _solve(search, batch, formulas, steps, claims):
                break
        search.review()
        yield allowance
        allowance *= 2


def _claims(search: Search) -> list[SolverStep]:
    """With no cluster to go by, as when z3 works alone, the regions are whole components."""
    if search.clusters.steps and search.instance.goal.name != "robust":
        return [*local_claims(search.instance, search.clusters, search.open)]
    return search.whole_claims()


def _unsettled(search: Search, claim: SolverStep) -> SolverStep | None:
    if not isinstance(claim, Exhaustion):
        return claim
    clusters = search.clusters
    pairs = [pair for pair in claim.pairs if not clusters.together(*pair)]
    anchor = None if claim.anchor is None else clusters.current(claim.anchor)
    return replace(claim, anchor=anchor, pairs=pairs) if pairs else None


def _solve(
    search: Search,
    batch: list[SolverStep],
    formulas: list[str],
    steps: int | None,
    waiting: list[SolverStep],
) -> bool:
    """Admit what z3 proves, and add to `waiting` what needs a wider region. False if it ran out
    of steps. With cores to spare, z3 races on several seeds."""
    racing = len(batch) == 1 and len(batch[0].region) > _SMALL_REGION
    seeds = range(search.jobs if racing else 1)
    tasks = [(solve, (text, seed, steps)) for text in formulas for seed in seeds]
    with closing(workers.as_completed(tasks, search.jobs, search.deadline)) as answers:
        for position, (answer, model) in answers:
            claim = batch[0 if racing else position]
            if answer is SolverAnswer.UNKNOWN:
                return False
            if model is None:
                counts_total = search.instance.rules.total is not None
                search.admit("z3", replace(claim, counts_total=counts_total))
            else:
                waiting.append(_after_model(search, claim, model))
            if racing:
                break
    return True


def _after_model(search: Search, claim: SolverStep, model: Split) -> SolverStep:
    """Raise the counterexample that the model leads to, or else widen the claim's region."""
    if not overloaded(search.instance, model):
        search.offer("z3", model)
    elif isinstance(claim, Exhaustion):
        if not isinstance(outcome := extended(search.instance, claim, model), Split):
            return retried(search.instance, search.clusters, claim, outcome)
        search.offer("z3", outcome)
    raise InternalError("z3 returned a model that is no counterexample")
