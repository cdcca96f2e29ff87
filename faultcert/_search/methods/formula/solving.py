"""CaDiCaL on one step, some conflicts at a time.

On a large formula, a few hundred conflicts can take many seconds, and nothing interrupts them. So
a large one is solved in a worker, which the deadline can end.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from faultcert._check.cnf import formula_of
from faultcert._model.instance import Instance
from faultcert._model.steps import SolverStep
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.cadical import add_clauses, new_cadical, solve_within
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split

_WORK_PER_CONFLICT, _WORK_PER_PROPAGATION = 15, 0.15  # see `effort`
_OPTIONS = {"lucky": 0, "phase": 0}  # guessing is slow at this size; start with nobody failed


class Standing(NamedTuple):
    """A split in `outcome` contradicts the step. The counts are those since the start."""

    outcome: Split | NoModel
    conflicts: int
    work: float


class _Solving:
    def __init__(self, instance: Instance, step: SolverStep, deadline: Deadline) -> None:
        self._region, self._edges_only = step.region, instance.rules.faults == "edge"
        self._solver, self._deadline = new_cadical(), deadline
        self._solver.configure(_OPTIONS)
        add_clauses(self._solver, formula_of(instance, step, deadline.check), deadline)

    def advance(self, conflicts: int) -> Standing:
        answer = solve_within(self._solver, conflicts, self._deadline)
        totals = self._solver.accum_stats()
        work = _WORK_PER_CONFLICT * totals["conflicts"]
        work += _WORK_PER_PROPAGATION * totals["propagations"]
        outcome = self._split() if answer is SolverAnswer.SATISFIABLE else answer
        return Standing(outcome, totals["conflicts"], work)

    def _split(self) -> Split:
        true = {literal for literal in self._solver.get_model() if literal > 0}
        if self._edges_only:
            return Split({v for i, v in enumerate(self._region) if i + 1 in true}, set())
        inside, failed = (
            {v for i, v in enumerate(self._region) if 3 * i + offset in true} for offset in (1, 3)
        )
        return Split(inside, failed)


_in_this_worker: list[_Solving] = []


def _begin(instance: Instance, step: SolverStep) -> None:
    _in_this_worker[:] = [_Solving(instance, step, Deadline(None))]


def _advance(conflicts: int) -> Standing:
    return _in_this_worker[0].advance(conflicts)


@contextmanager
def solver_for(
    instance: Instance, step: SolverStep, deadline: Deadline, *, large: bool
) -> Iterator[Callable[[int], Standing]]:
    """A function that searches for so many more conflicts."""
    if not large:
        yield _Solving(instance, step, deadline).advance
        return
    from faultcert._search.runtime.workers import companion

    with companion(deadline) as call:
        call(_begin, instance.anonymous(), step)
        yield partial(call, _advance)
